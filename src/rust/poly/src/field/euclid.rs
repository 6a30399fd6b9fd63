//! Division with remainder over a field, and what Euclid's algorithm makes of it.

use std::mem::replace;

use caracas_runtime::budget::spend;

use super::{Field, Univariate};

impl<F: Field> Univariate<F> {
    /// The quotient and the remainder. Panics for division by 0.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (lead, tail) = divisor.coefficients.split_last().expect("a divisor other than 0");
        if self.coefficients.len() <= tail.len() {
            return (Self::zero(&self.domain), self.clone());
        }
        let inverse = (*lead != self.whole(1)).then(|| lead.recip());
        // The quotient takes the places that the remainder vacates.
        let mut work = self.coefficients.clone();
        for top in (tail.len()..work.len()).rev() {
            let (below, [factor, ..]) = work.split_at_mut(top) else { continue };
            if factor.is_zero() {
                continue;
            }
            spend(4 + 4 * tail.len() as u64);
            if let Some(inverse) = &inverse {
                *factor = factor.times(inverse);
            }
            for (entry, c) in below[top - tail.len()..].iter_mut().zip(tail) {
                if !c.is_zero() {
                    *entry = entry.minus(&c.times(factor));
                }
            }
        }
        let quotient = work.split_off(tail.len());
        (Self::new(&self.domain, quotient), Self::new(&self.domain, work))
    }

    /// The quotient, without the remainder.
    pub fn quotient(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).0
    }

    /// The remainder.
    pub fn remainder(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).1
    }

    /// The monic greatest common divisor; 0 if both are 0.
    pub fn gcd(&self, other: &Self) -> Self {
        if self.degree().min(other.degree()) > 1
            && let Some(gcd) = F::polynomial_gcd(self, other)
        {
            return gcd.monic();
        }
        let (mut a, mut b) = (self.clone(), other.monic());
        while !b.is_zero() {
            let remainder = a.remainder(&b).monic();
            a = replace(&mut b, remainder);
        }
        a.monic()
    }

    /// The monic gcd `g`, and the `s` and `t` of least degree with `s * self + t * other = g`.
    pub fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        let (gcd, s) = self.half_extended_gcd(other);
        let t = if other.is_zero() { other.clone() } else { (&gcd - &s * self).quotient(other) };
        (gcd, s, t)
    }

    /// The reciprocal modulo a polynomial, if the two are coprime.
    pub fn inverse_mod(&self, modulus: &Self) -> Option<Self> {
        let (gcd, s) = self.remainder(modulus).half_extended_gcd(modulus);
        gcd.is_one().then_some(s)
    }

    /// Monic remainders keep the coefficients as small as the subresultants.
    fn half_extended_gcd(&self, other: &Self) -> (Self, Self) {
        let normal = |remainder: Self, s: Self| match remainder.coefficients.last().map(F::recip) {
            Some(inverse) => (remainder.scale(&inverse), s.scale(&inverse)),
            None => (remainder, s),
        };
        let mut a = normal(self.clone(), Self::one(&self.domain));
        let mut b = (other.monic(), Self::zero(&self.domain));
        while !b.0.is_zero() {
            let (quotient, remainder) = a.0.div_rem(&b.0);
            if remainder.is_zero() {
                return b;
            }
            let next = normal(remainder, &a.1 - quotient * &b.1);
            a = replace(&mut b, next);
        }
        a
    }

    /// The resultant; 0 if either is 0.
    pub fn resultant(&self, other: &Self) -> F {
        if self.degree().min(other.degree()) > 1
            && let Some(resultant) = F::polynomial_resultant(self, other)
        {
            return resultant;
        }
        self.euclidean_resultant(other)
    }

    pub(crate) fn euclidean_resultant(&self, other: &Self) -> F {
        let (mut a, mut b, mut result) = (self.clone(), other.clone(), self.whole(1));
        while !a.is_zero() && !b.is_zero() {
            result = result.times(&b.leading_coefficient().power(a.degree()));
            if b.degree() == 0 {
                return result;
            }
            if a.degree() * b.degree() % 2 == 1 {
                result = result.negated();
            }
            b = b.monic();
            let remainder = a.remainder(&b);
            a = replace(&mut b, remainder);
        }
        self.whole(0)
    }

    /// The monic, square-free, coprime parts with their multiplicities, which ascend, by Yun's
    /// method. Their product is the monic multiple of this.
    pub fn square_free(&self) -> Vec<(Self, u32)> {
        let mut parts = Vec::new();
        let (mut rest, mut slope) = (self.clone(), self.derivative());
        let mut multiplicity = 0;
        while rest.degree() > 0 {
            let part = rest.gcd(&slope);
            rest = rest.quotient(&part);
            slope = slope.quotient(&part) - rest.derivative();
            if multiplicity > 0 && part.degree() > 0 {
                parts.push((part, multiplicity));
            }
            multiplicity += 1;
        }
        parts
    }
}
