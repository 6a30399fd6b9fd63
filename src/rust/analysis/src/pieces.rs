//! Operations that stand for one of several formulas: `Piecewise`, and the functions whose
//! `Definition` has pieces, such as `abs` and `Max`.

use std::slice::from_ref;

use caracas_assume::{Attempt, Known};
use caracas_expr::{Domain, Expr, Form, Function, Kind, Relation};

/// Whether the outermost operation has finitely many smooth pieces.
pub fn has_pieces(node: &Expr) -> bool {
    node.as_pieces().is_some()
        || node.as_call().is_some_and(|(function, _)| function.definition().pieces.is_some())
}

/// Whether the outermost operation has pieces or an impulse, and varies with `x`.
pub fn is_piecewise(node: &Expr, x: &Expr) -> bool {
    (has_pieces(node) || matches!(node.kind(), Kind::Call(Function::DiracDelta, _)))
        && node.depends_on(x)
}

/// Whether any operation inside is such.
pub fn has_piecewise(expr: &Expr, x: &Expr) -> bool {
    expr.any(|node| is_piecewise(node, x))
}

/// The values of a node that has pieces, each with its whole condition.
pub fn pieces(node: &Expr) -> Vec<(Expr, Expr)> {
    let of_call = |(function, args): (Function, _)| Some(function.definition().pieces?(args));
    node.as_call().and_then(of_call).unwrap_or_else(|| exclusive_pieces(node))
}

/// The values of a `Piecewise`, each with a condition that excludes the earlier ones. Alternatives
/// come one by one if an equation is among them.
fn exclusive_pieces(node: &Expr) -> Vec<(Expr, Expr)> {
    let is_equation = |part: &Expr| part.args_of_form(&Form::Relation(Relation::Equal)).is_some();
    let (mut all, mut earlier) = (Vec::new(), Vec::new());
    for (value, condition) in node.as_pieces().into_iter().flatten() {
        let ways = condition.args_of_form(&Form::Or).filter(|ways| ways.iter().any(is_equation));
        for way in ways.unwrap_or(from_ref(condition)) {
            all.push((value.clone(), Form::And.apply([&earlier[..], from_ref(way)].concat())));
        }
        earlier.push(Form::Not.apply([condition.clone()]));
    }
    all
}

/// The expressions whose signs decide a comparison, or the piece that a call stands for.
pub fn deciders(node: &Expr, x: &Expr) -> Vec<Expr> {
    let is_decided = has_pieces(node) || matches!(node.kind(), Kind::Form(Form::Relation(_), _));
    is_decided.then(|| node.singularities(x)).flatten().unwrap_or_default().markers
}

/// What a call or a comparison stands for where `g` has the sign `side`, if that alone decides.
pub fn on_side(node: &Expr, g: &Expr, side: i64) -> Option<Expr> {
    resolved(node, &|own| (own == g).then_some(side).or((*own == -g).then_some(-side)).known()).ok()
}

/// Tells the sign of a decider.
type Signs<'a> = &'a dyn Fn(&Expr) -> Attempt<i64>;

/// What a call or a comparison stands for where its deciders have these signs.
pub(crate) fn resolved(node: &Expr, sign: Signs) -> Attempt {
    let Kind::Call(function, args) = node.kind() else {
        return matches!(node.kind(), Kind::Form(Form::Relation(_), _))
            .then(|| holds(node, sign).map(Expr::truth))
            .known()?;
    };
    let pieces = function.definition().pieces.known()?;
    // With the true arguments a condition might settle itself, for instance by not being real.
    let dummies: Vec<Expr> =
        (0..args.len()).map(|place| Expr::symbol_in(&format!("u{place}"), Domain::REAL)).collect();
    let actual = |expr: &Expr| {
        expr.replace(|part| Some(args[dummies.iter().position(|dummy| dummy == part)?].clone()))
    };
    let mut pieces = pieces(&dummies);
    let (last, _) = pieces.pop().known()?;
    for (value, condition) in pieces {
        if holds(&condition, &|gap| sign(&actual(gap)))? {
            return Ok(actual(&value));
        }
    }
    Ok(actual(&last))
}

fn holds(condition: &Expr, sign: Signs) -> Attempt<bool> {
    match condition.kind() {
        Kind::Form(Form::And, parts) => {
            parts.iter().try_fold(true, |all, part| Ok(all && holds(part, sign)?))
        }
        Kind::Form(Form::Relation(relation), sides) => {
            let sign = match [&sides[0], &sides[1]].map(|side| side.infinity_sign().unwrap_or(0)) {
                [0, 0] => sign(&(&sides[0] - &sides[1]))? as i32,
                [left, right] => (left - right).signum(),
            };
            Ok(relation.holds_for(sign))
        }
        _ => condition.as_truth().known(),
    }
}
