//! Limits and series of expressions that hold sums, products and integrals.

use caracas_algebra::{cancel, looks_zero};
use caracas_analysis::is_smooth_and_real;
use caracas_definite::integrate;
use caracas_expr::Function::Log;
use caracas_expr::{Direction, Domain, Expr, Form, Kind};
use caracas_limits::{Outcome, SeriesTerm, without_remainder};
use caracas_runtime::budget::{MILLISECOND, attempt};

use crate::doit;

/// A held sum is expanded this much further than asked, since it may be divided by a power.
const SPARE_TERMS: i64 = 2;
/// The work allowed for the closed form of each of its coefficients.
const COEFFICIENT_WORK: u64 = 30 * MILLISECOND;

/// Like [`caracas_limits::limit`], with the held operations in the expression done first.
pub fn limit(expr: &Expr, variable: &Expr, point: &Expr, direction: Direction) -> Outcome {
    let known = |form: &Expr| {
        Some(caracas_limits::limit(form, variable, point, direction))
            .filter(|own| *own != Outcome::Unknown)
    };
    let as_integral = || {
        (point.infinity_sign() == Some(1)).then(|| riemann_sum(expr, variable))?.map(Outcome::Value)
    };
    // The remainder does not matter if the limit is the same without it and with its bound.
    let by_terms = || {
        let form = inner_series(expr, variable, point, 1)?;
        let sides = [Direction::Left, Direction::Right].into_iter();
        let mut outcomes = Vec::new();
        for side in sides.filter(|side| direction == Direction::Both || *side == direction) {
            let found = caracas_limits::series(&form, variable, point, 1, side)?;
            let bounded = found.replace(|node| Some(node.args_of_form(&Form::Order)?[0].clone()));
            for own in [without_remainder(&found), bounded] {
                outcomes.push(caracas_limits::limit(&own, variable, point, side));
            }
        }
        outcomes.dedup();
        outcomes.pop().filter(|own| {
            outcomes.is_empty() && matches!(own, Outcome::Value(value) if !value.has_non_finite())
        })
    };
    as_integral()
        .or_else(|| forms(expr).iter().find_map(known))
        .or_else(by_terms)
        .unwrap_or(Outcome::Unknown)
}

/// Like [`caracas_limits::series`], with the held operations in the expression done first.
pub fn series(
    expr: &Expr,
    variable: &Expr,
    point: &Expr,
    order: i64,
    direction: Direction,
) -> Option<Expr> {
    let expanded = |form: &Expr| caracas_limits::series(form, variable, point, order, direction);
    let by_terms = || expanded(&inner_series(expr, variable, point, order)?);
    forms(expr).iter().find_map(expanded).or_else(by_terms)
}

/// The expression with series in place of its held sums and integrals, if any has one.
fn inner_series(expr: &Expr, x: &Expr, point: &Expr, order: i64) -> Option<Expr> {
    let order = order.max(0).saturating_add(SPARE_TERMS);
    Some(expr.replace(|node| term_by_term(node, x, point, order))).filter(|form| form != expr)
}

/// The series of a sum or an integral over a fixed finite range, if its body is analytic throughout.
fn term_by_term(held: &Expr, x: &Expr, point: &Expr, order: i64) -> Option<Expr> {
    let Kind::Form(form @ (Form::Summation | Form::Integral), args) = held.kind() else {
        return None;
    };
    let [body, index, bounds @ ..] = &args[..] else { return None };
    let is_integral = *form == Form::Integral;
    let is_fixed = |end: &Expr| {
        !end.depends_on(x) && !end.has_non_finite() && (!is_integral || end.is(Domain::REAL))
    };
    (bounds.len() == 2
        && bounds.iter().all(is_fixed)
        && held.depends_on(x)
        && !point.has_non_finite())
    .then_some(())?;

    let t = Expr::fresh_symbol("t", Domain::REAL, &[held, point]);
    let avoids_singularity = |argument: &Expr, safe: Domain| {
        let centre = argument.at(x, point);
        centre.is(safe) || !(centre.depends_on(&t) || centre.is_numeric() || looks_zero(&centre))
    };
    let is_analytic = |node: &Expr| match node.kind() {
        _ if !(node.depends_on(x) || is_integral && node.depends_on(&t)) => true,
        Kind::Power(base, exponent) => match exponent.to_i64() {
            Some(0..) => true,
            Some(_) => avoids_singularity(base, Domain::NONZERO),
            None if !is_integral && base.args_of_form(&Form::Indexed).is_some() => true,
            None => avoids_singularity(base, Domain::POSITIVE),
        },
        Kind::Call(Log, args) => avoids_singularity(&args[0], Domain::POSITIVE),
        Kind::Call(function, _) => function.is_entire(),
        kind => !matches!(kind, Kind::Form(..)),
    };
    (!body.at(index, &t).split_factors(&t).1.any(|node| !is_analytic(node))).then_some(())?;

    let terms = caracas_limits::series_terms(body, x, point, order, Direction::Right)?;
    let over_range = |term: &SeriesTerm| {
        let held = form.apply([std::slice::from_ref(&term.coefficient), &args[1..]].concat());
        attempt(COEFFICIENT_WORK, || doit(&held)).unwrap_or(held) * (x - point).pow(&term.exponent)
    };
    let remainder = caracas_limits::series(
        &((x - point).powi(order) * (x - point).exp()),
        x,
        point,
        order,
        Direction::Right,
    )?;
    Some(Expr::sum(terms.iter().map(over_range)) + remainder)
}

/// The expression with its held operations done, and as it stands, which may be the easier one.
fn forms(expr: &Expr) -> Vec<Expr> {
    let done = Some(doit(expr)).filter(|done| done != expr && !done.is_nan());
    done.into_iter().chain([expr.clone()]).collect()
}

/// The limit of a sum of `f(i/n)/n` as `n` grows, which is an integral if `f` is continuous.
fn riemann_sum(expr: &Expr, n: &Expr) -> Option<Expr> {
    let factors = expr.factors();
    let sum = factors.iter().find(|factor| factor.args_of_form(&Form::Summation).is_some())?;
    let [body, index, lower, upper] = sum.args_of_form(&Form::Summation)? else { return None };
    let [t, size] =
        ["t", "size"].map(|stem| Expr::fresh_symbol(stem, Domain::POSITIVE, &[expr, index]));
    let term = (expr / sum).at(n, &size) * body.at(index, &(&t * &size)).at(n, &size);
    let f = cancel(&caracas_simplify::simplify(&(term * &size)));
    let slope =
        |bound: &Expr| Some(bound.derivative(n)).filter(|slope| slope.as_rational().is_some());
    let (from, to) = (slope(lower)?, slope(upper)?);
    let is_ahead = from.is(Domain::POSITIVE) || (from.is_zero() && lower.is(Domain::NONNEGATIVE));
    (is_ahead
        && (&to - &from).is(Domain::POSITIVE)
        && !f.depends_on(&size)
        && is_smooth_and_real(&f, &t))
    .then_some(())?;
    let has_value = |expr: &Expr| !expr.has_non_finite() && !expr.has_form();
    if from.is_zero() {
        caracas_limits::limit(&f, &t, &from, Direction::Right).value().filter(has_value)?;
        Some(body.at(index, lower)).filter(has_value)?;
    }
    Some(integrate(&f, &t, &from, &to)).filter(has_value)
}
