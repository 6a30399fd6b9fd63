//! Sums of fractional and symbolic powers of the index, by the zeta function, and of logarithms.

use caracas_algebra::{coefficients, factor};
use caracas_assume::{Attempt, Failure, Known, require};
use caracas_expr::Function::{Harmonic, Log, LogGamma, Polylog, Zeta};
use caracas_expr::{Domain, Expr};

use crate::convergence::power_series;
use crate::outcome::Closed;
use crate::product;
use crate::range::Range;
use crate::terms::{HypergeometricTerm, power_of};

/// The sum of a term whose rest is a power of something linear and positive.
pub(crate) fn sum(term: &HypergeometricTerm, range: &Range) -> Attempt<Closed> {
    let (base, exponent) = term.rest.as_power();
    let (slope, intercept) = range
        .linear(base)
        .filter(|_| term.gammas.is_empty() && !exponent.depends_on(&range.index))
        .known()?;
    if range.at(base, &range.lower).is_zero() {
        let first = range.at(&term.value(range), &range.lower);
        return Ok(sum(term, &range.between(&(&range.lower + 1), &range.upper))?
            .map(|value| value + first));
    }
    let offset = intercept / &slope;
    require(slope.is(Domain::POSITIVE) && range.facts.is_positive(&(&range.lower + &offset)))?;
    let weights =
        coefficients(&range.at(&term.weight, &(&range.index - &offset)), &range.index).known()?;
    let parts =
        weights.iter().zip(0..).filter(|(weight, _)| !weight.is_zero()).map(|(weight, power)| {
            let scale = &term.scale * weight * slope.pow(exponent);
            Ok(of_power(&(-exponent - power), &offset, &term.ratio, range)?
                .map(|value| scale * value))
        });
    Closed::total(parts)
}

/// The sum of `ratio^k/(k + offset)^s`.
fn of_power(s: &Expr, offset: &Expr, ratio: &Expr, range: &Range) -> Attempt<Closed> {
    let first = &range.lower + offset;
    let harmonic = |last: Expr| Harmonic.call([last, s.clone()]);
    if !range.is_infinite() {
        require(ratio.is_one() && first.is(Domain::INTEGER))?;
        return Ok((harmonic(&range.upper + offset) - harmonic(first - 1)).into());
    }
    let two = |exponent: Expr| Expr::from(2).pow(&exponent);
    let hurwitz = |start: Expr| match start.to_i64() {
        Some(_) => Zeta.of(s) - harmonic(start - 1),
        None if start == Expr::ratio(1, 2) => (two(s.clone()) - 1) * Zeta.of(s),
        None => Zeta.call([s.clone(), start]),
    };
    let value = || match (ratio.to_i64(), first.to_i64()) {
        (Some(1), _) => Ok(hurwitz(first.clone())),
        (_, Some(first @ ..=100)) => {
            let whole = if ratio.to_i64() == Some(-1) {
                (two(1 - s) - 1) * Zeta.of(s)
            } else {
                Polylog.call([s.clone(), ratio.clone()])
            };
            let head = Expr::sum((1..first).map(|k| ratio.powi(k) / Expr::from(k).pow(s)));
            Ok((whole - head) * power_of(ratio, &-offset))
        }
        (Some(-1), _) => Ok(ratio.pow(&range.lower)
            * two(-s)
            * (hurwitz(&first / 2) - hurwitz((&first + 1) / 2))),
        _ => Err(Failure::Unknown),
    };
    power_series(ratio, &-s, range, value, || s.is(Domain::REAL).then(Expr::infinity).known())
}

/// Sums the terms that are multiples of logarithms, and leaves the others to the other methods.
pub(crate) fn logarithms(body: &Expr, range: &Range) -> Attempt<Closed> {
    let (mut others, mut parts) = (Vec::new(), Vec::new());
    for term in body.terms() {
        let (multiple, varying) = term.split_factors(&range.index);
        match varying.argument_of(Log) {
            Some(argument) => parts
                .push(of_logarithm(argument, range).map(|value| Closed::from(multiple * value))),
            None => others.push(term),
        }
    }
    parts.first().known()?;
    parts.push(crate::sum::closed(&Expr::sum(others), range));
    Closed::total(parts)
}

/// Positive factors give the logarithm of their product. What is left beside them keeps to its
/// branch if it is constant, or is `k + x` and so obeys the recurrence of `loggamma`.
fn of_logarithm(argument: &Expr, range: &Range) -> Attempt {
    let inside = range.inside();
    let factors = if inside.is_positive(argument) {
        vec![argument.clone()]
    } else {
        factor(argument).factors()
    };
    let (positive, others): (Vec<_>, Vec<_>) =
        factors.into_iter().partition(|part| inside.is_positive(part));
    let other = Expr::product(others);
    let rest = match range.linear(&other) {
        _ if other.is_one() => Expr::zero(),
        _ if range.is_infinite() => return Err(Failure::Unknown),
        Some((slope, x)) if slope.is(Domain::POSITIVE) => {
            let at = |place: &Expr| LogGamma.of(&(place + &x / &slope));
            range.count() * slope.log() + at(&(&range.upper + 1)) - at(&range.lower)
        }
        _ => (!other.depends_on(&range.index)).then(|| range.count() * other.log()).known()?,
    };
    let product = product::evaluated(&Expr::product(positive), range)?;
    Ok(match product.as_power() {
        _ if product.is_zero() => -Expr::infinity(),
        (base, power) if power.to_i64() == Some(-1) => rest - base.log(),
        _ => rest + product.log(),
    })
}
