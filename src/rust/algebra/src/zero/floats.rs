//! The rule for floats, applied to the zero test.

use caracas_expr::Expr;

use super::POINTS;
use super::analytic::{is_analytic, on_connected_region};
use crate::Floats;

/// Whether the sides were meant to be equal, by an exact `test` of their difference.
pub fn are_meant_equal(
    left: &Expr,
    right: &Expr,
    test: impl Fn(&Expr) -> Option<bool>,
) -> Option<bool> {
    if !left.has_float() && !right.has_float() {
        return test(&(left - right));
    }
    let difference = |floats: &Floats| floats.exact(left) - floats.exact(right);
    let fractions = Floats::as_fractions([left, right]);
    let exact = difference(&fractions);
    let verdict = test(&exact);
    let is_measured = |floats: &Floats| floats.is_measured(left) || floats.is_measured(right);
    if verdict == Some(true) || !is_measured(&fractions) {
        return verdict;
    }
    let is_noise = fractions.differ_by_noise(left, right, 3 * POINTS);
    if is_noise && is_analytic(&on_connected_region(&exact)) {
        return Some(true);
    }
    if verdict == Some(false) && !is_noise {
        return verdict;
    }
    // A kink may hide a region from the samples, and noise refutes nothing.
    let closed_forms = Floats::of([left, right]);
    test(&difference(&closed_forms)).filter(|holds| *holds || !is_measured(&closed_forms))
}
