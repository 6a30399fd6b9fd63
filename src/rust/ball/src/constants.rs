//! Mathematical constants, each computed once for a range of precisions.
//!
//! `pi` (the Chudnovskys' series), `log 2` and Catalan's constant are hypergeometric series summed
//! by binary splitting. Euler's constant comes from Brent and McMillan's Bessel function formula.

use std::cell::RefCell;
use std::collections::BTreeMap;

use caracas_arith::Integer;
use caracas_runtime::budget::unmetered;

use crate::{Ball, Bound};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Constant {
    Pi,
    LogTwo,
    EulerGamma,
    Catalan,
}

thread_local! {
    static KNOWN: RefCell<BTreeMap<(Constant, u32), Ball>> = const { RefCell::new(BTreeMap::new()) };
}

/// The value is rounded from a precision that depends on the request alone, so that no result
/// depends on what was asked before.
fn cached(constant: Constant, precision: u32, compute: fn(u32) -> Ball) -> Ball {
    let step = (precision.next_power_of_two() / 8).max(256);
    let key = (constant, precision.next_multiple_of(step) + 32);
    if !KNOWN.with_borrow(|known| known.contains_key(&key)) {
        let value = unmetered(|| compute(key.1));
        KNOWN.with_borrow_mut(|known| known.insert(key, value));
    }
    KNOWN.with_borrow(|known| known[&key].clone()).with_precision(precision)
}

/// The ratio of a circle's circumference to its diameter.
pub fn pi(precision: u32) -> Ball {
    cached(Constant::Pi, precision, |precision| {
        let sum = series(precision, 46, &|k| SeriesFactor {
            top: product(&[1 - 6 * k, 2 * k - 1, 6 * k - 5]),
            bottom: product(&[k, k, k, 10_939_058_860_032_000]),
            weight: (13_591_409 + 545_140_134 * k).into(),
        });
        Ball::from_integer(10_005, precision).sqrt() * 426_880 / sum
    })
}

/// The natural logarithm of 2.
pub fn log_two(precision: u32) -> Ball {
    cached(Constant::LogTwo, precision, |precision| {
        let term = |k: i64| SeriesFactor {
            top: (-k).into(),
            bottom: (8 * k + 4).into(),
            weight: 3.into(),
        };
        series(precision, 3, &term).scaled(-2)
    })
}

/// Catalan's constant.
pub fn catalan(precision: u32) -> Ball {
    cached(Constant::Catalan, precision, |precision| {
        // Ramanujan: G = pi/8 log(2 + sqrt 3) + 3/8 sum 1/((2k + 1)^2 binomial(2k, k)).
        let sum = series(precision, 2, &|k| SeriesFactor {
            top: product(&[k, 2 * k - 1]),
            bottom: product(&[2, 2 * k + 1, 2 * k + 1]),
            weight: 3.into(),
        });
        (pi(precision) * (Ball::from_integer(3, precision).sqrt() + 2).log() + sum).scaled(-3)
    })
}

/// Euler's constant.
pub fn euler_gamma(precision: u32) -> Ball {
    cached(Constant::EulerGamma, precision, |precision| {
        // The formula is off by less than pi exp(-4n), and the terms past 4n are smaller still.
        let n = i64::from(precision) * 7 / 40 + 2;
        let mut term = Ball::from_integer(1, precision);
        let mut weighted = -Ball::from_integer(n, precision).log();
        let (mut top, mut bottom) = (weighted.clone(), term.clone());
        for k in 1..=4 * n {
            term = term * (n * n) / (k * k);
            weighted = (weighted * (n * n) / k + &term) / k;
            top += &weighted;
            bottom += &term;
        }
        (top / bottom).widened(Bound::power_of_two(-i64::from(precision)))
    })
}

/// Term `k` of a series is `weight` times the product of `top / bottom` over `1..=k`.
struct SeriesFactor {
    top: Integer,
    bottom: Integer,
    weight: Integer,
}

fn product(factors: &[i64]) -> Integer {
    factors.iter().fold(Integer::ONE, |product, &factor| product * Integer::new(factor))
}

/// The sum of a series whose ratios `top / bottom` are at most `2^-bits_per_term` in size.
fn series(precision: u32, bits_per_term: u32, term: &dyn Fn(i64) -> SeriesFactor) -> Ball {
    let tail = split(1, i64::from((precision + 80) / bits_per_term) + 2, term);
    let ball = |value: Integer| Ball::from_integer(value, precision);
    (ball(term(0).weight) + ball(tail.weight) / ball(tail.bottom))
        .widened(Bound::power_of_two(-i64::from(precision)))
}

/// The terms `from..to` as one, whose sum is `weight / bottom`.
fn split(from: i64, to: i64, term: &dyn Fn(i64) -> SeriesFactor) -> SeriesFactor {
    if to - from == 1 {
        let SeriesFactor { top, bottom, weight } = term(from);
        return SeriesFactor { weight: weight * &top, top, bottom };
    }
    let middle = from.midpoint(to);
    let (left, right) = (split(from, middle, term), split(middle, to, term));
    SeriesFactor {
        weight: left.weight * &right.bottom + &left.top * right.weight,
        top: left.top * right.top,
        bottom: left.bottom * right.bottom,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_digits, assert_same};

    #[test]
    fn known_digits() {
        assert_digits(&pi(128), "3.14159265358979323846264338328");
        assert_digits(&log_two(128), "0.693147180559945309417232121458");
        assert_digits(&euler_gamma(128), "0.577215664901532860606512090082");
        assert_digits(&catalan(128), "0.915965594177219015054603514932");
    }

    #[test]
    fn precisions_agree() {
        for constant in [pi, log_two, euler_gamma, catalan] {
            assert_same(&constant(3000).into(), &constant(2000).into(), 1990);
        }
        assert_same(&(Ball::from_integer(1, 5000).atan() * 4).into(), &pi(5000).into(), 4990);
        assert_same(&Ball::from_integer(2, 5000).log().into(), &log_two(5000).into(), 4990);
    }
}
