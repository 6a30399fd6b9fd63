//! Distribution functions, with the pieces that make them R's beyond the support.
//!
//! A law's formula, continued past the support, takes values and has roots that the distribution
//! function has not: `1 - (1 + x)*exp(-x)` is 0.95 at a negative `x` too. Pieces rule those out.
//! They would also keep a likelihood from simplifying, so what may be a term of one stays plain.

use caracas_algebra::coefficients;
use caracas_expr::{Expr, Form, Relation};

use crate::Distribution;
use crate::conditions::{compared_with_zero, provided};
use crate::law::{Law, Tail, exceeds};
use crate::logarithm::{is_positive, log_of_positive};

/// The probability of a tail, or its logarithm.
pub(crate) fn probability(distribution: &Distribution, x: &Expr, tail: Tail, is_log: bool) -> Expr {
    let law = distribution.law();
    let support = law.support();
    let value = if exceeds(&support.lower, x) || (!support.is_discrete && *x == support.lower) {
        tail.given_upper(Expr::one())
    } else if exceeds(x, &support.upper) || *x == support.upper {
        tail.given_upper(Expr::zero())
    } else if support.lower.has_non_finite() || is_for_a_likelihood(distribution, x, is_log) {
        law.probability(x, tail)
    } else if x.is_numeric() && (support.is_discrete || support.is_fixed()) {
        where_valid(law.probability(x, tail), distribution)
    } else {
        in_pieces(&*law, x, tail, is_log)
    };
    if is_log { log_of_positive(&value) } else { value }
}

/// Whether the point is an observation such as `y[i]`, or this is a logarithm with a free
/// parameter, or the point and all parameters are free.
fn is_for_a_likelihood(distribution: &Distribution, x: &Expr, is_log: bool) -> bool {
    let is_free = |value: &Expr| !value.is_numeric();
    let has_free = distribution.parameters().any(is_free);
    x.any(|node| node.args_of_form(&Form::Indexed).is_some())
        || (has_free && (is_log || distribution.parameters().chain([x]).all(is_free)))
}

/// The formula on the support, and 0 or 1 on either side.
fn in_pieces(law: &dyn Law, x: &Expr, tail: Tail, is_log: bool) -> Expr {
    let support = law.support();
    let mut pieces = Vec::new();
    if !is_positive(&(x - &support.lower)) {
        let point = Expr::symbol("point of a tail");
        let edge = law.probability(&point, tail).at(&point, &support.lower);
        let has_edge = !(if is_log { edge.log() } else { edge }).has_non_finite();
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
    let is_exponential = |tail: &Expr| {
        let line = tail.as_exp().and_then(|exponent| coefficients(exponent, symbol));
        line.is_some_and(|line| line.len() == 2)
    };
    if is_exponential(&formula) || is_exponential(&(1 - &formula)) {
        return formula;
    }
    let open = distribution.facts().into_iter().filter(|(quantity, _)| !is_positive(quantity));
    let conditions: Vec<Expr> =
        open.map(|(quantity, _)| compared_with_zero(Relation::GreaterEqual, &quantity)).collect();
    provided(formula, &conditions)
}
