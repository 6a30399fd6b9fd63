//! Sums of a rational function times `ratio^k`.
//!
//! A polynomial is summed by parts. A partial fraction gives a polylogarithm, or an inverse tangent
//! for a pole at a half; with the ratio -1, pairs of terms make a rational function.

use caracas_algebra::{cancel, distribute, factor, from_coefficients};
use caracas_assume::{Attempt, Failure, Known, Otherwise, require};
use caracas_expr::Function::{Atan, Atanh, Polylog};
use caracas_expr::{Domain, Expr, Form, Relation};
use caracas_simplify::shortest;

use crate::convergence::{equal_to_one, power_series};
use crate::hypergeometric;
use crate::outcome::{Closed, is_infinite};
use crate::range::Range;
use crate::rational::{self, PartialFractions, Pole};
use crate::terms::{HypergeometricTerm, power_of};
use crate::tidy::{tidied, with_plain_powers};

/// A series may start this far from where its closed form does.
const LONGEST_SHIFT: i64 = 100;

pub(crate) fn sum(term: &HypergeometricTerm, range: &Range) -> Attempt<Closed> {
    let parts = PartialFractions::of(&term.weight, &range.index).known()?;
    if !range.is_infinite() {
        return finite(term, &parts, range).map(Closed::from);
    }
    let value = || {
        if term.ratio.to_i64() == Some(-1) {
            return alternating(term, &range.lower, range);
        }
        let polynomial = from_coefficients(&parts.polynomial, &range.index);
        let head = -range.at(&antidifference(&polynomial, &term.ratio, range), &range.lower);
        let head = factor(&head) * power_of(&term.ratio, &range.lower);
        let tails = parts.poles.iter().map(|pole| lerch(pole, &term.ratio, range));
        let value =
            &term.scale * (head + tails.collect::<Option<Vec<_>>>().known().map(Expr::sum)?);
        if parts.poles.is_empty() && parts.degree == 0 {
            let first = &term.scale * &parts.leading * power_of(&term.ratio, &range.lower);
            return Ok(shortest(first / (1 - &term.ratio), [upright(&value)]));
        }
        Ok(tidied(&upright(&value), &term.weight))
    };
    let or_telescoping = || value().otherwise(|| hypergeometric::tail_by_gosper(term, range));
    let diverging = || Ok(&term.scale * &parts.leading * Expr::infinity());
    power_series(&term.ratio, &parts.degree.into(), range, or_telescoping, diverging)
}

/// Writes `1 - x` for the factors `x - 1`, as one does inside the unit circle.
pub(crate) fn upright(value: &Expr) -> Expr {
    Expr::product(value.factors().into_iter().map(|factor| match factor.as_power() {
        (base, power)
            if base.is_sum()
                && power.as_integer().is_some()
                && base.split_constant().0.to_i64() == Some(-1)
                && power.is(Domain::NEGATIVE) =>
        {
            (-base).pow(power) * Expr::from(-1).pow(power)
        }
        _ => factor,
    }))
}

fn finite(term: &HypergeometricTerm, parts: &PartialFractions, range: &Range) -> Attempt {
    let (ratio, end) = (&term.ratio, &range.upper + 1);
    let generic = if parts.poles.is_empty() {
        let multiple = antidifference(&term.weight, ratio, range);
        let at = |place: &Expr| {
            factor(&(range.at(&multiple, place) * (ratio - 1).powi(parts.degree + 1)))
                * power_of(ratio, place)
        };
        let sign = Expr::from(-1).powi(parts.degree + 1);
        let value = &term.scale * (&sign * at(&end) - &sign * at(&range.lower))
            / (1 - ratio).powi(parts.degree + 1);
        match ratio.is_numeric() {
            true => {
                shortest(with_plain_powers(&distribute(&value)), [tidied(&value, &term.weight)])
            }
            false if parts.degree == 0 && ratio.as_symbol().is_none() => {
                let first = &term.scale * &term.weight * power_of(ratio, &range.lower);
                shortest(
                    value,
                    [upright(&factor(&(first / (1 - ratio))))
                        * (1 - power_of(ratio, &range.count()))],
                )
            }
            false => value,
        }
    } else {
        hypergeometric::by_gosper(term, range).otherwise(|| {
            require(ratio.to_i64() == Some(-1) && parts.degree < 0)?;
            Ok(alternating(term, &range.lower, range)? - alternating(term, &end, range)?)
        })?
    };
    let is_one = range.facts.settle(&equal_to_one(ratio));
    if is_one.as_truth() == Some(false) || (!parts.poles.is_empty() && parts.degree < 0) {
        return Ok(generic);
    }
    let flat = at_solution(&rational::sum(&term.scale, &term.weight, range)?, &is_one);
    if is_infinite(&flat) {
        return Ok(generic);
    }
    Ok(Expr::piecewise([(flat, is_one), (generic, Expr::truth(true))]))
}

