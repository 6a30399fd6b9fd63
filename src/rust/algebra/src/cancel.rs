//! Quotients of polynomials in lowest terms.

use caracas_expr::Expr;

use crate::{Floats, Ring};

/// One quotient of expanded polynomials that have no common factor.
pub fn cancel(expr: &Expr) -> Expr {
    if expr.as_pieces().is_some() || expr.is_condition() {
        return expr.map_children(cancel);
    }
    if has_no_normal_form(expr) {
        return expr.clone();
    }
    let floats = Floats::as_fractions([expr]);
    let exact = floats.exact_coefficients(expr);
    let ring = Ring::of([&exact]);
    let Some(fraction) = ring.fraction(&exact) else { return expr.clone() };
    match floats.precision() {
        None => ring.quotient(&fraction),
        Some(precision) => {
            let scale = Expr::from(fraction.denominator().leading_coefficient());
            let part = |poly| with_float_coefficients(&(ring.expr(poly) / &scale), precision);
            part(fraction.numerator()) / part(fraction.denominator())
        }
    }
}

/// Whether an infinity or a remainder takes part in the arithmetic, where `u - u` is not 0.
pub(crate) fn has_no_normal_form(expr: &Expr) -> bool {
    if !expr.has_non_finite() && !expr.has_form() {
        return false;
    }
    Ring::of([expr]).generators().iter().any(|g| g.has_bare_non_finite() || g.is_remainder())
}

/// Turns the numeric coefficients of a sum into floats, except for 1 and -1.
pub(crate) fn with_float_coefficients(expr: &Expr, precision: u32) -> Expr {
    Expr::linear_combination(expr.terms().iter().map(|term| {
        let (coefficient, rest) = term.split_coefficient();
        let is_unit = coefficient.abs().is_one();
        (rest, if is_unit { coefficient } else { coefficient.to_float(precision).into() })
    }))
}
