//! Integrals of `x^(s - 1) * log(x)^k * K(x^m)` from 0 to infinity or to 1: Mellin transforms.
//!
//! The transform of each kernel `K` is in `kernels`. Logarithms are derivatives by `s`, or by the
//! exponent of a binomial. Terms that diverge alone are continued analytically in those two, and
//! the poles cancel in a sum that converges.

use caracas_algebra::{apart, distribute};
use caracas_assume::{Attempt, Known, Otherwise, require, without_questions_about};
use caracas_expr::{Direction, Domain, Expr, Function::*};
use caracas_integrals::shape::{calls, is_hyperbolic, is_rational};
use caracas_pattern::monomials;
use caracas_simplify::{Target, product_to_sum, rewrite};

use super::kernels::{Kernel, Transform};
use super::term::{MellinTerm, Reader};
use crate::integral::Integral;
use crate::search::Search;

const MOST_LOGARITHMS: i64 = 12;
const MOST_TERMS: usize = 200;

/// Small shifts of the exponents of `x` and of a binomial.
struct Shifts {
    power: Expr,
    binomial: Expr,
}

impl Search<'_> {
    /// For a positive variable that runs from 0 to infinity or to 1.
    pub fn by_mellin(&self, integral: &Integral) -> Attempt<Expr> {
        let Integral { f, x, .. } = integral;
        let reader = Reader { facts: self.facts, x, is_below_one: integral.is_finite() };
        let is_exponential = |node: &Expr| {
            calls(node, is_hyperbolic) && node.depends_on(x)
                || calls(node, |function| matches!(function, Sin | Cos)) && node.contains(&x.log())
        };
        let f = f.replace(|node| is_exponential(node).then(|| rewrite(node, Target::Exp)));
        let f = reader.with_split_logarithms(&f)?;
        // Scaling a sum would ask whether its first term vanishes, which does not matter here.
        let is_better_expanded = f.symbolic_factors().iter().any(|factor| {
            let (base, exponent) = factor.as_power();
            base.is_sum()
                && base.free_symbols().len() > 1
                && exponent.to_i64().is_some_and(|n| n > 0)
        });
        let as_it_stands = require(!is_better_expanded).and_then(|()| reader.term(&f));
        as_it_stands.and_then(|term| self.of_terms(integral, &[term])).otherwise(|| {
            let expanded = product_to_sum(&distribute(&f));
            let mut terms = Vec::new();
            for term in reader.terms(&distribute(&expanded))? {
                terms.extend(in_partial_fractions(term, &reader)?);
            }
            require(terms.len() <= MOST_TERMS)?;
            self.of_terms(integral, &terms)
        })
    }

    fn of_terms(&self, integral: &Integral, terms: &[MellinTerm]) -> Attempt<Expr> {
        let fresh = |stem| Expr::fresh_symbol(stem, Domain::REAL, &[&integral.f]);
        let shifts = Shifts { power: fresh("sigma"), binomial: fresh("rho") };
        let transforms = |is_continued| -> Attempt<Vec<Transform>> {
            terms.iter().map(|term| self.transform(term, integral, &shifts, is_continued)).collect()
        };
        let mut all = transforms(false)?;
        let mut is_continued = false;
        for end in 0..2 {
            let mut margins = all.iter().flat_map(|transform| &transform.margins[end]);
            if !margins.try_fold(true, |holds, m| Ok(holds && self.facts.is_right_of_zero(m)?))? {
                // At 1, the continuation is the same for all terms only if their binomials are.
                let mut scales = all.iter().filter(|t| !t.margins[1].is_empty()).map(|t| &t.scale);
                let is_uniform = scales.next().is_none_or(|first| scales.all(|m| m == first));
                require(terms.len() > 1 && (is_uniform || end == 0 || !integral.is_finite()))?;
                require(self.converges_at(integral, end)?)?;
                is_continued = true;
            }
        }
        if is_continued {
            all = transforms(true)?;
        }
        let sum = Expr::sum(all.into_iter().map(|transform| transform.value));
        [&shifts.binomial, &shifts.power].into_iter().try_fold(sum, |value, shift| {
            let finite = |value: Expr| Some(value).filter(|value| !value.has_non_finite()).known();
            finite(value.at(shift, &Expr::zero()))
                .otherwise(|| finite(self.limit(&value, shift, &Expr::zero(), Direction::Right)?))
        })
    }

    /// The integral of one term as a function of the shifts that it needs.
    fn transform(
        &self,
        term: &MellinTerm,
        range: &Integral,
        shifts: &Shifts,
        is_continued: bool,
    ) -> Attempt<Transform> {
        let (x, mut term) = (&range.x, term.clone());
        let count =
            |exponent: Expr| exponent.to_i64().filter(|k| (0..=MOST_LOGARITHMS).contains(k));
        let logarithms = count(term.take(&x.log())).known()?;
        let scale = self.scale(&term, x)?;
        let root = x.pow(&scale.recip());
        let reader = Reader { facts: self.facts, x, is_below_one: range.is_finite() };
        let in_root = |expr: &Expr| expr.at(x, &root);
        let mut own = reader.term(&(in_root(&term.exponent).exp() * in_root(&term.rest())))?;
        let inner = own.factors.iter().find_map(|(base, _)| base.argument_of(Log)).cloned();
        let is_shifted = is_continued || logarithms > 0 || inner.is_some();
        let shift = if is_shifted { shifts.power.clone() } else { Expr::zero() };
        let z = distribute(&((&term.power + 1 + shift) / &scale)) + &own.power;

        let mut binomial_logarithms = 0;
        if let Some(binomial) = inner {
            binomial_logarithms = count(own.take(&binomial.log())).known()?;
            let exponent = own.take(&binomial) + &shifts.binomial;
            own.factors.push((binomial, exponent));
        } else if is_continued && range.is_finite() && own.factors.iter().any(|(b, _)| *b == 1 - x)
        {
            let exponent = own.take(&(1 - x)) + &shifts.binomial;
            own.factors.push((1 - x, exponent));
        }
        let kernel = Kernel { facts: self.facts, x, z, term: &own };
        let sign = self.facts.sign(&scale)?;
        require(sign > 0 || !range.is_finite())?;
        let transform =
            if range.is_finite() { kernel.up_to_one() } else { kernel.up_to_infinity() };
        let mut transform = without_questions_about(&[&shifts.power, &shifts.binomial], transform)?;
        require(!is_shifted || !transform.value.has_non_finite())?;
        let by = [(&shifts.power, logarithms), (&shifts.binomial, binomial_logarithms)];
        let value =
            by.into_iter().fold(transform.value / (sign * &scale), |value, (shift, order)| {
                (0..order).fold(value, |value, _| value.derivative(shift))
            });
        require(!value.has_form())?;
        transform.value = term.constant * &own.constant * value;
        let unshifted =
            [&shifts.power, &shifts.binomial].map(|shift| (shift.clone(), Expr::zero()));
        for (end, margins) in transform.margins.iter_mut().enumerate() {
            // The logarithm of a binomial vanishes at 0.
            let gain = if end == 0 { binomial_logarithms } else { 0 };
            margins.iter_mut().for_each(|margin| *margin = margin.subs(&unshifted) + gain);
        }
        if sign < 0 {
            transform.margins.reverse();
        }
        Ok(Transform { scale, ..transform })
    }

    /// The least power of the variable in the kernel, by modulus.
    fn scale(&self, term: &MellinTerm, x: &Expr) -> Attempt<Expr> {
        let mut powers = Vec::new();
        for part in term.factors.iter().map(|(base, _)| base).chain([&term.exponent]) {
            part.replace(|node| {
                let own = monomials(node, x).filter(|_| node.depends_on(x))?;
                powers.extend(own.into_iter().map(|own| own.exponent).filter(|p| !p.is_zero()));
                Some(node.clone())
            });
        }
        powers
            .into_iter()
            .map(Ok)
            .reduce(|least: Attempt<Expr>, power| {
                let (least, power) = (least?, power?);
                let ratio = (&power / &least).to_f64().known()?;
                let is_less = ratio.abs() < 1.0 || ratio == -1.0 && least.looks_negative();
                Ok(if is_less { power } else { least })
            })
            .unwrap_or(Ok(Expr::one()))
    }
}

/// Splits a term with several polynomial denominators, or a reducible one.
fn in_partial_fractions(term: MellinTerm, reader: &Reader) -> Attempt<Vec<MellinTerm>> {
    let x = reader.x;
    let (rational, others) = term.rest().partition_factors(|factor| is_rational(factor, x));
    let is_binomial = rational.as_power().0.terms().len() <= 2 && !rational.is_product();
    let is_elementary =
        others.is_one() && term.exponent.is_zero() && term.power.is(Domain::INTEGER);
    if is_binomial || is_elementary {
        return Ok(vec![term]);
    }
    let outside = term.expr(x) / &rational;
    let fractions = apart(&rational, x).known()?.terms().into_iter();
    let parts = fractions.flat_map(|fraction| distribute(&fraction).terms());
    reader.terms(&Expr::sum(parts.map(|part| part * &outside)))
}
