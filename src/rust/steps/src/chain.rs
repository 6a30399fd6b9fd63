//! A chain of equalities, with a reason for each link.

use caracas_notation::Formula;

use crate::{Sentence, Step};

/// The first step shows the problem on the left, and the others continue from the line before.
#[derive(Clone)]
pub struct Chain {
    problem: Formula,
    is_running: bool,
    pub steps: Vec<Step>,
}

impl Chain {
    pub fn new(problem: impl Into<Formula>) -> Chain {
        Chain { problem: problem.into(), is_running: false, steps: Vec::new() }
    }

    pub fn push(&mut self, reason: Sentence, formula: impl Into<Formula>) {
        self.steps.push(Step::new(reason, []));
        self.extend(formula);
    }

    /// Adds a line to the last step.
    pub fn extend(&mut self, formula: impl Into<Formula>) {
        let left = if self.is_running { Formula::Blank } else { self.problem.clone() };
        self.is_running = true;
        if let Some(step) = self.steps.last_mut() {
            step.formulas.push(Formula::equation(left, formula));
        }
    }

    /// A calculation on the side, after which the problem is written out again.
    pub fn aside(&mut self, step: Step) {
        self.steps.push(step);
        self.is_running = false;
    }

    /// Like [`Chain::push`], but a formula that only reorders the last one takes its place.
    pub fn tidy(&mut self, reason: Sentence, formula: impl Into<Formula>) {
        let formula = formula.into();
        match self.last() {
            Some(last) if letters(last) == letters(&formula) => *last = formula,
            _ => self.push(reason, formula),
        }
    }

    /// Whether the last line shows this formula, in whatever order.
    pub fn ends_in(&mut self, formula: &Formula) -> bool {
        self.last().is_some_and(|last| letters(last) == letters(formula))
    }

    fn last(&mut self) -> Option<&mut Formula> {
        match self.steps.last_mut()?.formulas.last_mut()? {
            Formula::Joined(_, sides) => sides.last_mut(),
            _ => None,
        }
    }
}

/// What stays the same when terms and factors change places.
fn letters(formula: &Formula) -> Vec<char> {
    let mut letters: Vec<char> = formula.text().chars().filter(|c| !" +".contains(*c)).collect();
    letters.sort_unstable();
    letters
}
