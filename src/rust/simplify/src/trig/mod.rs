//! Trigonometric and hyperbolic simplification.
//!
//! The expression becomes a quotient of polynomials in the sines and cosines of basic angles, and
//! is reduced modulo `sin^2 + cos^2 = 1`, which makes every cancellation visible. Its factors are
//! then written as powers or as Fourier sums, whichever is shorter.

mod angles;
pub(crate) mod arctangents;
pub(crate) mod exponentials;
pub(crate) mod family;
mod fourier;
mod monomials;

use caracas_algebra::{Ring, distribute, factor_terms};
use caracas_expr::Expr;
use caracas_poly::RationalFunction;
use caracas_runtime::budget::{MILLISECOND, attempt};

use crate::floats::exactly;
use crate::parts::{at_each_level, grouped, kernels, partition_factors, whole_power};
use crate::radicals::rationalised_forms;
use crate::rational::polished;
use crate::size::shortest;
use angles::{Basis, over_basis};
use family::{Ratio, is_trigonometric};
use fourier::fourier_form;
pub use fourier::product_to_sum;
use monomials::contracted;

/// With more angles than this, the same function is eliminated for all of them.
const MIXED_ANGLES: usize = 3;
/// How many of the reduced quotients with the fewest terms are written out.
const FINALISTS: usize = 3;
/// Half angles are tried on trees up to this size.
const HALVED_SIZE: u32 = 24;
const BASIS_EFFORT: u64 = 500 * MILLISECOND;
const FOURIER_EFFORT: u64 = 10 * MILLISECOND;

/// The shortest form that trigonometric and hyperbolic identities give.
pub fn trigsimp(expr: &Expr) -> Expr {
    let shorten = |level: &Expr| {
        let own = kernels(level);
        let tools = [trigonometric_form, exponentials::through_exponentials];
        let forms = tools.map(|tool| attempt(4 * BASIS_EFFORT, || tool(level, &own)));
        shortest(level.clone(), forms.into_iter().flatten().flatten())
    };
    exactly(expr, |exact| at_each_level(exact, shorten))
}

/// [`trigsimp`] at the top level alone, which has these kernels.
pub(crate) fn trigonometric_form(expr: &Expr, kernels: &[Expr]) -> Option<Expr> {
    let ratios: Vec<Ratio> = kernels.iter().filter_map(Ratio::of).collect();
    let writer =
        Writer { reciprocals: ratios.iter().any(|r| r.sines < 0 || r.sines + r.cosines < 0) };
    (!ratios.is_empty()).then(|| writer.best(expr, true))
}

fn has_ratio(expr: &Expr) -> bool {
    kernels(expr).iter().any(is_trigonometric)
}

/// False for a product of functions of unrelated angles, which no identity can shorten.
fn may_interact(expr: &Expr) -> bool {
    let own = kernels(expr);
    let angles = grouped(own.iter().filter_map(Ratio::of).map(|ratio| (ratio.angle, ())));
    let mut symbols: Vec<Expr> = Vec::new();
    expr.any(|node| node.is_sum() && has_ratio(node))
        || angles.iter().any(|(angle, _)| {
            let own = angle.free_symbols();
            let is_shared = own.is_empty() || own.iter().any(|symbol| symbols.contains(symbol));
            symbols.extend(own);
            is_shared || angle.any(|node| node.as_call().is_some())
        })
}

#[derive(Clone, Copy)]
struct Writer {
    /// Whether `cot`, `sec` and `csc` may be used.
    reciprocals: bool,
}

impl Writer {
    fn best(self, expr: &Expr, may_group: bool) -> Expr {
        let mut best = self.termwise(expr);
        if !may_interact(expr) {
            return best;
        }
        let divides = |node: &Expr| whole_power(node).is_some_and(|(b, n)| n < 0 && has_ratio(b));
        let may_halve = expr.size() <= HALVED_SIZE
            && (expr.any(divides) || (expr.is_sum() && expr.children().count() == 1));
        let mut tried = Vec::new();
        for basis in [Basis::Given, Basis::Divisors, Basis::Terms, Basis::Halves] {
            if (basis == Basis::Halves && !may_halve) || !has_ratio(&best) {
                continue;
            }
            let forms = attempt(BASIS_EFFORT, || {
                let expanded = over_basis(expr, basis);
                let is_new = !tried.contains(&expanded);
                tried.push(expanded.clone());
                is_new.then(|| self.forms(&expanded))?
            });
            best = shortest(best, forms.flatten().unwrap_or_default());
        }
        let grouped = (may_group && best.size() > 3).then(|| self.by_cofactors(expr)).flatten();
        shortest(best, grouped)
    }

