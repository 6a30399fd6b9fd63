//! The circular and hyperbolic functions and their inverses, with SymPy's branches.
//!
//! The inverses are logarithms, each in the form that does not cancel. A real argument in the
//! real domain gives an imaginary part that is exactly 0.

use crate::constants::pi;
use crate::{Ball, Complex};

/// The sine.
pub fn sin(z: &Complex) -> Complex {
    from_parts(z.re.sin_cos(), &z.im).0
}

/// The cosine.
pub fn cos(z: &Complex) -> Complex {
    from_parts(z.re.sin_cos(), &z.im).1
}

/// The sine and the cosine of `pi z`; exact at multiples of 1/2.
pub fn sin_cos_pi(z: &Complex) -> (Complex, Complex) {
    from_parts(z.re.sin_cos_pi(), &(&z.im * pi(z.precision())))
}

/// The sine and cosine of a complex number, from those of its real part.
fn from_parts((sin, cos): (Ball, Ball), im: &Ball) -> (Complex, Complex) {
    if im.is_exact_zero() {
        return (sin.into(), cos.into());
    }
    let (sinh, cosh) = im.sinh_cosh();
    (Complex { re: &sin * &cosh, im: &cos * &sinh }, Complex { re: cos * cosh, im: -(sin * sinh) })
}

/// The sine and cosine divided by `cosh(im z)`, which cannot overflow.
fn damped_sin_cos(z: &Complex) -> (Complex, Complex) {
    let ((sin, cos), tanh) = (z.re.sin_cos(), z.im.tanh());
    (Complex { re: sin.clone(), im: &cos * &tanh }, Complex { re: cos, im: -(sin * tanh) })
}

/// The tangent.
pub fn tan(z: &Complex) -> Complex {
    let (sin, cos) = damped_sin_cos(z);
    sin / cos
}

/// The cotangent.
pub fn cot(z: &Complex) -> Complex {
    let (sin, cos) = damped_sin_cos(z);
    cos / sin
}

/// The secant.
pub fn sec(z: &Complex) -> Complex {
    1 / cos(z)
}

/// The cosecant.
pub fn csc(z: &Complex) -> Complex {
    1 / sin(z)
}

/// The hyperbolic sine.
pub fn sinh(z: &Complex) -> Complex {
    sin(&z.times_i()).over_i()
}

/// The hyperbolic cosine.
pub fn cosh(z: &Complex) -> Complex {
    cos(&z.times_i())
}

/// The hyperbolic tangent.
pub fn tanh(z: &Complex) -> Complex {
    tan(&z.times_i()).over_i()
}

/// The hyperbolic cotangent.
pub fn coth(z: &Complex) -> Complex {
    cot(&z.times_i()).times_i()
}

/// The hyperbolic secant.
pub fn sech(z: &Complex) -> Complex {
    1 / cosh(z)
}

/// The hyperbolic cosecant.
pub fn csch(z: &Complex) -> Complex {
    1 / sinh(z)
}

/// An odd function `z + O(z^3)`, by a formula that loses bits near 0.
fn like_identity(z: &Complex, formula: impl Fn(&Complex) -> Complex) -> Complex {
    let (precision, size) = (z.precision(), z.upper());
    if size.magnitude() < -i64::from(precision / 2) {
        return z.clone().widened_on_axis(size.pow(3));
    }
    let lost = (-size.magnitude()).max(0) as u32;
    formula(&z.with_precision(precision + lost + 8)).with_precision(precision)
}

/// `sqrt(1 - z^2)`.
fn complement(z: &Complex) -> Complex {
    if z.is_real() { (1 - z) * (1 + z) } else { 1 - z.square() }.sqrt()
}

/// Whether `i z` and `sqrt(1 - z^2)` point away from each other.
fn opposes_complement(z: &Complex) -> bool {
    if z.is_real() { z.re.is_negative() } else { z.im.is_positive() }
}

/// The inverse sine.
pub fn asin(z: &Complex) -> Complex {
    like_identity(z, |z| match complement(z) {
        root if root.is_real() && z.is_real() => z.re.atan2(&root.re).into(),
        root if opposes_complement(z) => (root - z.times_i()).log().times_i(),
        root => (root + z.times_i()).log().over_i(),
    })
}

/// The inverse cosine.
pub fn acos(z: &Complex) -> Complex {
    match complement(z) {
        root if root.is_real() && z.is_real() => root.re.atan2(&z.re).into(),
        root if z.re.is_negative() && !root.is_real() => {
            Complex::from(pi(z.precision())) - acos(&-z)
        }
        root if opposes_complement(z) => (z + root.times_i()).log().over_i(),
        root => (z - root.times_i()).log().times_i(),
    }
}

/// The inverse tangent.
pub fn atan(z: &Complex) -> Complex {
    atanh(&z.times_i()).over_i()
}

/// The inverse cotangent, `atan(1/z)`, which is `pi/2` at 0.
pub fn acot(z: &Complex) -> Complex {
    if z.is_exact_zero() { pi(z.precision()).scaled(-1).into() } else { atan(&(1 / z)) }
}

