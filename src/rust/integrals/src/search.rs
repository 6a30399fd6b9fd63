//! The search: methods are tried in turn, classroom methods first, each on a share of the work
//! that is left. An integral that has failed, or is being worked on, is not tried again.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use caracas_algebra::is_zero;
use caracas_expr::{Domain, Expr, Function::Floor};
use caracas_runtime::budget::{attempt, spent};
use caracas_runtime::stack::descend;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::samples::Samples;
use crate::shape::times_terms;
use crate::step::{Rewriting, Rule, Step};
use crate::{
    algebraic, exponential, inverse, linearity, parts, piecewise, powers, rational, risch_norman,
    special, substitution, table, tidy, trigonometric,
};

const DEEPEST: u32 = 40;

type Method = fn(&Search, &Expr) -> Option<Solution>;

/// These cost little, and need no guard against cycles.
const DIRECT: &[Method] = &[linearity::constant_factor, table::look_up];

const METHODS: &[Method] = &[
    linearity::term_by_term,
    linearity::under_sum,
    piecewise::by_pieces,
    piecewise::between_steps,
    rational::polynomial,
    substitution::of_inner_function,
    substitution::of_power,
    rational::integrate,
    inverse::of_linear_radical,
    algebraic::integrate,
    trigonometric::product_to_sum,
    special::elliptic::integrate,
    trigonometric::by_substitution,
    exponential::by_substitution,
    exponential::times_wave,
    powers::split,
    special::polylogarithm,
    risch_norman::of_tangled,
    parts::integrate,
    exponential::by_reduction,
    special::wave,
    linearity::expanded,
    inverse::of_kernel,
    algebraic::by_euler,
    substitution::of_inner_power,
    powers::as_absolute_values,
    piecewise::with_unknown_breaks,
    risch_norman::of_others,
    exponential::from_waves,
];

/// These give functions that few know, so they wait until the whole search has failed.
const LAST_RESORTS: &[Method] = &[special::beta::of_binomial, special::beta::of_exponentials];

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

/// What the searches in all variables share.
#[derive(Default)]
pub struct Effort {
    /// Integrands, written in one variable.
    tried: RefCell<FxHashSet<Expr>>,
    /// Those that failed and have a last resort.
    hopeless: RefCell<FxHashSet<Expr>>,
    allows_last_resorts: Cell<bool>,
    explains: bool,
    depth: Cell<u32>,
    deadline: Cell<u64>,
}

impl Effort {
    pub fn new(units: u64, explains: bool) -> Effort {
        let deadline = Cell::new(spent().saturating_add(units));
        Effort { deadline, explains, ..Effort::default() }
    }
}

/// The search for antiderivatives by one variable.
pub struct Search<'a> {
    pub x: Expr,
    pub samples: Samples,
    solved: RefCell<FxHashMap<Expr, Arc<Step>>>,
    effort: &'a Effort,
}

impl<'a> Search<'a> {
    pub fn new(x: Expr, samples: Samples, effort: &'a Effort) -> Search<'a> {
        Search { x, samples, solved: RefCell::default(), effort }
    }

    pub fn integrate(&self, f: &Expr) -> Option<Arc<Step>> {
        if let Some(step) = self.solved.borrow().get(f) {
            return Some(step.clone());
        }
        let direct = descend(|| DIRECT.iter().find_map(|method| method(self, f)));
        let has_factor = || !f.split_factors(&self.x).0.is_one();
        let solution = direct.or_else(|| (!has_factor()).then(|| self.by_methods(f))?)?;
        let step = self.step(f, solution);
        self.solved.borrow_mut().insert(f.clone(), step.clone());
        Some(step)
    }

    fn by_methods(&self, f: &Expr) -> Option<Solution> {
        let Effort { tried, hopeless, allows_last_resorts, depth, deadline, .. } = self.effort;
        let key = f.at(&self.x, &Expr::symbol("#"));
        let (level, end) = (depth.get(), deadline.get());
        if level >= DEEPEST || f.any(is_undefined) || !tried.borrow_mut().insert(key.clone()) {
            return None;
        }
        let run = |method: &Method| {
            let left = end.saturating_sub(spent());
            let share = if level < 2 { left / 3 * 2 } else { left / 10 * 9 };
            depth.set(level + 1);
            deadline.set(spent() + share);
            let solution = attempt(share, || descend(|| method(self, f))).flatten();
            solution.filter(|solution| !solution.result.any(is_undefined))
        };
        let has_resort = allows_last_resorts.get() && hopeless.borrow().contains(&key);
        let solution = if has_resort { LAST_RESORTS } else { METHODS }.iter().find_map(run);
        if solution.is_some() {
            tried.borrow_mut().remove(&key);
        } else if !allows_last_resorts.get() && LAST_RESORTS.iter().find_map(run).is_some() {
            hopeless.borrow_mut().insert(key);
        }
        depth.set(level);
        deadline.set(end);
        solution
    }

    /// Searches again after a failure, if a last resort would help somewhere.
    pub fn with_last_resorts(&self, f: &Expr) -> Option<Arc<Step>> {
        self.effort.allows_last_resorts.set(true);
        self.effort.tried.borrow_mut().clear();
        let may_help = !self.effort.hopeless.borrow().is_empty();
        may_help.then(|| self.integrate(f))?
    }

    pub fn step(&self, f: &Expr, solution: Solution) -> Arc<Step> {
        let Solution { rule, result, steps } = solution;
        Arc::new(Step { rule, integrand: f.clone(), variable: self.x.clone(), result, steps })
    }

    /// Whether someone will read the steps.
    pub fn explains(&self) -> bool {
        self.effort.explains
    }

    /// How many methods are at work around this one.
    pub fn depth(&self) -> u32 {
        self.effort.depth.get()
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
        Search::new(self.x.clone(), self.samples.with(symbol, value), self.effort)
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
        let step = Search::new(u.clone(), self.samples.with(u, value), self.effort).integrate(g)?;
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
        let is_hidden_pole = |node: &Expr| {
            let (base, exponent) = node.as_power();
            base.is_sum()
                && exponent.looks_negative()
                && !base.depends_on(&self.x)
                && is_zero(base) == Some(true)
        };
        if result.any(is_hidden_pole) {
            return Some(false);
        }
        // The samples cannot add up a `Sum`, whose body is checked alone, nor follow a `floor`.
        let is_step = |node: &Expr| node.argument_of(Floor).is_some() && node.depends_on(&self.x);
        if result.any(|node| linearity::is_summation(node, &self.x) || is_step(node)) {
            return None;
        }
        let (result, f) =
            (piecewise::with_roots(result, &self.x)?, &piecewise::with_roots(f, &self.x)?);
        let derivative = result.derivative(&self.x);
        if derivative == *f {
            return Some(true);
        }
        self.samples
            .compare(&derivative, f)
            .map(|holds| holds && !self.samples.has_gap(&derivative, f))
    }

    /// The solution, if it passes the check.
    pub fn checked(&self, f: &Expr, solution: Solution) -> Option<Solution> {
        (self.check(&solution.result, f) == Some(true)).then_some(solution)
    }
}

fn is_undefined(node: &Expr) -> bool {
    node.is_nan() || *node == Expr::complex_infinity()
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
