//! Products: exponents are summed, shifted factors telescope, and linear ones give gamma functions.

use caracas_algebra::{coefficients, distribute, factor, is_zero, roots};
use caracas_analysis::integer_zeros;
use caracas_assume::{Attempt, Failure, Known, Otherwise, require};
use caracas_expr::Function::{Cos, Factorial, FallingFactorial, Gamma, RisingFactorial};
use caracas_expr::{Domain, Expr, Form, Relation};
use caracas_runtime::stack::descend;
use caracas_simplify::{gammasimp, powsimp};

use crate::convergence::{at_infinity, divergent};
use crate::nested::with_inner_evaluated;
use crate::outcome::is_infinite;
use crate::range::Range;
use crate::telescoping::{Telescoped, telescoped};
use crate::terms::{is_rational, power_of};
use crate::tidy::tidied;
use crate::{PRODUCT, data, pieces, poles, sum};

pub(crate) fn evaluated(body: &Expr, range: &Range) -> Attempt {
    let body = with_inner_evaluated(&range.at(body, &range.index), &range.inside())?;
    if body.is_one() || range.count().is_zero() {
        return Ok(Expr::one());
    }
    if let Some(result) = descend(|| pieces::split(&PRODUCT, &body, range)) {
        return result;
    }
    require(range.lower.infinity_sign().is_none())?;
    poles::check(&body, range)?;
    if let Some(value) = with_zero(&body, range) {
        return Ok(value);
    }
    if range.is_infinite() { infinite(&body, range) } else { finite(&body, range) }
}

/// The product of a body that vanishes at a fixed place, or at one that surely lies in the range.
fn with_zero(body: &Expr, range: &Range) -> Option<Expr> {
    let facts = &range.facts;
    let mut zeros = integer_zeros(body, &range.index);
    zeros.retain(|place| {
        facts.is_nonnegative(&(place - &range.lower)) && range.at(body, place).is_zero()
    });
    if zeros.iter().any(|place| facts.is_nonnegative(&(&range.upper - place))) {
        return Some(Expr::zero());
    }
    let is_reached = Relation::GreaterEqual.between(&range.upper, &range.lower);
    zeros
        .contains(&range.lower)
        .then(|| Expr::piecewise([(Expr::zero(), is_reached), (Expr::one(), Expr::truth(true))]))
}

fn finite(body: &Expr, range: &Range) -> Attempt {
    let has_data = data::occurs_in(body, &range.index);
    let (constant, varying) = factored(body, range).split_factors(&range.index);
    let (mut constant, mut values, mut parts) = (constant, Vec::new(), Vec::new());
    let inside = range.inside();
    for factor in varying.symbolic_factors() {
        let (base, exponent) = factor.as_power();
        if !base.depends_on(&range.index) {
            let total = sum::evaluated(exponent, range)
                .otherwise(|| Ok(range.held(&Form::Summation, exponent)))?;
            values.push(base.pow(&if has_data { total } else { tidied(&total, body) }));
        } else if !exponent.depends_on(&range.index)
            && (exponent.is(Domain::INTEGER) || inside.is_nonnegative(base))
        {
            parts.push((base.clone(), exponent.clone()));
        } else {
            parts.push((factor.clone(), Expr::one()));
        }
    }
    let mut found = telescoped(&parts, range);
    if found.start.iter().any(|(value, _)| value.is_zero() || is_infinite(value)) {
        found = Telescoped { left: parts, ..Telescoped::default() };
    }
    values.extend(found.start.iter().map(|(base, exponent)| base.pow(exponent)));
    values.extend(
        found
            .end
            .iter()
            .map(|(base, exponent)| range.at(&factor(base), &range.upper).pow(exponent)),
    );
    for (base, exponent) in found.left {
        let is_whole = exponent.is(Domain::INTEGER);
        match polynomial(&base, range).filter(|(lead, _)| is_whole || lead.is(Domain::POSITIVE)) {
            Some((lead, value)) => {
                constant *= lead.pow(&exponent);
                values.push(value.pow(&exponent));
            }
            None if has_data => {
                values.push(range.held(&Form::IndexedProduct, &base).pow(&exponent))
            }
            None => values.push(doubling_cosines(&base, range).known()?.pow(&exponent)),
        }
    }
    let power = power_of(&constant, &range.count());
    let value = Expr::product(values) * if has_data { powsimp(&power, false) } else { power };
    let gammas = value.find(|node| matches!(node.as_call(), Some((Gamma | Factorial, _))));
    Ok(if gammas.len() > 1 && !has_data { tidied(&value, &value) } else { value })
}

