//! Integers from their residues, by the Chinese remainder theorem in Garner's form.
//!
//! The integer is written as `d0 + p0 (d1 + p1 (d2 + ...))`, where each digit follows from those
//! before it and one residue.

use std::borrow::Cow;

use crate::{Integer, Modulus};
use caracas_runtime::budget::spend;

/// The table of place values is quadratic in the primes, so it covers only this many.
const TABULATED: usize = 1 << 10;

/// Distinct primes of more than 32 bits, prepared for lifting many integers.
pub struct PrimeBasis<'a> {
    primes: &'a [Modulus],
    /// For each prime, the place values of the earlier digits modulo it.
    places: Vec<Vec<u64>>,
    /// For each prime, the reciprocal modulo it of its own digit's place value.
    reciprocals: Vec<u64>,
}

impl<'a> PrimeBasis<'a> {
    /// Prepares the primes.
    pub fn new(primes: &'a [Modulus]) -> Self {
        let mut basis = PrimeBasis { primes, places: Vec::new(), reciprocals: Vec::new() };
        for (index, prime) in primes.iter().enumerate() {
            let places = place_values(primes, index);
            basis.reciprocals.push(prime.inverse(places[index]));
            if index < TABULATED {
                basis.places.push(places);
            }
        }
        basis
    }

    /// The product of the primes.
    pub fn modulus(&self) -> Integer {
        self.primes.iter().fold(Integer::ONE, |all, prime| all * Integer::from(prime.value()))
    }

    /// The integer of least absolute value that has these residues.
    pub fn lift(&self, residues: impl IntoIterator<Item = u64>) -> Integer {
        let mut digits = Vec::with_capacity(self.primes.len());
        for (index, (prime, residue)) in self.primes.iter().zip(residues).enumerate() {
            spend(2 + index as u64 / 8);
            let computed = || Cow::Owned(place_values(self.primes, index));
            let places = self.places.get(index).map_or_else(computed, Cow::Borrowed);
            let error = prime.sub(residue, prime.dot(&digits, &places));
            digits.push(prime.mul(error, self.reciprocals[index]));
        }
        // Half the modulus has half of each prime for its digits.
        let halves = self.primes.iter().map(|prime| prime.value() / 2);
        let is_negative = digits.iter().copied().rev().gt(halves.rev());
        if is_negative {
            digits.iter_mut().zip(self.primes).for_each(|(d, prime)| *d = prime.value() - 1 - *d);
            digits[0] += 1;
        }
        Integer::from_words(is_negative, &self.words(&digits))
    }

    /// The same number in base 2^64, by Horner's rule.
    fn words(&self, digits: &[u64]) -> Vec<u64> {
        let mut words = Vec::with_capacity(digits.len());
        for (&digit, prime) in digits.iter().zip(self.primes).rev() {
            spend(1 + words.len() as u64 / 8);
            let mut carry = digit;
            for word in &mut words {
                let total = u128::from(*word) * u128::from(prime.value()) + u128::from(carry);
                (*word, carry) = (total as u64, (total >> 64) as u64);
            }
            if carry != 0 {
                words.push(carry);
            }
        }
        words
    }
}

/// The products of the first 0, 1, ..., `index` primes, modulo the next.
fn place_values(primes: &[Modulus], index: usize) -> Vec<u64> {
    spend(1 + index as u64 / 2);
    let (prime, mut places) = (primes[index], vec![1]);
    for (place, earlier) in primes[..index].iter().enumerate() {
        places.push(prime.reduce(u128::from(places[place]) * u128::from(earlier.value())));
    }
    places
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn integers_come_back_from_their_residues() {
        let mut random = Random::new(1);
        for count in [1, 2, 3, 20, TABULATED + 3] {
            let primes: Vec<_> = Modulus::large_primes().take(count).collect();
            let basis = PrimeBasis::new(&primes);
            let half = &basis.modulus() >> 1;
            let mut values = vec![Integer::ZERO, Integer::new(-1), -&half, half];
            values.extend((1..9).map(|eighths| random.integer(60 * count as u64 * eighths / 8)));
            for value in values {
                assert_eq!(basis.lift(primes.iter().map(|prime| prime.residue(&value))), value);
            }
        }
    }
}
