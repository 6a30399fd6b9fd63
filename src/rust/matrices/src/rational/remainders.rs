//! Integers and fractions from their residues: the Chinese remainder theorem, and Wang's rational
//! reconstruction.

use caracas_number::{Accumulator, Integer, Modulus};

/// A fraction this many bits shorter than the modulus is unlikely to be so by chance.
const SPARE_BITS: u64 = 16;

/// The product of some primes.
pub(super) struct Remainders {
    pub modulus: Integer,
    /// For each prime, the integer that is 1 modulo it and 0 modulo the others.
    basis: Vec<Integer>,
}

impl Remainders {
    pub fn new(primes: &[Modulus]) -> Remainders {
        let modulus = primes.iter().fold(Integer::ONE, |all, p| all * Integer::from(p.value()));
        let unit = |prime: &Modulus| {
            let others = primes.iter().filter(|other| *other != prime);
            let residue = others.fold(1, |all, p| prime.mul(all, prime.reduce(p.value().into())));
            &modulus / Integer::from(prime.value()) * Integer::from(prime.inverse(residue))
        };
        Remainders { basis: primes.iter().map(unit).collect(), modulus }
    }

    /// The integer of least absolute value that has these residues.
    pub fn lift(&self, residues: impl Iterator<Item = u64>) -> Integer {
        let mut sum = Accumulator::default();
        for (residue, unit) in residues.zip(&self.basis) {
            sum.add_product(&residue.into(), unit);
        }
        let value = sum.take().mod_floor(&self.modulus);
        if &value << 1 > self.modulus { value - &self.modulus } else { value }
    }

    /// Makes [`Remainders::lift`] multiply by `factor` from here on.
    pub fn scale(&mut self, factor: &Integer) {
        for unit in &mut self.basis {
            *unit = (&*unit * factor).mod_floor(&self.modulus);
        }
    }

    /// A numerator and a denominator that are congruent to `value` and clearly short.
    pub fn fraction(&self, value: Integer) -> Option<(Integer, Integer)> {
        let room = self.modulus.bits() - SPARE_BITS;
        if value.bits() <= room {
            return Some((value, Integer::ONE));
        }
        let mut previous = (self.modulus.clone(), Integer::ZERO);
        let mut current = (value, Integer::ONE);
        while 2 * current.0.bits() > room {
            let (quotient, remainder) = previous.0.div_rem(&current.0);
            let next = (remainder, previous.1 - quotient * &current.1);
            previous = std::mem::replace(&mut current, next);
        }
        (current.0.bits() + current.1.bits() <= room).then_some(current)
    }
}
