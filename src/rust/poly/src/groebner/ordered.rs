//! Polynomials in the unknowns, sorted by a monomial order, and their reduction without fractions.

use caracas_arith::Integer;
use caracas_runtime::budget::spend;
use caracas_runtime::limits::Limit;

use super::coefficient::{Coefficient, remove_content};
use super::monomial::{Monomial, Order};
use crate::{Exponents, Poly};

/// The terms, in ascending order.
#[derive(Clone)]
pub(super) struct Ordered<C>(pub Vec<(Monomial, C)>);

impl<C: Coefficient> Ordered<C> {
    pub fn new(poly: &Poly, unknowns: &[usize], order: Order) -> Self {
        let term = |(all, part): (Exponents, Poly)| {
            let exponents: Exponents = unknowns.iter().map(|&v| all[v]).collect();
            (Monomial::new(&exponents, order), C::from_poly(part))
        };
        Self::from_terms(poly.collect(unknowns).into_iter().map(term).collect())
    }

    /// Sorts terms with distinct monomials.
    pub fn from_terms(mut terms: Vec<(Monomial, C)>) -> Self {
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        Ordered(terms)
    }

    pub fn to_poly(&self, variables: usize, unknowns: &[usize], order: Order) -> Poly {
        let term = |(monomial, coefficient): &(Monomial, C)| {
            let mut all = vec![0; variables];
            unknowns.iter().zip(monomial.exponents(order)).for_each(|(&v, e)| all[v] = e);
            coefficient.to_poly(variables) * Poly::term(&all, Integer::ONE)
        };
        Poly::sum(variables, self.0.iter().map(term))
    }

    /// The leading term of a polynomial other than 0.
    pub fn leading(&self) -> &(Monomial, C) {
        &self.0[self.0.len() - 1]
    }

    pub fn size(&self) -> u64 {
        self.0.iter().map(|term| term.1.size()).sum()
    }

    pub fn times(&self, monomial: &Monomial) -> Self {
        Ordered(self.0.iter().map(|(m, c)| (m.times(monomial), c.clone())).collect())
    }

    /// The multiple with coprime coefficients, of which the leading one is positive.
    pub fn primitive(mut self) -> Self {
        remove_content(self.0.iter_mut().map(|term| &mut term.1).collect());
        if let Some(sign) = self.0.last().filter(|top| top.1.signum() < 0).map(|top| top.1.like(-1))
        {
            self.0.iter_mut().for_each(|term| term.1 = term.1.times(&sign));
        }
        self
    }

    /// Cancels the leading term against a multiple of `divisor`. Returns the coefficients of this
    /// and of the divisor in the result.
    pub fn cancel(&mut self, divisor: &Self) -> (C, C) {
        let (top, coefficient) = self.0.pop().expect("a polynomial other than 0");
        let ((lead, pivot), tail) = divisor.0.split_last().expect("a divisor other than 0");
        let (shift, (a, b)) = (top.over(lead), coefficient.eliminators(pivot));
        spend((self.0.len() + 2 * tail.len()) as u64);
        Limit::Size.require(self.0.len() as u64);
        let mut sum = Vec::with_capacity(self.0.len() + tail.len());
        let scaled = |(m, c): (Monomial, C)| (m, if a.is_one() { c } else { c.times(&a) });
        let mut own = std::mem::take(&mut self.0).into_iter().map(scaled).peekable();
        for (monomial, coefficient) in tail {
            let (monomial, mut coefficient) = (monomial.times(&shift), coefficient.times(&b));
            sum.extend(std::iter::from_fn(|| own.next_if(|term| term.0 < monomial)));
            if let Some((_, other)) = own.next_if(|term| term.0 == monomial) {
                coefficient = coefficient.plus(&other);
            }
            if !coefficient.is_zero() {
                sum.push((monomial, coefficient));
            }
        }
        sum.extend(own);
        self.0 = sum;
        (a, b)
    }

    /// The remainder of a multiple of this, by the first divisor that fits each term. The ratio of
    /// the remainder to `scale` is kept; a scale of 0 lets more cancel.
    pub fn reduce(mut self, divisors: &[&Self], scale: &mut C) -> Self {
        let mut done: Vec<(Monomial, C)> = Vec::new();
        let mut tolerated = 0;
        while let Some((top, coefficient)) = self.0.last() {
            spend(1 + divisors.len() as u64 / 4);
            let Some(divisor) = divisors.iter().find(|divisor| divisor.leading().0.divides(top))
            else {
                done.extend(self.0.pop());
                continue;
            };
            if tolerated == 0 {
                tolerated = 2 * coefficient.size() + 2;
            }
            let (factor, _) = self.cancel(divisor);
            if factor.is_one() {
                continue;
            }
            *scale = scale.times(&factor);
            done.iter_mut().for_each(|term| term.1 = term.1.times(&factor));
            if self.0.last().is_none_or(|top| top.1.size() > tolerated) {
                let terms = self.0.iter_mut().chain(&mut done);
                remove_content(terms.map(|term| &mut term.1).chain([&mut *scale]).collect());
                tolerated = 0;
            }
        }
        remove_content(done.iter_mut().map(|term| &mut term.1).chain([scale]).collect());
        done.reverse();
        Ordered(done)
    }

    /// The primitive multiple of the remainder.
    pub fn reduced(self, divisors: &[&Self]) -> Self {
        let Some(mut scale) = self.0.first().map(|term| term.1.like(0)) else { return self };
        self.reduce(divisors, &mut scale).primitive()
    }
}
