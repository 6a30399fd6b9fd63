//! The four operations and the square root. Each is exact on the midpoints but for one cut, and
//! adds what the radii can change.

use std::ops::{Add, Div, Mul, Neg, Sub};

use caracas_arith::{Float, Integer, forward_field_operators};

use crate::{Ball, Bound};

impl Ball {
    /// The absolute value.
    pub fn abs(&self) -> Ball {
        Ball { midpoint: self.midpoint.abs(), radius: self.radius }
    }

    /// The square.
    pub fn square(&self) -> Ball {
        self * self
    }

    /// The square root; indeterminate unless the value is certainly not negative.
    pub fn sqrt(&self) -> Ball {
        let precision = self.precision();
        match self.sign() {
            Some(0) => self.clone(),
            Some(1) => {
                let room = 2 * i64::from(precision) + 2 - self.mantissa().bits() as i64;
                let shift = room + ((self.exponent() - room) & 1);
                let square = self.mantissa() << shift as u64;
                let (root, exponent) = (square.root_floor(2), (self.exponent() - shift) / 2);
                let error = if self.is_exact() && &root * &root == square {
                    Bound::ZERO
                } else {
                    let slope = (Bound::ONE / self.lower()).sqrt().scaled(-1);
                    Bound::power_of_two(exponent) + self.radius * slope
                };
                Ball::new(root, exponent, error, precision)
            }
            _ => Ball::indeterminate(precision),
        }
    }

    /// The square root of a value that is known not to be negative, whatever the ball holds.
    pub(crate) fn sqrt_of_nonnegative(&self) -> Ball {
        if self.contains_zero() {
            Ball::around_zero(self.upper().sqrt(), self.precision())
        } else {
            self.sqrt()
        }
    }
}

fn sum(a: &Ball, b: &Ball, subtract: bool) -> Ball {
    let precision = a.precision().max(b.precision());
    let radius = a.radius + b.radius;
    let negligible = |small: &Float, large: &Float| {
        small.is_zero()
            || !large.is_zero() && small.magnitude() < large.magnitude() - i64::from(precision)
    };
    if negligible(&b.midpoint, &a.midpoint) {
        let radius = radius + Bound::above(&b.midpoint);
        return Ball::new(a.mantissa().clone(), a.exponent(), radius, precision);
    }
    if negligible(&a.midpoint, &b.midpoint) {
        let mantissa = if subtract { -b.mantissa() } else { b.mantissa().clone() };
        return Ball::new(mantissa, b.exponent(), radius + Bound::above(&a.midpoint), precision);
    }
    let combine = |x: &Integer, y: &Integer| if subtract { x - y } else { x + y };
    let gap = a.exponent().abs_diff(b.exponent());
    if a.exponent() > b.exponent() {
        Ball::new(combine(&(a.mantissa() << gap), b.mantissa()), b.exponent(), radius, precision)
    } else {
        Ball::new(combine(a.mantissa(), &(b.mantissa() << gap)), a.exponent(), radius, precision)
    }
}

impl Add for &Ball {
    type Output = Ball;
    fn add(self, other: &Ball) -> Ball {
        sum(self, other, false)
    }
}

impl Sub for &Ball {
    type Output = Ball;
    fn sub(self, other: &Ball) -> Ball {
        sum(self, other, true)
    }
}

impl Mul for &Ball {
    type Output = Ball;
    fn mul(self, other: &Ball) -> Ball {
        let radius = self.upper() * other.radius + Bound::above(&other.midpoint) * self.radius;
        let precision = self.precision().max(other.precision());
        let exponent = self.exponent() + other.exponent();
        Ball::new(self.mantissa() * other.mantissa(), exponent, radius, precision)
    }
}

impl Div for &Ball {
    type Output = Ball;
    fn div(self, other: &Ball) -> Ball {
        let precision = self.precision().max(other.precision());
        let least = other.lower();
        if least.is_zero() {
            return Ball::indeterminate(precision);
        }
        let shift = u64::from(precision) + other.mantissa().bits() - self.mantissa().bits();
        let (quotient, remainder) = (self.mantissa() << shift).div_rem(other.mantissa());
        let exponent = self.exponent() - other.exponent() - shift as i64;
        let size = Bound::above(&self.midpoint) / Bound::below(&other.midpoint);
        let cut = if remainder.is_zero() { Bound::ZERO } else { Bound::power_of_two(exponent) };
        Ball::new(quotient, exponent, (self.radius + size * other.radius) / least + cut, precision)
    }
}

impl Neg for &Ball {
    type Output = Ball;
    fn neg(self) -> Ball {
        Ball { midpoint: -&self.midpoint, radius: self.radius }
    }
}

forward_field_operators!(Ball);

#[cfg(test)]
mod tests {
    use caracas_arith::{Random, Rational};

    use super::*;

    fn holds(ball: &Ball, value: &Rational) -> bool {
        (ball.midpoint().to_rational() - value).abs() <= ball.radius().to_float().to_rational()
    }

    #[test]
    fn arithmetic_encloses_the_exact_result() {
        let mut random = Random::new(1);
        for _ in 0..2000 {
            let precision = random.range(2, 150) as u32;
            let mut draw = || {
                let (top, bottom) = (random.below(200), random.below(200));
                Rational::new(random.integer(top), random.integer(bottom).abs() + Integer::ONE)
            };
            let (a, b) = (draw(), draw());
            let (x, y) = (Ball::from_rational(&a, precision), Ball::from_rational(&b, precision));
            if !x.is_finite() || !y.is_finite() {
                continue;
            }
            assert!(holds(&(&x + &y), &(&a + &b)) && holds(&(&x - &y), &(&a - &b)));
            assert!(holds(&(&x * &y), &(&a * &b)));
            assert!(y.contains_zero() || holds(&(&x / &y), &(&a / &b)));
            assert!(holds(&x.square().sqrt_of_nonnegative(), &a.abs()));
            assert!(x.floor().is_none_or(|floor| floor == a.floor()));
        }
    }

    #[test]
    fn exact_results_stay_exact() {
        let x = Ball::from_rational(&Rational::new(9, 4), 64);
        assert_eq!((x.sqrt() * 6 / 3).to_i64(), Some(3));
        assert_eq!((&x - x.clone()).sign(), Some(0));
    }

    #[test]
    fn poles_and_overflow_are_indeterminate() {
        let one = Ball::from_integer(1, 64);
        assert!(!(&one / Ball::zero(64)).is_finite());
        assert!(!(one.scaled(i64::MAX) * Ball::zero(64)).is_finite());
        assert_eq!(one.scaled(i64::MIN).sign(), None);
        assert_eq!((one / 3 * 3).floor(), None);
    }
}
