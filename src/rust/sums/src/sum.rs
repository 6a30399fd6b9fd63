//! The choice of a method for a sum.

use caracas_assume::{Attempt, Failure, Known, Otherwise};
use caracas_expr::{Domain, Expr, Form};
use caracas_runtime::stack::descend;
use caracas_simplify::piecewise_fold;

use crate::nested::with_inner_evaluated;
use crate::outcome::{Closed, is_infinite};
use crate::range::Range;
use crate::terms::{HypergeometricTerm, similar_terms};
use crate::tidy::tidied;
use crate::{
    SUM, convergence, data, direct, geometric, harmonic, hypergeometric, pieces, poles, powers,
    rational, telescoping, trigonometric,
};

/// Parts of a range up to this length are taken term by term.
const SHORT: i64 = 8;

/// The sum, as a `Piecewise` if it converges only on a condition.
pub(crate) fn evaluated(body: &Expr, range: &Range) -> Attempt {
    let body = with_inner_evaluated(body, &range.inside())?;
    let Closed { value, condition, is_sharp } = closed(&body, range)?;
    let condition = range.facts.settle(&condition);
    if condition.as_truth() == Some(true) {
        return Ok(value);
    }
    let tail = range.between(&(&range.lower + SHORT), &range.upper);
    let otherwise = match is_sharp && tail.inside().is_positive(&tail.at(&body, &tail.index)) {
        true => Expr::infinity(),
        false => range.held(&Form::Summation, &body),
    };
    Ok(Expr::piecewise([(value, condition), (otherwise, Expr::truth(true))]))
}

/// The sum and its condition.
pub(crate) fn closed(body: &Expr, range: &Range) -> Attempt<Closed> {
    let body = range.inside().settle(&range.at(body, &range.index));
    if body.is_zero() {
        return Ok(body.into());
    }
    if !body.depends_on(&range.index) {
        return Ok((body * range.count()).into());
    }
    if range.count().to_i64().is_some_and(|count| count <= SHORT) {
        return direct::combined(&SUM, &body, &range.index, &range.lower, &range.count())
            .map(Closed::from);
    }
    descend(|| {
        if let Some(result) = pieces::split(&SUM, &body, range) {
            return result.map(Closed::from);
        }
        if range.lower.infinity_sign().is_some() {
            return from_minus_infinity(&body, range);
        }
        poles::check(&body, range)?;
        if data::occurs_in(&body, &range.index) {
            return data::sum(&body, range);
        }
        let found = by_kernels(&body, range).otherwise(|| telescoping::sum(&body, range));
        let found = found.otherwise(|| powers::logarithms(&body, range));
        found.otherwise(|| convergence::divergent(&body, range).map(Closed::from))
    })
}

/// A range without a start is mirrored. Both halves of the whole line must converge.
fn from_minus_infinity(body: &Expr, range: &Range) -> Attempt<Closed> {
    let (endless, mirrored) = (Expr::infinity(), range.at(body, &-&range.index));
    let backwards = |start: &Expr| {
        closed(&mirrored, &range.between(start, &endless))
            .map_err(|failure| failure.map_shown(|pole| pole.map(|place| -place)))
    };
    if range.upper.infinity_sign().is_none() {
        return backwards(&-&range.upper);
    }
    let forwards = range.between(&Expr::zero(), &endless);
    let halves = [backwards(&Expr::one()), closed(body, &forwards)];
    let total = Closed::total(halves)?;
    // Folded together, the halves of a rational function give cotangents.
    let folded = || {
        let whole = match mirrored == *body {
            true => closed(body, &forwards).ok()?.map(|half| 2 * half - range.at(body, &0.into())),
            false => closed(&(body + range.shifted(&mirrored, 1)), &forwards).ok()?,
        };
        Some(whole.map(|value| tidied(value, body)))
    };
    let is_plain = !total.is_conditional() && !is_infinite(&total.value);
    Ok(is_plain.then(folded).flatten().unwrap_or(total))
}

fn by_kernels(body: &Expr, range: &Range) -> Attempt<Closed> {
    let terms = similar_terms(body, range).known()?;
    let total = Closed::total(terms.iter().map(|term| of_term(term, range)))?;
    Ok(if terms.len() > 1 {
        total.map(|value| tidied(&piecewise_fold(value), body))
    } else {
        total
    })
}

pub(crate) fn of_term(term: &HypergeometricTerm, range: &Range) -> Attempt<Closed> {
    if !term.rest.is_one() {
        let found = trigonometric::sum(term, range).otherwise(|| powers::sum(term, range));
        return found.otherwise(|| harmonic::sum(term, range));
    }
    if !term.gammas.is_empty() {
        return hypergeometric::sum(term, range);
    }
    if !term.ratio.is_one() {
        return geometric::sum(term, range);
    }
    if term.scale.is(Domain::INFINITE) {
        return Err(Failure::Unknown);
    }
    rational::sum(&term.scale, &term.weight, range)
        .otherwise(|| hypergeometric::by_gosper(term, range))
        .map(Closed::from)
}
