//! The natural logarithm, with its cut along the negative axis.

use caracas_arith::Number;

use super::{Definition, Expansions, Inverse, Names, Symmetry, over_i};
use crate::{Domain, Expr, Function, Singularities};

pub static LOG: Definition = Definition {
    names: Names::of("log").in_latex(&[r"\log{\left(#1 \right)}@"]).in_r("log"),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| special_value(&args[0]),
    derivative: |args, _| Some(args[0].recip()),
    numeric: |z| z[0].log(),
    domain: |args| match &args[0] {
        arg if arg.is(Domain::NONNEGATIVE) => {
            let sign = (arg - 1).domain().image(
                &[Domain::POSITIVE, Domain::NEGATIVE, Domain::ZERO].map(|part| (part, part)),
            );
            sign & if arg.as_rational().is_some() { Domain::IRRATIONAL } else { Domain::REAL }
        }
        arg => {
            arg.domain().image(&[(Domain::NEGATIVE, Domain::UPPER_IMAGINARY | Domain::OFF_AXIS)])
        }
    },
    singularities: |args| Singularities::like_log(&args[0]),
    inverse: Inverse::Left(Expr::exp),
    pieces: None,
    expansions: Expansions::NONE,
};

fn special_value(arg: &Expr) -> Option<Expr> {
    let turned = |modulus: Expr, angle: Expr| Some(modulus.log() + Expr::i() * angle);
    if arg.is_zero() {
        return Some(-Expr::infinity());
    }
    if *arg == Expr::complex_infinity() {
        return Some(Expr::complex_infinity());
    }
    if arg.is_one() {
        return Some(Expr::zero());
    }
    if arg.infinity_sign().is_some() {
        return Some(Expr::infinity());
    }
    if let Some(fraction) = arg.as_rational().filter(|fraction| fraction.numerator().is_one()) {
        return Some(-Expr::from(fraction.recip()).log());
    }
    if let Some(exponent) = arg.as_exp().filter(|exponent| exponent.is(Domain::REAL)) {
        return Some(exponent.clone());
    }
    if !arg.is_numeric() || arg.as_number().is_some_and(Number::is_float) {
        return None;
    }
    if arg.is(Domain::NEGATIVE) {
        return turned(-arg, Expr::pi());
    }
    if let Some(height) = over_i(arg) {
        return turned(height.abs(), Expr::pi() * i64::from(height.known_sign()?) / 2);
    }
    let angle = arg.contains(&Expr::i()).then(|| Function::Arg.of(arg))?;
    (&angle / Expr::pi())
        .as_rational()
        .is_some_and(|turn| !turn.is_zero())
        .then(|| turned(arg.abs(), angle))?
}
