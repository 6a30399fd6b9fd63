//! Primality by the Miller-Rabin test, and the cheap part of integer factorisation.

use crate::Integer;
use caracas_runtime::budget::spend;

/// These bases decide every number below 2^64.
const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
const TRIAL_BOUND: u64 = 1 << 15;

/// Whether `n` is prime.
pub fn is_prime(n: u64) -> bool {
    if n < 2 || WITNESSES.iter().any(|&p| n.is_multiple_of(p)) {
        return WITNESSES.contains(&n);
    }
    let multiply = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(n)) as u64;
    let twos = (n - 1).trailing_zeros();
    let odd_part = (n - 1) >> twos;
    WITNESSES.iter().all(|&base| {
        let power = (0..=odd_part.ilog2()).rev().fold(1, |power, bit| {
            let square = multiply(power, power);
            if odd_part >> bit & 1 == 1 { multiply(square, base) } else { square }
        });
        let squares = std::iter::successors(Some(power), |&x| Some(multiply(x, x)));
        power == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// Writes a positive integer as a product of powers of coprime bases, in ascending order.
///
/// All bases but the last are prime. The last has no prime factor below 2^15 and is no perfect
/// power, but may be composite.
pub fn partial_factors(n: &Integer) -> Vec<(Integer, u64)> {
    let mut rest = n.clone();
    let mut factors = Vec::new();
    for candidate in std::iter::once(2).chain((3..TRIAL_BOUND).step_by(2)) {
        if rest < Integer::from(candidate * candidate) {
            break;
        }
        spend(1 + rest.bits() / 64);
        let mut count = 0;
        while rest.residue(candidate) == 0 {
            rest /= Integer::from(candidate);
            count += 1;
        }
        if count > 0 {
            factors.push((candidate.into(), count));
        }
    }
    if !rest.is_one() {
        factors.push(as_perfect_power(rest));
    }
    factors
}

fn as_perfect_power(mut base: Integer) -> (Integer, u64) {
    let (mut exponent, mut degree) = (1, 2);
    while degree <= (base.bits() / u64::from(TRIAL_BOUND.ilog2())).min(64) {
        match base.root_exact(degree as u32) {
            Some(root) => (base, exponent) = (root, exponent * degree),
            None => degree += 1,
        }
    }
    (base, exponent)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in 0..3000 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
        assert!(is_prime((1 << 61) - 1));
        assert!(!is_prime(3215031751));
    }

    #[test]
    fn a_large_perfect_power_is_recognised() {
        let large = Integer::new(1_000_003);
        let factors = partial_factors(&(large.pow(6) * Integer::new(12)));
        assert_eq!(factors, [(2.into(), 2), (3.into(), 1), (large, 6)]);
    }
}
