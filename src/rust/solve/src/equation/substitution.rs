//! New unknowns for repeated parts.

use std::slice::from_ref;

use caracas_algebra::Ring;
use caracas_arith::Integer;
use caracas_expr::{Expr, Function};
use caracas_pattern::Linear;

use super::{Values, kernels, name_for};
use crate::check::{depends_on_any, may_lie_in};
use crate::polynomial::is_rational;
use crate::solver::Solver;
use crate::{Rule, Step};

const HIGH_POWER: i64 = 12;

impl Solver {
    /// The values of `t`, which names `part`, that solve an equation in `t`.
    pub(super) fn named_values(&mut self, equation: &Expr, t: &Expr, part: &Expr) -> Values {
        let equations = vec![(t.clone(), part.clone()), (equation.clone(), Expr::zero())];
        self.steps.push(Step { rule: Rule::Substitute, equations });
        let mut values = self.values(equation, t)?;
        values.retain(|value| may_lie_in(value, t.domain()));
        Some(values)
    }

    /// Solves an equation that is rational in one function or power of the unknown.
    pub(super) fn by_single_kernel(&mut self, equation: &Expr, x: &Expr) -> Values {
        let ring = Ring::of([equation]);
        let [kernel] =
            <[Expr; 1]>::try_from(kernels(&ring, from_ref(x))).ok().filter(|[k]| k != x)?;
        let (at, numerator) = (ring.index_of(&kernel)?, ring.fraction(equation)?.into_parts().0);
        let exponents =
            numerator.terms().map(|(exponents, _)| Integer::from(i64::from(exponents[at])));
        let step = exponents.fold(Integer::ZERO, |step, exponent| step.gcd(&exponent)).to_i64()?;
        // A power of a function is undone in two moves.
        let step = if kernel.as_power().1.is_one() { 1 } else { step.max(1) };
        let (part, coefficients) = (kernel.powi(step), numerator.coefficients(at));
        let t = name_for(&part, equation);
        let terms = coefficients
            .iter()
            .step_by(step as usize)
            .zip(0..)
            .map(|(c, k)| ring.expr(c) * t.powi(k));
        let mut all = Vec::new();
        for value in self.named_values(&Expr::sum(terms), &t, &part)? {
            all.extend(self.undo(&part, &value, x)?);
        }
        Some(all)
    }

    /// Solves for the largest part that holds all occurrences of the unknown.
    pub(super) fn by_common_part(&mut self, equation: &Expr, x: &Expr) -> Values {
        let mut parts = equation.find(|node| node != x && node != equation && node.depends_on(x));
        // A part such as `y[i] - x` has another value in each term of a sum.
        let sums = equation.find(|node| node.as_binding().is_some());
        let bound: Vec<_> =
            sums.iter().filter_map(|s| Some(s.as_binding()?.variable.clone())).collect();
        parts.retain(|part| !depends_on_any(part, &bound));
        parts.sort_by_key(Expr::size);
        parts.iter().rev().find_map(|part| {
            let t = name_for(part, equation);
            let outer = equation.replace(|node| (node == part).then(|| t.clone()));
            let is_trivial = !outer.derivative(&t).depends_on(&t);
            (!outer.depends_on(x) && !is_trivial).then_some(())?;
            self.tentatively(|solver| {
                let values = solver.named_values(&outer, &t, part)?;
                solver.reaching(part, &values, x)
            })
        })
    }

    /// Takes `u` for the unknown where a high power of a linear `u` stands, as in an annuity's
    /// value. That keeps the polynomial sparse and its roots apart.
    pub(super) fn by_shift(&mut self, equation: &Expr, x: &Expr) -> Values {
        let is_high = |node: &Expr| {
            node.as_power().1.to_i64().is_some_and(|power| power.abs() > HIGH_POWER)
                && node.depends_on(x)
        };
        let powers = (equation.is_sum() && is_rational(equation, from_ref(x)))
            .then(|| equation.find(is_high))?;
        let base = powers.first()?.as_power().0;
        (base != x && powers.iter().all(|power| power.as_power().0 == base)).then_some(())?;
        let (line, t) = (Linear::of(base, x)?, name_for(base, equation));
        let shifted =
            equation.replace(|node| (node == base).then(|| t.clone())).at(x, &line.inverse(&t));
        let values = self.named_values(&shifted, &t, base)?;
        self.reaching(base, &values, x)
    }

    /// Takes `log(u)` or a root of `u` for the unknown, where `u` is linear.
    pub(super) fn by_change_of_variable(&mut self, equation: &Expr, x: &Expr) -> Values {
        kernels(&Ring::of([equation]), from_ref(x)).iter().find_map(|kernel| {
            let t = name_for(kernel, equation);
            let (inner, value) = match (kernel.argument_of(Function::Log), kernel.as_power()) {
                (Some(inner), _) => (inner, t.exp()),
                (_, (base, exponent)) => {
                    (base, t.powi(exponent.recip().to_i64().filter(|n| *n > 1)?))
                }
            };
            let back = Linear::of(inner, x)?.inverse(&value);
            let renamed = |node: &Expr| {
                let count = node.as_power().1 / kernel.as_power().1;
                (node.as_power().0 == kernel.as_power().0 && count.as_integer().is_some())
                    .then(|| t.pow(&count))
            };
            let changed = equation.replace(renamed).at(x, &back);
            let is_kin =
                |node: &Expr| node.argument_of(Function::Log).is_some() && node.depends_on(&t);
            (!changed.any(is_kin)).then_some(())?;
            let values = self.tentatively(|solver| solver.named_values(&changed, &t, kernel))?;
            Some(values.iter().map(|value| back.at(&t, value)).collect())
        })
    }
}
