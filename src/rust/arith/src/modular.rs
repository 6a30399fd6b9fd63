//! Arithmetic modulo a number below 2^62, without division.
//!
//! General products use Barrett's reduction. A factor that is used many times is worth preparing
//! as a [`Multiplier`] (Shoup's method), and [`Modulus::dot`] reduces once for many products.

use std::sync::OnceLock;

use crate::primes::is_prime;
use crate::{Integer, Random};
use caracas_runtime::budget::spend;

/// The work of finding the next large prime.
const SEARCH_COST: u64 = 2000;

/// A modulus in `2..2^62`. Its methods take and return residues in `0..modulus`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulus {
    value: u64,
    bits: u32,
    /// `2^(bits + 62) / value`.
    reciprocal: u64,
    /// `2^64`, for the high word of a long sum.
    word: Multiplier,
    one: Multiplier,
}

/// A residue prepared for repeated multiplication.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Multiplier {
    value: u64,
    /// `value * 2^64 / modulus`.
    quotient: u64,
}

impl Multiplier {
    #[inline]
    fn new(value: u64, modulus: u64) -> Multiplier {
        Multiplier { value, quotient: ((u128::from(value) << 64) / u128::from(modulus)) as u64 }
    }
}

#[inline]
fn high_product(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

impl Modulus {
    /// Prepares arithmetic modulo `value`.
    pub fn new(value: u64) -> Modulus {
        assert!((2..1 << 62).contains(&value), "a modulus out of range");
        let bits = value.ilog2() + 1;
        Modulus {
            value,
            bits,
            reciprocal: ((1u128 << (bits + 62)) / u128::from(value)) as u64,
            word: Multiplier::new(((1u128 << 64) % u128::from(value)) as u64, value),
            one: Multiplier::new(1, value),
        }
    }

    /// The primes below 2^62, in descending order.
    pub fn large_primes() -> impl Iterator<Item = Modulus> {
        static FIRST: [OnceLock<Modulus>; 256] = [const { OnceLock::new() }; 256];
        (0..).scan(1 << 62, |bound: &mut u64, index: usize| {
            let search = || Modulus::new((2..*bound).rfind(|&n| is_prime(n)).expect("a prime"));
            if index >= FIRST.len() {
                spend(SEARCH_COST);
            }
            let prime = FIRST.get(index).map_or_else(search, |known| *known.get_or_init(search));
            *bound = prime.value;
            Some(prime)
        })
    }

    /// How many of [`Modulus::large_primes`] have a product of more than this many bits.
    pub fn count_for(bits: u64) -> usize {
        bits as usize / 61 + 1
    }

    /// The modulus itself.
    #[inline]
    pub fn value(&self) -> u64 {
        self.value
    }

    /// The residue of an integer.
    #[inline]
    pub fn residue(&self, n: &Integer) -> u64 {
        match n.to_i64() {
            Some(small) => {
                let size = self.mul_by(small.unsigned_abs(), self.one);
                if small < 0 { self.neg(size) } else { size }
            }
            None => n.residue(self.value),
        }
    }

    /// The integer of least absolute value that has this residue.
    pub fn signed(&self, a: u64) -> i64 {
        if a > self.value / 2 { a as i64 - self.value as i64 } else { a as i64 }
    }

    /// A random residue other than 0.
    pub fn random_unit(&self, random: &mut Random) -> u64 {
        1 + random.below(self.value - 1)
    }

    #[inline]
    fn fold(&self, a: u64) -> u64 {
        a.min(a.wrapping_sub(self.value))
    }

    /// `a + b`.
    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.fold(a + b)
    }

    /// `a - b`.
    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        self.fold(a + self.value - b)
    }

    /// `-a`.
    #[inline]
    pub fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// `a * b`.
    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let quotient = high_product((product >> ((self.bits - 2) & 63)) as u64, self.reciprocal);
        self.fold(self.fold((product as u64).wrapping_sub(quotient.wrapping_mul(self.value))))
    }

    /// Prepares a residue for [`Modulus::mul_by`].
    #[inline]
    pub fn multiplier(&self, a: u64) -> Multiplier {
        Multiplier::new(a, self.value)
    }

    /// `a * factor`, where `a` may be any word.
    #[inline]
    pub fn mul_by(&self, a: u64, factor: Multiplier) -> u64 {
        let quotient = high_product(a, factor.quotient);
        self.fold(a.wrapping_mul(factor.value).wrapping_sub(quotient.wrapping_mul(self.value)))
    }

    /// The residue of a double word.
    #[inline]
    pub fn reduce(&self, n: u128) -> u64 {
        self.add(self.mul_by((n >> 64) as u64, self.word), self.mul_by(n as u64, self.one))
    }

    /// The sum of the products of corresponding entries, as far as the shorter slice goes.
    #[inline]
    pub fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let products = a.iter().zip(b).map(|(&x, &y)| u128::from(x) * u128::from(y));
        if self.bits <= 32 || a.len().min(b.len()) <= 16 {
            return self.reduce(products.sum());
        }
        let (low, carries) = products.fold((0u128, 0u64), |(sum, carries), product| {
            let (sum, carry) = sum.overflowing_add(product);
            (sum, carries + u64::from(carry))
        });
        self.add(self.reduce(low), self.mul_by(self.mul_by(carries, self.word), self.word))
    }

    /// Adds `factor * source` to `target`, as far as the shorter slice goes.
    #[inline]
    pub fn add_multiple(&self, target: &mut [u64], source: &[u64], factor: u64) {
        let factor = self.multiplier(factor);
        for (entry, &term) in target.iter_mut().zip(source) {
            *entry = self.add(*entry, self.mul_by(term, factor));
        }
    }

    /// `base` to a power.
    pub fn pow(&self, base: u64, exponent: u64) -> u64 {
        (0..64 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The reciprocal. Panics unless `a` is coprime to the modulus.
    pub fn inverse(&self, a: u64) -> u64 {
        let (mut large, mut small, mut previous, mut current) = (self.value, a, 0i64, 1i64);
        while small > 1 {
            (previous, current) = (current, previous - (large / small) as i64 * current);
            (large, small) = (small, large % small);
        }
        assert!(small == 1, "a residue without a reciprocal");
        if current < 0 { (current + self.value as i64) as u64 } else { current as u64 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_division() {
        let mut random = Random::new(1);
        let small = [2, 3, 251, 65537, (1 << 32) - 5, (1 << 61) - 1].map(Modulus::new);
        for modulus in small.into_iter().chain(Modulus::large_primes().take(3)) {
            let p = modulus.value();
            let mut values: Vec<u64> = (0..99).map(|_| modulus.random_unit(&mut random)).collect();
            values.push(p - 1);
            let mut squares = 0;
            for &a in &values {
                for &b in &values {
                    let product = (u128::from(a) * u128::from(b) % u128::from(p)) as u64;
                    assert_eq!(modulus.mul(a, b), product);
                    assert_eq!(modulus.mul_by(a, modulus.multiplier(b)), product);
                }
                assert_eq!(modulus.inverse(a), modulus.pow(a, p - 2));
                assert_eq!(modulus.residue(&modulus.signed(a).into()), a);
                squares = modulus.add(squares, modulus.mul(a, a));
            }
            assert_eq!(modulus.dot(&values, &values), squares);
        }
    }
}
