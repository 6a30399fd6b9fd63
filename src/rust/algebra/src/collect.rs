//! Grouping the terms of sums by powers.

use caracas_expr::{Expr, Kind};
use rustc_hash::FxHashMap;

/// Groups terms by the powers of `parts`. A term joins a group of the first part that it holds.
/// Nothing is expanded.
pub fn collect(expr: &Expr, parts: &[Expr]) -> Expr {
    expr.transform(|node, recurse| match node.kind() {
        Kind::Sum(_) => {
            let mut groups: FxHashMap<Expr, Vec<Expr>> = FxHashMap::default();
            for term in node.terms() {
                let power = parts.iter().find_map(|part| power_in(&term, part));
                let power = power.unwrap_or_else(Expr::one);
                groups.entry(power.clone()).or_default().push(term / power);
            }
            Expr::sum(groups.into_iter().map(|(power, terms)| power * Expr::sum(terms)))
        }
        Kind::Product(_) | Kind::Power(..) => node.map_children(recurse),
        _ => node.clone(),
    })
}

/// The factors of `term` that are powers of the factors of `part`, if it has one for each.
fn power_in(term: &Expr, part: &Expr) -> Option<Expr> {
    let matching = part.symbolic_factors().iter().map(|wanted| {
        let (base, exponent) = wanted.as_power();
        let is_power = |factor: &&Expr| {
            let (own, own_exponent) = factor.as_power();
            own == base && (exponent.is_one() || (own_exponent / exponent).as_number().is_some())
        };
        let powers: Vec<Expr> = term.symbolic_factors().iter().filter(is_power).cloned().collect();
        (!powers.is_empty()).then(|| Expr::product(powers))
    });
    Some(Expr::product(matching.collect::<Option<Vec<_>>>()?))
}

/// The terms that hold exactly `part^power`, divided by it; for the power 0, those free of `part`.
pub fn coefficient_of(expr: &Expr, part: &Expr, power: &Expr) -> Expr {
    if power.is_zero() {
        return expr.split_terms(part).0;
    }
    let wanted = part.pow(power);
    let holds_it =
        |term: &Expr| wanted.symbolic_factors().iter().all(|f| term.symbolic_factors().contains(f));
    Expr::sum(expr.terms().into_iter().filter(holds_it).map(|term| term / &wanted))
}
