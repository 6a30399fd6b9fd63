//! Real balls: a midpoint of any precision and a short radius.

use std::ops::{Add, Div, Mul, Neg, Sub};

use caracas_number::budget::spend;
use caracas_number::{Float, Integer, Rational, forward_field_operators};

use crate::Bound;
use crate::bound::MAX_EXPONENT;

/// Whole parts longer than this many bits are not written out.
const LONGEST_WHOLE_PART: i64 = 1 << 22;

/// An interval of real numbers that holds the true value.
///
/// The operators work at the larger precision of their operands.
#[derive(Clone, Debug)]
pub struct Ball {
    midpoint: Float,
    radius: Bound,
}

impl Ball {
    /// `mantissa * 2^exponent`, cut to `precision` bits, give or take `radius` and the cut.
    pub(crate) fn new(mantissa: Integer, exponent: i64, radius: Bound, precision: u32) -> Ball {
        spend(8);
        let bits = mantissa.bits();
        let magnitude = if bits == 0 { 0 } else { exponent.saturating_add(bits as i64) };
        if !radius.is_finite() || magnitude >= MAX_EXPONENT {
            return Ball::indeterminate(precision);
        }
        if magnitude <= -MAX_EXPONENT {
            return Ball::around_zero(radius + Bound::power_of_two(magnitude), precision);
        }
        let excess = bits.saturating_sub(precision.into());
        if excess == 0 || mantissa.trailing_zeros() >= excess {
            return Ball { midpoint: Float::new(mantissa, exponent, precision), radius };
        }
        let exponent = exponent + excess as i64;
        Ball {
            midpoint: Float::new(&mantissa >> excess, exponent, precision),
            radius: radius + Bound::power_of_two(exponent),
        }
    }

    /// The numbers within `radius` of 0.
    pub fn around_zero(radius: Bound, precision: u32) -> Ball {
        Ball { midpoint: Float::new(Integer::ZERO, 0, precision), radius }
    }

    /// Exactly 0.
    pub fn zero(precision: u32) -> Ball {
        Ball::around_zero(Bound::ZERO, precision)
    }

    /// The ball that says nothing.
    pub fn indeterminate(precision: u32) -> Ball {
        Ball::around_zero(Bound::INFINITE, precision)
    }

    /// The integer.
    pub fn from_integer(value: impl Into<Integer>, precision: u32) -> Ball {
        Ball::new(value.into(), 0, Bound::ZERO, precision)
    }

    /// The fraction.
    pub fn from_rational(value: &Rational, precision: u32) -> Ball {
        let top = Ball::from_integer(value.numerator().clone(), precision);
        if value.is_integer() {
            return top;
        }
        top / Ball::from_integer(value.denominator().clone(), precision)
    }

    /// The float's exact value.
    pub fn from_float(value: &Float, precision: u32) -> Ball {
        Ball::new(value.mantissa().clone(), value.exponent(), Bound::ZERO, precision)
    }

    /// The double's exact value; indeterminate for an infinity or NaN.
    pub fn from_f64(value: f64, precision: u32) -> Ball {
        Float::from_f64(value)
            .map_or_else(|| Ball::indeterminate(precision), |x| Ball::from_float(&x, precision))
    }

    /// The centre.
    pub fn midpoint(&self) -> &Float {
        &self.midpoint
    }

    /// The greatest distance of the true value from the centre.
    pub fn radius(&self) -> Bound {
        self.radius
    }

    /// The working precision in bits.
    pub fn precision(&self) -> u32 {
        self.midpoint.precision()
    }

    /// The same ball at another working precision.
    pub fn with_precision(&self, precision: u32) -> Ball {
        Ball::new(self.mantissa().clone(), self.exponent(), self.radius, precision)
    }

    /// The centre alone, as an exact ball.
    pub fn centre(&self) -> Ball {
        Ball { midpoint: self.midpoint.clone(), radius: Bound::ZERO }
    }

    /// This with `error` added to its radius.
    pub fn widened(self, error: Bound) -> Ball {
        let radius = self.radius + error;
        if radius.is_finite() {
            Ball { radius, ..self }
        } else {
            Ball::indeterminate(self.precision())
        }
    }