/// The inverse secant.
pub fn asec(z: &Complex) -> Complex {
    acos(&(1 / z))
}

/// The inverse cosecant.
pub fn acsc(z: &Complex) -> Complex {
    asin(&(1 / z))
}

/// The inverse hyperbolic sine.
pub fn asinh(z: &Complex) -> Complex {
    asin(&z.times_i()).over_i()
}

/// The inverse hyperbolic cosine.
pub fn acosh(z: &Complex) -> Complex {
    if z.is_real() && complement(z).is_real() {
        return acos(z).times_i();
    }
    (z + (z + 1).sqrt() * (z - 1).sqrt()).log()
}

/// The inverse hyperbolic tangent.
pub fn atanh(z: &Complex) -> Complex {
    if z.is_imaginary() {
        return Complex::from(z.im.atan()).times_i();
    }
    like_identity(z, |z| ((1 + z).log() - (1 - z).log()).scaled(-1))
}

/// The inverse hyperbolic cotangent, `atanh(1/z)`, which is `i pi/2` at 0.
pub fn acoth(z: &Complex) -> Complex {
    if z.is_exact_zero() { acot(z).times_i() } else { atanh(&(1 / z)) }
}

/// The inverse hyperbolic secant.
pub fn asech(z: &Complex) -> Complex {
    acosh(&(1 / z))
}

/// The inverse hyperbolic cosecant.
pub fn acsch(z: &Complex) -> Complex {
    asinh(&(1 / z))
}

/// The angle of the point `(x, y)`, continued to complex arguments.
pub fn atan2(y: &Complex, x: &Complex) -> Complex {
    if x.is_real() && y.is_real() {
        return y.re.atan2(&x.re).into();
    }
    ((x + y.times_i()) / (x.square() + y.square()).sqrt()).log().over_i()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{
        Function, assert_encloses_across_axes, assert_near, assert_same, at, points,
    };

    #[test]
    fn inverses_invert() {
        let pairs: [(Function, Function); 14] = [
            (Complex::exp, Complex::log),
            (Complex::square, Complex::sqrt),
            (sin, asin),
            (cos, acos),
            (tan, atan),
            (cot, acot),
            (sec, asec),
            (csc, acsc),
            (sinh, asinh),
            (cosh, acosh),
            (tanh, atanh),
            (coth, acoth),
            (sech, asech),
            (csch, acsch),
        ];
        for z in points(1, 40, 160) {
            for (function, inverse) in pairs {
                assert_same(&function(&inverse(&z)), &z, 120);
            }
        }
    }

    #[test]
    fn a_wide_argument_holds_the_values_inside_it() {
        let functions: [Function; 9] =
            [Complex::exp, Complex::log, Complex::sqrt, sin, tan, asin, acos, acosh, atan];
        for z in points(2, 40, 200) {
            for function in functions {
                assert!((function(&z.with_precision(12)) - function(&z)).contains_zero());
            }
        }
    }

    #[test]
    fn a_ball_across_a_cut_holds_both_sides() {
        let powers: [Function; 4] =
            [Complex::log, Complex::sqrt, |z| z.pow(&at(0.3, 0.0)), |z| z.pow(&at(-1.5, 0.7))];
        let circular: [Function; 7] =
            [asin, acos, atan, acot, asec, acsc, |z| atan2(z, &at(-1.0, 0.0))];
        let hyperbolic: [Function; 6] = [asinh, acosh, atanh, acoth, asech, acsch];
        for (place, function) in powers.iter().chain(&circular).chain(&hyperbolic).enumerate() {
            assert_encloses_across_axes(function, &format!("function {place}"));
        }
    }

    #[test]
    fn values_on_the_cuts() {
        let (right, turn) = (std::f64::consts::FRAC_PI_2, std::f64::consts::PI);
        let (height, half_log) = (1.3169578969248166, 0.5493061443340549);
        assert_near(&asin(&at(2.0, 0.0)), right, -height);
        assert_near(&acos(&at(2.0, 0.0)), 0.0, height);
        assert_near(&acos(&at(-2.0, 0.0)), turn, -height);
        assert_near(&acosh(&at(-2.0, 0.0)), height, turn);
        assert_near(&asinh(&at(0.0, -2.0)), -height, -right);
        assert_near(&atanh(&at(2.0, 0.0)), half_log, -right);
        assert_near(&atan(&at(0.0, 2.0)), right, half_log);
        assert_near(&at(-8.0, 0.0).pow(&(at(1.0, 0.0) / 3)), 1.0, 3f64.sqrt());
    }

    #[test]
    fn extreme_arguments_keep_their_relative_accuracy() {
        for function in [sin, tan, sinh, tanh, asin, atan, asinh, atanh] {
            for size in [1e-5, 1e-15, 1e-200] {
                let value = function(&at(size, 0.0));
                assert!(value.is_real() && value.accurate_bits() > 90);
            }
        }
        assert_near(&sin(&at(1e22, 0.0)), -0.8522008497671888, 0.0);
        assert_near(&tanh(&at(-1e30, 0.0)), -1.0, 0.0);
        assert!(!at(1e30, 0.0).exp().is_finite());
    }
}
