//! The real zeros of an expression on an interval.
//!
//! The solver runs with as many periods as can reach into the interval. A factor without a closed
//! form may still be shown to have no zeros, by bisection with balls.

use std::ops::RangeInclusive;

use caracas_algebra::{Floats, cancel, sort_by_value};
use caracas_ball::{Ball, Complex};
use caracas_expr::{Domain, Evaluator, Expr, Relation};
use caracas_runtime::budget::{MILLISECOND, attempt};

use crate::check::{may_lie_in, place, poles, settle, vanishes};
use crate::equation::is_smooth_and_real;
use crate::solver::{Solver, Turns};

const WORK: u64 = 2_000 * MILLISECOND;
const MOST_TURNS: f64 = 2_000.0;
const MOST_CELLS: usize = 2_000;
const BITS: u32 = 96;

/// What is known of the zeros on an open interval.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RealZeros {
    /// Zeros that lie inside, exact, and ascending if they are constants.
    pub inside: Vec<Expr>,
    /// Zeros that are real and lie inside for some values of the parameters, or may.
    pub undecided: Vec<Expr>,
    /// Whether there are certainly no others, for generic values of the parameters. This is false
    /// when there are infinitely many, of which some are then listed.
    pub is_complete: bool,
}

/// The real zeros of `expr` strictly between the bounds, which may be infinite or symbolic, with
/// `lower` the lesser.
pub fn real_zeros(expr: &Expr, variable: &Expr, lower: &Expr, upper: &Expr) -> RealZeros {
    let floats = Floats::near([expr], &[(variable, lower), (variable, upper)]);
    let (lower, upper) = (floats.exact(lower), floats.exact(upper));
    let domain = match () {
        () if lower.is(Domain::NONNEGATIVE) => Domain::POSITIVE,
        () if upper.is(Domain::NONPOSITIVE) => Domain::NEGATIVE,
        () => Domain::REAL,
    };
    let x = Expr::fresh_symbol("_x", domain, &[expr, &lower, &upper]);
    let (expr, interval) = (floats.exact(expr).at(variable, &x), Interval { x, lower, upper });
    let mut zeros = RealZeros { is_complete: !expr.is_zero(), ..RealZeros::default() };
    if !interval.collect(&expr, &mut zeros) {
        let factors =
            Solver::new(Turns::Near(0)).proper_factors(&expr, std::slice::from_ref(&interval.x));
        let mut is_complete = factors.is_some();
        for factor in factors.into_iter().flatten() {
            is_complete &= interval.collect(&factor, &mut zeros);
        }
        zeros.is_complete = is_complete;
    }
    sort_by_value(&mut zeros.inside, |zero| zero);
    zeros
}

/// An open interval, and the real variable that runs through it.
#[derive(Clone, Debug)]
pub(crate) struct Interval {
    x: Expr,
    lower: Expr,
    upper: Expr,
}

impl Interval {
    /// Adds the zeros that can be found, and tells whether they are all.
    fn collect(&self, expr: &Expr, zeros: &mut RealZeros) -> bool {
        let mut solver = Solver::new(Turns::Within(self.clone()));
        let (equations, unknowns) =
            (&[(expr.clone(), Expr::zero())], std::slice::from_ref(&self.x));
        let solutions = attempt(WORK, || solver.solutions(equations, unknowns).ok()).flatten();
        let is_listed = solutions.as_ref().is_some_and(|all| all.iter().all(|s| !s.is_empty()));
        let earlier = [zeros.inside.clone(), zeros.undecided.clone()].concat();
        for (_, value) in solutions.into_iter().flatten().flatten() {
            // A guarded value is a zero for some values of the parameters.
            let guarded =
                value.as_pieces().and_then(|mut pieces| pieces.next()).map(|(own, _)| own.clone());
            let zero = guarded.clone().unwrap_or(value);
            match self.holds(&zero) {
                Some(false) => {}
                _ if earlier.iter().any(|other| vanishes(&(other - &zero))) => {}
                Some(true) if guarded.is_none() => zeros.inside.push(zero),
                _ => zeros.undecided.push(zero),
            }
        }
        (is_listed && !solver.is_partial && !solver.assumes_real) || self.excludes_zero(expr)
    }

    fn holds(&self, point: &Expr) -> Option<bool> {
        if !may_lie_in(point, Domain::REAL) {
            return Some(false);
        }
        let is_real = place(point).within(Domain::REAL);
        let precedes = |a: &Expr, b: &Expr| match a.infinity_sign().or(b.infinity_sign()) {
            Some(_) => is_real.then_some(true),
            None => settle(&Relation::Less.between(a, b)).as_truth(),
        };
        match (precedes(&self.lower, point), precedes(point, &self.upper)) {
            (Some(false), _) | (_, Some(false)) => Some(false),
            (above, below) => above.and(below),
        }
    }

    /// Whole numbers among which are all `k` with `inner = start + k*period` on the interval.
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
    fn excludes_zero(&self, expr: &Expr) -> bool {
        let slope = expr.derivative(&self.x);
        let starts_at_zero = |end: &Expr| !end.has_non_finite() && vanishes(&expr.at(&self.x, end));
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
