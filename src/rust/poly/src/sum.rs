//! Sums and scalar multiples, and the integer content.

use std::borrow::Borrow;
use std::cmp::{Ordering, Reverse};
use std::mem::take;
use std::ops::{Add, Neg, Sub};

use caracas_arith::{Integer, forward_ring_operators};
use caracas_runtime::budget::spend;
use caracas_runtime::limits::Limit;

use crate::Poly;

impl Poly {
    /// The sum of any number of polynomials, in one sort rather than a merge for each.
    pub fn sum(variables: usize, addends: impl IntoIterator<Item = impl Borrow<Poly>>) -> Poly {
        let mut total = Poly::zero(variables);
        let mut merge_at = 1 << 16;
        for addend in addends {
            let addend = addend.borrow();
            total.repack(total.layout.join(addend.layout));
            total.monomials.extend_from_slice(&addend.monomials_in(total.layout));
            total.coefficients.extend_from_slice(&addend.coefficients);
            // Merging now and then keeps the memory in proportion to the answer.
            if total.len() > merge_at {
                total = total.normalized();
                merge_at = merge_at.max(3 * total.len());
            }
        }
        total.normalized()
    }

    /// The product with an integer.
    pub fn scale(&self, factor: &Integer) -> Poly {
        if factor.is_one() { self.clone() } else { self.map_coefficients(|c| c * factor) }
    }

    /// The quotient by an integer that divides every coefficient.
    pub fn unscale(&self, divisor: &Integer) -> Poly {
        if divisor.is_one() { self.clone() } else { self.map_coefficients(|c| c / divisor) }
    }

    /// The greatest common divisor of the coefficients, which is never negative.
    pub fn content(&self) -> Integer {
        common_divisor(Integer::ZERO, &self.coefficients)
    }

    /// The content, with the sign of the leading coefficient, and the quotient by it.
    pub fn primitive(&self) -> (Integer, Poly) {
        let content = self.content() * Integer::from(self.signum());
        let part = self.unscale(&content);
        (content, part)
    }

    /// This or its negative, whichever has a positive leading coefficient.
    pub(crate) fn positive(self) -> Poly {
        if self.signum() < 0 { -self } else { self }
    }

    /// Sorts terms that were appended in any order, merges like ones and drops zeros.
    pub(crate) fn normalized(mut self) -> Poly {
        spend(1 + self.monomials.len() as u64);
        let descending = self.packed().is_sorted_by(|a, b| a > b);
        if descending && !self.coefficients.iter().any(Integer::is_zero) {
            return self;
        }
        let mut order: Vec<_> = self.packed().map(|m| Reverse(m[0])).zip(0..).collect();
        let mut coefficients = take(&mut self.coefficients);
        let rest = |term: usize| &self.monomial(term)[1..];
        // A stable sort, since it profits from runs that are in order already.
        order.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| rest(b.1).cmp(rest(a.1))));
        spend(3 * order.len() as u64);
        let mut merged = Poly::with_capacity(self.layout, order.len());
        for like in order.chunk_by(|a, b| a.0 == b.0 && rest(a.1).iter().eq(rest(b.1))) {
            let first = take(&mut coefficients[like[0].1]);
            let sum = like[1..].iter().fold(first, |sum, term| sum + &coefficients[term.1]);
            merged.push(self.monomial(like[0].1), sum);
        }
        Limit::Size.require(merged.len() as u64);
        merged
    }

    fn merge(&self, other: &Poly, subtract: bool) -> Poly {
        let layout = self.layout.join(other.layout);
        let (left, right) = (self.monomials_in(layout), other.monomials_in(layout));
        let mut left = left.chunks_exact(layout.words()).zip(&self.coefficients).peekable();
        let right = right.chunks_exact(layout.words()).zip(&other.coefficients);
        spend(2 + (self.len() + other.len()) as u64);
        let mut sum = Poly::with_capacity(layout, self.len() + other.len());
        for (monomial, b) in right {
            let mut like = None;
            while let Some(&(next, a)) = left.peek() {
                match next.cmp(monomial) {
                    Ordering::Greater => sum.push(next, a.clone()),
                    Ordering::Equal => like = Some(a),
                    Ordering::Less => break,
                }
                left.next();
            }
            let coefficient = match (like, subtract) {
                (Some(a), true) => a - b,
                (Some(a), false) => a + b,
                (None, true) => -b,
                (None, false) => b.clone(),
            };
            sum.push(monomial, coefficient);
        }
        left.for_each(|(monomial, a)| sum.push(monomial, a.clone()));
        Limit::Size.require(sum.len() as u64);
        sum
    }
}

/// The greatest common divisor of `start` and all the values.
pub(crate) fn common_divisor(start: Integer, values: &[Integer]) -> Integer {
    let mut divisor = start.abs();
    // The two ends of a polynomial tend to hold its shortest coefficients.
    for value in values.last().into_iter().chain(values) {
        if divisor.is_one() {
            break;
        }
        divisor = divisor.gcd(value);
    }
    divisor
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: &Poly) -> Poly {
        self.merge(other, false)
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: &Poly) -> Poly {
        self.merge(other, true)
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        self.map_coefficients(|coefficient| -coefficient)
    }
}

forward_ring_operators!(Poly);
