//! Closed forms of sums and products.

mod outcome;

use caracas_algebra::{coefficients, expand};
use caracas_expr::{Expr, Function};
use caracas_number::budget::{MILLISECOND, attempt};

use outcome::{Attempt, Failure};
pub use outcome::{Obstacle, Outcome};

/// The sum of `term` as `index` runs from `lower` to `upper`.
pub fn summation(term: &Expr, index: &Expr, lower: &Expr, upper: &Expr) -> Outcome {
    summation_given(term, index, lower, upper, &[])
}

/// [`summation`] for parameters that meet some inequalities, such as `p < 1`.
pub fn summation_given(
    term: &Expr,
    index: &Expr,
    lower: &Expr,
    upper: &Expr,
    _: &[Expr],
) -> Outcome {
    let polynomial = || {
        let parts = coefficients(term, index).filter(|_| !(upper - lower).has_non_finite())?;
        Some(expand(&Expr::sum(parts.iter().zip(1i64..).map(|(c, power)| {
            let at = |x: Expr| Function::Bernoulli.call([power.into(), x]);
            c * (at(upper + 1) - at(lower + 1)) / power + c * lower.powi(power - 1)
        }))))
    };
    polynomial().map_or_else(|| terms(term, index, lower, upper).map(Expr::sum), Ok).into()
}

/// The product of `factor` as `index` runs from `lower` to `upper`.
pub fn product(factor: &Expr, index: &Expr, lower: &Expr, upper: &Expr) -> Outcome {
    terms(factor, index, lower, upper).map(Expr::product).into()
}

fn terms(term: &Expr, index: &Expr, lower: &Expr, upper: &Expr) -> Attempt<Vec<Expr>> {
    let count = (upper - lower + 1).to_i64().filter(|count| *count >= 0).ok_or(Failure::Unknown)?;
    let at = |step: i64| match term.at(index, &(lower + step)) {
        value if value.has_non_finite() => Err(Failure::Shown(Obstacle::Pole(lower + step))),
        value => Ok(value),
    };
    attempt(1000 * MILLISECOND, || (0..count).map(at).collect()).unwrap_or(Err(Failure::Unknown))
}
