//! The expression for a polynomial whose variables are given expressions.

use caracas_arith::Number;
use caracas_runtime::budget::spend;
use rustc_hash::FxHashMap;

use super::assemble_product;
use crate::node::monomial_hash;
use crate::{Constant, Expr, Form, Function, Kind};

impl Expr {
    /// The sum of terms, each of which gives the exponents of the bases and a coefficient.
    pub fn polynomial<Exponents: AsRef<[u32]>>(
        bases: &[Expr],
        terms: impl Iterator<Item = (Exponents, Number)>,
    ) -> Expr {
        let mut monomials = Monomials::new(bases);
        let terms = terms.map(|(exponents, scale)| (monomials.note(exponents.as_ref()), scale));
        let terms = terms.collect();
        monomials.sum(terms)
    }
}

/// Monomials that share their powers.
struct Monomials<'a> {
    bases: &'a [Expr],
    /// The places of the bases, in the order of a product's factors.
    order: Vec<usize>,
    /// If the bases cannot interact, a product needs no sorting and merging.
    are_independent: bool,
    powers: Vec<Expr>,
    /// Where in `powers` each power of each base is.
    places: FxHashMap<(usize, u32), u32>,
    /// The factors of all monomials, as places in `powers`.
    factors: Vec<u32>,
}

/// A stretch of `Monomials::factors`.
type Monomial = std::ops::Range<usize>;

impl Monomials<'_> {
    fn new(bases: &[Expr]) -> Monomials<'_> {
        let hash = |&place: &usize| bases[place].as_power().0.summary().hash;
        let mut order: Vec<usize> = (0..bases.len()).collect();
        order.sort_by_key(hash);
        let are_independent =
            bases.iter().all(is_inert) && order.is_sorted_by(|a, b| hash(a) < hash(b));
        let (powers, places, factors) = Default::default();
        Monomials { bases, order, are_independent, powers, places, factors }
    }

    fn note(&mut self, exponents: &[u32]) -> Monomial {
        spend(4);
        let start = self.factors.len();
        for &base in self.order.iter().filter(|&&base| exponents[base] > 0) {
            let place = self.places.entry((base, exponents[base])).or_insert_with(|| {
                self.powers.push(self.bases[base].powi(exponents[base].into()));
                self.powers.len() as u32 - 1
            });
            self.factors.push(*place);
        }
        start..self.factors.len()
    }

    fn factors(&self, monomial: &Monomial) -> impl ExactSizeIterator<Item = &Expr> {
        self.factors[monomial.clone()].iter().map(|&place| &self.powers[place as usize])
    }

    fn product(&self, monomial: &Monomial) -> Expr {
        let factors = self.factors(monomial).cloned();
        match self.are_independent {
            true => assemble_product(Number::ONE, factors.collect()),
            false => Expr::product(factors),
        }
    }

    /// Makes the products in the order that the sum keeps them. They then lie in that order in
    /// memory, and no later pass over a long sum waits for the cache.
    fn sum(&self, mut terms: Vec<(Monomial, Number)>) -> Expr {
        let hash = |(monomial, _): &(Monomial, Number)| monomial_hash(self.factors(monomial));
        let mut order: Vec<(u64, usize)> = terms.iter().map(hash).zip(0..).collect();
        order.sort_unstable_by_key(|&(hash, _)| hash);
        Expr::linear_combination(order.into_iter().map(|(_, place)| {
            let (monomial, coefficient) = &mut terms[place];
            (self.product(monomial), std::mem::replace(coefficient, Number::ZERO))
        }))
    }
}

/// Whether every positive whole power keeps the base, and merges with no other base.
fn is_inert(expr: &Expr) -> bool {
    let (base, exponent) = expr.as_power();
    let is_plain = match base.kind() {
        Kind::Symbol(_) | Kind::Constant(Constant::Pi) => true,
        Kind::Form(form, _) => matches!(form, Form::Indexed | Form::Undefined(_)),
        Kind::Call(function, _) => *function != Function::Abs,
        _ => false,
    };
    is_plain && exponent.as_integer().is_some() && !expr.has_non_finite()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hash_of_a_monomial_is_known_before_it_is_made() {
        let bases = [Expr::symbol("x"), Expr::symbol("y"), Expr::pi()];
        let mut monomials = Monomials::new(&bases);
        for exponents in [[1, 0, 0], [0, 3, 0], [1, 1, 0], [2, 1, 5]] {
            let monomial = monomials.note(&exponents);
            let made = monomials.product(&monomial);
            assert_eq!(monomial_hash(monomials.factors(&monomial)), made.summary().hash);
        }
    }
}
