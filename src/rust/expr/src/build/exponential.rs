//! Special values of `exp`, which is a power of the constant `E`.

use caracas_arith::{Number, Rational};

use crate::{Constant, Domain, Expr, Function};

/// A float up to this size leaves a sum in the exponent. A larger one could overflow in R.
const SEPARATE_FLOAT: f64 = 100.0;

/// `exp(exponent)`, if that has a simpler form.
pub(super) fn simplified(exponent: &Expr) -> Option<Expr> {
    if !exponent.is_sum() {
        return of_logarithm(exponent).or_else(|| of_turn(exponent));
    }
    if let (constant @ Number::Float(_), rest) = exponent.split_constant()
        && constant.to_f64().abs() < SEPARATE_FLOAT
    {
        return Some(Expr::from(constant).exp() * rest.exp());
    }
    if !exponent.children().any(|term| {
        term.symbolic_factors().iter().any(|f| is_logarithm(f) || f.is_constant(Constant::Pi))
    }) {
        return None;
    }
    let (mut outside, mut inside) = (Vec::new(), Vec::new());
    for term in exponent.terms() {
        match simplified(&term).filter(|value| value.as_exp().is_none()) {
            Some(value) => outside.push(value),
            None => inside.push(term),
        }
    }
    (!outside.is_empty()).then(|| Expr::product(outside) * Expr::sum(inside).exp())
}

fn is_logarithm(factor: &Expr) -> bool {
    factor.argument_of(Function::Log).is_some()
}

/// `exp(c*log(u))` is `u^c`, for a real constant `c`.
fn of_logarithm(exponent: &Expr) -> Option<Expr> {
    let mut logarithms = exponent.symbolic_factors().iter().filter(|factor| is_logarithm(factor));
    let logarithm = logarithms.next().filter(|_| logarithms.next().is_none())?;
    let multiple = exponent / logarithm;
    (multiple.is_numeric() && multiple.is(Domain::REAL))
        .then(|| Some(logarithm.argument_of(Function::Log)?.pow(&multiple)))?
}

/// `exp(I*pi*k)` is exact for half-integer `k`, and other rational `k` are brought into (-1, 1].
fn of_turn(exponent: &Expr) -> Option<Expr> {
    let has =
        |constant| exponent.symbolic_factors().iter().any(|factor| factor.is_constant(constant));
    if !has(Constant::Pi) || !has(Constant::I) {
        return None;
    }
    let half_turn = Expr::pi() * Expr::i();
    let count = exponent / &half_turn;
    let Some(fraction) = count.as_rational() else {
        return (count.is(Domain::EVEN) || count.is(Domain::ODD))
            .then(|| Expr::from(-1).pow(&count));
    };
    if (fraction * Rational::whole(2)).is_integer() {
        return Some(Expr::from(-1).pow(&count));
    }
    let turns = ((fraction + Rational::ONE) * Rational::HALF).floor();
    (!turns.is_zero()).then(|| ((count - 2 * Expr::from(turns)) * half_turn).exp())
}
