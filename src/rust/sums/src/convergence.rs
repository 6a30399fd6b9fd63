//! Where a series converges, and what it does elsewhere.

use caracas_algebra::{factor, numer_denom};
use caracas_assume::{Attempt, Failure, Known, comparison, require};
use caracas_expr::Function::Re;
use caracas_expr::{Direction, Domain, Expr, Form, Relation};
use caracas_limits::{Outcome, limit};

use crate::outcome::{Closed, DIVERGENCE, is_infinite};
use crate::range::Range;

/// The limit as the index grows through the whole numbers.
pub(crate) fn at_infinity(expr: &Expr, range: &Range) -> Attempt {
    match limit(expr, &range.index, &Expr::infinity(), Direction::Left) {
        Outcome::Value(value) if value == Expr::complex_infinity() => Err(DIVERGENCE),
        Outcome::Value(value)
            if !value.any(|node| node.is_nan() || node.as_binding().is_some()) =>
        {
            Ok(value)
        }
        Outcome::DoesNotExist(_) => Err(DIVERGENCE),
        _ => Err(Failure::Unknown),
    }
}

/// Shows divergence, by the terms' limit or by comparison with the series of `1/(k log k)`.
pub(crate) fn divergent(body: &Expr, range: &Range) -> Attempt {
    require(range.is_infinite())?;
    let (scale, varying) = body.split_factors(&range.index);
    let compared = at_infinity(&(&varying * &range.index * range.index.log()), range);
    if let Some(sign @ (1 | -1)) =
        compared.ok().filter(|c| c.as_pieces().is_none()).and_then(|c| c.known_sign())
    {
        return Ok(scale * i64::from(sign) * Expr::infinity());
    }
    // A positive part may outgrow one that swings, so only a plain alternation decides.
    let is_sign = |factor: &&Expr| factor.as_power().0.to_i64() == Some(-1);
    let sign = varying.symbolic_factors().iter().find(is_sign).known()?;
    range.linear(sign.as_power().1).filter(|(slope, _)| slope.is(Domain::ODD)).known()?;
    let size = at_infinity(&(&varying / sign), range)?;
    Err(if matches!(size.known_sign(), Some(1 | -1)) { DIVERGENCE } else { Failure::Unknown })
}

/// The series whose terms behave like `ratio^k * k^exponent`, given its value where it converges.
/// `diverging` gives the infinity that it tends to for a positive ratio.
pub(crate) fn power_series(
    ratio: &Expr,
    exponent: &Expr,
    range: &Range,
    value: impl FnOnce() -> Attempt,
    diverging: impl FnOnce() -> Attempt,
) -> Attempt<Closed> {
    let below = |bound: i64| comparison(&Re.of(exponent), Relation::Less, &bound.into());
    let [decays, is_summable] = [0, -1].map(|bound| range.facts.settle(&below(bound)));
    let inside = within_unit_circle(ratio, Relation::Less, range);
    let on_or_inside = within_unit_circle(ratio, Relation::LessEqual, range);
    let is_on_circle = inside.as_truth() == Some(false) && on_or_inside.as_truth() == Some(true);
    let is_positive = range.facts.is_positive(ratio);
    let mut is_sharp = true;
    let condition = match () {
        _ if is_on_circle && ratio.is_one() => is_summable.clone(),
        _ if is_on_circle => {
            Form::And.apply([decays.clone(), Form::Not.apply([equal_to_one(ratio)])])
        }
        _ if on_or_inside.as_truth() == Some(false) => on_or_inside.clone(),
        _ => inside.clone(),
    };
    if condition.as_truth() == Some(false) {
        let swings = ratio.is(Domain::NEGATIVE) || ratio.is(!Domain::REAL);
        // A ratio that is at least 1 in size may still lie on the circle.
        let is_outside = on_or_inside.as_truth() == Some(false);
        let fails_on_circle =
            if is_positive { &is_summable } else { &decays }.as_truth() == Some(false);
        return match () {
            _ if !is_outside && !fails_on_circle => Err(Failure::Unknown),
            _ if is_positive => diverging().map(Closed::from),
            _ => Err(if swings { DIVERGENCE } else { Failure::Unknown }),
        };
    }
    let value = value()?;
    if is_on_circle || condition.as_truth().is_some() {
        return (!is_infinite(&value)).then_some(Closed { value, condition, is_sharp }).known();
    }
    // The circle is included where the series converges on it and the formula has a value there.
    let has_value_at = |point: i64| {
        let [symbol] = &ratio.free_symbols()[..] else { return false };
        let multiple = ratio / symbol;
        multiple.is_numeric() && !is_infinite(&value.at(symbol, &(point / multiple)))
    };
    let condition = match (is_summable.as_truth(), decays.as_truth()) {
        (Some(true), _) if has_value_at(1) && has_value_at(-1) => on_or_inside,
        (Some(false), Some(true)) if !is_positive && has_value_at(-1) => {
            Form::And.apply([on_or_inside, Form::Not.apply([equal_to_one(ratio)])])
        }
        (summable, _) => {
            is_sharp = summable == Some(false);
            condition
        }
    };
    Ok(Closed { value, condition, is_sharp })
}

/// The condition `ratio = 1`.
pub(crate) fn equal_to_one(ratio: &Expr) -> Expr {
    let (left, right) = match ratio.as_exp().filter(|exponent| exponent.is(Domain::REAL)) {
        Some(exponent) => (exponent.clone(), Expr::zero()),
        None => numer_denom(ratio),
    };
    comparison(&left, Relation::Equal, &right)
}

/// The condition that `abs(ratio)` stands in a relation to 1.
fn within_unit_circle(ratio: &Expr, relation: Relation, range: &Range) -> Expr {
    let (one, facts) = (Expr::one(), &range.facts);
    let unsigned = if ratio.coefficient().is_negative() { -ratio } else { ratio.clone() };
    if let Some(exponent) = unsigned.as_exp() {
        let is_real = facts.is_nonnegative(exponent) || facts.is_nonnegative(&-exponent);
        let real = if is_real { exponent.clone() } else { Re.of(exponent) };
        return facts.settle(&comparison(&real, relation, &Expr::zero()));
    }
    let below = |value: &Expr| facts.settle(&comparison(value, relation, &one));
    let sides = [below(&unsigned), below(&-&unsigned)];
    match sides.each_ref().map(Expr::as_truth) {
        [Some(true), _] => sides[1].clone(),
        [_, Some(true)] => sides[0].clone(),
        [Some(false), _] | [_, Some(false)] => Expr::truth(false),
        _ => match unsigned.as_power() {
            (base, power) if power.as_number().is_some() && power.is(Domain::POSITIVE) => {
                comparison(&factor(base).abs(), relation, &one)
            }
            _ => comparison(&factor(&unsigned).abs(), relation, &one),
        },
    }
}
