//! Ways to take an expression apart that the tools share.

use std::hash::Hash;

use caracas_expr::{Expr, Function, Kind};
use caracas_runtime::stack::descend;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::constants::checked;

/// Whether this is a sum, a product or a whole power.
pub(crate) fn is_arithmetic(expr: &Expr) -> bool {
    match expr.kind() {
        Kind::Sum(_) | Kind::Product(_) => true,
        Kind::Power(_, exponent) => exponent.as_integer().is_some() && expr.as_exp().is_none(),
        _ => false,
    }
}

/// The distinct parts, other than numbers, of which this is a rational function.
pub(crate) fn kernels(expr: &Expr) -> Vec<Expr> {
    fn gather<'a>(node: &'a Expr, seen: &mut FxHashSet<&'a Expr>, found: &mut Vec<Expr>) {
        if node.as_number().is_some() || !seen.insert(node) {
            return;
        }
        if is_arithmetic(node) {
            descend(|| node.children().for_each(|child| gather(child, seen, found)));
        } else {
            found.push(node.clone());
        }
    }
    let mut found = Vec::new();
    gather(expr, &mut FxHashSet::default(), &mut found);
    found
}

/// Replaces the [`kernels`] for which `rule` answers.
pub(crate) fn map_kernels(expr: &Expr, mut rule: impl FnMut(&Expr) -> Option<Expr>) -> Expr {
    expr.replace(|node| (!is_arithmetic(node)).then(|| rule(node).unwrap_or_else(|| node.clone())))
}

/// Applies `tool` to each largest arithmetic part, from the inside out: first within the
/// arguments of functions, last to the whole.
pub(crate) fn at_each_level(expr: &Expr, tool: impl Fn(&Expr) -> Expr) -> Expr {
    expr.transform(|node, recurse| {
        let inner = map_kernels(node, |kernel| Some(kernel.map_children(recurse)));
        if is_algebraic(&inner) { checked(&inner, tool(&inner)) } else { inner }
    })
}

/// Whether the laws of algebra hold for it: it has no infinity, remainder or condition as a kernel.
pub(crate) fn is_algebraic(expr: &Expr) -> bool {
    let is_lawless = |kernel: &Expr| {
        kernel.is_condition() || kernel.is_remainder() || kernel.has_bare_non_finite()
    };
    !expr.is_condition()
        && (!(expr.has_form() || expr.has_non_finite()) || !kernels(expr).iter().any(is_lawless))
}

/// The values by their keys, in the order in which the keys first occur.
pub(crate) fn grouped<K: Clone + Eq + Hash, V>(
    pairs: impl IntoIterator<Item = (K, V)>,
) -> Vec<(K, Vec<V>)> {
    let mut places = FxHashMap::default();
    let mut groups: Vec<(K, Vec<V>)> = Vec::new();
    for (key, value) in pairs {
        let place = *places.entry(key.clone()).or_insert(groups.len());
        if place == groups.len() {
            groups.push((key, Vec::new()));
        }
        groups[place].1.push(value);
    }
    groups
}

/// The product of the factors that pass `test`, and the product of the others.
pub(crate) fn partition_factors(term: &Expr, test: impl Fn(&Expr) -> bool) -> (Expr, Expr) {
    let (passing, others): (Vec<_>, Vec<_>) = term.factors().into_iter().partition(test);
    (Expr::product(passing), Expr::product(others))
}

/// The terms without a sum in their denominator, and the sums of those that share such sums. `None`
/// unless that gives several parts.
pub(crate) fn by_denominators(sum: &Expr) -> Option<(Expr, Vec<Expr>)> {
    let denominators = |term: &Expr| {
        let powers = term.symbolic_factors().iter().map(Expr::as_power);
        let below =
            powers.filter(|(base, power)| base.is_sum() && power.coefficient().is_negative());
        below.map(|(base, _)| base.clone()).collect::<Vec<_>>()
    };
    let groups = grouped(sum.terms().into_iter().map(|term| (denominators(&term), term)));
    (groups.len() > 1).then(|| {
        let (rest, others): (Vec<_>, Vec<_>) =
            groups.into_iter().partition(|(key, _)| key.is_empty());
        let sums = others.into_iter().map(|(_, terms)| Expr::sum(terms));
        (Expr::sum(rest.into_iter().flat_map(|(_, terms)| terms)), sums.collect())
    })
}

/// The base and the exponent, if that is a small whole number.
pub(crate) fn whole_power(factor: &Expr) -> Option<(&Expr, i64)> {
    let (base, exponent) = factor.as_power();
    Some((base, exponent.to_i64().filter(|count| count.unsigned_abs() < 1 << 30)?))
}

/// Whether this is a call of one of the functions.
pub(crate) fn calls(expr: &Expr, functions: &[Function]) -> bool {
    expr.as_call().is_some_and(|(function, _)| functions.contains(&function))
}
