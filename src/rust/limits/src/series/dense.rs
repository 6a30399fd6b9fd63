//! Series whose exponents are evenly spaced, as plain lists of coefficients.

use caracas_arith::Rational;
use caracas_expr::Expr;

use super::Series;

/// The greatest step of which these exponents are whole multiples away from `origin`.
pub(super) fn common_step(series: &Series, origin: &Rational) -> Option<Rational> {
    series.terms.iter().try_fold(Rational::ZERO, |step, term| {
        Some(step.gcd(&(term.exponent.as_rational()? - origin)))
    })
}

/// The exponents `origin`, `origin + step` and so on.
pub(super) struct Grid {
    pub origin: Rational,
    pub step: Rational,
}

impl Grid {
    pub fn exponent(&self, place: usize) -> Expr {
        (&self.origin + &self.step * Rational::whole(place as i64)).into()
    }

    /// How many exponents lie below this one.
    pub fn count_below(&self, exponent: &Expr) -> Option<usize> {
        let steps = ((exponent.as_rational()? - &self.origin) / &self.step).ceil();
        Some(steps.to_i64()?.max(0) as usize)
    }

    /// The first coefficients of a series whose exponents lie on the grid.
    pub fn coefficients(&self, series: &Series, count: usize) -> Vec<Expr> {
        let mut all = vec![Expr::zero(); count];
        for term in &series.terms {
            if let Some(slot) = self.count_below(&term.exponent).and_then(|k| all.get_mut(k)) {
                *slot = term.coefficient.clone();
            }
        }
        all
    }
}
