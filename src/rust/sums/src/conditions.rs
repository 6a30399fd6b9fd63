//! Conditions, as they are read and written.

use caracas_algebra::numer_denom;
use caracas_expr::Function::Re;
use caracas_expr::{Domain, Expr, Form, Kind, Relation};

/// An inequality as `excess >= 0`, or as `excess > 0` if it is strict.
pub(crate) fn as_excess(condition: &Expr) -> Option<(Expr, bool)> {
    let Kind::Form(Form::Relation(relation), sides) = condition.kind() else { return None };
    let excess = match (relation.holds_for(-1), relation.holds_for(1)) {
        (false, true) => &sides[0] - &sides[1],
        (true, false) => &sides[1] - &sides[0],
        _ => return None,
    };
    Some((excess, !relation.holds_for(0)))
}

/// A comparison that has a number, if any, alone on the right.
pub(crate) fn comparison(left: &Expr, relation: Relation, right: &Expr) -> Expr {
    if left.is_numeric() && !right.is_numeric() {
        let mirrored = match relation {
            Relation::Less => Relation::Greater,
            Relation::LessEqual => Relation::GreaterEqual,
            Relation::Greater => Relation::Less,
            Relation::GreaterEqual => Relation::LessEqual,
            same => same,
        };
        return comparison(right, mirrored, left);
    }
    let (constant, rest) = left.split_constant();
    match right.is_numeric() && rest.looks_negative() {
        true => comparison(&(Expr::from(constant) - right), relation, &-rest),
        false if right.is_numeric() => relation.between(&rest, &(right - Expr::from(constant))),
        false => relation.between(left, right),
    }
}

/// The condition `ratio = 1`, solved for its symbol if that is easy.
pub(crate) fn equal_to_one(ratio: &Expr) -> Expr {
    if let Some(exponent) = ratio.as_exp().filter(|exponent| exponent.is(Domain::REAL)) {
        return Relation::Equal.between(&exponent.split_coefficient().1, &Expr::zero());
    }
    let (top, bottom) = numer_denom(ratio);
    let (constant, rest) = (&top - &bottom).split_constant();
    match rest.split_coefficient() {
        _ if rest.is_zero() => Expr::truth(false),
        _ if rest.is_sum() => Relation::Equal.between(&top, &bottom),
        (multiple, rest) => {
            Relation::Equal.between(&rest, &(-Expr::from(constant) / Expr::from(multiple)))
        }
    }
}

/// The condition that the real part is below a bound.
pub(crate) fn real_part_below(expr: &Expr, bound: i64) -> Expr {
    let (constant, rest) = expr.split_constant();
    let bound = bound - Expr::from(constant);
    match rest.looks_negative() {
        true => Relation::Greater.between(&Re.of(&-rest), &-bound),
        false => Relation::Less.between(&Re.of(&rest), &bound),
    }
}
