//! Factors, and the roots of polynomials.

use std::slice::from_ref;

use caracas_algebra::{Ring, roots};
use caracas_analysis::poles;
use caracas_expr::{Domain, Expr, Form};

use super::Values;
use crate::check::depends_on_any;
use crate::polynomial::is_rational;
use crate::solver::Solver;
use crate::{Rule, Step};

/// The rule that solves an irreducible polynomial.
pub(crate) fn rule_for_degree(degree: u32) -> Rule {
    match degree {
        1 => Rule::Isolate,
        2 => Rule::QuadraticFormula,
        _ => Rule::PolynomialRoots,
    }
}

impl Solver {
    pub(super) fn by_polynomial(&mut self, equation: &Expr, x: &Expr) -> Values {
        let ring = is_rational(equation, from_ref(x))
            .then(|| Ring::with_leading(from_ref(x), [equation]))?;
        let Some(fraction) = ring.fraction(equation) else { return Some(Vec::new()) };
        let numerator = ring.expr(fraction.numerator());
        if fraction.denominator().degree(0) > 0 {
            self.steps.push(Step::zeros(Rule::ClearDenominators, [numerator.clone()]));
        }
        (!numerator.is_zero()).then_some(())?;
        self.divisors.push(ring.expr(&fraction.numerator().leading_coefficient_in(0)));
        let mut factors = fraction.numerator().factor().factors;
        factors.retain(|(factor, _)| factor.degree(0) > 0);
        if factors.len() > 1 || factors.iter().any(|(_, count)| *count > 1) {
            self.steps.push(Step::zeros(Rule::Factor, factors.iter().map(|(f, _)| ring.expr(f))));
        }
        if !ring.is_free() {
            // Constants may be related, so that a coefficient vanishes or two factors share a root.
            let values: Vec<Expr> =
                roots(&numerator, x)?.into_iter().map(|(root, _)| root).collect();
            let degree = factors.iter().map(|(factor, _)| factor.degree(0)).max();
            self.steps.push(Step::values(rule_for_degree(degree.unwrap_or(1)), x, &values));
            return Some(values);
        }
        let mut all = Vec::new();
        for (factor, _) in &factors {
            let values = ring.roots_of_irreducible(factor, 0)?;
            self.steps.push(Step::values(rule_for_degree(factor.degree(0)), x, &values));
            all.extend(values);
        }
        Some(all)
    }

    pub(super) fn by_factors(&mut self, equation: &Expr, x: &Expr) -> Values {
        let mut all = Vec::new();
        for factor in self.proper_factors(equation, from_ref(x))? {
            all.extend(self.values(&factor, x)?);
        }
        Some(all)
    }

    /// The factors that can make the equation vanish, unless that is just the equation itself.
    pub(crate) fn proper_factors(
        &mut self,
        equation: &Expr,
        unknowns: &[Expr],
    ) -> Option<Vec<Expr>> {
        let holds_unknown = |expr: &Expr| depends_on_any(expr, unknowns);
        let is_split = |factors: &[Expr]| factors.iter().filter(|f| holds_unknown(f)).count() > 1;
        let mut factors = equation.factors();
        if !is_split(&factors) {
            let ring = Ring::of([equation]);
            let fraction = ring.fraction(equation).filter(|fraction| !fraction.is_zero())?;
            let split = fraction.numerator().factor().factors;
            factors = split.iter().map(|(factor, _)| ring.expr(factor)).collect();
            let is_repeated =
                |(factor, (_, count)): (&Expr, &(_, u32))| *count > 1 && holds_unknown(factor);
            let has_denominator = holds_unknown(&ring.expr(fraction.denominator()))
                && poles(equation).iter().any(|pole| pole.is_sum() && holds_unknown(pole));
            let is_shorter =
                has_denominator && factors.iter().all(|f| poles(f).len() < poles(equation).len());
            let is_constant = !factors.iter().any(holds_unknown);
            (is_split(&factors)
                || factors.iter().zip(&split).any(is_repeated)
                || is_shorter
                || is_constant)
                .then_some(())?;
        }
        let (mut factors, constants): (Vec<_>, Vec<_>) =
            factors.into_iter().partition(holds_unknown);
        self.divisors.extend(constants);
        let poles = poles(equation);
        factors
            .retain(|factor| !factor.is(Domain::NONZERO) && !poles.contains(factor.as_power().0));
        // Whether `u^a` vanishes with `u` hangs on `a`, so that is no generic solution. Nor is a zero
        // of a held product, such as a likelihood beside its score.
        let is_doubtful = |factor: &Expr| {
            !factor.as_power().1.is(Domain::POSITIVE)
                || factor.args_of_form(&Form::IndexedProduct).is_some()
        };
        if factors.iter().any(is_doubtful) && !factors.iter().all(is_doubtful) {
            factors.retain(|factor| !is_doubtful(factor));
            self.is_partial = true;
        }
        self.steps.push(Step::zeros(Rule::Factor, factors.clone()));
        Some(factors)
    }
}
