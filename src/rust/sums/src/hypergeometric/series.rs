//! A hypergeometric series as a combination of known ones.
//!
//! Series whose parameters differ by whole numbers are contiguous: their terms differ by a rational
//! weight. Gosper's algorithm writes the given weight as a combination of weights whose series are
//! known, plus a difference, which telescopes.

use caracas_algebra::{distribute, factor};
use caracas_assume::{Attempt, Known, require};
use caracas_expr::Function::{Gamma, RisingFactorial};
use caracas_expr::{Domain, Expr};

use super::families::{Family, family};
use super::gosper::telescoper;
use crate::convergence::{at_infinity, divergent, power_series};
use crate::geometric::upright;
use crate::outcome::{Closed, is_infinite};
use crate::range::Range;
use crate::rational::{PartialFractions, degree};
use crate::terms::HypergeometricTerm;
use crate::tidy::with_powers_merged;

/// Parameters further apart than this are taken to be unrelated.
const LONGEST_SHIFT: i64 = 32;

/// The sum over `k >= 0` of `weight(k) * argument^k` times the rising factorials of the `upper`
/// parameters over those of the `lower` ones. A `k!` is the lower parameter 1.
#[derive(Clone)]
pub(super) struct Series {
    pub upper: Vec<Expr>,
    pub lower: Vec<Expr>,
    pub argument: Expr,
    pub weight: Expr,
    pub is_terminating: bool,
    pub range: Range,
}

/// The series of a term from `start` on.
pub(super) fn sum(
    term: &HypergeometricTerm,
    start: &Expr,
    range: &Range,
    is_terminating: bool,
) -> Attempt<Closed> {
    let first = &term.scale * term.kernel(start, range);
    if first.is_zero() {
        // The terms stay 0, unless a gamma function below has yet to leave its poles.
        let may_rise = term.gammas.iter().any(|gamma| {
            gamma.slope > 0 && gamma.power < 0 && !range.facts.is_positive(&gamma.argument(start))
        });
        return (!may_rise).then(|| first.into()).known();
    }
    require(!is_infinite(&first))?;
    let series = Series::of(term, start, range, is_terminating);
    let value = || series.value(&first);
    if is_terminating || series.upper.len() < series.lower.len() {
        return value().map(Closed::from);
    }
    require(series.upper.len() == series.lower.len())?;
    let exponent = series.exponent(&series.weight).known()?;
    power_series(&series.argument, &exponent, range, value, || divergent(&term.value(range), range))
}

/// The whole number by which two parameters differ.
pub(super) fn shift(a: &Expr, b: &Expr) -> Option<i64> {
    (a - b).to_i64().filter(|steps| steps.abs() <= LONGEST_SHIFT)
}

impl Series {
    fn of(term: &HypergeometricTerm, start: &Expr, range: &Range, is_terminating: bool) -> Series {
        let own = Range::new(&range.index, &Expr::zero(), &Expr::infinity(), &range.facts);
        let weight = range.at(&term.weight, &(&own.index + start));
        let argument = &term.ratio * &term.hidden_ratio;
        let mut series = Series {
            upper: Vec::new(),
            lower: Vec::new(),
            argument,
            weight,
            is_terminating,
            range: own,
        };
        for gamma in &term.gammas {
            // Gauss's multiplication formula, after the reflection formula if the slope is negative.
            let (x, steepness) = (gamma.argument(start), gamma.slope.abs());
            let x = if gamma.slope > 0 { x } else { 1 - x };
            let side =
                if gamma.slope * gamma.power > 0 { &mut series.upper } else { &mut series.lower };
            for _ in 0..gamma.power.abs() {
                side.extend((0..steepness).map(|j| distribute(&((&x + j) / steepness))));
            }
            series.argument =
                &series.argument * Expr::from(gamma.slope).powi(gamma.slope * gamma.power);
        }
        series.cancel_parameters();
        series
    }

