//! The zeros and breakpoints of a function on an interval, where their places may depend on
//! parameters. Signs rule out most zeros and place those of lines; the rest go to an equation solver.

use std::cell::Cell;

use caracas_algebra::{
    coefficients, distribute, is_zero, numer_denom, real_and_imaginary, together,
};
use caracas_assume::{Attempt, Facts, Failure, Known, Otherwise, require};
use caracas_expr::{Domain, Expr, Function::*, Kind};
use caracas_pattern::slope;
use caracas_runtime::stack::descend;

use crate::interval::Interval;
use crate::pieces::resolved;
use crate::regularity::all_singularities;

/// How far from a numeric bound zeros that recur are sought, when the other bound is symbolic.
const WINDOW: i64 = 7;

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

/// Finds the zeros of an expression in a variable between two bounds. It is a parameter because the
/// equation solver itself needs pieces, poles and enclosures from this crate.
type Solver = fn(&Expr, &Expr, &Expr, &Expr) -> RealZeros;

/// Answers under some facts about the parameters, or asks the question that would settle the answer.
pub struct Analysis<'a> {
    facts: &'a Facts,
    solver: Solver,
    may_cross_cut: Cell<bool>,
}

impl<'a> Analysis<'a> {
    /// With these facts, and `solve::real_zeros` as the solver.
    pub fn new(facts: &'a Facts, solver: Solver) -> Analysis<'a> {
        Analysis { facts, solver, may_cross_cut: Cell::new(false) }
    }

    /// Whether an argument that is not real was met, which may cross a branch cut at no breakpoint.
    pub fn may_cross_cut(&self) -> bool {
        self.may_cross_cut.get()
    }

    /// Whether a constant differs from 0. One that is not real is taken to be generic.
    pub fn is_nonzero(&self, constant: &Expr) -> Attempt<bool> {
        self.facts
            .is(constant, Domain::NONZERO_REAL)
            .otherwise(|| Ok(is_zero(constant) != Some(true)))
    }

    /// The inner points, in ascending order, between which the expression is analytic.
    pub fn breakpoints(&self, expr: &Expr, range: &Interval) -> Attempt<Vec<Expr>> {
        let (mut points, mut seen) = (Vec::new(), Vec::new());
        for own in all_singularities(expr, &range.x, |_| true).known()? {
            for marker in own.markers {
                if !seen.contains(&marker) {
                    points.extend(self.zeros(&marker, range)?);
                    seen.push(marker);
                }
            }
            if own.cut.is_some_and(|u| !self.is_real_inside(&u, range)) {
                self.may_cross_cut.set(true);
            }
        }
        self.ascending(points)
    }

    fn is_real_inside(&self, u: &Expr, range: &Interval) -> bool {
        u.is(Domain::REAL) || self.facts.proves(&u.at(&range.x, &range.inner_point()), Domain::REAL)
    }

    /// The distinct points, in ascending order.
    pub fn ascending(&self, points: Vec<Expr>) -> Attempt<Vec<Expr>> {
        let mut sorted: Vec<Expr> = Vec::new();
        'points: for point in points {
            let mut place = sorted.len();
            while place > 0 {
                match self.facts.compare(&point, &sorted[place - 1])? {
                    0 => continue 'points,
                    1 => break,
                    _ => place -= 1,
                }
            }
            sorted.insert(place, point);
        }
        Ok(sorted)
    }

    /// What a comparison, a floor or a call with pieces stands for between two of its breakpoints.
    pub fn formula_on(&self, node: &Expr, range: &Interval) -> Attempt {
        let inside = |u: &Expr| distribute(&u.at(&range.x, &range.inner_point()));
        let sign = |u: &Expr| self.facts.sign(&inside(u));
        let Some((function @ (Floor | Ceiling), [u])) = node.as_call() else {
            return resolved(node, &sign);
        };
        let ends = [&range.lower, &range.upper].map(|end| Floor.of(&u.at(&range.x, end)));
        let level = function.of(&inside(u));
        match ends.iter().find(|end| end.as_integer().is_some() && !level.is_numeric()) {
            Some(end) => Ok(function.of(&(end + Expr::ratio(sign(&(u - end))?, 2)))),
            None => Ok(level),
        }
    }

