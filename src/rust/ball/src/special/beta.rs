//! Quotients of gamma functions, and the incomplete beta function by Gauss's series.

use super::gamma::rising;
use super::hypergeometric::series;
use super::{gamma, is_gamma_pole, reciprocal_gamma, refined};
use crate::{Bound, Complex};

/// The beta function.
pub fn beta(a: &Complex, b: &Complex) -> Complex {
    refined([a, b], |[a, b]| gamma(a) * gamma(b) * reciprocal_gamma(&(a + b)))
}

/// `gamma(z + k) / gamma(z)`, which is `z (z + 1) ... (z + k - 1)` for whole `k`.
pub fn rising_factorial(z: &Complex, k: &Complex) -> Complex {
    refined([z, k], |[z, k]| match k.to_i64() {
        Some(count @ 0..=100) => rising(z, count),
        Some(count @ -100..0) => 1 / rising(&(z + count), -count),
        Some(_) if (z + k).re.to_f64() < 0.5 && z.re.to_f64() < 0.5 => {
            k.exp_i_pi() * gamma(&(1 - z)) * reciprocal_gamma(&(1 - z - k))
        }
        _ => gamma(&(z + k)) * reciprocal_gamma(z),
    })
}

/// The binomial coefficient, which is 0 where `k` is a negative integer.
pub fn binomial(n: &Complex, k: &Complex) -> Complex {
    if is_gamma_pole(&(k + 1)) && n.is_finite() {
        return Complex::zero(n.precision());
    }
    refined([n, k], |[n, k]| rising_factorial(&(n - k + 1), k) * reciprocal_gamma(&(k + 1)))
}

/// The integral of `t^(a - 1) (1 - t)^(b - 1)` from 0 to `x`.
pub fn incomplete_beta(a: &Complex, b: &Complex, x: &Complex) -> Complex {
    refined([a, b, x], |[a, b, x]| {
        let rest = 1 - x;
        if rest.upper() < x.upper() && rest.upper() < Bound::ONE && !is_gamma_pole(b) {
            beta(a, b) - from_zero(b, a, &rest)
        } else {
            from_zero(a, b, x)
        }
    })
}

fn from_zero(a: &Complex, b: &Complex, x: &Complex) -> Complex {
    let (one, rest) = (Complex::one(x.precision()), 1 - x);
    let (argument, is_direct) =
        if x.re.is_negative() { (-x / &rest, false) } else { (x.clone(), true) };
    if argument.upper().to_f64() > 0.999 {
        return Complex::indeterminate(x.precision());
    }
    let factor = if is_direct {
        rest.pow(b) * series(&[a + b], &[a + 1], x)
    } else {
        rest.pow(&-a) * series(&[a.clone(), a + b], &[a + 1, one], &argument)
    };
    x.pow(a) * factor / a
}
