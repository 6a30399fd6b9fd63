//! Comparisons of expressions. Each is true or false only where that has been shown.

use caracas_algebra::{are_meant_equal, cancel, factor, is_zero, is_zero_everywhere};
use caracas_assume::Facts;
use caracas_expr::{Expr, Form, Kind, Relation};
use caracas_probability::doit;
use caracas_runtime::budget::{MILLISECOND, attempt};
use caracas_simplify::{Target, piecewise_fold, rewrite, simplify};

const REWRITING_WORK: u64 = 500 * MILLISECOND;
const FACTORING_WORK: u64 = 100 * MILLISECOND;

/// Equality is identity. An order holds or fails for all values, or else is unknown.
pub(super) fn decide(relation: Relation, left: &Expr, right: &Expr) -> Option<bool> {
    match relation {
        Relation::Equal => are_equal(left, right),
        Relation::Unequal => are_equal(left, right).map(|holds| !holds),
        _ if left.is_condition() || right.is_condition() => None,
        _ if (left.has_float() || right.has_float()) && are_equal(left, right) == Some(true) => {
            relation.between(&Expr::zero(), &Expr::zero()).as_truth()
        }
        _ => relation.between(left, right).as_truth().or_else(|| {
            let is_tie = are_equal(left, right) == Some(true);
            let difference = if is_tie { Expr::zero() } else { cancel(&(left - right)) };
            let against_zero = |form: Expr| relation.between(&form, &Expr::zero()).as_truth();
            against_zero(difference.clone())
                .or_else(|| against_zero(attempt(FACTORING_WORK, || factor(&difference))?))
        }),
    }
}

/// Whether each pair is equal. One that differs outweighs any that are undecided.
pub(super) fn are_all_equal<'a>(pairs: impl Iterator<Item = (&'a Expr, &'a Expr)>) -> Option<bool> {
    let mut answer = Some(true);
    for (left, right) in pairs {
        match are_equal(left, right) {
            Some(false) => return Some(false),
            verdict => answer = answer.and(verdict),
        }
    }
    answer
}

fn are_equal(left: &Expr, right: &Expr) -> Option<bool> {
    let is_special =
        |side: &Expr| side.has_non_finite() && matches!(side.kind(), Kind::Constant(_));
    if left == right || left.is_nan() || right.is_nan() || (is_special(left) && is_special(right)) {
        return Some(left == right);
    }
    match (left.is_condition(), right.is_condition()) {
        (true, true) => are_equal(&indicator(left), &indicator(right)),
        (false, false) => {
            let [(left, left_order), (right, right_order)] = [left, right].map(split_remainder);
            let are_alike =
                left_order == right_order && vanishes(&(gaps(&left) - gaps(&right))) != Some(false);
            if are_alike { are_meant_equal(&left, &right, vanishes) } else { Some(false) }
        }
        _ => Some(false),
    }
}

fn indicator(condition: &Expr) -> Expr {
    Expr::piecewise([(Expr::one(), condition.clone()), (Expr::zero(), Expr::truth(true))])
}

/// 1 where the pieces of an expression give it no value, and 0 elsewhere.
fn gaps(expr: &Expr) -> Expr {
    let has_pieces = expr.has_form() && expr.any(|node| node.as_pieces().is_some());
    let folded = has_pieces.then(|| attempt(REWRITING_WORK, || piecewise_fold(expr))).flatten();
    let Some(pieces) = folded.as_ref().and_then(Expr::as_pieces) else { return Expr::zero() };
    let marked = pieces.map(|(value, test)| (i64::from(value.is_nan()).into(), test.clone()));
    Expr::piecewise(marked.chain([(Expr::one(), Expr::truth(true))]))
}

/// A series without its `O()` terms, and those.
fn split_remainder(series: &Expr) -> (Expr, Vec<Expr>) {
    if !series.has_form() {
        return (series.clone(), Vec::new());
    }
    let (orders, terms): (Vec<_>, Vec<_>) =
        series.terms().into_iter().partition(Expr::is_remainder);
    (Expr::sum(terms), orders)
}

/// The zero test, and where that is silent, the same on other forms of the difference.
fn vanishes(difference: &Expr) -> Option<bool> {
    let after = |change: fn(&Expr) -> Expr| {
        let form = attempt(REWRITING_WORK, || change(difference))?;
        (form != *difference).then(|| is_zero_everywhere(&form))?
    };
    is_zero_everywhere(difference)
        .or_else(|| after(|form| Facts::default().refined(&simplify(form))))
        .or_else(|| after(|form| simplify(&rewrite(form, Target::SinCos))))
        .or_else(|| has_slope(difference).then_some(false))
        .or_else(|| after(doit))
}

/// An antiderivative has no value at a point, but its derivative has.
fn has_slope(difference: &Expr) -> bool {
    difference.any(|node| match node.args_of_form(&Form::Integral) {
        Some([_, x]) => is_zero(&difference.derivative(x)) == Some(false),
        _ => false,
    })
}
