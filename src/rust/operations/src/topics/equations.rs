//! Equations, and the truth of conditions.

use caracas_expr::{Expr, Form, Kind, Relation};

use super::comparison::decide;
use crate::recycling::Recycled;
use crate::{Answer, Operation};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::internal("is_equation", &["x"], |args| {
        let entries = args.expressions("x")?;
        let is_equation = |entry: &Expr| sides(entry).is_some() || entry.as_truth().is_some();
        Ok((!entries.is_empty() && entries.iter().all(is_equation)).into())
    }),
    Operation::internal("is_condition", &["x"], |args| {
        Ok(args.expressions("x")?.iter().any(Expr::is_condition).into())
    }),
    Operation::internal("is_decided", &["x"], |args| {
        Ok(args.expressions("x")?.iter().any(|entry| entry.as_truth().is_some()).into())
    }),
    Operation::internal("blank", &["x"], |args| args.map("x", |_| Expr::zero())),
    Operation::internal("sides", &["eq"], |args| {
        let eq = args.get("eq")?;
        let side = |place: usize| {
            args.try_map("eq", |entry| match sides(entry) {
                Some(sides) => Ok(sides[place].clone()),
                None => Err(eq.must_be("an equation with two sides")),
            })
        };
        Ok(Answer::record([("lhs", side(0)?), ("rhs", side(1)?)]))
    }),
    Operation::internal("truth", &["x"], |args| {
        Ok(Recycled::new("if", &[args.get("x")?])?.test(|entry| truth(&entry[0])))
    }),
];

/// The two sides of an equation.
pub(super) fn sides(expr: &Expr) -> Option<&[Expr]> {
    expr.args_of_form(&Form::Relation(Relation::Equal))
}

/// Whether a condition holds, if that is the same for all values of its symbols. As in R, a
/// quantity holds unless it is 0.
fn truth(condition: &Expr) -> Option<bool> {
    let unless = |decisive: bool, parts: &[Expr]| {
        let truths: Vec<_> = parts.iter().map(truth).collect();
        if truths.contains(&Some(decisive)) {
            return Some(decisive);
        }
        truths.iter().all(Option::is_some).then_some(!decisive)
    };
    match condition.kind() {
        Kind::Form(Form::And, parts) => unless(false, parts),
        Kind::Form(Form::Or, parts) => unless(true, parts),
        Kind::Form(Form::Not, parts) => truth(&parts[0]).map(|holds| !holds),
        Kind::Form(Form::Relation(relation), sides) => {
            let holds = decide(*relation, &sides[0], &sides[1])?;
            // Sides that are not identical may still meet, unless they are numbers.
            let differ = (*relation, holds) == (Relation::Equal, false)
                || (*relation, holds) == (Relation::Unequal, true);
            (!differ || sides.iter().all(Expr::is_numeric)).then_some(holds)
        }
        _ if condition.is_condition() => condition.as_truth(),
        _ if condition.is_nan() => None,
        _ => truth(&Relation::Unequal.between(condition, &Expr::zero())),
    }
}