    /// Inner points among which are all zeros. Of an expression that is not real, they include
    /// those where it crosses the real axis, if they can be found.
    pub fn zeros(&self, g: &Expr, range: &Interval) -> Attempt<Vec<Expr>> {
        let x = &range.x;
        if !g.depends_on(x) || self.facts.proves(g, Domain::NONZERO_REAL) {
            return Ok(Vec::new());
        }
        if g.contains(&Expr::i()) {
            let (re, im) = real_and_imaginary(g);
            let is_split = !im.any(|node| matches!(node.as_call(), Some((Re | Im | Arg, _))));
            let is_flat = !im.depends_on(x) && is_split && !self.is_nonzero(&im)?;
            let part = if is_flat { re } else { im };
            if is_split && !part.contains(&Expr::i()) {
                return descend(|| self.zeros(&part, range)).otherwise(|| self.solved(g, range));
            }
        }
        match g.kind() {
            _ if g.is(Domain::NONZERO) => Ok(Vec::new()),
            Kind::Power(base, _) => descend(|| self.zeros(base, range)),
            Kind::Product(product) => {
                let each = product.factors.iter().map(|factor| self.zeros(factor, range));
                Ok(each.collect::<Attempt<Vec<_>>>()?.concat())
            }
            _ => match slope(g, x) {
                Some(slope) => self.zero_of_line(g, &slope, range),
                None if self.keeps_clear(g, range)? => Ok(Vec::new()),
                None => {
                    let by_terms =
                        |is_turn| require(is_turn).and_then(|()| self.common_zeros(g, range));
                    let has_parameters = g.free_symbols().len() > 1;
                    by_terms(has_parameters)
                        .otherwise(|| self.solved(g, range))
                        .otherwise(|| by_terms(!has_parameters))
                        .otherwise(|| self.before_first_zero(g, range))
                }
            },
        }
    }

    fn zero_of_line(&self, g: &Expr, slope: &Expr, range: &Interval) -> Attempt<Vec<Expr>> {
        let sign_at = |end: &Expr| match end.infinity_sign() {
            Some(side) => Ok(i64::from(side) * self.facts.sign(slope)?),
            None => self.facts.sign(&distribute(&g.at(&range.x, end))),
        };
        let crosses = match range.infinite_ends() {
            [true, true] => self.is_nonzero(slope)?,
            _ => sign_at(&range.lower)? * sign_at(&range.upper)? < 0,
        };
        Ok(crosses.then(|| -g.at(&range.x, &Expr::zero()) / slope).into_iter().collect())
    }

