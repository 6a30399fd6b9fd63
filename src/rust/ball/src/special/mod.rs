//! Special functions of complex balls, with SymPy's branches.
//!
//! Every truncated series carries a proven bound on its tail. Real arguments in a function's real
//! domain give an imaginary part that is exactly 0.

mod bessel;
mod beta;
mod elliptic;
mod error;
mod exponential_integral;
mod gamma;
mod hypergeometric;
mod lambert;
mod polylog;
mod quantile;
#[cfg(test)]
mod tests;
mod zeta;

pub use bessel::{bessel_i, bessel_j, bessel_k, bessel_y};
pub use beta::{beta, binomial, incomplete_beta, rising_factorial};
pub use elliptic::{complete_elliptic_e, elliptic_e, elliptic_f, elliptic_k};
pub use error::{erf, erfc, erfcinv, erfi, erfinv, fresnel_c, fresnel_s};
pub use exponential_integral::{chi, ci, ei, expint, li, lower_gamma, shi, si, upper_gamma};
pub use gamma::{gamma, log_gamma, reciprocal_gamma};
pub use hypergeometric::{asymptotic, series};
pub use lambert::lambert_w;
pub use polylog::polylog;
pub use quantile::{
    beta_quantile, binomial_quantile, gamma_quantile, nbinomial_quantile, poisson_quantile,
};
pub use zeta::{digamma, harmonic, hurwitz_zeta, polygamma, zeta};

use crate::{Bound, Complex};

/// No series is summed beyond this many terms.
const MOST_TERMS: i64 = 1 << 20;

/// Evaluates a formula with as many extra bits as it loses, for as long as they help.
pub fn refined<const N: usize>(
    arguments: [&Complex; N],
    formula: impl Fn(&[Complex; N]) -> Complex,
) -> Complex {
    let precision = arguments.iter().map(|z| z.precision()).max().unwrap_or_default();
    if !arguments.iter().all(|z| z.is_finite()) {
        return Complex::indeterminate(precision);
    }
    let with = |extra: u32| formula(&arguments.map(|z| z.with_precision(precision + extra)));
    let known = arguments.iter().map(|z| z.accurate_bits()).filter(|&bits| bits > 0);
    let goal = known.fold(i64::from(precision), i64::min) - 12;
    let mut extra = 24;
    let mut value = with(extra);
    while value.accurate_bits() < goal && extra < 2 * precision + 2048 {
        extra = 2 * extra + (goal - value.accurate_bits().max(0)).max(0) as u32;
        let better = with(extra);
        if better.radius() >= value.radius().scaled(-8) {
            break;
        }
        value = better;
    }
    if value.is_finite() {
        value.with_precision(precision)
    } else {
        Complex::indeterminate(precision)
    }
}

/// The size below which a term no longer changes a sum.
fn negligible_beside(sum: &Complex) -> Bound {
    sum.upper().scaled(-i64::from(sum.precision()))
}

/// The fraction, at the precision of `like`.
fn fraction(top: i64, bottom: i64, like: &Complex) -> Complex {
    Complex::from_integer(top, like.precision()) / bottom
}

/// The constant, at the precision of `like`.
fn pi_like(like: &Complex) -> Complex {
    crate::constants::pi(like.precision()).into()
}

/// Euler's constant, at the precision of `like`.
fn euler_like(like: &Complex) -> Complex {
    crate::constants::euler_gamma(like.precision()).into()
}

/// Whether the value is one of `0, -1, -2, ...` for certain.
fn is_gamma_pole(z: &Complex) -> bool {
    z.to_i64().is_some_and(|n| n <= 0)
}
