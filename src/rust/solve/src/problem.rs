//! A whole problem: its cases, the check of each candidate, and the order of the solutions.

use caracas_algebra::sort_by_value;
use caracas_expr::{Expr, Form};
use caracas_runtime::budget::{MILLISECOND, attempt};
use caracas_simplify::Simplifier;

use crate::candidate::Judge;
use crate::cases::{self, Case, Cases};
use crate::check::{Verdict, depends_on_any, settle, vanishes};
use crate::dummies::StandIns;
use crate::given::{is_refuted, is_undefined};
use crate::polynomial::is_rational;
use crate::solver::{Solver, Turns};
use crate::{Rule, Step, floats};

/// The work allowed for a case that is not rational, where the methods are tried in turn, and what
/// each node of its equations adds, up to a bound.
const SEARCH_WORK: u64 = 300 * MILLISECOND;
const WORK_PER_NODE: u64 = 3 * MILLISECOND;
const MOST_WORK: u64 = 1000 * MILLISECOND;

/// A left side and a right side.
pub type Equation = (Expr, Expr);

/// Unknowns with their values. An unknown that is left out is free, and may occur in the values.
pub type Solution = Vec<(Expr, Expr)>;

/// The solutions, and the way to them.
#[derive(Clone, Debug)]
pub struct Solved {
    /// Empty only if there are none for generic values of the parameters. In equations without `I`,
    /// the arguments of `abs` and `sign` count as real.
    pub solutions: Vec<Solution>,
    /// False if periods or branches were left out, as they are for `sin(x) = 0`.
    pub is_complete: bool,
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

/// The values of the distinct `unknowns` at which all `equations` hold, generic in other symbols.
/// Of solutions that repeat with a period, the principal ones are given. They are sorted by
/// [`sort_by_value`], by the first unknown first, after any families.
pub fn solve(equations: &[Equation], unknowns: &[Expr]) -> Result<Solved, Unsolved> {
    floats::exactly(equations, unknowns, without_floats)
}

fn without_floats(equations: &[Equation], unknowns: &[Expr]) -> Result<Solved, Unsolved> {
    let mut reach = 0;
    loop {
        let mut solver = Solver::new(Turns::Near(reach));
        let solutions = solver.solutions(equations, unknowns)?;
        if !solutions.is_empty() || !solver.is_partial {
            return Ok(Solved {
                solutions: solver.as_declared(solutions, equations),
                is_complete: !solver.is_partial && !solver.assumes_real,
                steps: solver.steps,
            });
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
    /// The checked solutions of equations without floats, in order.
    pub(crate) fn solutions(
        &mut self,
        given: &[Equation],
        unknowns: &[Expr],
    ) -> Result<Vec<Solution>, Unsolved> {
        let differences: Vec<Expr> = given.iter().map(|(left, right)| left - right).collect();
        let problem = StandIns::new(&differences, unknowns).ok_or(Unsolved::NoClosedForm)?;
        self.steps.extend(problem.steps.iter().cloned());
        let Cases { all: cases, assumes_real } =
            cases::split(&problem.equations, &problem.unknowns).ok_or(Unsolved::NoClosedForm)?;
        self.assumes_real |= assumes_real;
        self.is_partial |= assumes_real && problem.equations.iter().any(|e| e.contains(&Expr::i()));
        let (mut found, mut simplifier) = (Vec::new(), Simplifier::default());
        for case in &cases {
            if cases.len() > 1 {
                self.steps.push(Step::zeros(Rule::Case, case.equations.clone()));
            }
            found.extend(self.solve_case(case, &problem, given, &mut simplifier)?);
        }
        let is_polynomial = problem.equations.iter().all(|e| is_rational(e, &problem.unknowns));
        let mut solutions =
            guarded(distinct(found, &problem.unknowns, is_polynomial), &problem.unknowns);
        let restore =
            |pair: &mut (Expr, Expr)| *pair = (problem.restore(&pair.0), problem.restore(&pair.1));
        solutions.iter_mut().flatten().for_each(restore);
        self.steps.iter_mut().flat_map(|step| &mut step.equations).for_each(restore);
        Ok(sorted(solutions, unknowns))
    }

    fn solve_case(
        &mut self,
        case: &Case,
        problem: &StandIns,
        given: &[Equation],
        simplifier: &mut Simplifier,
    ) -> Result<Vec<Guarded>, Unsolved> {
        let unknowns = &problem.unknowns[..];
        let mut judge = Judge::new(case, unknowns, simplifier);
        let nodes: u64 = case.equations.iter().map(|equation| u64::from(equation.size())).sum();
        let mut search = || {
            let points = self.points(&case.equations, unknowns)?;
            self.real_parts(points, unknowns)
        };
        let candidates = if judge.is_rational {
            search()
        } else {
            attempt((SEARCH_WORK + nodes * WORK_PER_NODE).min(MOST_WORK), search).flatten()
        };
        let mut kept = Vec::new();
        for mut point in candidates.ok_or(Unsolved::NoClosedForm)? {
            point.sort_by_key(|(own, _)| unknowns.iter().position(|unknown| unknown == own));
            let (mut verdict, guard) = judge.examine(&mut point);
            if matches!(verdict, Verdict::Holds | Verdict::Unknown) {
                let restore =
                    |(x, value): &(Expr, Expr)| (problem.restore(x), problem.restore(value));
                let point: Solution = point.iter().map(restore).collect();
                let is_certain = verdict == Verdict::Holds && guard.as_truth() == Some(true);
                if is_undefined(given, &point) {
                    verdict = Verdict::Fails;
                } else if is_refuted(given, &point, is_certain && judge.is_rational) {
                    // A method that made a false root may have lost a true one.
                    verdict = if is_certain { Verdict::Unknown } else { Verdict::Fails };
                }
            }
            match (verdict, guard) {
                (Verdict::Holds, guard) if point.is_empty() && guard.as_truth().is_none() => {
                    return Err(Unsolved::Region);
                }
                (Verdict::Holds, guard) => kept.push((point, guard)),
                (Verdict::Unknown, _) => return Err(Unsolved::NoClosedForm),
                (verdict, _) => {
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
        let covers = |other: &Solution| {
            *other == solution
                || ((!are_disjoint || other.len() < unknowns.len())
                    && other.iter().all(|(x, value)| vanishes(&(x - value).subs(&solution))))
        };
        let reaches = |own: &Expr| settle(&own.subs(&solution)).as_truth() == Some(true);
        let is_same_kind =
            |other: &Solution| other.iter().map(|(x, _)| x).eq(solution.iter().map(|(x, _)| x));
        match kept
            .iter_mut()
            .find(|(other, own)| covers(other) && (is_same_kind(other) || reaches(own)))
        {
            Some((other, own)) if is_same_kind(other) => {
                *own = Form::Or.apply([own.clone(), guard])
            }
            Some(_) => {}
            None => kept.push((solution, guard)),
        }
    }
    kept
}

/// Where parameters or free unknowns choose among the solutions, each value is NaN outside its condition.
fn guarded(found: Vec<Guarded>, unknowns: &[Expr]) -> Vec<Solution> {
    let is_uniform =
        found.iter().all(|(_, guard)| *guard == found[0].1 && !depends_on_any(guard, unknowns));
    let guard = |(solution, guard): Guarded| {
        let within =
            |value| Expr::piecewise([(value, guard.clone()), (Expr::nan(), Expr::truth(true))]);
        solution
            .into_iter()
            .map(|(x, value)| (x, if is_uniform { value } else { within(value) }))
            .collect()
    };
    found.into_iter().map(guard).collect()
}

fn sorted(solutions: Vec<Solution>, unknowns: &[Expr]) -> Vec<Solution> {
    if solutions.len() < 2 {
        return solutions;
    }
    let mut sorted = unknowns.iter().rev().fold(solutions, |solutions, unknown| {
        let keyed = solutions.into_iter().map(|solution| (unknown.subs(&solution), solution));
        let mut keyed: Vec<_> = keyed.collect();
        sort_by_value(&mut keyed, |(value, _)| value);
        keyed.into_iter().map(|(_, solution)| solution).collect()
    });
    sorted.sort_by_key(Vec::len);
    sorted
}
