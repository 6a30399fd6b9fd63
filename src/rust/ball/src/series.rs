//! Infinite series: summed directly where the terms die out, and otherwise accelerated, or turned
//! into an integral by Gregory's formula.
//!
//! Acceleration also gives values to series that diverge, so the terms are first sampled far out.
//! The radius of a result is an estimate, not a proof.

use caracas_arith::Rational;

use crate::acceleration::{levin, settled, wynn};
use crate::retry::accurately;
use crate::{Ball, Bound, Complex};

/// The two places at which the decay of the terms is measured, as powers of two.
const FAR: [i64; 2] = [30, 45];

/// A series whose terms are numbered from 0.
pub struct Series<'a> {
    /// The term at an index, computed with a precision.
    pub term: &'a dyn Fn(i64, u32) -> Option<Complex>,
    /// The bits that are wanted of the sum.
    pub precision: u32,
}

impl Series<'_> {
    fn at(&self, index: i64, bits: u32, tolerance: Bound) -> Option<Complex> {
        accurately(
            |precision| (self.term)(index, precision),
            bits,
            tolerance,
            bits + 2 * self.precision + 200,
        )
    }

    /// The size of the terms about an index. One that cannot be told from 0 counts as 0.
    fn size_near(&self, index: i64) -> Option<Bound> {
        (index..index + 3).try_fold(Bound::ZERO, |size, index| {
            let term = self.at(index, 16, Bound::ZERO)?;
            let vanishes =
                term.contains_zero() && term.upper().magnitude() < -i64::from(self.precision) - 100;
            Some(if vanishes { size } else { size.max(term.upper()) })
        })
    }

    /// The power of the index by which the terms fall, far out.
    pub fn decay(&self) -> Option<f64> {
        let (near, far) = (self.size_near(1 << FAR[0])?, self.size_near(1 << FAR[1])?);
        Some(if far.is_zero() {
            f64::INFINITY
        } else {
            (near.log2() - far.log2()) / (FAR[1] - FAR[0]) as f64
        })
    }

    /// The sum of `count` terms from `first` on.
    pub fn partial_sum(&self, first: i64, count: i64) -> Option<Complex> {
        let bits = self.precision + count.max(1).ilog2();
        (first..first + count).try_fold(Complex::zero(bits + 16), |sum, index| {
            let tolerance = sum.lower().scaled(-i64::from(bits));
            Some(sum + self.at(index, bits, tolerance)?)
        })
    }

    /// The sum, if at most `most` terms beyond the first `head` matter. The rest is estimated by
    /// Cauchy's condensation.
    pub fn summed_directly(&self, head: i64, most: i64) -> Option<Complex> {
        let step =
            |&index: &i64| Some(if index < 2 * most { index + 1 + index / 2 } else { index * 32 });
        let places = std::iter::successors(Some(0), step).take_while(|&index| index < 1 << FAR[1]);
        let sizes: Vec<(i64, Bound)> =
            places.map_while(|index| Some((index, self.size_near(head + index)?))).collect();
        let scale = sizes.iter().fold(Bound::ZERO, |scale, (_, size)| scale.max(*size));
        let tolerance = scale.scaled(-i64::from(self.precision) - 8);
        let share =
            |(index, size): &(i64, Bound)| *size * Bound::from_f64(32.0 * (index + 1) as f64);
        let negligible = sizes.iter().rev().take_while(|place| share(place) <= tolerance).count();
        let rest = &sizes[sizes.len() - negligible..];
        let [.., before, last] = rest else { return None };
        if rest[0].0 > most || share(last) > share(before).scaled(-1) {
            return None;
        }
        let error = if scale.is_zero() { scale } else { tolerance.scaled(6) };
        Some(self.partial_sum(0, head + rest[0].0)?.widened_on_axis(error))
    }

    /// The sum by acceleration, with the first `head` terms left out of it.
    pub fn accelerated(&self, head: i64) -> Option<Complex> {
        let decay = self.decay().filter(|&decay| decay > 0.01)?;
        let window = self.precision as usize + 16;
        // An alternating series needs few terms, and loses few digits.
        let quickly = self.extrapolated(head, self.precision + 24, &[window / 2], false);
        let counts = [window / 2, window, 2 * window, 8 * window];
        quickly.or_else(|| self.extrapolated(head, 3 * self.precision + 32, &counts, decay > 1.01))
    }

    /// The limit of the partial sums, from the first of `counts` terms with `bits` right that show it.
    fn extrapolated(
        &self,
        head: i64,
        bits: u32,
        counts: &[usize],
        is_absolute: bool,
    ) -> Option<Complex> {
        let mut sums = vec![Complex::zero(bits + 16)];
        let mut scale = Bound::ZERO;
        for &count in counts {
            while sums.len() <= count {
                let term =
                    self.at(head + sums.len() as i64 - 1, bits, scale.scaled(-i64::from(bits)))?;
                scale = scale.max(term.upper());
                sums.push(term + &sums[sums.len() - 1]);
            }
            let tolerance = scale.scaled(-i64::from(self.precision));
            let start = count.saturating_sub(2 * self.precision as usize + 32);
            // Terms that vanish would stop Wynn's table.
            let mut moving: Vec<Complex> = sums[start..].to_vec();
            moving.dedup_by(|next, kept| (&*next - &*kept).contains_zero());
            let by_levin = |stride: usize| {
                let grouped: Vec<Complex> = sums[start..].iter().step_by(stride).cloned().collect();
                settled(&levin(&grouped, (head + start as i64) / stride as i64), tolerance)
            };
            let limit = settled(&wynn(&moving), tolerance)
                .or_else(|| is_absolute.then(|| by_levin(1).or_else(|| by_levin(2)))?);
            if let Some(limit) = limit {
                let limit = limit.widened_on_axis(sums[count].radius().scaled(2));
                return Some(self.partial_sum(0, head)? + limit);
            }
        }
        None
    }

    /// What Gregory's formula adds to the integral from `first` on to give the sum from there on,
    /// for terms that vary smoothly: the differences there, weighted by the series of `x/log(1+x)`.
    pub fn gregory_correction(&self, first: i64) -> Option<Complex> {
        let most = self.precision / 2 + 8;
        let bits = self.precision + most + 16;
        let mut weights = vec![Ball::from_integer(1, bits)];
        let mut differences: Vec<Complex> = Vec::new();
        let mut estimates = vec![Complex::zero(bits)];
        let mut scale = Bound::ZERO;
        let mut radius = Bound::ZERO;
        for order in 0..i64::from(most) {
            let term = self.at(first + order, bits, Bound::ZERO)?;
            (scale, radius) = (scale.max(term.upper()), radius.max(term.radius()));
            let highest = differences
                .iter_mut()
                .fold(term.centre(), |new, old| &new - std::mem::replace(old, new.clone()));
            let weight = weights.iter().rev().zip(2..).fold(
                Ball::zero(bits),
                |sum, (weight, k): (_, i64)| {
                    sum + weight * Ball::from_rational(&Rational::new(1 - 2 * (k % 2), k), bits)
                },
            );
            estimates.push(highest.times(&weight) + &estimates[order as usize]);
            differences.push(highest);
            weights.push(weight.centre());
            let recent = &estimates[estimates.len().saturating_sub(3)..];
            if let Some(value) = settled(recent, scale.scaled(-i64::from(self.precision))) {
                return Some(value.widened_on_axis(radius));
            }
        }
        None
    }
}