    /// Simplifies together the terms that agree in everything but their trigonometric factors.
    fn by_cofactors(self, expr: &Expr) -> Option<Expr> {
        let terms = distribute(expr).terms().into_iter().map(|term| {
            let (waves, rest) = partition_factors(&term, has_ratio);
            let (number, cofactor) = rest.split_coefficient();
            (cofactor, waves.scaled(&number))
        });
        let groups = grouped(terms);
        (groups.len() > 1 && groups.iter().any(|(_, group)| group.len() > 1)).then(|| {
            let parts = groups
                .into_iter()
                .map(|(cofactor, group)| (self.best(&Expr::sum(group), false), cofactor));
            let terms = parts.map(|(waves, cofactor)| {
                let (number, waves) = waves.split_coefficient();
                (waves, cofactor.scaled(&number))
            });
            let sums = grouped(terms).into_iter();
            Expr::sum(sums.map(|(waves, cofactors)| waves * Expr::sum(cofactors)))
        })
    }

    fn termwise(self, expr: &Expr) -> Expr {
        Expr::sum(expr.terms().iter().map(|term| contracted(term, self.reciprocals)))
    }

    /// Short forms of a rational function of sines and cosines.
    fn forms(self, expr: &Expr) -> Option<Vec<Expr>> {
        let own = kernels(expr);
        let angles = grouped(own.iter().filter_map(Ratio::of).map(|r| ((r.family, r.angle), ())));
        let pairs: Vec<[Expr; 3]> = (angles.iter().map(|&((family, angle), _)| {
            let (sin, cos) = (family.sin.of(angle), family.cos.of(angle));
            let identity = cos.powi(2) + family.sign * sin.powi(2) - 1;
            [sin, cos, identity]
        }))
        .collect();
        let ring = Ring::of(pairs.iter().flatten().chain([expr]));
        let given = ring.fraction(expr)?;
        let choices = if pairs.len() <= MIXED_ANGLES {
            (0..1 << pairs.len()).collect()
        } else {
            vec![0, u64::MAX]
        };
        let mut quotients: Vec<RationalFunction> = Vec::new();
        for choice in choices {
            let relations = pairs.iter().zip(0..).filter_map(|(pair, bit)| {
                let eliminated = ring.index_of(&pair[(choice >> (bit % 64) & 1) as usize])?;
                Some((eliminated, ring.fraction(&pair[2])?.into_parts().0))
            });
            let relations: Vec<_> = relations.collect();
            let places: Vec<usize> = relations.iter().map(|(place, _)| *place).collect();
            let modular = ring.with_relations(relations);
            let reduced = modular.reduce(given.clone())?;
            for quotient in
                [reduced.clone()].into_iter().chain(rationalised_forms(&modular, &reduced, &places))
            {
                if !quotients.contains(&quotient) {
                    quotients.push(quotient);
                }
            }
        }
        quotients.sort_by_key(|quotient| quotient.numerator().len() + quotient.denominator().len());
        quotients.truncate(FINALISTS);
        if !quotients.contains(&given) {
            quotients.push(given);
        }
        Some(quotients.iter().flat_map(|quotient| self.written(&ring, quotient)).collect())
    }

    /// Ways to write one quotient of polynomials.
    fn written(self, ring: &Ring, quotient: &RationalFunction) -> [Expr; 2] {
        let (waves, rest) = partition_factors(&ring.factored(quotient), has_ratio);
        let quotient = &ring.quotient(quotient);
        let is_below = |factor: &Expr| whole_power(factor).is_some_and(|(_, count)| count < 0);
        let (below, above) = partition_factors(&waves, is_below);
        let (above, below) = (self.polynomials(&above), self.polynomials(&below.recip()));
        let mut products = above.iter().flat_map(|a| {
            below.iter().map(|b| Expr::product([rest.clone(), a.clone(), b.recip()]))
        });
        let finish = |product: Expr| contracted(&polished(&product, &[]), self.reciprocals);
        let first = products.next().map_or_else(|| quotient.clone(), finish);
        [shortest(first, products.map(finish)), self.termwise(&distribute(quotient))]
    }

    /// Ways to write a product of powers of irreducible polynomials.
    fn polynomials(self, product: &Expr) -> Vec<Expr> {
        let fourier =
            |polynomial: &Expr| attempt(FOURIER_EFFORT, || factor_terms(&fourier_form(polynomial)));
        let each = product.factors().into_iter().map(|factor| {
            let (base, exponent) = factor.as_power();
            if !base.is_sum() {
                return factor.clone();
            }
            let others = [fourier(base), self.by_cofactors(base)];
            shortest(base.clone(), others.into_iter().flatten()).pow(exponent)
        });
        let mut forms = vec![product.clone(), Expr::product(each)];
        if product.is_product()
            && product.symbolic_factors().iter().any(|f| f.as_power().0.is_sum())
        {
            forms.extend(fourier(product));
        }
        forms.dedup();
        forms
    }
}
