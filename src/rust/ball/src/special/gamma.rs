//! The gamma function, by Stirling's series after a shift, and by reflection on the left.

use std::cell::RefCell;

use caracas_arith::{Rational, bernoulli, factorial};
use caracas_runtime::budget::unmetered;

use super::{fraction, is_gamma_pole, pi_like, refined};
use crate::elementary::sin_cos_pi;
use crate::{Ball, Bound, Complex};

thread_local! {
    static EVEN_BERNOULLI: RefCell<Vec<Rational>> = const { RefCell::new(Vec::new()) };
}

/// The Bernoulli number of index `2k`.
pub(super) fn even_bernoulli(k: i64, precision: u32) -> Ball {
    for next in EVEN_BERNOULLI.with_borrow(Vec::len) as u64..=k as u64 {
        let value = unmetered(|| bernoulli(2 * next));
        EVEN_BERNOULLI.with_borrow_mut(|table| table.push(value));
    }
    let value = EVEN_BERNOULLI.with_borrow(|table| table[k as usize].clone());
    Ball::from_rational(&value, precision)
}

/// `z (z + 1) ... (z + count - 1)`, in halves so that the rectangle is turned few times.
pub(super) fn rising(z: &Complex, count: i64) -> Complex {
    match count {
        0 => Complex::one(z.precision()),
        1 => z.clone(),
        _ => rising(z, count / 2) * rising(&(z + count / 2), count - count / 2),
    }
}

/// The steps to the right after which Stirling's series reaches the working precision.
fn shift(z: &Complex) -> i64 {
    let precision = f64::from(z.precision());
    let reach = precision * if precision > 2000.0 { 1.0 } else { 0.3 } + 4.0;
    if z.im.lower().to_f64() > reach { 1 } else { (reach - z.re.to_f64()).max(0.0) as i64 }
}

/// Stirling's series for `log gamma(z)`, for large `z` in the right half plane.
fn stirling(z: &Complex) -> Complex {
    let precision = z.precision();
    let mut sum = (z - fraction(1, 2, z)) * z.log() - z + pi_like(z).scaled(1).log().scaled(-1);
    let mut power = 1 / z;
    let step = power.square();
    let mut previous = Bound::INFINITE;
    for k in 1.. {
        let term = power.times(&(even_bernoulli(k, precision) / (2 * k * (2 * k - 1))));
        let tail = term.upper().scaled(if z.is_real() { 0 } else { k });
        if tail.magnitude() < -i64::from(precision) || tail >= previous {
            sum = sum.widened(tail);
            break;
        }
        previous = tail;
        sum += term;
        power *= &step;
    }
    if z.re.is_positive() { sum.real_if(z.is_real()) } else { Complex::indeterminate(precision) }
}

fn right_gamma(z: &Complex) -> Complex {
    if let Some(n @ 1..=500) = z.to_i64() {
        return Complex::from_integer(factorial(n as u64 - 1), z.precision());
    }
    let count = shift(z);
    stirling(&(z + count)).exp() / rising(z, count)
}

fn is_on_the_left(z: &Complex) -> bool {
    z.re.to_f64() < 0.25
}

/// The gamma function.
pub fn gamma(z: &Complex) -> Complex {
    refined([z], |[z]| {
        if is_on_the_left(z) {
            pi_like(z) / (sin_cos_pi(z).0 * right_gamma(&(1 - z)))
        } else {
            right_gamma(z)
        }
    })
}

/// `1 / gamma(z)`, which has no poles.
pub fn reciprocal_gamma(z: &Complex) -> Complex {
    refined([z], |[z]| {
        if is_on_the_left(z) {
            sin_cos_pi(z).0 * right_gamma(&(1 - z)) / pi_like(z)
        } else {
            1 / right_gamma(z)
        }
    })
}

/// The logarithm of the gamma function, continued from the positive axis with one cut along the
/// negative axis.
pub fn log_gamma(z: &Complex) -> Complex {
    if matches!(z.to_i64(), Some(1 | 2)) {
        return Complex::zero(z.precision());
    }
    refined([z], |[z]| match z.im.sign() {
        _ if z.re.is_positive() => right_log_gamma(z),
        Some(0 | 1) if !is_gamma_pole(z) && (1 - z).re.is_positive() => reflected_log_gamma(z),
        Some(-1) if (1 - z).re.is_positive() => reflected_log_gamma(&z.conjugate()).conjugate(),
        _ => Complex::indeterminate(z.precision()),
    })
}

fn right_log_gamma(z: &Complex) -> Complex {
    let count = shift(z);
    // The product's logarithm is the sum of its factors' once their turning is taken out.
    let (x, y) = (z.re.to_f64(), z.im.to_f64());
    let first = z.with_precision(53).arg().to_f64();
    let angle = (0..count).map(|k| if k == 0 { first } else { y.atan2(x + k as f64) }).sum();
    let turning = Complex::from_f64(0.0, angle, z.precision());
    stirling(&(z + count)) - (rising(z, count) * (-&turning).exp()).log() - turning
}

/// The reflection formula in the closed upper half plane.
fn reflected_log_gamma(z: &Complex) -> Complex {
    let pi = pi_like(z);
    let log_sine = (1 - z.scaled(1).exp_i_pi()).log() + (&pi * (fraction(1, 2, z) - z)).times_i();
    pi.scaled(1).log() - log_sine - right_log_gamma(&(1 - z))
}
