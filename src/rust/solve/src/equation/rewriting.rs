//! Other forms of an equation, for when no method fits it as it stands.

use std::slice::from_ref;

use caracas_algebra::{Hints, expand_with};
use caracas_expr::{Domain, Expr, Function};
use caracas_runtime::budget::{MILLISECOND, attempt};
use caracas_simplify::simplify;

use super::Values;
use crate::Rule;
use crate::polynomial::is_rational;
use crate::solver::Solver;

const SPLIT: Hints = Hints { func: true, log: true, power_base: true, ..Hints::NONE };
const SIMPLIFY_WORK: u64 = 20 * MILLISECOND;
/// Equations are simplified only while no more than this many are under way or have failed.
const EARLY: usize = 4;

/// `u`, if this is `log(u)` or a power of `u` that is not whole.
fn under_cut(node: &Expr) -> Option<&Expr> {
    let (base, exponent) = node.as_power();
    node.argument_of(Function::Log).or(exponent.as_integer().is_none().then_some(base))
}

impl Solver {
    /// `log(u^2)` is `2*log(u)` or `2*log(-u)`, and likewise for a root of `u^2`.
    pub(super) fn by_signs(&mut self, equation: &Expr, x: &Expr) -> Values {
        let is_even = |u: &Expr| u.as_power().1.is(Domain::EVEN) && u.as_power().0.depends_on(x);
        let nodes = equation.find(|node| under_cut(node).is_some_and(is_even));
        let power = under_cut(nodes.first()?)?;
        let (base, count) = power.as_power();
        self.is_partial |= !base.is(Domain::REAL);
        let mut all = Vec::new();
        for signed in [base.clone(), -base] {
            let split = equation.replace(|node| {
                under_cut(node).filter(|u| *u == power).map(|_| match node.as_call() {
                    Some(_) => signed.log() * count,
                    None => signed.pow(&(count * node.as_power().1)),
                })
            });
            all.extend(self.following(Rule::Case, &split, x)?);
        }
        Some(all)
    }

    pub(super) fn by_identities(&mut self, equation: &Expr, x: &Expr) -> Values {
        (!is_rational(equation, from_ref(x))).then_some(())?;
        self.tentatively(|solver| solver.following(Rule::Rewrite, &expand_with(equation, SPLIT), x))
            .or_else(|| {
                (self.tried.len() <= EARLY).then_some(())?;
                self.following(Rule::Rewrite, &attempt(SIMPLIFY_WORK, || simplify(equation))?, x)
            })
    }

    /// Takes the parameters out of logarithms and roots as if they were positive. Factors that
    /// hold the unknown may be negative together, so nothing is split that has several.
    pub(super) fn by_positive_factors(&mut self, equation: &Expr, x: &Expr) -> Values {
        let is_crowded = |u: &Expr| {
            let varying = u.split_factors(x).1;
            varying.is_product() || varying.as_power().1.is(Domain::EVEN)
        };
        (!equation.any(|node| under_cut(node).is_some_and(is_crowded))).then_some(())?;
        self.is_partial = true;
        self.following(Rule::Rewrite, &expand_with(equation, Hints { force: true, ..SPLIT }), x)
    }
}
