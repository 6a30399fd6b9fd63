//! The exponential, the logarithm and the circular functions of a real ball.
//!
//! `exp`, `sin` and `cos` reduce the argument by `log 2` or `pi/2`, halve it repeatedly, sum
//! Taylor's series in fixed point and square the result. `log` and `atan` correct a rough value
//! by the addition theorem, which leaves a series in a tiny argument.

use caracas_arith::Integer;

use crate::constants::{log_two, pi};
use crate::{Ball, Bound};

const GUARD_BITS: u32 = 12;
/// Up to this precision a double is a good enough first value of `log` and `atan`.
const DOUBLE_SUFFICES: u32 = 1500;
/// Arguments of `sin` and `cos` beyond this many bits, and the precision, are not reduced.
const LONGEST_ANGLE: i64 = 1 << 16;

/// Taylor's series of `exp(x / 2^halvings)` in fixed point, for `|x| < 1`.
struct Taylor {
    /// The sums of the terms whose index is 0, 1, 2 and 3 modulo 4.
    sums: [Integer; 4],
    bits: u64,
    halvings: u64,
    /// The error that remains after the halvings are undone.
    error: Bound,
}

impl Taylor {
    fn new(x: &Ball, accuracy: u32) -> Taylor {
        let wanted = i64::from(accuracy.isqrt()) + x.upper().magnitude();
        let halvings = wanted.max(0) as u64;
        let bits = u64::from(accuracy + GUARD_BITS + accuracy.ilog2()) + halvings;
        let argument = x.to_fixed((bits - halvings) as i64);
        let mut sums = [&Integer::ONE << bits, Integer::ZERO, Integer::ZERO, Integer::ZERO];
        let (mut term, mut index) = (argument.clone(), 1);
        while term.bits() > 1 {
            sums[index % 4] += &term;
            index += 1;
            term = &(&term * &argument) >> bits;
            term /= Integer::from(index);
        }
        // Each term is off by at most 3 units; each squaring doubles the relative error.
        let units = Bound::from_f64(16.0 * (index as f64 + 4.0));
        Taylor { sums, bits, halvings, error: units.scaled(halvings as i64 - bits as i64) }
    }

    fn ball(&self, fixed: Integer, precision: u32) -> Ball {
        Ball::new(fixed, -(self.bits as i64), self.error, precision)
    }
}

impl Ball {
    /// The exponential.
    pub fn exp(&self) -> Ball {
        let precision = self.precision();
        if self.is_exact_zero() {
            return Ball::from_integer(1, precision);
        }
        if self.radius() > Bound::ONE || self.upper().magnitude() > 56 {
            return self.rough_exp();
        }
        let size = self.upper().magnitude().max(0) as u32;
        let (twos, rest) = self.centre().reduced(log_two, precision + size + GUARD_BITS);
        let taylor = Taylor::new(&rest, precision);
        let mut power = taylor.sums.iter().fold(Integer::ZERO, |sum, part| sum + part);
        for _ in 0..taylor.halvings {
            power = &(&power * &power) >> taylor.bits;
        }
        let value = taylor.ball(power, precision);
        let error = value.upper() * (self.radius() + rest.radius()).exp_minus_one();
        value.widened(error).scaled(twos.to_i64().expect("the argument is bounded"))
    }

    /// A ball about 0 that reaches the exponential of the upper end.
    fn rough_exp(&self) -> Ball {
        let bound = match self.sign() {
            Some(-1) => Bound::power_of_two((-1.442 * self.lower().to_f64()).ceil() as i64),
            _ => self.upper().exp_minus_one() + Bound::ONE,
        };
        Ball::around_zero(bound, self.precision())
    }

    /// The nearest multiple of a constant near 1, and what is left.
    fn reduced(&self, constant: fn(u32) -> Ball, precision: u32) -> (Integer, Ball) {
        if self.upper() < Bound::from_f64(0.75) {
            return (Integer::ZERO, self.clone());
        }
        let step = constant(precision);
        let count = (self / &step).nearest_integer();
        let rest = self - step * Ball::from_integer(count.clone(), precision);
        (count, rest)
    }

    /// `exp(x) - 1`, accurate near 0 too.
    pub fn exp_minus_one(&self) -> Ball {
        let (precision, size) = (self.precision(), self.upper());
        if size.magnitude() < -i64::from(precision) {
            return self.clone().widened(size * size);
        }
        let lost = (-size.magnitude()).max(0) as u32;
        (self.with_precision(precision + lost + 4).exp() - 1).with_precision(precision)
    }

    /// The hyperbolic sine and cosine.
    pub fn sinh_cosh(&self) -> (Ball, Ball) {
        let rise = self.abs().exp_minus_one();
        let power = &rise + 1;
        let sinh = (&rise + &rise / &power).scaled(-1);
        let cosh = (&power + 1 / &power).scaled(-1);
        (if self.midpoint().signum() < 0 { -sinh } else { sinh }, cosh)
    }

    /// The hyperbolic tangent.
    pub fn tanh(&self) -> Ball {
        let fall = (self.abs() * -2).exp_minus_one();
        let value = &fall / (&fall + 2);
        if self.midpoint().signum() < 0 { value } else { -value }
    }