    /// A ball that holds both.
    pub fn union(&self, other: &Ball) -> Ball {
        (self + other).scaled(-1).widened((self - other).upper().scaled(-1))
    }

    /// This times `2^count`.
    pub fn scaled(&self, count: i64) -> Ball {
        let exponent = self.exponent().saturating_add(count);
        Ball::new(self.mantissa().clone(), exponent, self.radius.scaled(count), self.precision())
    }

    /// Whether the radius is finite.
    pub fn is_finite(&self) -> bool {
        self.radius.is_finite()
    }

    /// Whether the radius is 0.
    pub fn is_exact(&self) -> bool {
        self.radius.is_zero()
    }

    /// Whether the value is 0 for certain.
    pub fn is_exact_zero(&self) -> bool {
        self.is_exact() && self.midpoint.is_zero()
    }

    /// Whether the value may be 0.
    pub fn contains_zero(&self) -> bool {
        self.lower().is_zero()
    }

    /// -1, 0 or 1, if that is certain.
    pub fn sign(&self) -> Option<i32> {
        (self.is_exact() || !self.contains_zero()).then(|| self.midpoint.signum())
    }

    /// Whether the value is above 0 for certain.
    pub fn is_positive(&self) -> bool {
        self.sign() == Some(1)
    }

    /// Whether the value is below 0 for certain.
    pub fn is_negative(&self) -> bool {
        self.sign() == Some(-1)
    }

    /// An upper bound on the absolute value.
    pub fn upper(&self) -> Bound {
        Bound::above(&self.midpoint) + self.radius
    }

    /// A lower bound on the absolute value.
    pub fn lower(&self) -> Bound {
        Bound::below(&self.midpoint).minus(self.radius)
    }

    /// How many leading bits of the midpoint are right: huge if exact, and not above 0 if none.
    pub fn accurate_bits(&self) -> i64 {
        relative_accuracy(Bound::below(&self.midpoint), self.radius)
    }

    /// The nearest double to the midpoint; NaN if indeterminate.
    pub fn to_f64(&self) -> f64 {
        if self.is_finite() { self.midpoint.to_f64() } else { f64::NAN }
    }

    /// The value, if it is an integer for certain and of a size that can be written out.
    pub fn to_integer(&self) -> Option<Integer> {
        if self.is_exact() && self.midpoint.is_integer() { self.floor() } else { None }
    }

    /// The value, if it is an integer for certain and fits.
    pub fn to_i64(&self) -> Option<i64> {
        if self.midpoint.magnitude() > 62 { None } else { self.to_integer()?.to_i64() }
    }

    /// The greatest integer at or below the value, if that is certain.
    pub fn floor(&self) -> Option<Integer> {
        if self.radius >= Bound::ONE || self.midpoint.magnitude() > LONGEST_WHOLE_PART {
            return None;
        }
        let floor = self.to_fixed(0);
        let clear_of = |whole: Integer| {
            let precision = self.precision().max(whole.bits() as u32);
            !(self - Ball::from_integer(whole, precision)).contains_zero()
        };
        (self.is_exact() || clear_of(floor.clone()) && clear_of(&floor + Integer::ONE))
            .then_some(floor)
    }

    /// The integer nearest to the midpoint, which must be of moderate size.
    pub(crate) fn nearest_integer(&self) -> Integer {
        &(self.to_fixed(1) + Integer::ONE) >> 1
    }

    /// The midpoint times `2^bits`, rounded down.
    pub(crate) fn to_fixed(&self, bits: i64) -> Integer {
        match self.exponent() + bits {
            shift @ 0.. => self.mantissa() << shift as u64,
            shift => self.mantissa() >> shift.unsigned_abs(),
        }
    }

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

    fn mantissa(&self) -> &Integer {
        self.midpoint.mantissa()
    }

    fn exponent(&self) -> i64 {
        self.midpoint.exponent()
    }
}

pub(crate) fn relative_accuracy(size: Bound, radius: Bound) -> i64 {
    if radius.is_zero() { 4 * MAX_EXPONENT } else { size.magnitude() - radius.magnitude() - 1 }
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
    use caracas_number::Random;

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
