//! Solutions that the noise of measurements has split in two, or has done away with.
//!
//! Noise turns a point of tangency into two close roots, real or not, and makes a consistent system
//! of too many equations inconsistent. A point counts if the equations hold there but for noise.

use caracas_algebra::Floats;
use caracas_expr::{Domain, Expr, Function};
use caracas_runtime::budget::{MILLISECOND, attempt};

use super::ExactSolver;
use crate::candidate::meets_assumptions;
use crate::{Equation, Solution, Solved};

/// Noise splits a double root by less than this, relative to its size.
const CLOSE: f64 = 1e-5;
/// The work allowed for each looser problem.
const WORK: u64 = 300 * MILLISECOND;
/// More equations than this are not left out in turn.
const MOST_EQUATIONS: usize = 6;

/// A problem with measurements.
pub(super) struct Measured<'a> {
    pub floats: &'a Floats,
    pub equations: &'a [Equation],
    pub unknowns: &'a [Expr],
}

impl Measured<'_> {
    /// Takes the traces of noise from what `solver` made of the `exact` equations.
    pub fn mend(&self, solved: &mut Solved, exact: &[Equation], solver: ExactSolver) {
        if solved.solutions.is_empty() {
            solved.solutions = self.near_misses(exact, solver);
            if !solved.solutions.is_empty() {
                solved.steps.clear();
            }
        }
        if solved.solutions.len() > 1 {
            solved.solutions = self.merged(std::mem::take(&mut solved.solutions));
        }
        for (left, right) in solved.steps.iter_mut().flat_map(|step| &mut step.equations) {
            (*left, *right) = (self.floats.restored(left), self.floats.restored(right));
        }
    }

    /// The solutions, with each pair that noise has split as its midpoint.
    fn merged(&self, solutions: Vec<Solution>) -> Vec<Solution> {
        let mut merged: Vec<(Solution, Option<Solution>)> = Vec::new();
        for solution in solutions {
            let own = self.in_numbers(&solution);
            let twin = merged.iter_mut().find_map(|other| {
                let middle = midpoint(own.as_ref()?, other.1.as_ref()?)?;
                self.holds_at(&middle).then_some((other, middle))
            });
            match twin {
                Some((other, middle)) => other.0 = middle,
                None => merged.push((solution, own)),
            }
        }
        merged.into_iter().map(|(solution, _)| solution).collect()
    }

    /// For `exact` equations without solutions, those of looser problems that hold but for noise.
    fn near_misses(&self, exact: &[Equation], solver: ExactSolver) -> Vec<Solution> {
        let may_leave_out = (self.unknowns.len() + 1..=MOST_EQUATIONS).contains(&exact.len());
        let fewer = (0..exact.len()).filter(|_| may_leave_out);
        let fewer = fewer.map(|place| [&exact[..place], &exact[place + 1..]].concat());
        let is_declared = self.unknowns.iter().any(|x| x.is(Domain::REAL));
        let mut looser = is_declared.then(|| exact.to_vec()).into_iter().chain(fewer);
        let found = looser.find_map(|equations| {
            let candidates = attempt(WORK, || self.undeclared_solutions(&equations, solver))??;
            let points = candidates.iter().filter_map(|point| self.in_numbers(point));
            let points = points.map(nearest_declared).filter(meets_assumptions);
            let points: Vec<Solution> = points.filter(|point| self.holds_at(point)).collect();
            (!points.is_empty()).then_some(points)
        });
        found.unwrap_or_default()
    }

    /// The solutions if the unknowns may be any complex numbers.
    fn undeclared_solutions(
        &self,
        exact: &[Equation],
        solver: ExactSolver,
    ) -> Option<Vec<Solution>> {
        let plain = |x: &Expr| Some(Expr::symbol_in(x.as_symbol()?.name(), Domain::COMPLEX));
        let plain: Vec<Expr> = self.unknowns.iter().map(plain).collect::<Option<_>>()?;
        let undeclared =
            |side: &Expr| side.replace(|node| plain.iter().find(|x| x.is_named_as(node)).cloned());
        let sides = exact.iter().map(|(left, right)| (undeclared(left), undeclared(right)));
        Some(solver(&sides.collect::<Vec<_>>(), &plain).ok()?.solutions)
    }

    /// A number for each unknown, if the solution has one.
    fn in_numbers(&self, solution: &Solution) -> Option<Solution> {
        let precision = 2 * self.floats.precision()?;
        (solution.len() == self.unknowns.len()).then_some(())?;
        let number = |(x, (_, value)): (&Expr, &(Expr, Expr))| {
            let value = value.is_numeric().then(|| value.rounded(precision))?;
            value.is_complex_number().then(|| (x.clone(), value.rationalized()))
        };
        self.unknowns.iter().zip(solution).map(number).collect()
    }

    fn holds_at(&self, point: &Solution) -> bool {
        self.equations.iter().all(|(left, right)| self.floats.agree_at(left, right, point))
    }
}

fn midpoint(one: &Solution, other: &Solution) -> Option<Solution> {
    let size = |value: &Expr| {
        let (re, im) = value.split_constant();
        re.to_f64().hypot(im.coefficient().to_f64())
    };
    let scale = one.iter().map(|(_, value)| size(value)).fold(1.0, f64::max);
    let middle = |((x, a), (_, b)): (&(Expr, Expr), &(Expr, Expr))| {
        (size(&(a - b)) <= CLOSE * scale).then(|| (x.clone(), (a + b) / 2))
    };
    one.iter().zip(other).map(middle).collect()
}

/// The nearest point that is real and whole where the unknowns are.
fn nearest_declared(point: Solution) -> Solution {
    let nearest = |(x, value): (Expr, Expr)| {
        let real = Expr::from(value.split_constant().0);
        match (x.is(Domain::INTEGER), x.is(Domain::REAL)) {
            (true, _) => (x, Function::Floor.of(&(real + Expr::ratio(1, 2)))),
            (_, true) => (x, real),
            _ => (x, value),
        }
    };
    point.into_iter().map(nearest).collect()
}
