//! A whole problem: its cases, the check of each candidate, and the order of the solutions.

use caracas_algebra::sort_by_value;
use caracas_expr::{Expr, Form};
use caracas_number::budget::{MILLISECOND, attempt};
use caracas_simplify::Simplifier;

use crate::cases::{self, Case};
use crate::check::{Verdict, depends_on_any, judge, may_lie_in, poles, settle, vanishes};
use crate::polynomial::is_rational;
use crate::solver::{Solver, Turns};
use crate::stand_ins::StandIns;
use crate::tidy::{tidy, with_flat_powers};
use crate::{Rule, Step};

/// The work allowed for a case that is not polynomial, where the methods are tried in turn.
const SEARCH_WORK: u64 = 20_000 * MILLISECOND;

/// Unknowns with their values. An unknown that is left out is free, and may occur in the values.
pub type Solution = Vec<(Expr, Expr)>;

/// The solutions, and the way to them.
#[derive(Clone, Debug)]
pub struct Solved {
    /// Empty only if there are none for generic values of the parameters.
    pub solutions: Vec<Solution>,
    /// What was done, in order.
    pub steps: Vec<Step>,
}

/// Why the solutions cannot be listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unsolved {
    /// No method gave a closed form.
    NoClosedForm,
    /// The equations may hold on a whole interval or region.
    Region,
    /// Every candidate failed, but there may be solutions that were not among them.
    NoneFound,
}

/// The values of the distinct `unknowns` at which all `equations` are 0, generic in other symbols.
/// Of solutions that repeat with a period, the principal ones are given. They are sorted by
/// [`sort_by_value`], by the first unknown first.
pub fn solve(equations: &[Expr], unknowns: &[Expr]) -> Result<Solved, Unsolved> {
    let mut reach = 0;
    loop {
        let mut solver = Solver::new(Turns::Near(reach));
        let solutions = solver.solutions(equations, unknowns)?;
        if !solutions.is_empty() || !solver.is_partial {
            let precision = equations.iter().filter_map(Expr::float_precision).max();
            let round = |(x, value): (Expr, Expr)| (x, precision.map_or(value.clone(), |p| value.rounded(p)));
            let solutions = solutions.into_iter().map(|s| s.into_iter().map(round).collect());
            return Ok(Solved { solutions: solutions.collect(), steps: solver.steps });
        }
        // The assumptions or other equations may rule out the principal values alone.
        if !solver.skipped_turns || reach == 2 {
            return Err(Unsolved::NoneFound);
        }
        reach += 1;
    }
}

/// A checked candidate, and the condition on the parameters under which it lies in its case.
type Guarded = (Solution, Expr);

impl Solver {
    /// The checked solutions, exact and in order.
    pub(crate) fn solutions(&mut self, equations: &[Expr], unknowns: &[Expr]) -> Result<Vec<Solution>, Unsolved> {
        let problem = StandIns::new(equations, unknowns);
        self.steps.extend(problem.steps.iter().cloned());
        let cases = cases::split(&problem.equations, &problem.unknowns).ok_or(Unsolved::NoClosedForm)?;
        let (mut found, mut simplifier) = (Vec::new(), Simplifier::default());
        for case in &cases {
            if cases.len() > 1 {
                self.steps.push(Step::zeros(Rule::Case, case.equations.clone()));
            }
            found.extend(self.solve_case(case, &problem.unknowns, &mut simplifier)?);
        }
        let is_polynomial = problem.equations.iter().all(|e| is_rational(e, &problem.unknowns));
        let mut solutions = guarded(distinct(found, &problem.unknowns, is_polynomial));
        let restore = |pair: &mut (Expr, Expr)| *pair = (problem.restore(&pair.0), problem.restore(&pair.1));
        solutions.iter_mut().flatten().for_each(restore);
        self.steps.iter_mut().flat_map(|step| &mut step.equations).for_each(restore);
        Ok(sorted(solutions, unknowns))
    }

