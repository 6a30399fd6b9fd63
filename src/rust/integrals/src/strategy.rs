//! The order of the search: methods are tried in turn, classroom methods first, each on a share of
//! the work that is left. An integral that has failed, or is being worked on, is not tried again.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use caracas_algebra::is_zero;
use caracas_expr::{Domain, Expr, Function::Floor};
use caracas_runtime::budget::{attempt, spent};
use caracas_runtime::stack::descend;
use rustc_hash::FxHashSet;

use crate::search::{Search, Solution, Strategy};
use crate::step::Step;
use crate::{
    algebraic, exponential, inverse, linearity, parts, piecewise, powers, rational, risch_norman,
    special, substitution, table, trigonometric,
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
    trigonometric::products::product_to_sum,
    special::elliptic::integrate,
    trigonometric::substitutions::by_substitution,
    exponential::by_substitution,
    exponential::times_sinusoid,
    powers::split,
    special::polylogarithm::polylogarithm,
    risch_norman::of_tangled,
    parts::integrate,
    exponential::by_reduction,
    special::trigonometric::integrate,
    linearity::expanded,
    inverse::of_kernel,
    algebraic::by_euler,
    substitution::of_inner_power,
    powers::as_absolute_values,
    piecewise::with_unknown_breaks,
    risch_norman::of_others,
    exponential::by_euler_formula,
];

/// These give functions that few know, so they wait until the whole search has failed.
const LAST_RESORTS: &[Method] = &[special::beta::of_binomial, special::beta::of_exponentials];

/// The work on one integral, in all variables.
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

    fn by_methods(&self, search: &Search, f: &Expr) -> Option<Solution> {
        let Effort { tried, hopeless, allows_last_resorts, depth, deadline, .. } = self;
        let key = f.at(&search.x, &Expr::dummy("hidden", Domain::COMPLEX));
        let (level, end) = (depth.get(), deadline.get());
        if level >= DEEPEST || f.any(is_undefined) || !tried.borrow_mut().insert(key.clone()) {
            return None;
        }
        let run = |method: &Method| {
            let left = end.saturating_sub(spent());
            let share = if level < 2 { left / 3 * 2 } else { left / 10 * 9 };
            depth.set(level + 1);
            deadline.set(spent() + share);
            let solution = attempt(share, || descend(|| method(search, f))).flatten();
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
    pub fn with_last_resorts(&self, search: &Search, f: &Expr) -> Option<Arc<Step>> {
        self.allows_last_resorts.set(true);
        self.tried.borrow_mut().clear();
        let may_help = !self.hopeless.borrow().is_empty();
        may_help.then(|| search.integrate(f))?
    }
}

impl Strategy for Effort {
    fn solve(&self, search: &Search, f: &Expr) -> Option<Solution> {
        let direct = descend(|| DIRECT.iter().find_map(|method| method(search, f)));
        let has_factor = || !f.split_factors(&search.x).0.is_one();
        direct.or_else(|| (!has_factor()).then(|| self.by_methods(search, f))?)
    }

    fn check(&self, search: &Search, result: &Expr, f: &Expr) -> Option<bool> {
        let Search { x, samples, .. } = search;
        let is_hidden_pole = |node: &Expr| {
            let (base, exponent) = node.as_power();
            base.is_sum()
                && exponent.looks_negative()
                && !base.depends_on(x)
                && is_zero(base) == Some(true)
        };
        if result.any(is_hidden_pole) {
            return Some(false);
        }
        // The samples cannot add up a `Sum`, whose body is checked alone, nor follow a `floor`.
        let is_step = |node: &Expr| node.argument_of(Floor).is_some() && node.depends_on(x);
        if result.any(|node| linearity::is_summation(node, x) || is_step(node)) {
            return None;
        }
        let (result, f) = (piecewise::with_roots(result, x)?, &piecewise::with_roots(f, x)?);
        let derivative = result.derivative(x);
        if derivative == *f {
            return Some(true);
        }
        samples.compare(&derivative, f).map(|holds| holds && !samples.has_gap(&derivative, f))
    }

    fn explains(&self) -> bool {
        self.explains
    }

    fn depth(&self) -> u32 {
        self.depth.get()
    }
}

fn is_undefined(node: &Expr) -> bool {
    node.is_nan() || *node == Expr::complex_infinity()
}
