//! The state of one search.

use std::ops::RangeInclusive;

use caracas_analysis::Interval;
use caracas_expr::{Domain, Expr};
use rustc_hash::FxHashSet;

use crate::Step;
use crate::check::may_lie_in;

/// Which of the infinitely many values of a periodic function's inverse are wanted.
#[derive(Clone, Debug)]
pub(crate) enum Turns {
    /// Those up to this many periods from the principal ones.
    Near(i64),
    /// All that can lead into an interval.
    Within(Interval),
}

/// Finds candidates, among which are all solutions unless `is_partial` is set.
pub(crate) struct Solver {
    pub turns: Turns,
    pub steps: Vec<Step>,
    /// Whether some branches or periods were left out, so that finding nothing proves nothing.
    pub is_partial: bool,
    /// Whether values of a periodic function's inverse were left out.
    pub skipped_turns: bool,
    /// Whether the argument of an absolute value or a sign was taken to be real.
    pub assumes_real: bool,
    /// What was taken to differ from 0. That is free for parameters, but not for other unknowns.
    pub divisors: Vec<Expr>,
    /// The equations, each with its unknown, that are under way or have failed.
    pub tried: FxHashSet<(Expr, Expr)>,
}

impl Solver {
    pub fn new(turns: Turns) -> Solver {
        Solver {
            turns,
            steps: Vec::new(),
            is_partial: false,
            skipped_turns: false,
            assumes_real: false,
            divisors: Vec::new(),
            tried: FxHashSet::default(),
        }
    }

    /// Runs a method, and forgets what it recorded if it fails.
    pub fn tentatively<T>(&mut self, method: impl FnOnce(&mut Solver) -> Option<T>) -> Option<T> {
        let before = (self.steps.len(), self.divisors.len(), self.is_partial, self.skipped_turns);
        let result = method(self);
        if result.is_none() {
            self.steps.truncate(before.0);
            self.divisors.truncate(before.1);
            (self.is_partial, self.skipped_turns) = (before.2, before.3);
        }
        result
    }

    /// The wanted values `start + k*period` for `inner`.
    pub fn repeated(&mut self, inner: &Expr, start: &Expr, period: &Expr) -> Vec<Expr> {
        if inner.is(Domain::REAL) {
            if !may_lie_in(start, Domain::REAL) {
                return Vec::new();
            }
            if period.is(Domain::IMAGINARY) {
                return vec![start.clone()];
            }
        }
        let all = match &self.turns {
            Turns::Within(interval) => interval.turns(inner, start, period),
            Turns::Near(_) => None,
        };
        let turns = all.unwrap_or_else(|| self.some_turns());
        turns.map(|turn| start + period * turn).collect()
    }

    fn some_turns(&mut self) -> RangeInclusive<i64> {
        (self.is_partial, self.skipped_turns) = (true, true);
        match self.turns {
            Turns::Near(reach) => -reach..=reach,
            Turns::Within(_) => -1..=1,
        }
    }
}
