//! Sums of hypergeometric terms, whose step `t(k + 1)/t(k)` is a rational function.
//!
//! Gosper's algorithm finds an antidifference if there is one. A sum over all of a term's support is
//! reduced to known series, or found from Zeilberger's recurrence. These methods treat parameters as
//! generic, so each finite sum is then compared with its terms for small bounds.

mod check;
mod families;
mod gosper;
mod series;
mod zeilberger;

use caracas_algebra::{cancel, factor};
use caracas_assume::{Attempt, Known, Otherwise, require};
use caracas_expr::Function::{Floor, Gamma, LowerGamma, Max, Min, RisingFactorial, UpperGamma};
use caracas_expr::{Domain, Expr};

use crate::SUM;
use crate::outcome::{Closed, is_infinite};
use crate::range::Range;
use crate::terms::{GammaFactor, HypergeometricTerm};
use crate::tidy::tidied;
use check::checked;
use gosper::telescoper;

/// How many terms may be added or taken away to reach the ends of the support.
const MOST_SINGLE_TERMS: i64 = 200;

pub(crate) fn sum(term: &HypergeometricTerm, range: &Range) -> Attempt<Closed> {
    let range = &without_natural_bounds(term, range);
    let body = term.value(range);
    let is_terminating = last_terms(term, range)
        .any(|(last, _)| range.facts.is_nonnegative(&(last - &range.lower + 1)));
    if range.is_infinite() && !is_terminating {
        return from_start(term, range, false)
            .map(|closed| closed.map(|value| tidied(value, &body)));
    }
    // Where a falling gamma function above has its poles, the terms come back to life.
    let revives = term.gammas.iter().any(|gamma| {
        gamma.slope < 0
            && gamma.power > 0
            && gamma.offset.is(Domain::INTEGER)
            && !range.facts.is_positive(&gamma.argument(&range.upper))
    });
    require(!revives || !range.count().is_numeric())?;
    if range.is_infinite()
        && let Some(last) = last_terms(term, range).find_map(|(last, _)| Floor.of(&last).to_i64())
    {
        return SUM
            .evaluate(&body, &range.index, &range.lower, &last.into(), &range.facts)
            .ok()
            .known()
            .map(|value| tidied(&value, &body).into());
    }
    let finish = |value: Attempt| checked(&tidied(&value?, &body), &body, range);
    let found = finish(by_gosper(term, range)).otherwise(|| finish(over_support(term, range)));
    let found = found.otherwise(|| finish(between_tails(term, range)));
    found.otherwise(|| finish(zeilberger::sum(term, range))).map(Closed::from)
}

/// The quotient of a kernel's neighbouring values.
fn step(term: &HypergeometricTerm, index: &Expr) -> Expr {
    let rising = |gamma: &GammaFactor| {
        RisingFactorial.call([gamma.argument(index), gamma.slope.into()]).powi(gamma.power)
    };
    &term.ratio * &term.hidden_ratio * Expr::product(term.gammas.iter().map(rising))
}

/// A finite sum by an antidifference, which is evaluated inside the range only.
pub(crate) fn by_gosper(term: &HypergeometricTerm, range: &Range) -> Attempt {
    require(!range.is_infinite())?;
    let found =
        telescoper(&step(term, &range.index), std::slice::from_ref(&term.weight), &range.index)
            .known()?;
    let at = |multiple: &Expr, place: &Expr| {
        factor(&range.at(multiple, place)) * term.kernel(place, range) * &term.scale
    };
    let value = at(&cancel(&(&found.certificate + &term.weight)), &range.upper)
        - at(&found.certificate, &range.lower);
    (!is_infinite(&value)).then_some(value).known()
}

/// A series inside its circle of convergence by an antidifference.
pub(crate) fn tail_by_gosper(term: &HypergeometricTerm, range: &Range) -> Attempt {
    let found =
        telescoper(&step(term, &range.index), std::slice::from_ref(&term.weight), &range.index)
            .known()?;
    Ok(-factor(&range.at(&found.certificate, &range.lower))
        * term.kernel(&range.lower, range)
        * &term.scale)
}

