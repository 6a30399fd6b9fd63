//! What a method sees of the search: the variable, the samples, and ways to ask for further
//! integrals. Which methods answer those is hidden behind [`Strategy`].

use std::cell::RefCell;
use std::sync::Arc;

use caracas_expr::{Domain, Expr};
use rustc_hash::FxHashMap;

use crate::samples::Samples;
use crate::shape::times_terms;
use crate::step::{Rewriting, Rule, Step};
use crate::tidy;

/// What the searches in all variables share.
pub trait Strategy {
    /// Finds a method that does the integral.
    fn solve(&self, search: &Search, f: &Expr) -> Option<Solution>;
    /// See [`Search::check`].
    fn check(&self, search: &Search, result: &Expr, f: &Expr) -> Option<bool>;
    /// Whether someone will read the steps.
    fn explains(&self) -> bool;
    /// How many methods are at work around this one.
    fn depth(&self) -> u32;
}

/// What a method found: a [`Step`] without the problem.
pub struct Solution {
    pub rule: Rule,
    pub result: Expr,
    pub steps: Vec<Arc<Step>>,
}

impl Solution {
    /// A result that needed no further integrals.
    pub fn direct(rule: Rule, result: Expr) -> Solution {
        Solution { rule, result, steps: Vec::new() }
    }

    /// The sum of the steps' results.
    pub fn sum(rule: Rule, steps: Vec<Arc<Step>>) -> Solution {
        Solution { rule, result: Expr::sum(steps.iter().map(|step| step.result.clone())), steps }
    }

    /// A constant times a step's result.
    pub fn multiple(constant: Expr, step: Arc<Step>) -> Solution {
        let result = times_terms(&constant, &step.result);
        Solution { rule: Rule::ConstantMultiple(constant), result, steps: vec![step] }
    }
}

/// The search for antiderivatives by one variable.
pub struct Search<'a> {
    pub x: Expr,
    pub samples: Samples,
    solved: RefCell<FxHashMap<Expr, Arc<Step>>>,
    pub strategy: &'a dyn Strategy,
}

impl<'a> Search<'a> {
    pub fn new(x: Expr, samples: Samples, strategy: &'a dyn Strategy) -> Search<'a> {
        Search { x, samples, solved: RefCell::default(), strategy }
    }

    pub fn integrate(&self, f: &Expr) -> Option<Arc<Step>> {
        if let Some(step) = self.solved.borrow().get(f) {
            return Some(step.clone());
        }
        let step = self.step(f, self.strategy.solve(self, f)?);
        self.solved.borrow_mut().insert(f.clone(), step.clone());
        Some(step)
    }

    pub fn step(&self, f: &Expr, solution: Solution) -> Arc<Step> {
        let Solution { rule, result, steps } = solution;
        Arc::new(Step { rule, integrand: f.clone(), variable: self.x.clone(), result, steps })
    }

    /// Integrates another form of the integrand.
    pub fn rewritten(&self, how: Rewriting, form: &Expr) -> Option<Solution> {
        Some(Solution::sum(Rule::Rewrite(how), vec![self.integrate(form)?]))
    }

    /// A part of the result, plus the integral of what remains.
    pub fn reduced(&self, part: Expr, remainder: &Expr) -> Option<Solution> {
        let steps = if remainder.is_zero() { vec![] } else { vec![self.integrate(remainder)?] };
        let rest = Solution::sum(Rule::Reduction(part.clone()), steps);
        Some(Solution { result: part + &rest.result, ..rest })
    }

    /// A symbol for a new variable.
    pub fn fresh(&self) -> Expr {
        let letters = ["u", "v", "w", "t", "s"].map(String::from).into_iter();
        let names = letters.chain((1..).map(|number: u32| format!("u{number}")));
        let mut symbols = names.map(|name| Expr::symbol(&name));
        symbols.find(|symbol| !self.samples.has_symbol(symbol)).expect("names do not run out")
    }

    /// The search by the same variable, with a symbol that stands for `value` and counts as constant.
    pub fn with_parameter(&self, symbol: &Expr, value: &Expr) -> Search<'a> {
        Search::new(self.x.clone(), self.samples.with(symbol, value), self.strategy)
    }

    /// Integrates `g` by `u`, which stands for `value`.
    pub fn substituted(&self, u: &Expr, value: &Expr, g: &Expr) -> Option<Solution> {
        self.substituted_with(u, value, g, |result| result.at(u, value))
    }

    /// The same, where `back` writes a function of `u` in terms of the old variable.
    pub fn substituted_with(
        &self,
        u: &Expr,
        value: &Expr,
        g: &Expr,
        back: impl Fn(&Expr) -> Expr,
    ) -> Option<Solution> {
        let step =
            Search::new(u.clone(), self.samples.with(u, value), self.strategy).integrate(g)?;
        let result = tidy::unwrapped(&back(&step.result), &self.x);
        let rule = Rule::Substitution { variable: u.clone(), value: value.clone() };
        Some(Solution { rule, result, steps: vec![step] })
    }

    /// A solution for `f / factor` as one for `f`, where the factor is constant but for jumps.
    pub fn with_branch_factor(&self, f: &Expr, factor: Expr, solution: Solution) -> Solution {
        if factor.is_one() {
            return solution;
        }
        let step = self.step(&(f / &factor), solution);
        Solution::multiple(factor, step)
    }

    /// Whether the derivative of `result` is `f` at the samples; `None` if they cannot tell.
    pub fn check(&self, result: &Expr, f: &Expr) -> Option<bool> {
        self.strategy.check(self, result, f)
    }

    /// The solution, if it passes the check.
    pub fn checked(&self, f: &Expr, solution: Solution) -> Option<Solution> {
        (self.check(&solution.result, f) == Some(true)).then_some(solution)
    }
}

/// The variable as it is integrated: over an interval, even if it was declared to be an integer.
pub fn continuous(x: &Expr) -> Expr {
    let Some(symbol) = x.as_symbol().filter(|symbol| symbol.is_declared()) else {
        return x.clone();
    };
    let domains = [Domain::POSITIVE, Domain::NEGATIVE, Domain::NONNEGATIVE, Domain::REAL];
    let domain = domains.into_iter().find(|domain| x.is(*domain)).unwrap_or(Domain::COMPLEX);
    Expr::symbol_in(symbol.name(), domain)
}
