//! Checking a candidate against the assumptions and its case.

use caracas_algebra::cancel;
use caracas_analysis::poles;
use caracas_expr::{Expr, Form};
use caracas_simplify::Simplifier;

use crate::Solution;
use crate::cases::Case;
use crate::check::{Verdict, depends_on_any, judge, may_lie_in, settle, vanishes};
use crate::polynomial::{is_linear, is_rational};
use crate::tidy::{tidy, tidy_algebraic, with_flat_powers};

/// Examines the candidates of one case.
pub(crate) struct Judge<'a> {
    case: &'a Case,
    poles: Vec<Expr>,
    simplifier: &'a mut Simplifier,
    /// Rational equations are solved by equivalences, so only their poles can spoil a candidate.
    pub is_rational: bool,
    /// Row reduction gives lowest terms, with the signs that users know from SymPy.
    is_linear_system: bool,
}

impl<'a> Judge<'a> {
    pub fn new(case: &'a Case, unknowns: &[Expr], simplifier: &'a mut Simplifier) -> Judge<'a> {
        let mut poles: Vec<Expr> = case.equations.iter().flat_map(poles).collect();
        poles.retain(|pole| depends_on_any(pole, unknowns));
        let is_rational = case.equations.iter().all(|equation| is_rational(equation, unknowns));
        let is_linear_system =
            unknowns.len() > 1 && case.equations.iter().all(|e| is_linear(e, unknowns));
        Judge { case, poles, simplifier, is_rational, is_linear_system }
    }

    /// Tidies a candidate, and gives the verdict and the condition under which it lies in the case.
    pub fn examine(&mut self, point: &mut Solution) -> (Verdict, Expr) {
        let rejected = (Verdict::Fails, Expr::truth(false));
        if !meets_assumptions(point) {
            return rejected;
        }
        let verdict = if self.is_rational { Verdict::Holds } else { self.verdict(point) };
        if matches!(verdict, Verdict::Fails | Verdict::Unconfirmed) {
            return (verdict, Expr::truth(false));
        }
        let tidy = if self.is_rational { tidy_algebraic } else { tidy };
        let raw = point.clone();
        if !self.is_linear_system {
            point.iter_mut().for_each(|(_, value)| *value = tidy(value, self.simplifier));
        }
        let guard = settle(&Form::And.apply(self.case.conditions.clone()).subs(point));
        if guard.as_truth() == Some(false)
            || (*point != raw && !meets_assumptions(point))
            || has_conflicting_signs(point)
            || self.poles.iter().any(|pole| vanishes(&pole.subs(point)))
        {
            return rejected;
        }
        if self.is_rational {
            return (Verdict::Holds, guard);
        }
        let flatten = |(x, value): &(Expr, Expr)| {
            (x.clone(), with_flat_powers(value, self.simplifier).unwrap_or(value.clone()))
        };
        let flat: Solution = point.iter().map(flatten).collect();
        if flat != *point && self.verdict(&flat) == Verdict::Holds {
            *point = flat;
            return (Verdict::Holds, guard);
        }
        let tidied = if *point == raw { verdict } else { self.verdict(point) };
        if verdict == Verdict::Holds && matches!(tidied, Verdict::Fails | Verdict::Unconfirmed) {
            *point = raw;
        }
        (if verdict == Verdict::Holds { verdict } else { tidied }, guard)
    }

    fn verdict(&self, point: &Solution) -> Verdict {
        judge(&self.case.equations.iter().map(|equation| equation.subs(point)).collect::<Vec<_>>())
    }
}

pub(crate) fn meets_assumptions(point: &Solution) -> bool {
    point.iter().all(|(x, value)| !value.has_non_finite() && may_lie_in(value, x.domain()))
}

/// Whether two values can each have the declared sign, but not together.
fn has_conflicting_signs(point: &Solution) -> bool {
    let is_open =
        |(x, value): &&(Expr, Expr)| x.known_sign().is_some() && value.known_sign().is_none();
    let open: Vec<_> = point.iter().filter(is_open).collect();
    open.iter().enumerate().any(|(at, (x, a))| {
        open[..at].iter().any(|(y, b)| !may_lie_in(&cancel(&(a / b)), (x / y).domain()))
    })
}
