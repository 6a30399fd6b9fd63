//! Functions that are defined piece by piece, and their conditions.

use caracas_assume::{assuming, implied};
use caracas_expr::{Domain, Expr, Form, Function, Kind, Relation};
use caracas_runtime::budget::spend;

/// Moves each `Piecewise` to the top: an operation on pieces becomes pieces of the operation.
pub fn piecewise_fold(expr: &Expr) -> Expr {
    if !expr.has_form() {
        return expr.clone();
    }
    expr.rewrite(|node| node.children().any(is_piecewise).then(|| fold_node(node)))
}

fn is_piecewise(expr: &Expr) -> bool {
    expr.args_of_form(&Form::Piecewise).is_some()
}

fn both(a: &Expr, b: &Expr) -> Expr {
    Form::And.apply([a.clone(), b.clone()])
}

fn not(condition: &Expr) -> Expr {
    Form::Not.apply([condition.clone()])
}

/// Folds a node whose children are folded.
fn fold_node(node: &Expr) -> Expr {
    spend(50);
    if let Some(pieces) = node.as_pieces() {
        return pruned(pieces.flat_map(|(value, condition)| within(value, condition)));
    }
    // A derivative, sum or limit does not pass through the places where the pieces meet.
    let is_operator = match node.kind() {
        Kind::Form(Form::Undefined(_) | Form::Indexed, _) => false,
        kind => matches!(kind, Kind::Form(..)),
    };
    let Some(inner) = node.children().find(|child| is_piecewise(child)).filter(|_| !is_operator)
    else {
        return node.clone();
    };
    pruned(inner.as_pieces().into_iter().flatten().flat_map(|(value, condition)| {
        let chosen = node.map_children(|child| if child == inner { value } else { child }.clone());
        within(&fold_node(&chosen), condition)
    }))
}

/// The pieces of a value, under a further condition.
fn within(value: &Expr, condition: &Expr) -> Vec<(Expr, Expr)> {
    let Some(pieces) = value.as_pieces() else { return vec![(value.clone(), condition.clone())] };
    let mut all: Vec<_> =
        pieces.map(|(value, own)| (value.clone(), both(own, condition))).collect();
    if condition.as_truth().is_none() && all.last().is_some_and(|(_, last)| last != condition) {
        // Where no inner piece applies, the later outer ones must not.
        all.push((Expr::nan(), condition.clone()));
    }
    all
}

/// The `Piecewise` without unreachable pieces, and without tests that earlier ones have settled.
fn pruned(pieces: impl IntoIterator<Item = (Expr, Expr)>) -> Expr {
    let (mut kept, mut facts) = (Vec::<(Expr, Expr)>::new(), Vec::new());
    for (value, condition) in pieces {
        let condition = assuming(&condition, &facts);
        match condition.args_of_form(&Form::Or) {
            Some(alternatives) => facts.extend(alternatives.iter().map(not)),
            None => facts.push(not(&condition)),
        }
        kept.push((value, condition));
    }
    kept.retain(|(_, condition)| condition.as_truth() != Some(false));
    // A piece at a single point goes if the next one gives the same value there.
    for place in (1..kept.len()).rev() {
        let ((value, condition), (next, reach)) = (&kept[place - 1], &kept[place]);
        if let Some([symbol, point]) = condition.args_of_form(&Form::Relation(Relation::Equal))
            && symbol.as_symbol().is_some()
            && reach.at(symbol, point).as_truth() == Some(true)
            && next.at(symbol, point) == value.at(symbol, point)
        {
            kept.remove(place - 1);
        }
    }
    Expr::piecewise(kept)
}

/// The pieces with absolute values, signs, steps and extrema resolved where a condition decides.
pub(crate) fn resolved(expr: &Expr) -> Option<Expr> {
    let mut facts = Vec::new();
    let pieces = expr.as_pieces()?.map(|(value, condition)| {
        let own = condition.args_of_form(&Form::And).unwrap_or(std::slice::from_ref(condition));
        let known = [&facts, own].concat();
        facts.push(not(condition));
        let place = |u: &Expr| known.iter().fold(u.domain(), |all, fact| all & implied(fact, u));
        let value = value.replace(|node| match node.as_call() {
            _ if node.as_binding().is_some() => Some(node.clone()),
            Some((function, args)) => by_sign(function, args, &place),
            None => None,
        });
        (value, condition.clone())
    });
    Some(fold_node(&Expr::piecewise(pieces.collect::<Vec<_>>())))
}

fn by_sign(function: Function, args: &[Expr], place: &dyn Fn(&Expr) -> Domain) -> Option<Expr> {
    let choose = |u: &Expr, above: Domain, [high, low]: [Expr; 2]| match place(u) {
        domain if domain.within(above) => Some(high),
        domain => domain.within(-above).then_some(low),
    };
    match (function, args) {
        (Function::Abs, [u]) => choose(u, Domain::NONNEGATIVE, [u.clone(), -u]),
        (Function::Sign, [u]) => choose(u, Domain::POSITIVE, [1.into(), (-1).into()]),
        (Function::Heaviside, [u]) => choose(u, Domain::POSITIVE, [1.into(), 0.into()]),
        (Function::Max, [a, b]) => choose(&(a - b), Domain::NONNEGATIVE, [a.clone(), b.clone()]),
        (Function::Min, [a, b]) => choose(&(a - b), Domain::NONNEGATIVE, [b.clone(), a.clone()]),
        _ => None,
    }
}

/// The form with the pieces among the kernels moved to the top.
pub(crate) fn folded_form(expr: &Expr, kernels: &[Expr]) -> Option<Expr> {
    (!is_piecewise(expr) && kernels.iter().any(is_piecewise)).then(|| piecewise_fold(expr))
}
