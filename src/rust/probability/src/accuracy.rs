//! Arranges distributions for R's own functions, so that they neither cancel nor underflow.

use caracas_expr::{Expr, Form, Function, Kind};

use crate::node::{Node, Role, has_distribution, has_special_function, is_node};
use crate::unfolding::{in_pieces, is_on_sample, with_guards};

/// The expression for one R formula, in which only the distributions are left that need R's call.
pub fn for_r_formula(expr: &Expr) -> Expr {
    let is_datum = |part: &Expr| part.args_of_form(&Form::Indexed).is_some();
    for_r(expr, &|part| match Node::read(part) {
        None if part.as_binding().is_some() && !part.any(is_datum) => Some(in_pieces(part)),
        Some(node) if node.role != Role::Quantile && node.distribution.has_whole_line() => {
            let is_plain = |f: &Expr| node.role == Role::Density || !has_special_function(f);
            Some(node.formula()).filter(is_plain)
        }
        _ => Some(part.args_of_form(&Form::OnSupport)?[2].clone()),
    })
}

/// The expression for an R function, where the distributions that are left are R's own calls.
pub fn for_r_function(expr: &Expr) -> Expr {
    let arranged = for_r(expr, &|part| match part.args_of_form(&Form::OnSupport) {
        Some([formula, guard, whole]) => {
            let is_fragile = has_special_function(formula) && has_distribution(whole);
            // The engine has no value for such a derivative beyond the support.
            let is_open = formula.any(|part| part.args_of_form(&Form::Derivative).is_some());
            (is_fragile || is_open || is_on_sample(guard)).then(|| whole.clone())
        }
        _ => other_tail(part).or_else(|| logarithm(part)).or_else(|| quotient(part)),
    });
    arranged.replace(|part| match Node::read(part) {
        Some(node) if has_link(&node) => {
            let (formula, guards) = with_guards(part, false);
            let guard = Form::And.apply(guards);
            Some(Form::OnSupport.apply([formula, guard, part.clone()]))
        }
        _ => (!part.has_form()).then(|| part.clone()),
    })
}

/// Applies `rule` from the leaves up, except in operators that the engine may have to work out.
fn for_r(expr: &Expr, rule: &dyn Fn(&Expr) -> Option<Expr>) -> Expr {
    if !has_distribution(expr) {
        return expr.clone();
    }
    expr.transform(|part, recurse| match part.kind() {
        _ if !part.has_form() => part.clone(),
        Kind::Form(Form::Summation | Form::IndexedProduct, args)
            if args[2..].iter().any(Expr::has_non_finite) =>
        {
            in_pieces(part)
        }
        Kind::Form(Form::Integral | Form::Limit(_) | Form::Derivative | Form::Subs, _) => {
            in_pieces(part)
        }
        _ => {
            let part = part.map_children(recurse);
            rule(&part).unwrap_or(part)
        }
    })
}

/// Whether this is the log probability of a count in a regression. Its formula cancels the link
/// function, whose value R would round to 0 or 1.
fn has_link(node: &Node) -> bool {
    let is_link = |part: &Expr| !part.is_numeric() && (part.as_exp().is_some() || is_node(part));
    node.is_log_density()
        && node.distribution.is_discrete()
        && node.distribution.parameters().any(|parameter| parameter.any(is_link))
}

fn log_of(expr: &Expr) -> Option<Expr> {
    let node = Node::read(expr).filter(|node| node.role != Role::Quantile && !node.is_log)?;
    Some(Node { is_log: true, ..node }.held())
}

/// `1 - p` as the other tail.
fn other_tail(expr: &Expr) -> Option<Expr> {
    let (constant, rest) = Some(expr).filter(|expr| expr.is_sum())?.split_constant();
    let scale = Some(Expr::from(constant)).filter(|scale| !scale.is_zero())?;
    let node = Node::read(&(-rest / &scale))?;
    (node.role == Role::Probability && !node.is_log)
        .then(|| scale * Node { tail: node.tail.opposite(), ..node }.held())
}

/// The sum of the logarithms of the densities and probabilities in a product, and its other factors.
fn in_logarithms(product: &Expr) -> Option<(Expr, Expr)> {
    let of_power = |factor: &Expr| {
        let (base, exponent) = factor.as_power();
        Some(log_of(base).filter(|_| exponent.as_number().is_some())? * exponent)
    };
    let (known, others) = product.partition_factors(|factor| of_power(factor).is_some());
    (!known.is_one()).then(|| (Expr::sum(known.factors().iter().filter_map(of_power)), others))
}

/// The logarithm of a product of densities and probabilities, by theirs.
pub(crate) fn logarithm(expr: &Expr) -> Option<Expr> {
    let argument = expr.argument_of(Function::Log)?;
    if let Some([factor, range @ ..]) = argument.args_of_form(&Form::IndexedProduct) {
        return Some(Form::Summation.apply([&[log_of(factor)?], range].concat()));
    }
    in_logarithms(argument).map(|(logarithms, others)| logarithms + others.log())
}

/// A quotient of densities and probabilities, such as a hazard, which may both underflow.
fn quotient(expr: &Expr) -> Option<Expr> {
    let has_sign = |sign: i32| {
        let mut powers = expr.symbolic_factors().iter().map(Expr::as_power);
        powers.any(|(base, power)| log_of(base).is_some() && power.known_sign() == Some(sign))
    };
    let (logarithms, others) = (has_sign(1) && has_sign(-1)).then(|| in_logarithms(expr))??;
    Some(logarithms.exp() * others)
}
