//! Legendre's elliptic integrals in the parameter `m`, by Carlson's duplication of `R_F` and `R_D`.

use super::{fraction, pi_like, refined};
use crate::elementary::{cos, sin};
use crate::{Bound, Complex};

/// `R_F(x^2, y^2, 1)` and `R_D(x^2, y^2, 1)`.
fn carlson(x: Complex, y: Complex) -> (Complex, Complex) {
    let precision = x.precision();
    let mut roots = [x, y, Complex::one(precision)];
    let mut values = roots.each_ref().map(Complex::square);
    let mut sum = Complex::zero(precision);
    let mut previous = Bound::INFINITE;
    for step in 0..i64::from(precision) + 64 {
        let [x, y, z] = &roots;
        let shift = x * y + y * z + z * x;
        sum += (3 / (z * (&values[2] + &shift))).scaled(-2 * step);
        values = values.map(|value| (value + &shift).scaled(-2));
        roots = values.each_ref().map(Complex::sqrt);
        let [x, y, z] = &values;
        let spread = ((x - z).upper() + (y - z).upper()) / z.lower();
        let has_stalled = spread >= previous && spread.magnitude() < -4;
        if spread.magnitude() < -i64::from(precision / 4 + 4) || has_stalled {
            let (first, second) = near_the_diagonal(&values);
            let error = spread.pow(4).scaled(4);
            let is_real = values.iter().all(Complex::is_positive);
            let finish = |value: Complex| {
                let error = error * value.upper();
                value.widened(error).real_if(is_real)
            };
            return (finish(first), sum + finish(second).scaled(-2 * step - 2));
        }
        previous = spread;
    }
    (Complex::indeterminate(precision), Complex::indeterminate(precision))
}

/// The expansions of `R_F` and `R_D` to third order about equal arguments.
fn near_the_diagonal([x, y, z]: &[Complex; 3]) -> (Complex, Complex) {
    let mean = (x + y + z) / 3;
    let (u, v) = (1 - x / &mean, 1 - y / &mean);
    let (product, w) = (&u * &v, -(u + v));
    let first = (1 - (&product - w.square()) / 10 + product * w / 14) / mean.sqrt();
    let mean = (x + y + z * 3) / 5;
    let (u, v) = (1 - x / &mean, 1 - y / &mean);
    let (product, w) = (&u * &v, -(u + v) / 3);
    let series = 1 - (&product - w.square() * 6) * 3 / 14 + (product * 3 - w.square() * 8) * w / 6;
    (first, series / (mean.sqrt() * mean))
}

/// `F` and `E` at the amplitude with this sine and cosine, between `-pi/2` and `pi/2`.
fn legendre(sine: Complex, cosine: Complex, m: &Complex) -> [Complex; 2] {
    let reach = m * sine.square();
    let (first, second) = carlson(cosine, (1 - &reach).sqrt());
    [&sine * &first, sine * (first - reach * second / 3)]
}

fn complete(m: &Complex) -> [Complex; 2] {
    if m.to_i64() == Some(1) {
        return [Complex::indeterminate(m.precision()), m.clone()];
    }
    legendre(fraction(1, 1, m), fraction(0, 1, m), m)
}

/// The integral of the first (0) or second (1) kind, which gains twice the complete one each half turn.
fn incomplete(kind: usize, amplitude: &Complex, m: &Complex) -> Complex {
    refined([amplitude, m], |[amplitude, m]| {
        let turns = (amplitude / pi_like(m)).re;
        if turns.upper().magnitude() > i64::from(m.precision()) {
            return Complex::indeterminate(m.precision());
        }
        let turns = Complex::from_integer(turns.nearest_integer(), m.precision());
        let rest = amplitude - &turns * pi_like(m);
        let part = legendre(sin(&rest), cos(&rest), m)[kind].clone();
        if turns.is_exact_zero() { part } else { part + turns.scaled(1) * &complete(m)[kind] }
    })
}

/// The complete elliptic integral of the first kind.
pub fn elliptic_k(m: &Complex) -> Complex {
    refined([m], |[m]| complete(m)[0].clone())
}

/// The complete elliptic integral of the second kind.
pub fn complete_elliptic_e(m: &Complex) -> Complex {
    refined([m], |[m]| complete(m)[1].clone())
}

/// The incomplete elliptic integral of the first kind.
pub fn elliptic_f(amplitude: &Complex, m: &Complex) -> Complex {
    incomplete(0, amplitude, m)
}

/// The incomplete elliptic integral of the second kind.
pub fn elliptic_e(amplitude: &Complex, m: &Complex) -> Complex {
    incomplete(1, amplitude, m)
}