/// The places after which a factor vanishes for good, each with the steepness of that factor.
fn last_terms<'a>(
    term: &'a HypergeometricTerm,
    range: &'a Range,
) -> impl Iterator<Item = (Expr, i64)> + 'a {
    term.gammas.iter().filter_map(|gamma| {
        let steepness = gamma.slope.abs();
        let last = match (gamma.slope > 0, gamma.power > 0) {
            (false, false) => &gamma.offset - 1,
            // As in `RisingFactorial(-n, k)`.
            (true, true)
                if range.facts.is_nonnegative(&-gamma.argument(&range.lower))
                    && !gamma.offset.is_numeric() =>
            {
                -&gamma.offset
            }
            _ => return None,
        };
        last.is(Domain::INTEGER).then(|| (last / steepness, steepness))
    })
}

/// Drops from `Max` and `Min` in the bounds what only marks an end of the support.
fn without_natural_bounds(term: &HypergeometricTerm, range: &Range) -> Range {
    let is_end = |place: &Expr, slope: i64| {
        term.gammas
            .iter()
            .any(|gamma| gamma.slope == slope && gamma.power < 0 && gamma.argument(place).is_one())
    };
    let reduced = |bound: &Expr, extremum, slope| match bound.as_call() {
        Some((function, [a, b])) if function == extremum => {
            let (kept, other) = if b.is_numeric() || !is_end(b, slope) { (b, a) } else { (a, b) };
            if is_end(other, slope) { kept.clone() } else { bound.clone() }
        }
        _ => bound.clone(),
    };
    range.between(&reduced(&range.lower, Max, 1), &reduced(&range.upper, Min, -1))
}

/// A sum that reaches the end of the support, or stops a few terms before it.
fn over_support(term: &HypergeometricTerm, range: &Range) -> Attempt {
    let missing = last_terms(term, range).filter_map(|(last, steepness)| {
        let gap = last - &range.upper;
        match range.facts.is_nonnegative(&(Expr::ratio(steepness - 1, steepness) - &gap)) {
            true => Some(0),
            false => gap.to_i64().filter(|gap| *gap <= MOST_SINGLE_TERMS),
        }
    });
    let body = term.value(range);
    let beyond = (1..=missing.min().known()?).map(|steps| range.at(&body, &(&range.upper + steps)));
    let value = from_start(term, range, true)?.value - Expr::sum(beyond);
    (!is_infinite(&value)).then_some(value).known()
}

/// A part of the exponential series, as the difference of two tails.
fn between_tails(term: &HypergeometricTerm, range: &Range) -> Attempt {
    require(matches!(term.gammas[..], [GammaFactor { slope: 1, power: -1, .. }]))?;
    let tail = |start: &Expr| {
        Ok(from_start(
            term,
            &Range { lower: start.clone(), upper: Expr::infinity(), ..range.clone() },
            false,
        )?
        .value)
    };
    let value: Expr = tail(&range.lower)? - tail(&(&range.upper + 1))?;
    Ok(value.rewrite(|node| {
        let (_, args) = node.as_call().filter(|(function, _)| *function == LowerGamma)?;
        Some(Gamma.of(&args[0]) - UpperGamma.call(args))
    }))
}

/// The series from the lower bound on. Its first terms are taken singly while a gamma function is at
/// a pole, since the step says nothing of them.
fn from_start(term: &HypergeometricTerm, range: &Range, is_terminating: bool) -> Attempt<Closed> {
    let rising = || term.gammas.iter().filter(|gamma| gamma.slope > 0);
    let is_regular =
        |place: &Expr| !rising().any(|gamma| matches!(gamma.argument(place).to_i64(), Some(..=0)));
    let skipped =
        (0..=MOST_SINGLE_TERMS).find(|steps| is_regular(&(&range.lower + *steps))).known()?;
    let body = term.value(range);
    let head = Expr::sum((0..skipped).map(|steps| range.at(&body, &(&range.lower + steps))));
    let mut start = &range.lower + skipped;
    for gamma in rising()
        .filter(|gamma| gamma.slope == 1 && gamma.power < 0 && gamma.offset.is(Domain::INTEGER))
    {
        if range.facts.is_nonnegative(&(1 - gamma.argument(&start))) {
            start = 1 - &gamma.offset;
        }
    }
    Ok(series::sum(term, &start, range, is_terminating)?.map(|value| value + head))
}
