//! Modulus, sign, argument, conjugate, and real and imaginary parts.

use caracas_ball::Complex;

use super::steps::by_sign;
use super::{Definition, Expansions, Inverse, Names, Symmetry, sine_or_cosine_parts};
use crate::Function::{self, Abs, Conjugate, Cos, Cosh, Im, Re, Sign, Sin, Sinh};
use crate::{Constant, Domain, Expr, Kind, Relation, Singularities};

pub static ABS: Definition = Definition {
    names: Names::of("Abs").in_latex(&[r"\left|{#1}\right|@"]).in_r("abs"),
    arity: 1..=1,
    symmetry: Symmetry::Even,
    period: None,
    special_value: |args| modulus(&args[0]),
    derivative: |args, _| Some(Sign.of(&args[0])),
    numeric: |z| z[0].abs().into(),
    domain: |args| {
        let kinds =
            [Domain::EVEN, Domain::ODD, Domain::FRACTION, Domain::IRRATIONAL, Domain::COMPLEX];
        let [a, b, c, d, e] = kinds.map(|kind| (kind, kind & Domain::POSITIVE));
        args[0].domain().image(&[
            (Domain::ZERO, Domain::ZERO),
            a,
            b,
            c,
            d,
            e,
            (Domain::INFINITE, Domain::PLUS_INFINITY),
        ])
    },
    singularities: |args| Singularities::kinks([args[0].clone()]),
    inverse: Inverse::Unknown,
    pieces: Some(|args| [args[0].clone(), -&args[0]].map(where_nonnegative).into()),
    expansions: Expansions::NONE,
};

pub static SIGN: Definition = Definition {
    names: Names::of("sign")
        .in_r("sign")
        .in_r_as(|args, is_real| (!is_real).then(|| &args[0] / args[0].abs())),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| direction(&args[0]),
    derivative: |args, _| args[0].is(Domain::REAL).then(|| Function::DiracDelta.of(&args[0]) * 2),
    numeric: |z| match z[0].re.sign() {
        Some(sign) if z[0].is_real() => Complex::from_integer(sign, z[0].precision()),
        _ => &z[0] / Complex::from(z[0].abs()),
    },
    domain: |args| {
        args[0].domain().image(&[
            (Domain::ZERO, Domain::ZERO),
            (Domain::EXTENDED_POSITIVE, Domain::POSITIVE & Domain::ODD),
            (Domain::EXTENDED_NEGATIVE, Domain::NEGATIVE & Domain::ODD),
        ])
    },
    singularities: |args| Singularities::jumps([args[0].clone()]),
    inverse: Inverse::Unknown,
    pieces: Some(|args| by_sign(Sign, args)),
    expansions: Expansions::NONE,
};

