//! Derivatives of distributions, in terms of distributions.
//!
//! A density's derivative is the density times the score, and a probability's is a multiple of the
//! density. So written, R computes them where the factors of a formula overflow or are `0 * Inf`.

use caracas_expr::{Expr, Form, Function, Kind, Relation};

use crate::accuracy::logarithm;
use crate::law::Tail;
use crate::node::{Node, Role, has_distribution, has_special_function};
use crate::unfolding::{either, in_full, in_pieces, on_support, with_guards};

/// The same value, ready for any differentiation, after which [`with_slopes`] must follow.
///
/// A log density that is a term is its formula, which keeps score equations plain. An elementary
/// formula goes in pieces, and the other distributions stay.
pub fn differentiable(expr: &Expr) -> Expr {
    if !has_distribution(expr) {
        return expr.clone();
    }
    let expr = as_terms(&in_full(expr).rewrite(logarithm));
    // A hazard needs both of its nodes, which underflow together.
    let is_tail = |node: Node| node.role == Role::Probability && !is_elementary(&node);
    let has_tail = expr.any(|part| Node::read(part).is_some_and(is_tail));
    let is_kept = |node: Node| match node.role {
        Role::Density => has_tail || !is_elementary(&node),
        _ => is_tail(node),
    };
    expr.rewrite(|part| {
        let is_written = Node::read(part).map_or_else(|| has_lone_point(part), |n| !is_kept(n));
        is_written.then(|| in_pieces(part))
    })
}

/// Whether this is a `Piecewise` with a piece for one point, whose slope takes a limit of formulas.
fn has_lone_point(expr: &Expr) -> bool {
    let is_equality = |test: &Expr| {
        matches!(test.kind(), Kind::Form(Form::Relation(Relation::Equal | Relation::Unequal), _))
    };
    expr.as_pieces().is_some_and(|mut pieces| pieces.any(|(_, test)| test.any(is_equality)))
}

fn is_elementary(node: &Node) -> bool {
    !has_special_function(&on_support(&node.held()))
}

/// Writes out the log densities, except in the arguments of functions.
fn as_terms(expr: &Expr) -> Expr {
    expr.transform(|part, recurse| match (Node::read(part), part.kind()) {
        (Some(node), _) if node.is_log_density() => node.map(differentiable).shown().0,
        (Some(_), _) | (_, Kind::Power(..) | Kind::Call(..)) => part.clone(),
        _ => part.map_children(recurse),
    })
}

/// Carries out the derivatives of distributions that a differentiation has left unevaluated.
pub fn with_slopes(expr: &Expr) -> Expr {
    if !has_distribution(expr) {
        return expr.clone();
    }
    let is_open = |part: &Expr| part.args_of_form(&Form::Derivative).is_some();
    expr.rewrite(|part| match part.kind() {
        Kind::Form(Form::Derivative, args) => {
            let first = slope(&Node::read(&args[0])?, &args[1]);
            Some(args[2..].iter().fold(first, |f, variable| derivative(&f, variable)))
        }
        Kind::Form(Form::Subs, args) if !args[0].any(is_open) => {
            Some(args[0].at(&args[1], &args[2]))
        }
        Kind::Product(_) => with_cofactor_inside(part),
        _ => None,
    })
}

/// A slope that is divided by a probability must stand in one product with it.
fn with_cofactor_inside(product: &Expr) -> Option<Expr> {
    let mut factors = product.symbolic_factors().iter();
    let (slope, args) = factors.find_map(|f| Some((f, f.args_of_form(&Form::OnSupport)?)))?;
    let cofactor = Some(product / slope).filter(has_distribution)?;
    Some(Form::OnSupport.apply([&args[0] * &cofactor, args[1].clone(), &args[2] * &cofactor]))
}

fn derivative(expr: &Expr, variable: &Expr) -> Expr {
    let expr = expr.rewrite(|part| {
        let [formula, guard, whole] = part.args_of_form(&Form::OnSupport)? else { return None };
        Some(either(formula.clone(), guard.clone(), whole.clone()))
    });
    with_slopes(&expr.derivative(variable))
}

