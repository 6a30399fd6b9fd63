//! The error functions, their real inverses, and Fresnel's integrals.

use super::hypergeometric::{asymptotic, series};
use super::{fraction, pi_like, refined};
use crate::newton::enclosed_root;
use crate::{Bound, Complex};

/// `erfc(z)`, if `z` is large enough.
fn far_erfc(z: &Complex) -> Option<Complex> {
    let (half, square) = (fraction(1, 2, z), z.square());
    let tail = asymptotic(&half, &half, &square)? * (-square).exp() / (z * pi_like(z).sqrt());
    Some(match z.re.sign() {
        Some(1) => tail,
        Some(-1) => tail + 2,
        _ => (tail + 1).widened(Bound::ONE),
    })
}

fn near_erf(z: &Complex) -> Complex {
    let (square, bottom) = (z.square(), fraction(3, 2, z));
    let sum = if square.re.is_positive() {
        series(&[], &[bottom], &square) * (-square).exp()
    } else {
        series(&[fraction(1, 2, z)], &[bottom, fraction(1, 1, z)], &-square)
    };
    z.scaled(1) * sum / pi_like(z).sqrt()
}

/// The error function.
pub fn erf(z: &Complex) -> Complex {
    let value = refined([z], |[z]| far_erfc(z).map_or_else(|| near_erf(z), |rest| 1 - rest));
    value.times_i().real_if(z.is_imaginary()).over_i()
}

/// The complementary error function, `1 - erf(z)`.
pub fn erfc(z: &Complex) -> Complex {
    refined([z], |[z]| far_erfc(z).unwrap_or_else(|| 1 - near_erf(z)))
}

/// The imaginary error function, `erf(i z) / i`.
pub fn erfi(z: &Complex) -> Complex {
    erf(&z.times_i()).over_i()
}

fn erf_slope(x: &Complex) -> Complex {
    (-x.square()).exp().scaled(1) / pi_like(x).sqrt()
}

/// The inverse of the error function, between -1 and 1.
pub fn erfinv(y: &Complex) -> Complex {
    refined([y], |[y]| match y.re.to_f64() {
        _ if !y.is_real() => Complex::indeterminate(y.precision()),
        ..-0.75 => -erfcinv(&(1 + y)),
        0.75.. => erfcinv(&(1 - y)),
        _ => enclosed_root(y, &|x| (erf(x) - y, erf_slope(x))),
    })
}

/// The inverse of the complementary error function, between 0 and 2.
pub fn erfcinv(y: &Complex) -> Complex {
    refined([y], |[y]| {
        if !y.is_positive() || !(2 - y).is_positive() {
            return Complex::indeterminate(y.precision());
        }
        if y.re.to_f64() > 0.5 {
            return erfinv(&(1 - y));
        }
        // The logarithm of erfc is concave, so Newton's method cannot overshoot from the right.
        let target = y.log();
        enclosed_root(&(-&target).sqrt(), &|x| {
            let value = erfc(x);
            (value.log() - &target, -erf_slope(x) / value)
        })
    })
}

/// Fresnel's integrals as `(S, C)`, from the error function on the diagonals.
fn fresnel(z: &Complex) -> (Complex, Complex) {
    let diagonal = Complex::i(z.precision()) + 1;
    let w = (z * &diagonal * pi_like(z).sqrt()).scaled(-1);
    let rising = erf(&w);
    let falling = if z.is_real() { rising.conjugate() } else { erf(&w.over_i()) }.times_i();
    let finish = |value: Complex| value.scaled(-2).real_if(z.is_real());
    (finish((&rising - &falling) * &diagonal), finish((rising + falling) * diagonal.conjugate()))
}

/// The integral of `sin(pi t^2 / 2)` from 0.
pub fn fresnel_s(z: &Complex) -> Complex {
    refined([z], |[z]| {
        if z.upper() > Bound::ONE {
            return fresnel(z).0;
        }
        let phase = pi_like(z) * z.square();
        let bottom = [fraction(7, 4, z), fraction(3, 2, z), fraction(1, 1, z)];
        series(&[fraction(3, 4, z)], &bottom, &-phase.square().scaled(-4)) * phase * z / 6
    })
}

/// The integral of `cos(pi t^2 / 2)` from 0.
pub fn fresnel_c(z: &Complex) -> Complex {
    refined([z], |[z]| fresnel(z).1)
}
