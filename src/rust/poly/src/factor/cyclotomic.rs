//! Products of cyclotomic polynomials, which have the most factors modulo every prime.
//!
//! Every power series that starts with 1 is a product of powers of the `1 - x^d` in just one way.
//! For a product of cyclotomic polynomials it ends early, and its exponents name the factors.

use caracas_arith::Integer;
use caracas_arith::primes::partial_factors;
use caracas_runtime::budget::spend;
use caracas_runtime::limits::foresee;

use crate::Poly;

/// Below 200 million, a number is less than this multiple of its totient.
const ORDER_PER_DEGREE: usize = 6;

/// The factors of a square-free polynomial, if they are all cyclotomic.
pub(super) fn factors(coefficients: &[Integer]) -> Option<Vec<Poly>> {
    let (degree, sign) = (coefficients.len() - 1, &coefficients[0]);
    let mirrored = coefficients.iter().zip(coefficients.iter().rev()).all(|(a, b)| *a == b * sign);
    if !coefficients[degree].is_one() || !mirrored {
        return None;
    }
    foresee((ORDER_PER_DEGREE * degree) as u64);
    let mut series: Vec<Integer> = coefficients.iter().map(|c| c * sign).collect();
    series.resize(ORDER_PER_DEGREE * degree + 1, Integer::ZERO);
    let mut multiplicities = vec![0; series.len()];
    for step in 1..series.len() {
        let exponent = -series[step].to_i64().filter(|e| e.unsigned_abs() <= degree as u64)?;
        if exponent != 0 {
            multiply_by_binomial(&mut series, step, -exponent);
            (1..=step)
                .filter(|order| step % order == 0)
                .for_each(|k| multiplicities[k] += exponent);
        }
    }
    if multiplicities.iter().any(|count| !(0..=1).contains(count)) {
        return None;
    }
    let orders = (1..series.len()).filter(|&order| multiplicities[order] == 1);
    let factors: Vec<Poly> = orders.map(Poly::cyclotomic).collect();
    let total: usize = factors.iter().map(|factor| factor.degree(0) as usize).sum();
    (total == degree).then_some(factors)
}

impl Poly {
    /// The polynomial in a single variable whose roots are the primitive roots of unity of an order.
    pub fn cyclotomic(order: usize) -> Poly {
        assert!(order > 0, "a root of unity has a positive order");
        let (mut binomials, mut degree) = (vec![(order, 1)], order);
        for (prime, _) in partial_factors(&Integer::from(order)) {
            let prime = prime.to_i64().expect("a factor of a word") as usize;
            degree -= degree / prime;
            let divided: Vec<_> = binomials.iter().map(|(d, e)| (d / prime, -e)).collect();
            binomials.extend(divided);
        }
        let mut series = Poly::one(1).times_power(0, degree as u32).to_integers(0);
        series.reverse();
        for (step, exponent) in binomials {
            multiply_by_binomial(&mut series, step, exponent);
        }
        Poly::from_integers(1, 0, &series).positive()
    }
}

/// Multiplies a truncated series by a power of `1 - x^step`.
fn multiply_by_binomial(series: &mut [Integer], step: usize, exponent: i64) {
    for _ in 0..exponent.abs() {
        spend(series.len() as u64);
        if exponent > 0 {
            (step..series.len()).rev().for_each(|k| series[k] = &series[k] - &series[k - step]);
        } else {
            (step..series.len()).for_each(|k| series[k] = &series[k] + &series[k - step]);
        }
    }
}
