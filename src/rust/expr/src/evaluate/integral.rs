//! Held definite integrals. The range is cut at the integrand's breakpoints, and each piece is left
//! to quadrature. An oscillating tail is the series of the integrals over its half periods.

use caracas_ball::Complex;
use caracas_ball::quadrature::{Node, Span, integrate};
use caracas_ball::series::Series;

use super::oscillation::HalfPeriods;
use crate::{Binding, Evaluator, Expr, Function};

/// Half periods that are added one by one, before acceleration is tried.
const MOST_HALF_PERIODS: i64 = 200;

struct Integrand<'a> {
    outer: &'a Evaluator,
    body: &'a Expr,
    variable: &'a Expr,
}

impl Evaluator {
    pub(super) fn integral(&self, Binding { body, variable, outside }: Binding) -> Option<Complex> {
        let is_impulse = |node: &Expr| node.argument_of(Function::DiracDelta).is_some();
        if body.any(is_impulse) {
            return None;
        }
        Integrand { outer: self, body, variable }.between(&outside[0], &outside[1], self.precision)
    }
}

impl Integrand<'_> {
    fn value(&self, expr: &Expr, precision: u32) -> Option<Complex> {
        self.outer.with_precision(precision).value(expr)
    }

    /// A bound as a double, if it is real.
    fn place(&self, bound: &Expr) -> Option<f64> {
        match bound.infinity_sign() {
            Some(sign) => Some(f64::INFINITY * f64::from(sign)),
            None => self.value(bound, 128).filter(Complex::is_real).map(|value| value.re.to_f64()),
        }
    }

    fn between(&self, lower: &Expr, upper: &Expr, precision: u32) -> Option<Complex> {
        if lower == upper {
            return Some(Complex::zero(precision));
        }
        let Some((low, high)) = self.place(lower).zip(self.place(upper)) else {
            return self.piece(lower, Some(upper), precision);
        };
        if low > high {
            return Some(-self.between(upper, lower, precision)?);
        }
        if lower.infinity_sign().is_some() {
            let cut = if upper.infinity_sign().is_some() { &Expr::zero() } else { upper };
            let body = &self.body.at(self.variable, &-self.variable);
            let left = Integrand { body, ..*self }.between(&-cut, &-lower, precision)?;
            return Some(left + self.between(cut, upper, precision)?);
        }
        if upper.infinity_sign().is_some() {
            return self.to_infinity(lower, low, precision);
        }
        let inner = self.outer.breakpoints(self.body, self.variable, [low, high], true)?;
        let points = inner.iter().map(|(_, point)| point);
        let starts = [lower].into_iter().chain(points.clone());
        starts.zip(points.chain([upper])).try_fold(Complex::zero(precision), |sum, (from, to)| {
            Some(sum + self.piece(from, Some(to), precision)?)
        })
    }

    fn to_infinity(&self, lower: &Expr, low: f64, precision: u32) -> Option<Complex> {
        let breakpoints =
            self.outer.breakpoints(self.body, self.variable, [low, f64::INFINITY], false)?;
        let (place, start) =
            breakpoints.last().map_or((low, lower), |(place, point)| (*place, point));
        let tail = HalfPeriods::of(self.body, self.variable)
            .and_then(|periods| self.oscillating_tail(&periods, start, place, precision))
            .or_else(|| self.piece(start, None, precision))?;
        Some(self.between(lower, start, precision)? + tail)
    }

    fn oscillating_tail(
        &self,
        periods: &HalfPeriods,
        start: &Expr,
        place: f64,
        precision: u32,
    ) -> Option<Complex> {
        let passed = place.max(0.0).powf(periods.power.to_f64()) / self.place(&periods.step)?;
        let first = Some(passed).filter(|&passed| passed < 1e9)? as i64 + 1;
        let point = |index: i64| periods.point((first + index).into());
        // The half periods may cancel although the integrand does not die away.
        let height = |index: i64, precision| {
            let inside = periods.point(Expr::ratio(37, 101) + first + index);
            let width = self.value(&(point(index + 1) - point(index)), precision)?;
            Some(
                self.outer.value_at(self.body, self.variable, self.value(&inside, precision)?)?
                    * width,
            )
        };
        Series { term: &height, precision }.decay().filter(|&decay| decay > 0.01)?;
        let term =
            |index: i64, precision| self.between(&point(index), &point(index + 1), precision);
        let series = Series { term: &term, precision };
        let rest =
            series.summed_directly(0, MOST_HALF_PERIODS).or_else(|| series.accelerated(0))?;
        Some(self.between(start, &point(0), precision)? + rest)
    }

    /// The integral along a segment, or from `lower` to the right.
    fn piece(&self, lower: &Expr, upper: Option<&Expr>, precision: u32) -> Option<Complex> {
        let length = upper.map_or_else(Expr::one, |upper| upper - lower);
        let span = if upper.is_some() { Span::Unit } else { Span::HalfLine };
        let integrand = |node: &Node| {
            let mut bounds = self.outer.with_precision(node.distance.precision());
            let length = bounds.value(&length)?;
            let offset = length.times(&node.distance);
            let point = match upper {
                Some(upper) if node.is_from_top => bounds.value(upper)? - offset,
                _ => bounds.value(lower)? + offset,
            };
            Some(self.outer.value_at(self.body, self.variable, point)? * length)
        };
        integrate(span, &integrand, precision)
    }
}