pub static RE: Definition = Definition {
    names: Names::of("re").in_latex(&[r"\operatorname{re}{\left(#1\right)}"]).in_r("Re"),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| parts(&args[0]).map(|(re, _)| re),
    derivative: |_, _| None,
    numeric: |z| z[0].re.clone().into(),
    domain: real,
    singularities: |_| Singularities::REAL_ANALYTIC,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static IM: Definition = Definition {
    names: Names::of("im").in_latex(&[r"\operatorname{im}{\left(#1\right)}"]).in_r("Im"),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| parts(&args[0]).map(|(_, im)| im),
    derivative: |_, _| None,
    numeric: |z| z[0].im.clone().into(),
    domain: real,
    singularities: |_| Singularities::REAL_ANALYTIC,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static ARG: Definition = Definition {
    names: Names::of("arg").in_latex(&[r"\arg@{\left(#1 \right)}"]).in_r("Arg"),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| {
        let (re, im) = parts(&args[0])?;
        Some(Function::Atan2.call([im, re]))
            .filter(|angle| angle.argument_of(Function::Atan2).is_none())
    },
    derivative: |_, _| None,
    numeric: |z| z[0].arg().into(),
    domain: real,
    singularities: |args| Singularities::like_log(&args[0]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static CONJUGATE: Definition = Definition {
    names: Names::of("conjugate").in_latex(&[r"\overline{#1}@"]).in_r("Conj"),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| conjugate(&args[0]),
    derivative: |_, _| None,
    numeric: |z| z[0].conjugate(),
    domain: |args| {
        args[0].domain()
            | args[0]
                .domain()
                .image(&[(Domain::IMAGINARY, Domain::IMAGINARY), (Domain::ANY, Domain::EMPTY)])
    },
    singularities: |_| Singularities::REAL_ANALYTIC,
    inverse: Inverse::Left(|y| Conjugate.of(y)),
    pieces: None,
    expansions: Expansions::NONE,
};

fn where_nonnegative(u: Expr) -> (Expr, Expr) {
    (u.clone(), Relation::GreaterEqual.between(&u, &Expr::zero()))
}

fn real(args: &[Expr]) -> Domain {
    args[0].domain().image(&[(Domain::COMPLEX, Domain::REAL)])
}

/// Applies a multiplicative function to the factors where it is known, and once to the rest.
fn by_factors(function: Function, arg: &Expr, known: fn(&Expr) -> Option<Expr>) -> Option<Expr> {
    let (mut outside, mut inside) = (Vec::new(), Vec::new());
    for factor in arg.factors() {
        match known(&factor).filter(|value| {
            !value.any(|node| node.argument_of(function).is_some()) || *value == factor
        }) {
            Some(value) => outside.push(value),
            None => inside.push(factor),
        }
    }
    (!outside.is_empty()).then(|| Expr::product(outside) * function.of(&Expr::product(inside)))
}

fn modulus(arg: &Expr) -> Option<Expr> {
    match arg.kind() {
        _ if arg.is(Domain::INFINITE) => Some(Expr::infinity()),
        _ if arg.is(Domain::NONNEGATIVE) => Some(arg.clone()),
        _ if arg.is(Domain::NONPOSITIVE) => Some(-arg),
        Kind::Constant(Constant::I) => Some(Expr::one()),
        Kind::Product(_) => by_factors(Abs, arg, modulus),
        Kind::Power(base, exponent) if base.is(Domain::POSITIVE) => {
            Some(base.pow(&Re.of(exponent)))
        }
        Kind::Power(base, exponent) if base.is(Domain::REAL) && exponent.is(Domain::REAL) => {
            Some(base.abs().pow(exponent))
        }
        Kind::Power(base, exponent) if exponent.is(Domain::NEGATIVE & Domain::INTEGER) => {
            Some(base.pow(&-exponent).abs().recip())
        }
        Kind::Call(Conjugate, args) => Some(args[0].abs()),
        Kind::Sum(_) if !arg.is(Domain::REAL) && arg.contains(&Expr::i()) => {
            let (re, im) = parts(arg)?;
            let is_explicit =
                |part: &Expr| !part.any(|node| matches!(node.kind(), Kind::Call(Re | Im, _)));
            (is_explicit(&re) && is_explicit(&im)).then(|| (re.powi(2) + im.powi(2)).sqrt())
        }
        _ => None,
    }
}

fn direction(arg: &Expr) -> Option<Expr> {
    match arg.known_sign() {
        Some(sign) => Some(i64::from(sign).into()),
        None if arg.is(Domain::UPPER_IMAGINARY) => Some(Expr::i()),
        None if arg.is(Domain::LOWER_IMAGINARY) => Some(-Expr::i()),
        None if arg.is_product() => by_factors(Sign, arg, direction),
        None => arg.argument_of(Sign).map(|_| arg.clone()),
    }
}

/// The real and imaginary parts, unless they can only be written `re(arg)` and `im(arg)`.
fn parts(arg: &Expr) -> Option<(Expr, Expr)> {
    let of = |part: &Expr| parts(part).unwrap_or_else(|| (Re.of(part), Im.of(part)));
    let times = |(a, b): (Expr, Expr), (c, d): (Expr, Expr)| (&a * &c - &b * &d, a * d + b * c);
    caracas_runtime::stack::descend(|| match arg.kind() {
        _ if arg.is(Domain::EXTENDED_REAL) => Some((arg.clone(), Expr::zero())),
        _ if arg.is(Domain::IMAGINARY) => Some((Expr::zero(), -Expr::i() * arg)),
        Kind::Sum(_) => {
            let (re, im): (Vec<_>, Vec<_>) = arg.terms().iter().map(of).unzip();
            Some((Expr::sum(re), Expr::sum(im)))
        }
        Kind::Product(_) => {
            let (known, unknown): (Vec<_>, Vec<_>) = arg.factors().into_iter().partition(|f| {
                f.is(Domain::REAL)
                    || f.is(Domain::IMAGINARY)
                    || (f.is_numeric() && parts(f).is_some())
            });
            let known = known.iter().map(of).reduce(times)?;
            Some(times(known, of(&Expr::product(unknown))))
        }
        Kind::Power(base, exponent) if base.is(Domain::POSITIVE) => {
            let (re, im) = of(exponent);
            let (modulus, angle) = (base.pow(&re), im * base.log());
            Some((&modulus * angle.cos(), modulus * angle.sin()))
        }
        Kind::Power(base, exponent) if base.is(Domain::NEGATIVE) && exponent.is(Domain::REAL) => {
            let (modulus, angle) = ((-base).pow(exponent), exponent * Expr::pi());
            Some((&modulus * angle.cos(), modulus * angle.sin()))
        }
        Kind::Power(base, exponent) if exponent.as_integer().is_some() => {
            let count = exponent.to_i64().filter(|count| count.unsigned_abs() <= 16)?;
            let (re, im) = of(base);
            let norm = re.powi(2) + im.powi(2);
            let unit = if count > 0 { (re, im) } else { (re / &norm, -im / &norm) };
            std::iter::repeat_n(unit, count.unsigned_abs() as usize).reduce(times)
        }
        Kind::Call(Function::Log, args) => Some((args[0].abs().log(), Function::Arg.of(&args[0]))),
        Kind::Call(function @ (Sin | Cos | Sinh | Cosh), args) => {
            let (re, im) = of(&args[0]);
            sine_or_cosine_parts(*function, &re, &im)
        }
        Kind::Call(Conjugate, args) => Some((Re.of(&args[0]), -Im.of(&args[0]))),
        _ => None,
    })
}

fn conjugate(arg: &Expr) -> Option<Expr> {
    use Function::{Cot, Coth, Tan, Tanh};
    let inside = || Some(arg.map_children(|child| Conjugate.of(child)));
    match arg.kind() {
        _ if arg.is(Domain::EXTENDED_REAL) => Some(arg.clone()),
        _ if arg.is(Domain::IMAGINARY) => Some(-arg),
        Kind::Sum(_)
        | Kind::Product(_)
        | Kind::Call(Sin | Cos | Tan | Cot | Sinh | Cosh | Tanh | Coth | Sign, _) => inside(),
        Kind::Power(base, exponent)
            if exponent.is(Domain::INTEGER) || base.is(Domain::POSITIVE) =>
        {
            inside()
        }
        Kind::Call(Conjugate, args) => Some(args[0].clone()),
        _ => None,
    }
}