fn at_solution(value: &Expr, equation: &Expr) -> Expr {
    match equation.args_of_form(&Form::Relation(Relation::Equal)) {
        Some([symbol, solution]) if symbol.as_symbol().is_some() => value.at(symbol, solution),
        _ => value.clone(),
    }
}

/// The forward differences of a polynomial, from the 0th to the last that is not 0.
pub(crate) fn differences<'a>(
    polynomial: &Expr,
    range: &'a Range,
) -> impl Iterator<Item = Expr> + 'a {
    let next = |p: &Expr| Some(cancel(&(range.shifted(p, 1) - p)));
    std::iter::successors(Some(cancel(polynomial)), next).take_while(|p| !p.is_zero())
}

/// The `y` for which `y(k)*ratio^k` has the difference `polynomial(k)*ratio^k`.
fn antidifference(polynomial: &Expr, ratio: &Expr, range: &Range) -> Expr {
    let terms = differences(polynomial, range)
        .zip(0..)
        .map(|(p, j)| p * (-ratio).powi(j) / (ratio - 1).powi(j + 1));
    Expr::sum(terms)
}

/// The alternating series from `start` on.
fn alternating(term: &HypergeometricTerm, start: &Expr, range: &Range) -> Attempt {
    let pairs = range.between(&Expr::zero(), &Expr::infinity());
    let even = range.at(&term.weight, &(&pairs.index * 2 + start));
    let odd = range.at(&term.weight, &(&pairs.index * 2 + start + 1));
    let value = rational::sum(&(&term.scale * term.ratio.pow(start)), &(even - odd), &pairs)?;
    if value.has_non_finite() { Err(Failure::Unknown) } else { Ok(value) }
}

/// The series of one partial fraction times `ratio^k`.
fn lerch(pole: &Pole, ratio: &Expr, range: &Range) -> Option<Expr> {
    let Pole { coefficient, offset, order } = pole;
    let first = &range.lower + offset;
    let twice = (&first * 2).to_i64().filter(|twice| twice.abs() <= 2 * LONGEST_SHIFT)?;
    // The series of `ratio^j/(j + start)^order` over `j >= 0`.
    let (start, whole) = match (twice % 2, order) {
        (0, _) => (Expr::one(), Polylog.call([(*order).into(), ratio.clone()]) / ratio),
        (_, 1) => {
            let (root, is_negated) = root(ratio, 2);
            (Expr::ratio(1, 2), (if is_negated { Atan } else { Atanh }).of(&root) * 2 / root)
        }
        _ => {
            let (root, of) = (ratio.sqrt(), |x: &Expr| Polylog.call([(*order).into(), x.clone()]));
            (Expr::ratio(1, 2), (of(&root) - of(&-&root)) * Expr::from(2).powi(order - 1) / root)
        }
    };
    let steps = (&first - &start).to_i64()?;
    let passed = (steps.min(0)..steps.max(0)).map(|j| ratio.powi(j) / (&start + j).powi(*order));
    let scale = coefficient * power_of(ratio, &(&range.lower - steps));
    Some(&scale * whole - distribute(&(scale * Expr::sum(passed))) * steps.signum())
}

/// A root of `z`, or of `-z` if that reads better, and whether it is of `-z`. It need not be the
/// principal root, so it serves only functions that are the same for all of them.
pub(crate) fn root(z: &Expr, degree: i64) -> (Expr, bool) {
    let is_negated =
        z.is(Domain::NEGATIVE) || (!z.is(Domain::POSITIVE) && z.coefficient().is_negative());
    let size = if is_negated { -z } else { z.clone() };
    let (powers, others): (Vec<_>, Vec<_>) =
        size.factors().into_iter().partition(|f| (f.as_power().1 / degree).is(Domain::INTEGER));
    let roots = powers.iter().map(|power| power.as_power().0.pow(&(power.as_power().1 / degree)));
    (Expr::product(roots) * Expr::product(others).pow(&Expr::ratio(1, degree)), is_negated)
}
