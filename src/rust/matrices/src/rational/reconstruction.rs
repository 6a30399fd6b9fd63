//! Fractions from their residues, by Wang's rational reconstruction: Euclid's algorithm on the
//! residue and the modulus, stopped halfway.

use caracas_arith::Integer;

/// A fraction this many bits shorter than the modulus is unlikely to be so by chance.
const SPARE_BITS: u64 = 16;

/// A numerator and a denominator that are congruent to `value` and clearly short.
pub(super) fn fraction(value: Integer, modulus: &Integer) -> Option<(Integer, Integer)> {
    let room = modulus.bits() - SPARE_BITS;
    if value.bits() <= room {
        return Some((value, Integer::ONE));
    }
    let mut previous = (modulus.clone(), Integer::ZERO);
    let mut current = (value, Integer::ONE);
    while 2 * current.0.bits() > room {
        let (quotient, remainder) = previous.0.div_rem(&current.0);
        let next = (remainder, previous.1 - quotient * &current.1);
        previous = std::mem::replace(&mut current, next);
    }
    (current.0.bits() + current.1.bits() <= room).then_some(current)
}
