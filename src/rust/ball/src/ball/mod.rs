//! Real balls: a midpoint of any precision and a short radius.

mod arithmetic;
mod functions;

use caracas_arith::{Float, Integer, Rational};
use caracas_runtime::budget::spend;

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
