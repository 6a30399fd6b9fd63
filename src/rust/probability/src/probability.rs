//! How distribution functions are shown.
//!
//! A law's formula, continued past the support, takes values that no probability has, so pieces
//! say where it holds. What may be a term of a likelihood is shown as the plain formula.

use caracas_expr::{Expr, Form, Relation};
use caracas_pattern::slope;

use crate::Distribution;
use crate::conditions::{compared_with_zero, provided};
use crate::law::{Support, Tail, exceeds};
use crate::logarithm::is_positive;
use crate::node::Node;

/// The probability of a tail, if the point is known to lie at or beyond an end of the support.
pub(crate) fn beyond_support(support: &Support, x: &Expr, tail: Tail) -> Option<Expr> {
    if exceeds(&support.lower, x) || (!support.is_discrete && *x == support.lower) {
        return Some(tail.given_upper(Expr::one()));
    }
    (exceeds(x, &support.upper) || *x == support.upper).then(|| tail.given_upper(Expr::zero()))
}

/// The probability at every point, unless it is shown as the formula on the support.
pub(crate) fn shown(node: &Node) -> Option<Expr> {
    let (law, x) = (node.distribution.law(), &node.point);
    let support = law.support();
    if support.lower.has_non_finite() || is_for_a_likelihood(node) {
        None
    } else if x.is_numeric() && (support.is_discrete || support.is_fixed()) {
        Some(where_valid(law.probability(x, node.tail), &node.distribution))
    } else {
        Some(in_pieces(node))
    }
}

/// Whether the point is an observation such as `y[i]`, or this is a logarithm with a free
/// parameter, or the point and all parameters are free.
fn is_for_a_likelihood(Node { distribution, point, is_log, .. }: &Node) -> bool {
    let is_free = |value: &Expr| !value.is_numeric();
    let has_free = distribution.parameters().any(is_free);
    // A uniform distribution's ends are parameters, also where they have their defaults.
    let support = distribution.law().support();
    let has_given_end = !support.is_discrete && is_free(&support.lower) != is_free(&support.upper);
    let are_all_free = !has_given_end && distribution.parameters().chain([point]).all(is_free);
    point.any(|node| node.args_of_form(&Form::Indexed).is_some())
        || (has_free && (*is_log || are_all_free))
}

/// The formula on the support, and 0 or 1 on either side.
fn in_pieces(node: &Node) -> Expr {
    let (law, x, tail) = (node.distribution.law(), &node.point, node.tail);
    let support = law.support();
    let mut pieces = Vec::new();
    if !is_positive(&(x - &support.lower)) {
        let has_edge = node.has_value_at(&support.lower);
        let before = if has_edge { Relation::Less } else { Relation::LessEqual };
        pieces.push((tail.given_upper(Expr::one()), before.between(x, &support.lower)));
    }
    let inside = law.probability(x, tail);
    match inside.as_pieces() {
        Some(own) if support.is_discrete => {
            pieces.extend(own.map(|(value, test)| (value.clone(), test.clone())));
        }
        _ if support.upper.has_non_finite() => pieces.push((inside.clone(), Expr::truth(true))),
        _ => pieces.extend([
            (inside.clone(), Relation::LessEqual.between(x, &support.upper)),
            (tail.given_upper(Expr::zero()), Expr::truth(true)),
        ]),
    }
    Expr::piecewise(pieces)
}

/// A formula in one symbol, which is NaN where that makes a parameter invalid. A plain exponential
/// stays, since it takes each probability at valid parameters only.
fn where_valid(formula: Expr, distribution: &Distribution) -> Expr {
    let [symbol] = &formula.free_symbols()[..] else { return formula };
    let is_exponential = |tail: &Expr| tail.as_exp().is_some_and(|u| slope(u, symbol).is_some());
    if is_exponential(&formula) || is_exponential(&(1 - &formula)) {
        return formula;
    }
    let open = distribution.facts().into_iter().filter(|(quantity, _)| !is_positive(quantity));
    let conditions: Vec<Expr> =
        open.map(|(quantity, _)| compared_with_zero(Relation::GreaterEqual, &quantity)).collect();
    provided(formula, &conditions)
}
