//! The incomplete gamma functions, and the exponential, logarithmic and trigonometric integrals.
//!
//! All are confluent hypergeometric: a power series near 0, and Tricomi's asymptotic series far out.

use super::hypergeometric::{asymptotic, series};
use super::{MOST_TERMS, euler_like, fraction, gamma, pi_like, refined};
use crate::Complex;

/// The upper incomplete gamma function, if `z` is large enough.
fn far_upper_gamma(a: &Complex, z: &Complex) -> Option<Complex> {
    let shape = 1 - a;
    Some(asymptotic(&shape, &shape, z)? * z.pow(&-shape) * (-z).exp())
}

/// The lower incomplete gamma function, by whichever of Kummer's series does not cancel.
fn near_lower_gamma(a: &Complex, z: &Complex) -> Complex {
    let sum = if z.re.is_negative() {
        series(std::slice::from_ref(a), &[a + 1, Complex::one(z.precision())], &-z)
    } else {
        series(&[], &[a + 1], z) * (-z).exp()
    };
    z.pow(a) * sum / a
}

/// The integral of `t^(a - 1) exp(-t)` from 0 to `z`.
pub fn lower_gamma(a: &Complex, z: &Complex) -> Complex {
    refined([a, z], |[a, z]| {
        far_upper_gamma(a, z).map_or_else(|| near_lower_gamma(a, z), |upper| gamma(a) - upper)
    })
}

/// The integral of `t^(a - 1) exp(-t)` from `z` to infinity.
pub fn upper_gamma(a: &Complex, z: &Complex) -> Complex {
    refined([a, z], |[a, z]| {
        far_upper_gamma(a, z).unwrap_or_else(|| match a.to_i64() {
            Some(order) if (-MOST_TERMS..=0).contains(&order) => {
                let decay = (-z).exp();
                (order..0).rev().fold(entire_part(z) - z.log() - euler_like(z), |above, k| {
                    (above - z.pow_integer(&k.into()) * &decay) / k
                })
            }
            _ => gamma(a) - near_lower_gamma(a, z),
        })
    })
}

/// The generalised exponential integral `E_order(z)`.
pub fn expint(order: &Complex, z: &Complex) -> Complex {
    if z.is_exact_zero() && (order - 1).re.is_positive() {
        return 1 / (order - 1);
    }
    refined([order, z], |[order, z]| z.pow(&(order - 1)) * upper_gamma(&(1 - order), z))
}

/// `Ein(z)`, the integral of `(1 - exp(-t)) / t` from 0.
fn entire_part(z: &Complex) -> Complex {
    let (one, two) = (fraction(1, 1, z), fraction(2, 1, z));
    match far_upper_gamma(&Complex::zero(z.precision()), z) {
        Some(rest) => (rest + z.log() + euler_like(z)).real_if(z.is_real()),
        None => z * series(&[one], &[two.clone(), two], &-z),
    }
}

/// The exponential integral, which is real on the whole real axis.
pub fn ei(z: &Complex) -> Complex {
    refined([z], |[z]| match z.im.sign() {
        Some(side) if z.re.is_negative() => {
            (pi_like(z) * i64::from(side)).times_i() - upper_gamma(&fraction(0, 1, z), &-z)
        }
        _ => euler_like(z) + z.log() - entire_part(&-z),
    })
}

/// The logarithmic integral.
pub fn li(z: &Complex) -> Complex {
    if z.is_exact_zero() { z.clone() } else { refined([z], |[z]| ei(&z.log())) }
}

/// The hyperbolic sine integral.
pub fn shi(z: &Complex) -> Complex {
    if z.is_imaginary() {
        return refined([z], |[z]| entire_part(z).im.into()).times_i();
    }
    refined([z], |[z]| (entire_part(z) - entire_part(&-z)).scaled(-1))
}

/// The sine integral.
pub fn si(z: &Complex) -> Complex {
    shi(&z.times_i()).over_i()
}

fn even_part(z: &Complex) -> Complex {
    if z.is_imaginary() {
        return entire_part(z).re.into();
    }
    (entire_part(z) + entire_part(&-z)).scaled(-1)
}

/// The hyperbolic cosine integral.
pub fn chi(z: &Complex) -> Complex {
    refined([z], |[z]| euler_like(z) + z.log() - even_part(z))
}

/// The cosine integral.
pub fn ci(z: &Complex) -> Complex {
    refined([z], |[z]| euler_like(z) + z.log() - even_part(&z.times_i()))
}
