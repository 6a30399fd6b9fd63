//! Numeric roots of equations, by Newton's method with the exact Jacobian.

use caracas_arith::Float;
use caracas_ball::Complex;
use caracas_ball::newton::{System, find_root};
use caracas_runtime::limits::Limit;

use super::floats::{GUARD_BITS, from_ball};
use crate::{Evaluator, Expr};

/// Values of the `unknowns`, near `start`, at which all of `equations` vanish, with this many
/// decimal digits. `None` if the search does not converge or another symbol is left.
pub fn nsolve(
    equations: &[Expr],
    unknowns: &[Expr],
    start: &[Expr],
    digits: u32,
) -> Option<Vec<Expr>> {
    Limit::Digits.require(digits.into());
    let precision = Float::precision_for(digits);
    let mut evaluator = Evaluator::new(precision + GUARD_BITS);
    let start: Vec<Complex> = start.iter().map(|x| evaluator.value(x)).collect::<Option<_>>()?;
    let equations: Vec<Expr> = equations.iter().map(Expr::rationalized).collect();
    let root = evaluator.root_near(&equations, unknowns, &start)?;
    root.iter().map(|x| from_ball(x, precision, true)).collect()
}

impl Evaluator {
    /// A root to this evaluator's precision.
    pub(super) fn root_near(
        &self,
        equations: &[Expr],
        unknowns: &[Expr],
        start: &[Complex],
    ) -> Option<Vec<Complex>> {
        if unknowns.is_empty() || start.len() != unknowns.len() {
            return None;
        }
        let gradient = |equation: &Expr| unknowns.iter().map(|x| equation.derivative(x)).collect();
        let jacobian: Vec<Vec<Expr>> = equations.iter().map(gradient).collect();
        let values = |exprs: &[Expr], point: &[Complex]| {
            let precision = point[0].precision();
            let mut there = self.with_precision(precision);
            unknowns.iter().zip(point).for_each(|(x, value)| there.bind(x, value.clone()));
            let value =
                |expr| there.value(expr).unwrap_or_else(|| Complex::indeterminate(precision));
            exprs.iter().map(value).collect::<Vec<_>>()
        };
        let system = System {
            residuals: &|point| values(equations, point),
            jacobian: &|point| jacobian.iter().map(|row| values(row, point)).collect(),
        };
        find_root(&system, start, self.precision)
    }
}
