//! The zeta and polygamma functions, by the Euler-Maclaurin formula.

use super::gamma::even_bernoulli;
use super::{
    MOST_TERMS, euler_like, fraction, gamma, log_gamma, negligible_beside, pi_like, refined,
};
use crate::elementary::sin_cos_pi;
use crate::{Bound, Complex};

/// The terms to sum directly, before the formula can reach the working precision.
fn direct_terms(s: &Complex, a: &Complex) -> f64 {
    let (precision, sigma, start) = (f64::from(s.precision()), s.re.to_f64(), a.re.to_f64());
    let count = (0.3 * precision + 0.5 * s.upper().to_f64() + 4.0 - start).max(0.0);
    if sigma > precision && start > 0.0 && a.is_real() { count.min(start + 3.0) } else { count }
}

/// The sum of `(a + k)^-s` over `k >= 0`; at `s = 1`, what is left of it without the pole.
fn euler_maclaurin(s: &Complex, a: &Complex) -> Complex {
    let precision = s.precision();
    let count = direct_terms(s, a) as i64;
    if count > MOST_TERMS {
        return Complex::indeterminate(precision);
    }
    let mut sum = (0..count).fold(Complex::zero(precision), |sum, k| sum + (a + k).pow(&-s));
    let end = a + count;
    let power = end.pow(&-s);
    sum += if s.to_i64() == Some(1) { -end.log() } else { &power * &end / (s - 1) };
    sum += power.scaled(-1);

    // After j terms the remainder is at most 4 |(s)_2j| / (2 pi)^2j times the integral of
    // |t^(-s - 2j)| from `end` on.
    let turning = Bound::ONE + (s.im.upper() * end.arg().upper()).exp_minus_one();
    let mut tail = Complex::from(end.re.clone()).pow(&(1 - &s.re).into()).upper() * turning;
    let shrink = Bound::from_f64(0.0254) / end.re.lower() / end.re.lower();
    let (mut term, step) = (power * s / end.scaled(1), 1 / end.square());
    for j in 1..MOST_TERMS {
        sum += term.times(&even_bernoulli(j, precision));
        let ratio = (s + (2 * j - 2)).upper() * (s + (2 * j - 1)).upper() * shrink;
        tail = tail * ratio;
        let decay = &s.re + (2 * j - 1);
        if decay.is_positive() && (tail <= negligible_beside(&sum) || ratio >= Bound::ONE) {
            let is_real = sum.is_real() && a.is_real() && s.is_real();
            return sum.widened(tail.scaled(2) / decay.lower()).real_if(is_real);
        }
        if !sum.is_finite() {
            break;
        }
        term = term * (s + (2 * j - 1)) * (s + 2 * j) * &step / ((2 * j + 1) * (2 * j + 2));
    }
    Complex::indeterminate(precision)
}

/// Hurwitz's zeta function, the sum of `(a + k)^-s` over `k >= 0`.
pub fn hurwitz_zeta(s: &Complex, a: &Complex) -> Complex {
    if a.to_i64() == Some(1) || s.to_i64() == Some(1) {
        return zeta(s);
    }
    refined([s, a], |[s, a]| euler_maclaurin(s, a))
}

/// Riemann's zeta function.
pub fn zeta(s: &Complex) -> Complex {
    refined([s], |[s]| match s.to_i64() {
        Some(0) => fraction(-1, 2, s),
        Some(1) => Complex::indeterminate(s.precision()),
        Some(n @ -2000..0) if n % 2 == 0 => fraction(0, 1, s),
        Some(n @ -2000..0) => (even_bernoulli((1 - n) / 2, s.precision()) / (n - 1)).into(),
        _ if s.re.to_f64() < -0.5 => {
            let factor = pi_like(s).scaled(1).pow(&(s - 1)) * sin_cos_pi(&s.scaled(-1)).0;
            factor.scaled(1) * gamma(&(1 - s)) * zeta(&(1 - s))
        }
        _ => euler_maclaurin(s, &fraction(1, 1, s)),
    })
}

/// The derivative of `log gamma`.
pub fn digamma(z: &Complex) -> Complex {
    refined([z], |[z]| {
        let one = fraction(1, 1, z);
        if z.re.to_f64() > -1.0 {
            return -euler_maclaurin(&one, z);
        }
        let (sin, cos) = sin_cos_pi(z);
        -euler_maclaurin(&one, &(1 - z)) - pi_like(z) * cos / sin
    })
}

/// A derivative of the digamma function, for a whole order from -1 up.
pub fn polygamma(order: &Complex, z: &Complex) -> Complex {
    refined([order, z], |[order, z]| match order.to_i64() {
        Some(-1) => log_gamma(z) - pi_like(z).scaled(1).log().scaled(-1),
        Some(0) => digamma(z),
        Some(1..) => -order.exp_i_pi() * gamma(&(order + 1)) * hurwitz_zeta(&(order + 1), z),
        _ => Complex::indeterminate(z.precision()),
    })
}

/// The sum of `k^-order` for `k` from 1 to `n`, continued to any `n`.
pub fn harmonic(n: &Complex, order: &Complex) -> Complex {
    if n.is_exact_zero() {
        return n.clone();
    }
    refined([n, order], |[n, order]| match order.to_i64() {
        Some(1) => digamma(&(n + 1)) + euler_like(n),
        _ => zeta(order) - hurwitz_zeta(order, &(n + 1)),
    })
}