/// The body with its rational factors split into irreducible ones, and other sums over one denominator.
fn factored(body: &Expr, range: &Range) -> Expr {
    Expr::product(body.factors().into_iter().map(|part| match part.as_power() {
        (base, exponent)
            if base.is_sum()
                && base.depends_on(&range.index)
                && !data::occurs_in(base, &range.index)
                && exponent.as_integer().is_some() =>
        {
            factor(&part)
        }
        _ => part,
    }))
}

/// The product of a polynomial, as a factor that each term brings and the rest.
fn polynomial(base: &Expr, range: &Range) -> Option<(Expr, Expr)> {
    let (mut lead, offsets) = linear_factors(base, &range.index)?;
    let mut values = Vec::new();
    for offset in offsets {
        let (mut first, mut last) = (&range.lower + &offset, &range.upper + &offset);
        let is_falling = !range.facts.is_positive(&first)
            && (range.facts.is_positive(&-&last) || offset.looks_negative())
            && !offset.contains(&Expr::i())
            && offset.ask(Domain::INTEGER) != Some(false);
        if is_falling {
            (first, last, lead) = (-last, -first, -lead);
        }
        let has_no_pole =
            range.facts.is_positive(&first) || first.ask(Domain::INTEGER) == Some(false);
        values.push(match () {
            _ if has_no_pole && first.is(Domain::INTEGER) => {
                Factorial.of(&last) / Factorial.of(&(first - 1))
            }
            _ if has_no_pole => Gamma.of(&(last + 1)) / Gamma.of(&first),
            _ if is_falling => FallingFactorial.call([last, range.count()]),
            _ => RisingFactorial.call([first, range.count()]),
        });
    }
    Some((lead, Expr::product(values)))
}

/// A polynomial as `lead*(k + offset)*...`.
fn linear_factors(base: &Expr, index: &Expr) -> Option<(Expr, Vec<Expr>)> {
    let lead = coefficients(base, index)?.pop()?;
    let offsets = roots(base, index)?
        .into_iter()
        .flat_map(|(root, count)| std::iter::repeat_n(distribute(&-root), count as usize));
    Some((lead, offsets.collect()))
}

/// Viète's product of cosines whose angles halve or double, by `sin(2*x) = 2*sin(x)*cos(x)`.
fn doubling_cosines(base: &Expr, range: &Range) -> Option<Expr> {
    let angle = base.argument_of(Cos)?;
    let is_scaled = |ratio: Expr| is_zero(&(range.shifted(angle, 1) - angle * ratio)) == Some(true);
    let (first, last) = (range.at(angle, &range.lower), range.at(angle, &range.upper));
    let (small, large) = if is_scaled(2.into()) {
        (first, last)
    } else {
        is_scaled(Expr::ratio(1, 2)).then_some((last, first))?
    };
    Some((large * 2).sin() / (small.sin() * Expr::from(2).pow(&range.count())))
}

fn infinite(body: &Expr, range: &Range) -> Attempt {
    let by_partial_products = || {
        let n = Expr::fresh_symbol("n", Domain::INTEGER & Domain::POSITIVE, &[body, &range.lower]);
        let partial = finite(body, &range.between(&range.lower, &n))?;
        at_infinity(&partial, &Range { index: n, ..range.clone() })
    };
    let by_logarithms = || {
        require(range.inside().is_positive(body))?;
        Ok(divergent(&body.log(), range)?.exp())
    };
    if data::occurs_in(body, &range.index) {
        return Err(Failure::Unknown);
    }
    if let (base, exponent) = body.as_power()
        && !base.depends_on(&range.index)
        && let Ok(total) = sum::evaluated(exponent, range)
        && !is_infinite(&total)
    {
        return Ok(base.pow(&total));
    }
    balanced(body, range).known().otherwise(by_partial_products).otherwise(by_logarithms)
}

/// The infinite product of a rational function that is `1 + O(1/k^2)`, by Euler's product for gamma.
fn balanced(body: &Expr, range: &Range) -> Option<Expr> {
    is_rational(body, &range.index).then_some(())?;
    let (mut lead, varying) = factor(body).split_factors(&range.index);
    let (mut degree, mut drift, mut values) = (Expr::zero(), Expr::zero(), Vec::new());
    for (base, exponent) in varying.symbolic_factors().iter().map(Expr::as_power) {
        let (own, offsets) = linear_factors(base, &range.index)?;
        lead *= own.pow(exponent);
        for offset in offsets {
            (degree, drift) = (degree + exponent, drift + &offset * exponent);
            values.push(Gamma.of(&(offset + &range.lower)).pow(&-exponent));
        }
    }
    let is_balanced = [lead - 1, degree, drift].iter().all(|gap| is_zero(gap) == Some(true));
    is_balanced
        .then(|| tidied(&gammasimp(&Expr::product(values)), body))
        .filter(|value| !is_infinite(value))
}