    fn cancel_parameters(&mut self) {
        loop {
            let pairs =
                (0..self.upper.len()).flat_map(|i| (0..self.lower.len()).map(move |j| (i, j)));
            let gap = |(i, j): (usize, usize)| {
                let (a, b) = (&self.upper[i], &self.lower[j]);
                let stops = |x: &Expr| matches!(x.to_i64(), Some(..=0));
                shift(a, b)
                    .filter(|_| stops(a) == stops(b))
                    .map(|steps| (steps < 0, steps.abs(), i, j))
            };
            let Some((.., i, j)) = pairs.filter_map(gap).min() else { return };
            let (a, b) = (self.upper.remove(i), self.lower.remove(j));
            self.weight = &self.weight * self.contiguity(&a, &b);
        }
    }

    /// The quotient of the rising factorials of two parameters that differ by a whole number.
    fn contiguity(&self, a: &Expr, b: &Expr) -> Expr {
        let rising = |x: Expr| RisingFactorial.call([x, a - b]);
        rising(b + &self.range.index) / rising(b.clone())
    }

    /// The same series with the parameters of a family, which come in matching order.
    fn rebased(&self, family: &Family) -> Series {
        let change = |pairs: &[(Expr, Expr)]| {
            Expr::product(pairs.iter().map(|(own, new)| self.contiguity(own, new)))
        };
        let new = |pairs: &[(Expr, Expr)]| pairs.iter().map(|(_, new)| new.clone()).collect();
        let weight = &self.weight * change(&family.upper) / change(&family.lower);
        Series { upper: new(&family.upper), lower: new(&family.lower), weight, ..self.clone() }
    }

    /// The power of the index that a weighted term behaves like, if there are as many upper as lower
    /// parameters.
    fn exponent(&self, weight: &Expr) -> Option<Expr> {
        Some(
            Expr::sum(self.upper.clone()) - Expr::sum(self.lower.clone())
                + degree(weight, &self.range.index)?,
        )
    }

    /// The offsets of the weight's poles.
    pub fn offsets(&self) -> Vec<Expr> {
        let poles = PartialFractions::of(&self.weight, &self.range.index).map(|parts| parts.poles);
        poles.into_iter().flatten().filter(|pole| pole.order == 1).map(|pole| pole.offset).collect()
    }

    fn value(&self, first: &Expr) -> Attempt {
        let family = family(self);
        let series = self.rebased(&family);
        let index = &series.range.index;
        let side = |parameters: &[Expr]| Expr::product(parameters.iter().map(|x| x + index));
        let step = &series.argument * side(&series.upper) / side(&series.lower);
        let (weights, sums): (Vec<_>, Vec<_>) =
            family.members.into_iter().filter(|(_, sum)| !is_infinite(sum)).unzip();
        let found =
            telescoper(&step, &[vec![series.weight.clone()], weights].concat(), index).known()?;
        let ends = series.at_end(&found.certificate)? - found.certificate.at(index, &Expr::zero());
        let parts = found
            .multiples
            .iter()
            .zip(sums)
            .map(|(multiple, sum)| (-multiple, sum))
            .chain([(ends, Expr::one())]);
        let value = Expr::sum(parts.map(|(multiple, sum)| {
            upright(&factor(&multiple)) * with_powers_merged(&(sum * first))
        }));
        (!is_infinite(&value)).then_some(value).known()
    }

    /// The limit of a weighted term. Where it is not a whole power of the index it counts as 0, by
    /// analytic continuation in the parameters.
    fn at_end(&self, weight: &Expr) -> Attempt {
        let may_stay = !self.is_terminating
            && self.argument.is_one()
            && self.upper.len() == self.lower.len()
            && !weight.is_zero();
        if !may_stay || !self.exponent(weight).known()?.is(Domain::INTEGER & Domain::NONNEGATIVE) {
            return Ok(Expr::zero());
        }
        let side = |parameters: &[Expr]| {
            Expr::product(
                parameters.iter().map(|x| Gamma.of(&(x + &self.range.index)) / Gamma.of(x)),
            )
        };
        at_infinity(&(weight * side(&self.upper) / side(&self.lower)), &self.range).ok().known()
    }
}
