//! Primes and complete factorisations of integers of any size.
//!
//! Beyond 2^64 primality is the Baillie-PSW test: a strong test to base 2, and an extra strong
//! Lucas test. No composite is known to pass both. Factors come from trial division and then from
//! Pollard's rho method in Brent's form, whose work is the square root of the factor that it finds.

use std::collections::BTreeMap;

use crate::Integer;
use crate::primes::{self, partial_factors};
use caracas_runtime::budget::spend;

/// Differences that the rho method multiplies together before it takes one gcd.
const BATCH: u64 = 128;

/// Whether `n` is prime.
pub fn is_prime(n: &Integer) -> bool {
    match n.words()[..] {
        _ if !n.is_positive() => false,
        [word] => primes::is_prime(word),
        _ => (2..256).all(|d| n.residue(d) != 0) && passes_strong_test(n) && passes_lucas_test(n),
    }
}

/// The prime factors of a positive integer with their exponents, in ascending order.
pub fn prime_factors(n: &Integer) -> Vec<(Integer, u64)> {
    let mut found = BTreeMap::new();
    let mut pending = partial_factors(n);
    while let Some((base, exponent)) = pending.pop() {
        if is_prime(&base) {
            *found.entry(base).or_insert(0) += exponent;
            continue;
        }
        let factor = (1..).find_map(|shift| rho(&base, &Integer::new(shift)));
        let factor = factor.expect("some shift splits a composite");
        let parts = [&base / &factor, factor].into_iter().flat_map(|part| partial_factors(&part));
        pending.extend(parts.map(|(part, count)| (part, count * exponent)));
    }
    found.into_iter().collect()
}

/// The nearest prime beyond `n`, upwards for a `step` of 1 and downwards for -1.
pub fn neighbouring_prime(n: &Integer, step: i64) -> Option<Integer> {
    let step = Integer::new(step);
    let first = n.clone().max(Integer::new(1)) + &step;
    std::iter::successors(Some(first), |candidate| Some(candidate + &step))
        .take_while(Integer::is_positive)
        .inspect(|_| spend(1000))
        .find(is_prime)
}

fn passes_strong_test(n: &Integer) -> bool {
    let last = n - Integer::new(1);
    let twos = last.trailing_zeros();
    let power = Integer::new(2).pow_mod(&(&last >> twos), n);
    let squares = std::iter::successors(Some(power.clone()), |x| Some(x * x % n));
    power.is_one() || squares.take(twos as usize).any(|x| x == last)
}

/// With `V_k` the Lucas sequence for `x^2 - p*x + 1`, and `n + 1 = d*2^s`, a prime has `U_d = 0`
/// and `V_d = ±2`, or else `V_(d*2^r) = 0` for some `r < s - 1`.
fn passes_lucas_test(n: &Integer) -> bool {
    // For a square, no discriminant is a non-residue.
    if n.root_exact(2).is_some() {
        return false;
    }
    let p = (3..).find(|p| jacobi(p * p - 4, n) == -1).expect("half of all numbers are no squares");
    let (p, two) = (Integer::from(p), Integer::new(2));
    let successor = n + Integer::new(1);
    let twos = successor.trailing_zeros();
    let odd_part = &successor >> twos;
    let doubled = |v: &Integer| (v * v - &two).mod_floor(n);
    let words = odd_part.words();
    let (mut v, mut next) = (two.clone(), p.clone());
    for bit in (0..odd_part.bits() as usize).rev() {
        let between = (&v * &next - &p).mod_floor(n);
        let is_set = words[bit / 64] >> (bit % 64) & 1 == 1;
        (v, next) = if is_set { (between, doubled(&next)) } else { (doubled(&v), between) };
    }
    let u_vanishes = (&two * &next - &p * &v).mod_floor(n).is_zero();
    (u_vanishes && (v == two || v == n - &two))
        || std::iter::successors(Some(v), |v| Some(doubled(v)))
            .take(twos as usize - 1)
            .any(|v| v.is_zero())
}

/// The Jacobi symbol `(a/n)` for a positive `a` and an odd `n`, by quadratic reciprocity.
fn jacobi(a: u64, n: &Integer) -> i32 {
    // The symbol depends only on `n` modulo `4*a`.
    let (mut a, mut n, mut sign) = (a, n.residue(4 * a), 1);
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

/// A proper factor, from a cycle of `x -> x^2 + shift`. `None` if all factors close theirs at once.
fn rho(n: &Integer, shift: &Integer) -> Option<Integer> {
    let advance = |x: &Integer| (x * x + shift) % n;
    let (mut hare, mut length) = (Integer::new(2), BATCH);
    loop {
        let tortoise = hare.clone();
        for _ in 0..length / BATCH {
            spend(100 * BATCH);
            let batch: Vec<Integer> = (0..BATCH)
                .map(|_| {
                    hare = advance(&hare);
                    &hare - &tortoise
                })
                .collect();
            let product = batch.iter().fold(Integer::new(1), |product, gap| product * gap % n);
            if !product.gcd(n).is_one() {
                let factor = batch.iter().map(|gap| gap.gcd(n)).find(|gcd| !gcd.is_one());
                return factor.filter(|factor| factor != n);
            }
        }
        length *= 2;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    fn mersenne(exponent: u64) -> Integer {
        Integer::new(2).pow(exponent) - Integer::new(1)
    }

    #[test]
    fn the_two_tests_together_decide_small_numbers() {
        for n in (3..20_000).step_by(2) {
            let big = Integer::from(n);
            let passes = passes_strong_test(&big) && passes_lucas_test(&big);
            assert_eq!(passes, primes::is_prime(n), "{n}");
        }
    }

    /// Every Mersenne number with a prime exponent passes the strong test to base 2.
    #[test]
    fn mersenne_primes_are_told_from_pseudoprimes() {
        let exponents: Vec<u64> = (60..130).filter(|&k| is_prime(&mersenne(k))).collect();
        assert_eq!(exponents, [61, 89, 107, 127]);
    }

    #[test]
    fn a_product_of_primes_is_taken_apart() {
        let mut random = Random::new(1);
        for _ in 0..20 {
            let mut expected = BTreeMap::from([(mersenne(89), 1)]);
            for bits in [4, 17, 17, 22] {
                let prime = neighbouring_prime(&random.integer(bits).abs(), 1).unwrap();
                expected.insert(prime, 1 + random.below(3));
            }
            let product = expected.iter().fold(Integer::new(1), |n, (p, &count)| n * p.pow(count));
            assert_eq!(prime_factors(&product), Vec::from_iter(expected));
        }
    }
}
