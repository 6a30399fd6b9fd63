//! Approximations to all roots at once, by Aberth's iteration: Newton's step for the polynomial
//! divided by its other approximate factors. It starts on the circles that the Newton polygon gives
//! (Bini), and runs in doubles as far as they go.

use std::f64::consts::TAU;

use caracas_arith::Integer;
use caracas_ball::{Bound, Complex};
use caracas_runtime::budget::spend;

use super::evaluation::evaluate;

/// The most sweeps in doubles.
const ROUGH_SWEEPS: usize = 100;

/// Moves the points until rounding hides the values there, or the sweeps run out.
pub(super) fn improve(coefficients: &[Integer], points: &mut [Complex], sweeps: usize) {
    let mut active: Vec<usize> = (0..points.len()).collect();
    for _ in 0..sweeps {
        let rough: Vec<Double> = points.iter().map(Double::near).collect();
        active.retain(|&index| {
            let point = &points[index];
            let (value, slope) = evaluate(coefficients, point);
            if value.contains_zero() {
                return false;
            }
            let value = value.centre();
            let step =
                &value / (slope.centre() - &value * repulsion(points, &rough, index)).centre();
            let resolution = point.upper().scaled(4 - i64::from(point.precision()));
            if step.is_finite() {
                points[index] = (point - step.centre()).centre();
            }
            step.upper() > resolution
        });
    }
}

/// The sum of the reciprocals of the differences from the other points. It need not be accurate,
/// so doubles serve for all but the closest.
fn repulsion(points: &[Complex], rough: &[Double], index: usize) -> Complex {
    spend(points.len() as u64);
    let precision = points[index].precision();
    let (mut near, mut far) = (Complex::zero(precision), Double::ZERO);
    for other in (0..points.len()).filter(|&other| other != index) {
        let difference = rough[index].minus(rough[other]);
        if (1e-100..1e100).contains(&difference.size())
            && difference.size() > 1e-9 * rough[index].size()
        {
            far = far.plus(difference.recip());
        } else {
            near += (1 / (&points[index] - &points[other]).centre()).centre();
        }
    }
    near + Complex::from_f64(far.0, far.1, precision)
}

/// Distinct starting points for [`improve`]. A root at 0 is exact.
pub(super) fn rough_roots(coefficients: &[Integer]) -> Vec<Complex> {
    if coefficients[0].is_zero() {
        return [rough_roots(&coefficients[1..]), vec![Complex::zero(64)]].concat();
    }
    let starts = circles(coefficients);
    let doubles: Vec<f64> = coefficients.iter().map(Integer::to_f64).collect();
    let mut points: Vec<Double> = starts.iter().map(Double::near).collect();
    let mut active: Vec<usize> = (0..points.len()).collect();
    for _ in 0..ROUGH_SWEEPS {
        active.retain(|&index| {
            spend(2 * points.len() as u64);
            let Some(ratio) = logarithmic_derivative(&doubles, points[index]) else { return false };
            let others = (0..points.len()).filter(|&other| other != index);
            let pull =
                others.fold(ratio, |sum, j| sum.minus(points[index].minus(points[j]).recip()));
            points[index] = points[index].minus(pull.recip());
            true
        });
    }
    if !points.iter().all(|point| point.size().is_normal()) {
        return starts;
    }
    // A nudge parts equal points, and breaks the symmetry that would keep real points real.
    let nudged = |(index, point): (usize, &Double)| {
        let point = point.times(Double(1.0, 1e-15 * (1.0 + index as f64 / points.len() as f64)));
        Complex::from_f64(point.0, point.1, 64)
    };
    points.iter().enumerate().map(nudged).collect()
}

/// `p'(z)/p(z)`, unless rounding hides `p(z)`. Outside the unit circle it uses the reversed
/// polynomial, which does not overflow there.
fn logarithmic_derivative(coefficients: &[f64], point: Double) -> Option<Double> {
    let (degree, is_outside) = (coefficients.len() - 1, point.size() > 1.0);
    let z = if is_outside { point.recip() } else { point };
    let (mut value, mut slope, mut noise, size) = (Double::ZERO, Double::ZERO, 0.0, z.size());
    for k in 0..=degree {
        let c = coefficients[if is_outside { k } else { degree - k }];
        (value, slope) = (value.times(z).plus(Double(c, 0.0)), slope.times(z).plus(value));
        noise = noise * size + value.0.abs() + value.1.abs();
    }
    let ratio = slope.times(value.recip());
    let reversed = Double(degree as f64, 0.0).minus(z.times(ratio)).times(z);
    (value.size() > 4.0 * f64::EPSILON * noise).then_some(if is_outside { reversed } else { ratio })
}

/// Each edge of the upper hull of the points `(k, log |c_k|)` stands for as many roots as it is
/// wide, of a size that its slope gives.
fn circles(coefficients: &[Integer]) -> Vec<Complex> {
    let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for (power, c) in coefficients.iter().enumerate().filter(|term| !term.1.is_zero()) {
        let next = (power, Bound::log2(Complex::from_integer(c.clone(), 64).upper()));
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, next) + 1e-6) {
            hull.pop();
        }
        hull.push(next);
    }
    let mut points = Vec::new();
    for edge in hull.windows(2) {
        let (count, log_radius) = (edge[1].0 - edge[0].0, -slope(edge[0], edge[1]));
        for k in 0..count {
            let angle = TAU * k as f64 / count as f64 + 0.7 + edge[0].0 as f64;
            let [re, im] = [angle.cos(), angle.sin()].map(|part| part * log_radius.fract().exp2());
            points.push(Complex::from_f64(re, im, 64).scaled(log_radius.trunc() as i64));
        }
    }
    points
}

/// A complex number in doubles.
#[derive(Clone, Copy)]
struct Double(f64, f64);

impl Double {
    const ZERO: Double = Double(0.0, 0.0);

    fn near(value: &Complex) -> Double {
        Double(value.re.to_f64(), value.im.to_f64())
    }

    fn size(self) -> f64 {
        self.0.hypot(self.1)
    }

    fn plus(self, other: Double) -> Double {
        Double(self.0 + other.0, self.1 + other.1)
    }

    fn minus(self, other: Double) -> Double {
        Double(self.0 - other.0, self.1 - other.1)
    }

    fn times(self, other: Double) -> Double {
        Double(self.0 * other.0 - self.1 * other.1, self.0 * other.1 + self.1 * other.0)
    }

    fn recip(self) -> Double {
        let scale = (self.0.abs() + self.1.abs()).recip();
        let (re, im) = (self.0 * scale, self.1 * scale);
        let factor = scale / (re * re + im * im);
        Double(re * factor, -im * factor)
    }
}
