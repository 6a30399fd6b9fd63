//! The cardinal sine, `sin(x)/x`, which is 1 at 0.

use caracas_ball::{Complex, elementary};

use super::{Definition, Expansions, Inverse, Names, Symmetry};
use crate::{Domain, Expr, Form, Function, Relation, Singularities};

pub static SINC: Definition = Definition {
    names: Names::of("sinc"),
    arity: 1..=1,
    symmetry: Symmetry::Even,
    period: None,
    special_value: |args| special_value(&args[0]),
    derivative: |args, _| Some(slope(&args[0])),
    numeric: |z| numeric(&z[0]),
    domain: |args| args[0].domain().image(&[(Domain::EXTENDED_REAL, Domain::REAL)]),
    singularities: |_| Singularities::ENTIRE,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

fn special_value(x: &Expr) -> Option<Expr> {
    if x.infinity_sign().is_some() {
        return Some(Expr::zero());
    }
    if x.ask(Domain::ZERO)? {
        return Some(Expr::one());
    }
    let sine = x.sin();
    let is_known = sine.is_numeric() && !sine.any(|node| node.argument_of(Function::Sin).is_some());
    is_known.then(|| sine / x)
}

fn slope(x: &Expr) -> Expr {
    let quotient = (x * x.cos() - x.sin()) / x.powi(2);
    let elsewhere = Relation::Unequal.between(x, &Expr::zero());
    Form::Piecewise.apply(vec![quotient, elsewhere, Expr::zero(), Expr::truth(true)])
}

fn numeric(z: &Complex) -> Complex {
    if !z.contains_zero() {
        return elementary::sin(z) / z;
    }
    // The series of `sinc(z) - 1` is bounded term by term by that of `exp(|z|^2) - 1`.
    Complex::one(z.precision()).widened(z.upper().pow(2).exp_minus_one()).real_if(z.is_real())
}
