//! Floats are read by their shortest decimal spelling, and the exact result is rounded.

use std::borrow::Cow;

use caracas_expr::{DisplayOrder, Expr, Matrix};

/// The precision of a result, if its matrix held floats.
#[derive(Clone, Copy)]
pub(crate) struct Rounding(Option<u32>);

impl Rounding {
    /// The matrix without floats, and the way back.
    pub fn split(matrix: &Matrix) -> (Cow<'_, Matrix>, Rounding) {
        let floats = matrix.entries().iter().filter(|entry| entry.has_float());
        match floats.filter_map(Expr::float_precision).max() {
            None => (Cow::Borrowed(matrix), Rounding(None)),
            precision => (Cow::Owned(matrix.map(Expr::rationalized)), Rounding(precision)),
        }
    }

    pub fn is_exact(self) -> bool {
        self.0.is_none()
    }

    /// Rounds anything but 1, which marks pivots and unit diagonals.
    pub fn expr(self, expr: &Expr) -> Expr {
        match self.0 {
            Some(precision) if !expr.is_one() => with_monic_factors(expr).rounded(precision),
            _ => expr.clone(),
        }
    }

    pub fn matrix(self, matrix: Matrix) -> Matrix {
        if self.is_exact() { matrix } else { matrix.map(|entry| self.expr(entry)) }
    }
}

/// Clearing decimal denominators left huge coefficients above and below the fraction bar.
fn with_monic_factors(expr: &Expr) -> Expr {
    if expr.is_sum() || expr.is_numeric() {
        return expr.clone();
    }
    Expr::product(expr.factors().iter().flat_map(|factor| match factor.as_power() {
        (base, exponent) if base.is_sum() && exponent.as_integer().is_some() => {
            let scale = Expr::from(DisplayOrder::default().terms(base)[0].coefficient());
            vec![scale.pow(exponent), (base / &scale).pow(exponent)]
        }
        _ => vec![factor.clone()],
    }))
}
