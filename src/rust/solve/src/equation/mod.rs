//! One equation in one unknown.
//!
//! Each method turns the equation into simpler ones that it implies, until a polynomial or the
//! unknown itself is left. The values may therefore include false ones, which the caller rejects.

mod distributions;
mod exponential;
mod factors;
mod inverse;
mod logarithmic;
mod monomial;
mod monotonic;
mod radical;
mod rewriting;
mod substitution;
mod trigonometric;

use std::slice::from_ref;

use caracas_algebra::Ring;
use caracas_expr::{Domain, Expr};
use caracas_pattern::Linear;
use caracas_runtime::stack::descend;

use crate::check::{depends_on_any, vanishes};
use crate::polynomial::is_rational;
use crate::solver::Solver;
use crate::{Rule, Step};

pub(crate) use factors::rule_for_degree;
pub(crate) use radical::is_light_radical;

/// Candidates for the unknown. `None` if a method does not apply or does not get through.
type Values = Option<Vec<Expr>>;
type Method = fn(&mut Solver, &Expr, &Expr) -> Values;

const METHODS: [Method; 19] = [
    Solver::by_isolation,
    Solver::by_shift,
    Solver::by_polynomial,
    Solver::by_exponentials,
    Solver::by_factors,
    Solver::by_single_kernel,
    Solver::by_gamma_tail,
    Solver::by_resultants,
    Solver::by_logarithms,
    Solver::by_trigonometry,
    Solver::by_equal_functions,
    Solver::by_common_part,
    Solver::by_change_of_variable,
    Solver::by_inverse_angles,
    Solver::by_signs,
    Solver::by_identities,
    Solver::by_positive_factors,
    Solver::by_monotony,
    Solver::by_raising,
];

/// The search ends when this many equations are under way or have failed.
const MOST_OPEN: usize = 24;

impl Solver {
    /// Candidates for the values of `x` at which `equation` is 0.
    pub(crate) fn values(&mut self, equation: &Expr, x: &Expr) -> Values {
        if equation.is(Domain::NONZERO)
            || equation.is_nan()
            || *equation == Expr::complex_infinity()
        {
            return Some(Vec::new());
        }
        if !equation.depends_on(x) {
            self.divisors.push(equation.clone());
            return (!vanishes(equation)).then(Vec::new);
        }
        let key = (equation.clone(), x.clone());
        let is_hopeless = self.tried.len() >= MOST_OPEN && !is_rational(equation, from_ref(x));
        if is_hopeless || !self.tried.insert(key.clone()) {
            return None;
        }

        let values = descend(|| {
            METHODS.iter().find_map(|method| self.tentatively(|s| method(s, equation, x)))
        });

        if values.is_some() {
            self.tried.remove(&key);
        }
        values
    }

    /// Candidates for `x` at which `left` takes any of some values that are free of it.
    fn reaching(&mut self, left: &Expr, targets: &[Expr], x: &Expr) -> Values {
        let line = Linear::of(left, x);
        let mut all = Vec::new();
        for target in targets.iter().filter(|target| !target.has_non_finite()) {
            match &line {
                Some(line) => all.push(line.inverse(target)),
                None => all.extend(self.values(&(left - target), x)?),
            }
        }
        if let Some(Linear { slope, .. }) = line.filter(|_| left != x) {
            self.divisors.push(slope);
            self.steps.push(Step::values(Rule::Isolate, x, &all));
        }
        Some(all)
    }

    /// Goes on with an equation that a rule gave.
    fn following(&mut self, rule: Rule, equation: &Expr, x: &Expr) -> Values {
        self.steps.push(Step::zeros(rule, [equation.clone()]));
        self.values(equation, x)
    }
}

/// The generators of a ring that hold an unknown.
pub(crate) fn kernels(ring: &Ring, unknowns: &[Expr]) -> Vec<Expr> {
    ring.generators()
        .iter()
        .filter(|generator| depends_on_any(generator, unknowns))
        .cloned()
        .collect()
}

/// A new unknown that stands for `part` of an equation.
fn name_for(part: &Expr, equation: &Expr) -> Expr {
    let domain = Some(part.domain() & Domain::COMPLEX).filter(|domain| *domain != Domain::EMPTY);
    Expr::fresh_symbol("t", domain.unwrap_or(Domain::COMPLEX), &[equation, part])
}
