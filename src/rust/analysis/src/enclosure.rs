//! The range of a function on an interval, by interval arithmetic and bisection (Moore, *Interval
//! Analysis*, 1966).

use std::ops::RangeInclusive;

use caracas_algebra::{cancel, is_zero};
use caracas_ball::{Ball, Complex};
use caracas_expr::{Domain, Evaluator, Expr};
use caracas_runtime::budget::{MILLISECOND, attempt};

use crate::interval::Interval;
use crate::regularity::{is_smooth_and_real, poles};

const WORK: u64 = 2_000 * MILLISECOND;
const MOST_TURNS: f64 = 2_000.0;
const MOST_CELLS: usize = 2_000;
const BITS: u32 = 96;

impl Interval {
    /// Integers among which are all `k` with `inner = start + k*period` on the interval.
    pub fn turns(&self, inner: &Expr, start: &Expr, period: &Expr) -> Option<RangeInclusive<i64>> {
        // A principal value lies within one period of 0.
        let (offset, margin) =
            if start.is_numeric() { (start.clone(), 0) } else { (Expr::zero(), 1) };
        let count = (inner - offset) / period;
        let slope = count.derivative(&self.x);
        let is_smooth = poles(&count).iter().all(|pole| pole.is(Domain::NONZERO));
        let is_monotonic =
            !slope.depends_on(&self.x) || (is_smooth && slope.known_sign().is_some());
        let at =
            |bound| Some(cancel(&count.at(&self.x, bound)).to_f64()?).filter(|end| end.is_finite());
        let (low, high) = match is_monotonic.then(|| at(&self.lower).zip(at(&self.upper))).flatten()
        {
            Some((a, b)) => (a.min(b), a.max(b)),
            None => {
                let (lower, upper) = self.enclosure()?;
                let range = self.value_between(&count, lower, upper)?.re;
                (range.to_f64() - range.radius().to_f64(), range.to_f64() + range.radius().to_f64())
            }
        };
        (high - low < MOST_TURNS && high.abs() < 1e15)
            .then(|| low.floor() as i64 - margin..=high.ceil() as i64 + margin)
    }

    /// Doubles just outside finite, constant bounds.
    fn enclosure(&self) -> Option<(f64, f64)> {
        let (lower, upper) = (self.lower.to_f64()?, self.upper.to_f64()?);
        let slack = |end: f64| end.abs() * f64::EPSILON;
        (upper - lower).is_finite().then(|| (lower - slack(lower), upper + slack(upper)))
    }

    fn value_between(&self, expr: &Expr, lower: f64, upper: f64) -> Option<Complex> {
        let mut evaluator = Evaluator::new(BITS);
        evaluator
            .bind(&self.x, Ball::from_f64(lower, BITS).union(&Ball::from_f64(upper, BITS)).into());
        evaluator.value(expr).filter(Complex::is_finite)
    }

    /// Whether there is certainly no zero: the values keep clear of it, or move away from a zero at
    /// one end.
    pub fn excludes_zero(&self, expr: &Expr) -> bool {
        let slope = expr.derivative(&self.x);
        let starts_at_zero =
            |end: &Expr| !end.has_non_finite() && is_zero(&expr.at(&self.x, end)) == Some(true);
        let is_clear = |expr: &Expr| attempt(WORK, || self.is_clear(expr)).flatten().is_some();
        is_clear(expr)
            || ((starts_at_zero(&self.lower) || starts_at_zero(&self.upper))
                && is_smooth_and_real(expr, &self.x)
                && (slope.is(Domain::NONZERO) || is_clear(&slope)))
    }

    fn is_clear(&self, expr: &Expr) -> Option<()> {
        let mut cells = vec![self.enclosure()?];
        for _ in 0..MOST_CELLS {
            let Some((lower, upper)) = cells.pop() else { return Some(()) };
            if self.value_between(expr, lower, upper).is_none_or(|value| value.contains_zero()) {
                let middle = f64::midpoint(lower, upper);
                (cells.len() < 50 && lower < middle && middle < upper).then_some(())?;
                cells.extend([(lower, middle), (middle, upper)]);
            }
        }
        None
    }
}