    /// Whether the signs of its parts, or the bounds of a sine or cosine, keep `g` from 0.
    fn keeps_clear(&self, g: &Expr, range: &Interval) -> Attempt<bool> {
        let (x, t) =
            (&range.x, Expr::symbol_in(range.x.as_symbol().known()?.name(), Domain::POSITIVE));
        if g.free_symbols().len() == 1 && range.lower.is_numeric() && range.upper.is_numeric() {
            return Ok(false);
        }
        let inside = match range.infinite_ends() {
            [false, false] => (&range.lower + &range.upper * &t) / (&t + 1),
            [false, true] => &range.lower + &t,
            [true, false] => &range.upper - &t,
            [true, true] => x.clone(),
        };
        let is_kernel = |node: &Expr| {
            let is_plain = !matches!(node.kind(), Kind::Call(..) | Kind::Form(..));
            !(is_plain && node.as_power().1.to_i64().is_some()) && node.depends_on(x)
        };
        let Some(kernel) = g.find(is_kernel).into_iter().max_by_key(Expr::size) else {
            let numerator = distribute(&numer_denom(&together(&g.at(x, &inside))).0);
            let has_sign = |sign| self.facts.proves(&numerator, sign);
            return Ok(has_sign(Domain::POSITIVE) || has_sign(Domain::NEGATIVE));
        };
        let Some((Sin | Cos, _)) = kernel.as_call() else { return Ok(false) };
        let sine = Expr::fresh_symbol("sine", Domain::REAL, &[g]);
        let in_sine = g.replace(|node| (*node == kernel).then(|| sine.clone()));
        let signs = |a: Expr, b: Expr| Ok(self.facts.sign(&a)? * self.facts.sign(&b)? > 0);
        match coefficients(&in_sine, &sine).filter(|_| !in_sine.depends_on(x)).as_deref() {
            Some([a, b]) => signs(a + b, a - b),
            Some([a, none, b]) if none.is_zero() => signs(a + b, a.clone()),
            _ => Ok(false),
        }
    }

    /// A sum whose terms never have opposite signs vanishes only where all do.
    fn common_zeros(&self, sum: &Expr, range: &Interval) -> Attempt<Vec<Expr>> {
        let (x, terms) = (&range.x, sum.terms());
        let have_one_sign = |point: &Expr| {
            let have = |sign| terms.iter().all(|term| self.facts.proves(&term.at(x, point), sign));
            have(Domain::POSITIVE) || have(Domain::NEGATIVE)
        };
        let off_centre = range.between(&range.lower, &range.inner_point()).inner_point();
        require(sum.is_sum() && have_one_sign(&((4 * range.inner_point() + 3 * off_centre) / 7)))?;
        let mut points = self.breakpoints(sum, range)?;
        for term in &terms {
            points.extend(descend(|| self.zeros(term, range))?);
        }
        let mut points = self.ascending(points)?;
        require(range.cut_at(&points).iter().all(|piece| have_one_sign(&piece.inner_point())))?;
        points.retain(|point| !self.facts.proves(&sum.at(x, point), Domain::NONZERO_REAL));
        Ok(points)
    }

    fn solved(&self, g: &Expr, range: &Interval) -> Attempt<Vec<Expr>> {
        let zeros = (self.solver)(g, &range.x, &range.lower, &range.upper);
        require(zeros.is_complete)?;
        let mut inside = zeros.inside;
        for zero in zeros.undecided {
            if self.is_real(&zero)?
                && self.facts.compare(&zero, &range.lower)? > 0
                && self.facts.compare(&zero, &range.upper)? < 0
            {
                inside.push(zero);
            }
        }
        Ok(inside)
    }

    fn is_real(&self, value: &Expr) -> Attempt<bool> {
        self.facts.is(value, Domain::REAL).otherwise(|| {
            let height = real_and_imaginary(&self.facts.refined(value)).1;
            let is_off = self.facts.is(&height, Domain::NONZERO_REAL)?;
            if is_off { Ok(false) } else { Err(Failure::Unknown) }
        })
    }

    /// No zeros, if a symbolic bound stays short of the first one that follows the other bound.
    fn before_first_zero(&self, g: &Expr, range: &Interval) -> Attempt<Vec<Expr>> {
        let Interval { lower, upper, .. } = range;
        require(range.infinite_ends() == [false; 2] && lower.is_numeric() != upper.is_numeric())?;
        let is_short = if lower.is_numeric() {
            let zeros = self.solved(g, &range.between(lower, &(lower + WINDOW)))?;
            self.facts.compare(upper, zeros.first().known()?)? <= 0
        } else {
            let zeros = self.solved(g, &range.between(&(upper - WINDOW), upper))?;
            self.facts.compare(lower, zeros.last().known()?)? >= 0
        };
        require(is_short).map(|()| Vec::new())
    }
}