fn slope(node: &Node, variable: &Expr) -> Expr {
    let in_pieces = || in_pieces(&node.held()).derivative(variable);
    let score = || derivative(&Node { is_log: true, ..node.clone() }.formula(), variable);
    if node.is_log_density() {
        return score();
    }
    let divisor = match node.is_log {
        true => Node { is_log: false, ..node.clone() }.held(),
        false => Expr::one(),
    };
    if let Some(slope) = by_recurrence(node, variable) {
        return slope / divisor;
    }
    let (density, multiple) = match node.role {
        Role::Density => (node.held(), Some(score())),
        Role::Probability => (density_at(node, &last_point(node)), drift(node, variable)),
        Role::Quantile => (node.held(), None),
    };
    let Some(multiple) = multiple else { return in_pieces() };
    let slope = &density * &multiple / divisor;
    if !may_lack_value(&multiple, &node.point) {
        return slope;
    }
    let guard = Form::And.apply(with_guards(&density, false).1);
    match node.role {
        Role::Probability if node.distribution.is_discrete() => either(slope, guard, Expr::zero()),
        Role::Probability => either(slope, guard.replace(strictly), Expr::zero()),
        _ => Form::OnSupport.apply([slope, guard, in_pieces()]),
    }
}

/// `a > b` for `a >= b`.
fn strictly(condition: &Expr) -> Option<Expr> {
    let sides = condition.args_of_form(&Form::Relation(Relation::GreaterEqual))?;
    Some(Relation::Greater.between(&sides[0], &sides[1]))
}

/// Whether a factor, such as `log(x)` or `1/x`, may have no value at or beyond an end of the support.
fn may_lack_value(factor: &Expr, point: &Expr) -> bool {
    let symbols = point.free_symbols();
    let moves = |part: &Expr| symbols.iter().any(|symbol| part.depends_on(symbol));
    factor.any(|part| match part.kind() {
        Kind::Call(function, _) => *function != Function::Floor && moves(part),
        Kind::Power(base, exponent) => moves(base) && exponent.to_i64().is_none_or(|n| n < 0),
        _ => false,
    })
}

/// The derivative of a probability over the density.
fn drift(node: &Node, variable: &Expr) -> Option<Expr> {
    let distribution = &node.distribution;
    let rate = |input: &Expr| derivative(input, variable);
    let by_parameters = match distribution.parameters().any(|p| p.depends_on(variable)) {
        true => distribution.law().drift(&last_point(node), &rate)?,
        false => Expr::zero(),
    };
    let by_point = if distribution.is_discrete() { Expr::zero() } else { rate(&node.point) };
    Some((by_point + by_parameters) * node.tail.sign())
}

/// By the mean of a Poisson count or the chance in a binomial one, which moves mass from each count
/// to the next. This holds at the parameter's bounds too.
fn by_recurrence(node: &Node, variable: &Expr) -> Option<Expr> {
    let (parameter, trials, donor) = node.distribution.with_one_trial_less()?;
    let is_fixed = |input: &Expr| !input.depends_on(variable);
    if node.role == Role::Quantile || !is_fixed(&node.point) || !is_fixed(&trials) {
        return None;
    }
    let donor = Node { distribution: donor, ..node.clone() };
    let change = match node.role {
        Role::Density => density_at(&donor, &(&node.point - 1)) - density_at(&donor, &node.point),
        _ => density_at(&donor, &last_point(node)) * -node.tail.sign(),
    };
    Some(trials * change * derivative(&parameter, variable))
}

/// The last point that the lower tail holds.
fn last_point(node: &Node) -> Expr {
    if node.distribution.is_discrete() {
        Function::Floor.of(&node.point)
    } else {
        node.point.clone()
    }
}

fn density_at(node: &Node, point: &Expr) -> Expr {
    let (role, tail, point) = (Role::Density, Tail::Lower, point.clone());
    Node { role, tail, point, is_log: false, ..node.clone() }.settled()
}
