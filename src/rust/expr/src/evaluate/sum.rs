//! Held sums and products. A range that runs backwards follows Karr's convention, as in SymPy.

use caracas_ball::Complex;
use caracas_ball::series::Series;
use caracas_runtime::budget::{MILLISECOND, attempt};

use super::oscillation::phases;
use crate::{Binding, Evaluator, Expr, Function};

/// Terms that are added one by one, before other methods are tried.
const MOST_DIRECT: i64 = 20_000;
/// Terms that may come before the last breakpoint.
const LONGEST_HEAD: f64 = 1e6;

impl Evaluator {
    pub(super) fn sum(&mut self, binding: Binding) -> Option<Complex> {
        let Binding { body, variable, outside: [lower, upper] } = binding else { return None };
        match (lower.infinity_sign(), upper.infinity_sign()) {
            (None, None) => {
                let (first, last) = (self.whole(lower)?, self.whole(upper)?);
                if last < first {
                    return Some(-self.finite_sum(body, variable, last + 1, first - 1)?);
                }
                self.finite_sum(body, variable, first, last)
            }
            (None, Some(1)) => {
                let first = self.whole(lower)?;
                self.infinite_sum(body, variable, first)
            }
            (Some(-1), None | Some(1)) => {
                let mirrored = body.at(variable, &-variable);
                if upper.infinity_sign().is_none() {
                    let last = self.whole(upper)?;
                    return self.infinite_sum(&mirrored, variable, -last);
                }
                Some(
                    self.infinite_sum(&mirrored, variable, 1)?
                        + self.infinite_sum(body, variable, 0)?,
                )
            }
            _ => None,
        }
    }

    pub(super) fn product(&mut self, binding: Binding) -> Option<Complex> {
        let Binding { body, variable, outside } = binding;
        match self.whole(&outside[0]).zip(self.whole(&outside[1])) {
            Some((first, last)) if (0..MOST_DIRECT).contains(&(last - first)) => {
                let precision = self.precision + 16;
                (first..=last).try_fold(Complex::one(precision), |product, index| {
                    Some(product * self.term(body, variable, index, precision)?)
                })
            }
            _ => Some(self.sum(Binding { body: &body.log(), ..binding })?.exp()),
        }
    }

    /// A bound, if it is an integer that leaves room to count from.
    fn whole(&mut self, bound: &Expr) -> Option<i64> {
        self.value(bound)?.to_i64().filter(|n| n.unsigned_abs() < 1 << 60)
    }

    fn term(&self, body: &Expr, variable: &Expr, index: i64, precision: u32) -> Option<Complex> {
        let value = self.value_at(body, variable, Complex::from_integer(index, precision))?;
        if value.is_finite() || index.abs() > MOST_DIRECT {
            return Some(value);
        }
        // Exact arithmetic knows that `1/factorial(-1)` is 0, and what `floor(k/3)` is.
        let exactly = || self.with_precision(precision).value(&body.at(variable, &index.into()));
        attempt(MILLISECOND, exactly).flatten().or(Some(value))
    }

    fn finite_sum(&self, body: &Expr, variable: &Expr, first: i64, last: i64) -> Option<Complex> {
        let term = |index, precision| self.term(body, variable, first + index, precision);
        let (series, count) = (Series { term: &term, precision: self.precision }, last - first + 1);
        let by_integral = || {
            // Gregory's formula looks at the terms just beyond the last as well.
            let reach = last + i64::from(self.precision);
            let head =
                self.head(body, variable, first, reach as f64).filter(|&head| head < count / 2)?;
            self.by_gregory(body, variable, first, head, Some(count))
        };
        (count > MOST_DIRECT).then(by_integral).flatten().or_else(|| series.partial_sum(0, count))
    }

    fn infinite_sum(&self, body: &Expr, variable: &Expr, first: i64) -> Option<Complex> {
        let term = |index, precision| self.term(body, variable, first + index, precision);
        let series = Series { term: &term, precision: self.precision };
        let head = self.head(body, variable, first, f64::INFINITY)?;
        let term_by_term = || {
            let mut parts =
                body.terms().into_iter().map(|part| self.infinite_sum(&part, variable, first));
            parts.try_fold(Complex::zero(self.precision), |sum, part| Some(sum + part?))
        };
        series
            .summed_directly(head, MOST_DIRECT)
            .or_else(|| self.by_gregory(body, variable, first, head, None))
            .or_else(|| series.accelerated(head))
            .or_else(|| body.is_sum().then(term_by_term)?)
    }

    /// The number of terms up to the last breakpoint.
    fn head(&self, body: &Expr, variable: &Expr, first: i64, last: f64) -> Option<i64> {
        let breakpoints = self.breakpoints(body, variable, [first as f64 - 0.5, last], false)?;
        let length = breakpoints.last().map_or(0.0, |(place, _)| place - first as f64 + 1.5);
        (length < LONGEST_HEAD).then_some(length as i64)
    }

    /// The sum of `count` terms or of all, as an integral, if they vary smoothly beyond the head.
    fn by_gregory(
        &self,
        body: &Expr,
        variable: &Expr,
        first: i64,
        head: i64,
        count: Option<i64>,
    ) -> Option<Complex> {
        let is_discrete = |node: &Expr| {
            node.depends_on(variable)
                && (node.as_binding().is_some() || node.argument_of(Function::Fibonacci).is_some())
        };
        if !phases(body, variable).is_empty() || body.any(is_discrete) {
            return None;
        }
        let term = |index, precision| self.term(body, variable, first + index, precision);
        let series = Series { term: &term, precision: self.precision };
        let start = head + 4 * i64::from(self.precision);
        // A formula may swing between the integers, as `binomial(2, k)` does between its zeros.
        let is_level = |index: i64| {
            let at = |halves: i64| {
                let point =
                    Complex::from_integer(2 * (first + index) + halves, self.precision + 64);
                self.value_at(body, variable, point.scaled(-1))
            };
            let ends = at(0)? + at(2)?;
            ((at(1)?.scaled(1) - &ends).lower() <= ends.upper().scaled(-2)).then_some(())
        };
        is_level(start).and(count.map_or(Some(()), is_level))?;
        let (end, beyond) = match count {
            Some(count) => ((first + count).into(), series.gregory_correction(count)?),
            None => (Expr::infinity(), Complex::zero(self.precision)),
        };
        let correction = series.gregory_correction(start)?;
        let integral =
            self.integral(Binding { body, variable, outside: &[(first + start).into(), end] })?;
        Some(series.partial_sum(0, start)? + integral + correction - beyond)
    }
}
