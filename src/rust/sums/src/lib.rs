//! Closed forms of sums and products.
//!
//! `setting` prepares a problem, and `sum` and `product` choose the methods. A summand is first cut
//! where its formula changes (`pieces`), and then written as similar `terms`, each a rational
//! function times a kernel. The kernel decides the method.

mod convergence;
mod data;
mod direct;
mod geometric;
mod harmonic;
mod hypergeometric;
mod nested;
mod outcome;
mod pieces;
mod poles;
mod powers;
mod product;
mod range;
mod rational;
mod setting;
mod sum;
mod telescoping;
mod terms;
mod tidy;
mod trigonometric;

#[cfg(test)]
mod tests;

use caracas_assume::Facts;
use caracas_expr::{Expr, Form};

pub use caracas_assume::{Obstacle, Outcome};
use setting::Operator;

const SUM: Operator = Operator {
    form: Form::Summation,
    combine: Expr::sum,
    invert: |value| -value,
    closed_form: sum::evaluated,
};
const PRODUCT: Operator = Operator {
    form: Form::IndexedProduct,
    combine: Expr::product,
    invert: Expr::recip,
    closed_form: product::evaluated,
};

/// The sum of `term` as `index` runs from `lower` to `upper`.
///
/// Symbols in the bounds are taken to be whole numbers that do not reverse the range. A reversed
/// range gives minus the sum from `upper + 1` to `lower - 1`.
pub fn summation(term: &Expr, index: &Expr, lower: &Expr, upper: &Expr) -> Outcome {
    summation_given(term, index, lower, upper, &[])
}

/// [`summation`] for parameters that meet some inequalities, such as `p < 1`.
pub fn summation_given(
    term: &Expr,
    index: &Expr,
    lower: &Expr,
    upper: &Expr,
    given: &[Expr],
) -> Outcome {
    let facts = given.iter().fold(Facts::default(), |facts, condition| facts.given(condition));
    Outcome::from(SUM.evaluate(term, index, lower, upper, &facts))
}

/// The product of `factor` as `index` runs from `lower` to `upper`, with bounds as in [`summation`].
pub fn product(factor: &Expr, index: &Expr, lower: &Expr, upper: &Expr) -> Outcome {
    Outcome::from(PRODUCT.evaluate(factor, index, lower, upper, &Facts::default()))
}
