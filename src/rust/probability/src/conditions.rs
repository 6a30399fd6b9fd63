//! Conditions on the parameters, under which a formula holds.

use caracas_assume::comparison;
use caracas_expr::{Domain, Expr, Form, Relation};

/// The comparison of a quantity with 0, with its negative terms on the right.
pub(crate) fn compared_with_zero(relation: Relation, quantity: &Expr) -> Expr {
    let (below, above): (Vec<_>, Vec<_>) =
        quantity.terms().into_iter().partition(|term| term.coefficient().is_negative());
    relation.between(&Expr::sum(above), &-Expr::sum(below))
}

/// The value where all conditions hold, and NaN elsewhere.
pub(crate) fn provided(value: Expr, conditions: &[Expr]) -> Expr {
    let written = |condition: Expr| match margin(&condition) {
        Some(margin) => comparison(&margin, Relation::Greater, &Expr::zero()),
        None => condition,
    };
    let condition =
        Form::And.apply(strongest(conditions).into_iter().map(written).collect::<Vec<_>>());
    Expr::piecewise([(value, condition), (Expr::nan(), Expr::truth(true))])
}

/// `left - right`, for the condition `left > right`.
fn margin(condition: &Expr) -> Option<Expr> {
    let sides = condition.args_of_form(&Form::Relation(Relation::Greater))?;
    Some(&sides[0] - &sides[1])
}

/// Whether a condition follows from one of some quantities being positive.
pub(crate) fn is_among(condition: &Expr, facts: &[(Expr, Domain)]) -> bool {
    let follows = |margin: Expr| {
        facts.iter().any(|(positive, _)| {
            (&margin - positive).is(Domain::NONNEGATIVE)
                || (&margin / positive).is(Domain::POSITIVE)
        })
    };
    margin(condition).is_some_and(follows)
}

/// The conditions that no other one implies.
fn strongest(conditions: &[Expr]) -> Vec<Expr> {
    let implies = |strong: &Expr, weak: &Expr| {
        margin(strong).is_some_and(|positive| is_among(weak, &[(positive, Domain::POSITIVE)]))
    };
    conditions.iter().fold(Vec::new(), |mut kept, condition| {
        if !kept.iter().any(|other| implies(other, condition)) {
            kept.retain(|other| !implies(condition, other));
            kept.push(condition.clone());
        }
        kept
    })
}