    fn solve_case(&mut self, case: &Case, unknowns: &[Expr], simplifier: &mut Simplifier) -> Result<Vec<Guarded>, Unsolved> {
        self.is_partial |= case.assumes_real;
        let is_exact = case.equations.iter().all(|equation| is_rational(equation, unknowns));
        let candidates = if is_exact {
            self.points(&case.equations, unknowns)
        } else {
            attempt(SEARCH_WORK, || self.points(&case.equations, unknowns)).flatten()
        };
        let mut poles: Vec<Expr> = case.equations.iter().flat_map(poles).collect();
        poles.retain(|pole| depends_on_any(pole, unknowns));
        let mut kept = Vec::new();
        for mut point in candidates.ok_or(Unsolved::NoClosedForm)? {
            point.sort_by_key(|(own, _)| unknowns.iter().position(|unknown| unknown == own));
            let is_allowed = |point: &Solution| {
                point.iter().all(|(x, value)| !value.has_non_finite() && may_lie_in(value, x.domain()))
            };
            let residuals = |point: &Solution| -> Vec<Expr> {
                case.equations.iter().map(|equation| equation.subs(point)).collect()
            };
            if is_allowed(&point) {
                point.iter_mut().for_each(|(_, value)| *value = tidy(value, simplifier));
            }
            let guard = settle(&Form::And.apply(case.conditions.clone()).subs(&point));
            let is_excluded = !is_allowed(&point)
                || guard.as_truth() == Some(false)
                || poles.iter().any(|pole| vanishes(&pole.subs(&point)));
            let verdict = match (is_excluded, is_exact) {
                (true, _) => Verdict::Fails,
                (_, true) => Verdict::Holds,
                _ => {
                    let flatten = |(x, value): &(Expr, Expr)| {
                        (x.clone(), with_flat_powers(value, simplifier).unwrap_or(value.clone()))
                    };
                    let flat: Solution = point.iter().map(flatten).collect();
                    if flat != point && judge(&residuals(&flat)) == Verdict::Holds {
                        point = flat;
                    }
                    judge(&residuals(&point))
                }
            };
            match verdict {
                Verdict::Holds if point.is_empty() && guard.as_truth().is_none() => return Err(Unsolved::Region),
                Verdict::Holds => kept.push((point, guard)),
                Verdict::Unknown => return Err(Unsolved::NoClosedForm),
                Verdict::Fails | Verdict::Unconfirmed => {
                    self.is_partial |= verdict == Verdict::Unconfirmed;
                    self.steps.push(Step { rule: Rule::Reject, equations: point });
                }
            }
        }
        Ok(kept)
    }
}

/// Drops repeats, and solutions that belong to a family.
fn distinct(mut found: Vec<Guarded>, unknowns: &[Expr], are_disjoint: bool) -> Vec<Guarded> {
    found.sort_by_key(|(solution, _)| solution.len());
    let mut kept: Vec<Guarded> = Vec::new();
    for (solution, guard) in found {
        let covers = |(other, _): &&mut Guarded| {
            (!are_disjoint || other.len() < unknowns.len())
                && other.iter().all(|(x, value)| vanishes(&(x - value).subs(&solution)))
        };
        match kept.iter_mut().find(covers) {
            Some((_, own)) => *own = Form::Or.apply([own.clone(), guard]),
            None => kept.push((solution, guard)),
        }
    }
    kept
}

/// Where the parameters choose among the solutions, each value is NaN outside its condition.
fn guarded(found: Vec<Guarded>) -> Vec<Solution> {
    let is_uniform = found.iter().all(|(_, guard)| *guard == found[0].1);
    let guard = |(solution, guard): Guarded| {
        let within = |value| Expr::piecewise([(value, guard.clone()), (Expr::nan(), Expr::truth(true))]);
        solution.into_iter().map(|(x, value)| (x, if is_uniform { value } else { within(value) })).collect()
    };
    found.into_iter().map(guard).collect()
}

fn sorted(solutions: Vec<Solution>, unknowns: &[Expr]) -> Vec<Solution> {
    if solutions.len() < 2 {
        return solutions;
    }
    unknowns.iter().rev().fold(solutions, |solutions, unknown| {
        let keyed = solutions.into_iter().map(|solution| (unknown.subs(&solution), solution));
        let mut keyed: Vec<_> = keyed.collect();
        sort_by_value(&mut keyed, |(value, _)| value);
        keyed.into_iter().map(|(_, solution)| solution).collect()
    })
}
