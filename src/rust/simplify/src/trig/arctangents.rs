//! Sums of arctangents of fractions, as in Machin's formula.
//!
//! `atan(q)` is the angle of `1 + q*I`, and angles add when complex numbers multiply.

use std::f64::consts::PI;

use caracas_arith::Rational;
use caracas_expr::{Expr, Function};

/// Larger multiples would make the fraction longer than the sum.
const HIGHEST_MULTIPLE: u64 = 64;

/// The sum with its whole multiples of such arctangents added up.
pub(crate) fn added_form(expr: &Expr, _kernels: &[Expr]) -> Option<Expr> {
    let as_multiple = |term: &Expr| {
        let (count, call) = term.split_coefficient();
        let count = count.to_i64().filter(|count| count.unsigned_abs() <= HIGHEST_MULTIPLE)?;
        Some((count, call.argument_of(Function::Atan)?.as_rational()?.clone()))
    };
    expr.children().filter(|_| expr.is_sum()).filter_map(as_multiple).nth(1)?;
    let (mut re, mut im, mut angle, mut rest) = (Rational::ONE, Rational::ZERO, 0.0, Vec::new());
    for term in expr.terms() {
        let Some((count, slope)) = as_multiple(&term) else {
            rest.push(term);
            continue;
        };
        angle += count as f64 * slope.to_f64().atan();
        let slope = slope * Rational::whole(count.signum());
        for _ in 0..count.abs() {
            (re, im) = (&re - &im * &slope, im + re * &slope);
        }
    }
    let principal = if re.is_zero() { Expr::pi() / 2 } else { Expr::from(im / re).atan() };
    let half_turns = ((angle - principal.to_f64()?) / PI).round() as i64;
    Some(Expr::sum(rest) + principal + half_turns * Expr::pi())
}
