//! Partial fractions over the field of the coefficients.
//!
//! For a denominator `p^k * q` with `p` irreducible and coprime to `q`, the part that belongs to
//! `p` has the numerator `n/q` modulo `p^k`. Its digits in base `p` are the numerators.

use caracas_expr::Expr;
use caracas_poly::RationalFunction;

use crate::cancel::has_no_normal_form;
use crate::{Floats, Ring};

/// A polynomial plus fractions whose denominators are powers of irreducible polynomials. `None`
/// unless the expression is a rational function of `variable`.
pub fn apart(expr: &Expr, variable: &Expr) -> Option<Expr> {
    let floats = Floats::as_fractions([expr]);
    let expr = &floats.exact_coefficients(expr);
    let ring = Ring::with_leading(std::slice::from_ref(variable), [expr]);
    if !ring.is_rational_in_leading() || has_no_normal_form(expr) {
        return None;
    }
    let fraction = ring.fraction(expr)?;
    let denominator = fraction.denominator().over_fractions(0);
    let (whole, numerator) = fraction.numerator().over_fractions(0).div_rem(&denominator);
    let powers = whole.coefficients().iter().zip(0..);
    let mut terms: Vec<Expr> =
        powers.map(|(c, power)| ring.factored(c) * variable.powi(power)).collect();

    let factors = fraction.denominator().factor().factors;
    for (factor, count) in factors.iter().filter(|(factor, _)| factor.degree(0) > 0) {
        let base = factor.over_fractions(0);
        let modulus = base.pow(*count as usize);
        let inverse = denominator.quotient(&modulus).inverse_mod(&modulus)?;
        let mut digits = (numerator.remainder(&modulus) * inverse).remainder(&modulus);
        for power in (1..=i64::from(*count)).rev() {
            let (higher, digit) = digits.div_rem(&base);
            let digit: RationalFunction = ring.reduce(digit.to_fraction(0))?;
            terms.push(Expr::product([ring.factored(&digit), ring.expr(factor).powi(-power)]));
            digits = higher;
        }
    }
    Some(floats.rounded(&Expr::sum(terms)))
}
