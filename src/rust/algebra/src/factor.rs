//! Factorisation over the rationals, in the generators of an expression.

use caracas_arith::Number;
use caracas_expr::Expr;
use caracas_poly::{Factored, Poly, RationalFunction};

use crate::cancel::{has_no_normal_form, with_float_coefficients};
use crate::together::product_with_outer_number;
use crate::{Floats, Ring, together};

/// A product of powers of irreducible polynomials.
pub fn factor(expr: &Expr) -> Expr {
    split_with(expr, Poly::factor)
}

/// A product of powers of square-free polynomials.
pub fn square_free(expr: &Expr) -> Expr {
    split_with(expr, Poly::square_free)
}

fn split_with(expr: &Expr, split: fn(&Poly) -> Factored) -> Expr {
    if expr.as_pieces().is_some() || expr.is_condition() {
        return expr.map_children(|part| split_with(part, split));
    }
    if has_no_normal_form(expr) {
        return expr.clone();
    }
    let floats = Floats::as_fractions([expr]);
    // The factors that show already need not be multiplied out and found again.
    let is_polynomial_like =
        |term: &Expr| term.symbolic_factors().iter().all(|factor| !factor.as_power().0.is_sum());
    let is_flat = expr.is_sum() && expr.children().all(is_polynomial_like);
    let product = if is_flat { expr.clone() } else { together(expr) };
    product_with_outer_number(product.factors().iter().map(|factor| {
        let (base, exponent) = factor.as_power();
        if !base.is_sum() {
            return factor.clone();
        }
        let exact = floats.exact_coefficients(base);
        let ring = Ring::of([&exact]);
        let Some(fraction) = ring.fraction(&exact) else { return factor.clone() };
        let factors = ring.factors(&fraction, split);
        let factors = match base.float_precision() {
            Some(precision) => monic(factors, precision),
            None => factors,
        };
        product_with_outer_number(factors).pow(exponent)
    }))
}

/// Makes each factor's leading coefficient 1, and the other coefficients floats.
fn monic(factors: Vec<Expr>, precision: u32) -> Vec<Expr> {
    let mut scale = Number::ONE;
    let mut order = caracas_expr::DisplayOrder::default();
    let mut monic: Vec<Expr> = Vec::new();
    for factor in factors {
        let (base, exponent) = factor.as_power();
        match (exponent.to_i64(), base.is_sum()) {
            (Some(power), true) => {
                let terms = order.terms(base);
                let leading = terms.iter().find(|term| !term.is_numeric()).unwrap_or(&terms[0]);
                let leading = leading.coefficient().abs();
                let base = base.scaled(&(Number::ONE / &leading));
                monic.push(with_float_coefficients(&base, precision).powi(power));
                scale *= leading.pow(power);
            }
            _ => {
                let (coefficient, rest) = factor.split_coefficient();
                scale *= coefficient;
                monic.push(rest);
            }
        }
    }
    monic.push(with_float_coefficients(&scale.into(), precision));
    monic
}

impl Ring {
    /// A rational function as a product of powers of irreducible polynomials.
    pub fn factored(&self, fraction: &RationalFunction) -> Expr {
        product_with_outer_number(self.factors(fraction, Poly::factor))
    }

    fn factors(&self, fraction: &RationalFunction, split: fn(&Poly) -> Factored) -> Vec<Expr> {
        if fraction.is_zero() {
            return vec![Expr::zero()];
        }
        let mut factors = Vec::new();
        for (poly, sign) in [(fraction.numerator(), 1), (fraction.denominator(), -1)] {
            let split = split(poly);
            factors.push(Expr::from(split.content).powi(sign));
            let power =
                |(poly, count): &(Poly, u32)| self.expr(poly).powi(sign * i64::from(*count));
            factors.extend(split.factors.iter().map(power));
        }
        factors
    }
}