    /// The sine and the cosine.
    pub fn sin_cos(&self) -> (Ball, Ball) {
        let (precision, size) = (self.precision(), self.upper());
        if self.radius() > Bound::ONE || size.magnitude() > LONGEST_ANGLE.max(precision.into()) {
            let radius = if self.is_finite() { Bound::ONE } else { Bound::INFINITE };
            return (Ball::around_zero(radius, precision), Ball::around_zero(radius, precision));
        }
        if size.magnitude() < -i64::from(precision / 2) {
            let one = Ball::from_integer(1, precision);
            return (self.clone().widened(size.pow(3)), one.widened(size * size));
        }
        let wide = precision + size.magnitude().max(0) as u32 + 2 * GUARD_BITS;
        let (quarters, rest) = self.centre().reduced(|bits| pi(bits).scaled(-1), wide);
        let lost = (-rest.upper().magnitude()).clamp(0, precision.into()) as u32;
        let taylor = Taylor::new(&rest, precision + lost);
        let [even, odd, even_negative, odd_negative] = &taylor.sums;
        let (mut cos, mut sin) = (even - even_negative, odd - odd_negative);
        for _ in 0..taylor.halvings {
            let doubled = &(&sin * &cos) >> (taylor.bits - 1);
            cos = &((&cos + &sin) * (&cos - &sin)) >> taylor.bits;
            sin = doubled;
        }
        let finish = |fixed| taylor.ball(fixed, precision).widened(self.radius() + rest.radius());
        turned(finish(sin), finish(cos), &quarters)
    }

    /// The sine and the cosine of `pi` times this; exact at multiples of 1/2.
    pub fn sin_cos_pi(&self) -> (Ball, Ball) {
        let precision = self.precision();
        if self.upper().magnitude() > LONGEST_ANGLE.max(precision.into()) {
            return (self * pi(precision)).sin_cos();
        }
        let quarters = self.scaled(1).nearest_integer();
        let rest = self - Ball::from_integer(quarters.clone(), precision + 1).scaled(-1);
        let (sin, cos) = (rest.with_precision(precision) * pi(precision)).sin_cos();
        turned(sin, cos, &quarters)
    }

    /// The natural logarithm; indeterminate unless the value is certainly positive.
    pub fn log(&self) -> Ball {
        let precision = self.precision();
        if !self.is_positive() {
            return Ball::indeterminate(precision);
        }
        let x = self.centre();
        let distance = (&x - 1).upper();
        let value = if distance.magnitude() < -20 {
            let x = x.with_precision(precision + GUARD_BITS);
            odd_series(&((&x - 1) / (&x + 1)), 1).scaled(1)
        } else {
            let wide = precision + GUARD_BITS + (-distance.magnitude()).max(0) as u32;
            let twos = x.midpoint().magnitude();
            let (twos, x) = if twos.abs() < 30 { (0, x) } else { (twos, x.scaled(-twos)) };
            let guess = x.first_guess(f64::ln, Ball::log, wide);
            let power = guess.exp();
            let value = guess + odd_series(&((&x - &power) / (&x + &power)), 1).scaled(1);
            if twos == 0 { value } else { value + log_two(wide) * twos }
        };
        value.with_precision(precision).widened(self.radius() / self.lower())
    }

    /// The inverse tangent.
    pub fn atan(&self) -> Ball {
        let (precision, x) = (self.precision(), self.centre());
        let wide = precision + GUARD_BITS;
        let value = match x.upper().magnitude() {
            ..-20 => odd_series(&x.with_precision(wide), -1),
            20.. => {
                let right_angle = pi(wide).scaled(-1) * i64::from(x.midpoint().signum());
                right_angle - odd_series(&(1 / x.with_precision(wide)), -1)
            }
            _ => {
                let guess = x.first_guess(f64::atan, Ball::atan, wide);
                let (sin, cos) = guess.sin_cos();
                guess + odd_series(&((&x * &cos - &sin) / (cos + &x * sin)), -1)
            }
        };
        let inverse = Bound::ONE / self.lower();
        value.with_precision(precision).widened(self.radius() * Bound::ONE.min(inverse * inverse))
    }

    /// The angle of the point `(x, self)`, in `(-pi, pi]`.
    pub fn atan2(&self, x: &Ball) -> Ball {
        let precision = self.precision().max(x.precision());
        let steep = self.lower() > x.lower();
        match (self.sign(), x.sign()) {
            (Some(side @ (-1 | 1)), _) if steep => {
                pi(precision).scaled(-1) * i64::from(side) - (x / self).atan()
            }
            (_, Some(1)) => (self / x).atan(),
            (Some(-1), Some(-1)) => (self / x).atan() - pi(precision),
            (Some(_), Some(-1)) => (self / x).atan() + pi(precision),
            (None, Some(-1)) if self.is_finite() => {
                Ball::around_zero(Bound::from_f64(3.25), precision)
            }
            _ => Ball::indeterminate(precision),
        }
    }

    /// An exact number near the function's value, at the given precision.
    fn first_guess(&self, rough: fn(f64) -> f64, fine: fn(&Ball) -> Ball, precision: u32) -> Ball {
        if precision <= DOUBLE_SUFFICES {
            return Ball::from_f64(rough(self.to_f64()), precision).centre();
        }
        fine(&self.with_precision(precision / 16)).centre().with_precision(precision)
    }
}

/// The sine and cosine after this many further quarter turns.
fn turned(sin: Ball, cos: Ball, quarters: &Integer) -> (Ball, Ball) {
    match quarters.residue(4) {
        0 => (sin, cos),
        1 => (cos, -sin),
        2 => (-sin, -cos),
        _ => (-cos, sin),
    }
}

/// `atanh(x)` for `sign` 1 and `atan(x)` for -1, where `x` is small.
fn odd_series(x: &Ball, sign: i64) -> Ball {
    let size = x.upper();
    if size.magnitude() > -2 {
        return Ball::indeterminate(x.precision());
    }
    let terms = i64::from(x.precision()) / (-2 * size.magnitude()) + 1;
    let (mut sum, mut power, ratio) = (x.clone(), x.clone(), x.square() * sign);
    for index in 1..terms {
        power *= &ratio;
        sum += &power / (2 * index + 1);
    }
    sum.widened(size.pow(2 * terms as u64 + 1))
}
