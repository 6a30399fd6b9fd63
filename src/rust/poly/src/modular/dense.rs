//! Dense polynomials in one variable modulo a prime.

use std::ops::{Add, Mul, Neg, Rem, Sub};

use caracas_arith::{Integer, Modulus, forward_ring_operators};
use caracas_runtime::budget::spend;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ModPoly {
    /// In ascending order, and the last is not 0.
    pub coefficients: Vec<u64>,
    pub modulus: Modulus,
}

impl ModPoly {
    pub fn new(mut coefficients: Vec<u64>, modulus: Modulus) -> ModPoly {
        trim(&mut coefficients);
        ModPoly { coefficients, modulus }
    }

    pub fn from_integers(coefficients: &[Integer], modulus: Modulus) -> ModPoly {
        ModPoly::new(coefficients.iter().map(|c| modulus.residue(c)).collect(), modulus)
    }

    pub fn to_integers(&self) -> Vec<Integer> {
        self.coefficients.iter().map(|&c| c.into()).collect()
    }

    pub fn coefficient(&self, power: usize) -> u64 {
        self.coefficients.get(power).copied().unwrap_or(0)
    }

    /// Another polynomial with the same modulus.
    pub fn like(&self, coefficients: Vec<u64>) -> ModPoly {
        ModPoly::new(coefficients, self.modulus)
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The degree; 0 for 0.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub fn leading(&self) -> u64 {
        self.coefficients.last().copied().unwrap_or(0)
    }

    pub fn scale(mut self, factor: u64) -> ModPoly {
        let factor = self.modulus.multiplier(factor);
        self.coefficients.iter_mut().for_each(|c| *c = self.modulus.mul_by(*c, factor));
        ModPoly::new(self.coefficients, self.modulus)
    }

    pub fn monic(self) -> ModPoly {
        if self.leading() <= 1 {
            return self;
        }
        let inverse = self.modulus.inverse(self.leading());
        self.scale(inverse)
    }

    pub fn derivative(&self) -> ModPoly {
        let modulus = self.modulus;
        let terms = self.coefficients.iter().zip(0..).skip(1);
        self.like(terms.map(|(&c, k)| modulus.reduce(u128::from(c) * k)).collect())
    }

    /// The values at many points, by Horner's rule at all of them in step.
    pub fn evaluate(&self, points: &[u64]) -> Vec<u64> {
        let modulus = self.modulus;
        let points: Vec<_> = points.iter().map(|&point| modulus.multiplier(point)).collect();
        let mut values = vec![0; points.len()];
        for &coefficient in self.coefficients.iter().rev() {
            spend(1 + points.len() as u64 / 6);
            for (value, &point) in values.iter_mut().zip(&points) {
                *value = modulus.add(modulus.mul_by(*value, point), coefficient);
            }
        }
        values
    }

    pub fn quotient(&self, divisor: &ModPoly) -> ModPoly {
        self.like(self.reversed_quotient(divisor).into_iter().rev().collect())
    }

    pub fn div_rem(&self, divisor: &ModPoly) -> (ModPoly, ModPoly) {
        let (modulus, mut quotient) = (self.modulus, self.reversed_quotient(divisor));
        let low = self.coefficients.iter().take(divisor.degree()).enumerate();
        let remainder = low.map(|(k, &coefficient)| {
            modulus.sub(coefficient, convolve(&divisor.coefficients, &quotient, k, &modulus))
        });
        let remainder = self.like(remainder.collect());
        quotient.reverse();
        (self.like(quotient), remainder)
    }

    /// Each coefficient comes from one dot product with those before it.
    fn reversed_quotient(&self, divisor: &ModPoly) -> Vec<u64> {
        let (modulus, degree) = (self.modulus, divisor.degree());
        let inverse = modulus.inverse(divisor.leading());
        let mut quotient = Vec::with_capacity(self.coefficients.len().saturating_sub(degree));
        for &coefficient in self.coefficients.iter().skip(degree).rev() {
            let overlap = quotient.len().min(degree);
            spend(1 + overlap as u64 / 8);
            let recent = &quotient[quotient.len() - overlap..];
            let known = modulus.dot(recent, &divisor.coefficients[degree - overlap..]);
            quotient.push(modulus.mul(modulus.sub(coefficient, known), inverse));
        }
        quotient
    }

    /// This to a power, reduced by `divisor`.
    pub fn pow_mod(&self, exponent: u64, divisor: &ModPoly) -> ModPoly {
        (0..64 - exponent.leading_zeros()).rev().fold(self.like(vec![1]), |power, bit| {
            let square = &(&power * &power) % divisor;
            if exponent >> bit & 1 == 1 { &(square * self) % divisor } else { square }
        })
    }

    fn combine(&self, other: &ModPoly, operation: impl Fn(u64, u64) -> u64) -> ModPoly {
        let mut result = self.coefficients.clone();
        result.resize(result.len().max(other.coefficients.len()), 0);
        result.iter_mut().zip(&other.coefficients).for_each(|(a, &b)| *a = operation(*a, b));
        self.like(result)
    }
}

pub(super) fn trim(coefficients: &mut Vec<u64>) {
    while coefficients.pop_if(|top| *top == 0).is_some() {}
}

/// The coefficient of `x^k` in a product, one factor of which is given in descending order.
#[inline]
fn convolve(ascending: &[u64], descending: &[u64], k: usize, modulus: &Modulus) -> u64 {
    match descending.len().checked_sub(k + 1) {
        Some(start) => modulus.dot(ascending, &descending[start..]),
        None => modulus.dot(&ascending[k + 1 - descending.len()..], descending),
    }
}

impl Mul for &ModPoly {
    type Output = ModPoly;
    fn mul(self, other: &ModPoly) -> ModPoly {
        if self.is_zero() || other.is_zero() {
            return self.like(Vec::new());
        }
        let descending: Vec<u64> = other.coefficients.iter().rev().copied().collect();
        let cost = 1 + self.degree().min(other.degree()) as u64 / 16;
        let product = (0..=self.degree() + other.degree()).map(|k| {
            spend(cost);
            convolve(&self.coefficients, &descending, k, &self.modulus)
        });
        self.like(product.collect())
    }
}

impl Add for &ModPoly {
    type Output = ModPoly;
    fn add(self, other: &ModPoly) -> ModPoly {
        self.combine(other, |a, b| self.modulus.add(a, b))
    }
}

impl Sub for &ModPoly {
    type Output = ModPoly;
    fn sub(self, other: &ModPoly) -> ModPoly {
        self.combine(other, |a, b| self.modulus.sub(a, b))
    }
}

impl Neg for &ModPoly {
    type Output = ModPoly;
    fn neg(self) -> ModPoly {
        self.like(Vec::new()) - self
    }
}

impl Rem for &ModPoly {
    type Output = ModPoly;
    fn rem(self, divisor: &ModPoly) -> ModPoly {
        if self.degree() < divisor.degree() { self.clone() } else { self.div_rem(divisor).1 }
    }
}

forward_ring_operators!(ModPoly);
