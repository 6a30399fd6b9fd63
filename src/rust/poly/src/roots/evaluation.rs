//! Values of an integer polynomial at a complex point, with bounds on their errors.
//!
//! Division by the real quadratic that vanishes at the point takes half the products of Horner's
//! rule. It runs in fixed point, where each rounding is the same as a tiny change in one coefficient,
//! so large coefficients and cancellation between them cost no accuracy.

use caracas_arith::Integer;
use caracas_ball::{Ball, Bound, Complex};
use caracas_runtime::budget::spend;

/// The value and the derivative at an exact point.
pub(super) fn evaluate(coefficients: &[Integer], point: &Complex) -> (Complex, Complex) {
    let precision = point.precision();
    let parts = [&point.re, &point.im].map(Ball::midpoint);
    let digits = (-parts[0].exponent()).max(-parts[1].exponent()).max(0);
    let [re, im] = parts.map(|part| part.mantissa() << (part.exponent() + digits) as u64);
    let (digits, fraction) = (digits as u64, u64::from(precision));
    let (sum, product) = (&re << (digits + 1), &re * &re + &im * &im);
    // Leaves the quotient from place 2 on, and returns the remainder's value at the point.
    let divide = |work: &mut [Integer]| {
        spend(16 * work.len() as u64);
        for k in (0..work.len() - 2).rev() {
            work[k] += &(&sum * &work[k + 1] - &product * &work[k + 2]) >> (2 * digits);
        }
        let [low, high] = [0, 1].map(|k| Complex::from_integer(work[k].clone(), precision));
        (low - &high * point.conjugate(), high)
    };
    let mut work: Vec<Integer> = coefficients.iter().map(|c| c << fraction).collect();
    work.resize(work.len() + 4, Integer::ZERO);
    let (value, linear) = divide(&mut work);
    let slope = linear + divide(&mut work[2..]).0.times(&point.im).times_i().scaled(1);
    let count = Bound::from_f64(work.len() as f64);
    let error = point.upper().max(Bound::ONE).pow(coefficients.len() as u64 - 1) * count;
    let finish = |ball: Complex, error| ball.widened(error).scaled(-i64::from(precision));
    if point.is_exact_zero() {
        return (finish(value, Bound::ZERO), finish(slope, Bound::ZERO));
    }
    (finish(value, error), finish(slope, error * count))
}
