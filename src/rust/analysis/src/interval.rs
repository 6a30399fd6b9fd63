//! Open intervals of the real line.

use caracas_assume::Facts;
use caracas_expr::{Domain, Expr};

/// An open interval, whose bounds may be infinite or symbolic.
#[derive(Clone, Debug)]
pub struct Interval {
    /// The real variable that runs through it.
    pub x: Expr,
    /// The lesser bound.
    pub lower: Expr,
    /// The greater bound.
    pub upper: Expr,
}

impl Interval {
    /// The line, or the half of it to which the variable's declaration confines it.
    pub fn of(x: &Expr) -> Interval {
        let end = |half, far: Expr| if x.is(half) { Expr::zero() } else { far };
        let lower = end(Domain::NONNEGATIVE, -Expr::infinity());
        Interval { x: x.clone(), lower, upper: end(Domain::NONPOSITIVE, Expr::infinity()) }
    }

    /// The same variable between other bounds.
    pub fn between(&self, lower: &Expr, upper: &Expr) -> Interval {
        Interval { x: self.x.clone(), lower: lower.clone(), upper: upper.clone() }
    }

    /// The parts between ascending inner points.
    pub fn cut_at(&self, points: &[Expr]) -> Vec<Interval> {
        let ends: Vec<&Expr> =
            [&self.lower].into_iter().chain(points).chain([&self.upper]).collect();
        ends.windows(2).map(|pair| self.between(pair[0], pair[1])).collect()
    }

    /// Whether the lower and the upper end are infinite.
    pub fn infinite_ends(&self) -> [bool; 2] {
        [&self.lower, &self.upper].map(|end| end.infinity_sign().is_some())
    }

    /// A point inside; the middle, if there is one.
    pub fn inner_point(&self) -> Expr {
        match self.infinite_ends() {
            [false, false] => (&self.lower + &self.upper) / 2,
            [false, true] => &self.lower + 1,
            [true, false] => &self.upper - 1,
            [true, true] => Expr::zero(),
        }
    }

    /// The sign that the variable has throughout, or else all real numbers.
    pub fn domain(&self, facts: &Facts) -> Domain {
        match () {
            () if facts.proves(&self.lower, Domain::NONNEGATIVE) => Domain::POSITIVE,
            () if facts.proves(&self.upper, Domain::NONPOSITIVE) => Domain::NEGATIVE,
            () => Domain::REAL,
        }
    }
}
