//! Binary floats of any precision, rounded to nearest with ties to even.
//!
//! The mantissa is an [`Integer`], so a double lives inline and costs no allocation. The
//! exponent is unbounded for practical purposes, and there is no infinity, NaN or signed zero.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::{Integer, Rational, forward_field_operators};
use caracas_runtime::limits::Limit;

/// The number `mantissa * 2^exponent`, known to `precision` bits.
///
/// The operators round to the larger precision of their operands. `==` compares precision too;
/// [`Float::compare`] compares values alone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Float {
    /// Odd, or 0 with exponent 0.
    mantissa: Integer,
    exponent: i64,
    precision: u32,
}

impl Float {
    /// The precision of a double.
    pub const DOUBLE: u32 = 53;
    /// The bound on binary exponents, low enough that sums of a few of them cannot overflow.
    pub const MAX_EXPONENT: i64 = 1 << 58;

    /// `mantissa * 2^exponent`, rounded to `precision` bits.
    pub fn new(mantissa: Integer, exponent: i64, precision: u32) -> Float {
        if mantissa.is_zero() {
            return Float { mantissa, exponent: 0, precision };
        }
        if exponent.unsigned_abs() > Float::MAX_EXPONENT as u64 {
            Limit::Digits.refuse();
        }
        let excess = mantissa.bits().saturating_sub(precision.into());
        let rounded = shift_to_nearest(mantissa, excess);
        let zeros = rounded.trailing_zeros();
        let mantissa = if zeros == 0 { rounded } else { &rounded >> zeros };
        Float { mantissa, exponent: exponent + (excess + zeros) as i64, precision }
    }

    /// The double's exact value, unless it is infinite or NaN.
    pub fn from_f64(value: f64) -> Option<Float> {
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
        let mantissa = Integer::new(i64::from(sign) * mantissa as i64);
        value.is_finite().then(|| Float::new(mantissa, exponent.into(), Float::DOUBLE))
    }

    /// The fraction, rounded to `precision` bits.
    pub fn from_rational(value: &Rational, precision: u32) -> Float {
        quotient(value.numerator(), value.denominator(), precision)
    }

    /// The precision in bits that stands for this many decimal digits; 53 for 15.
    pub fn precision_for(digits: u32) -> u32 {
        ((f64::from(digits) + 1.0) * std::f64::consts::LOG2_10).round() as u32
    }

    /// The number of decimal digits that the precision stands for; 15 for a double.
    pub fn digits(&self) -> u32 {
        ((f64::from(self.precision) / std::f64::consts::LOG2_10).round() as u32).max(2) - 1
    }

    /// The odd integer (or 0) that, times a power of 2, gives the value.
    pub fn mantissa(&self) -> &Integer {
        &self.mantissa
    }

    /// The power of 2 that scales the mantissa.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The precision in bits.
    pub fn precision(&self) -> u32 {
        self.precision
    }

    /// The least `m` with `|self| < 2^m`; meaningless for 0.
    pub fn magnitude(&self) -> i64 {
        self.exponent + self.mantissa.bits() as i64
    }

    /// The same value, rounded to another precision.
    pub fn with_precision(&self, precision: u32) -> Float {
        Float::new(self.mantissa.clone(), self.exponent, precision)
    }

    /// This times `2^count`, exactly.
    pub fn scaled(&self, count: i64) -> Float {
        Float::new(self.mantissa.clone(), self.exponent.saturating_add(count), self.precision)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    /// -1, 0 or 1.
    pub fn signum(&self) -> i32 {
        self.mantissa.signum()
    }

    /// The absolute value.
    pub fn abs(&self) -> Float {
        Float { mantissa: self.mantissa.abs(), ..*self }
    }

    /// Whether the value is whole.
    pub fn is_integer(&self) -> bool {
        self.exponent >= 0
    }

    /// The exact value.
    pub fn to_rational(&self) -> Rational {
        let shift = self.exponent.unsigned_abs();
        if self.is_integer() {
            (&self.mantissa << shift).into()
        } else {
            Rational::new(self.mantissa.clone(), &Integer::ONE << shift)
        }
    }

    /// The nearest double, or an infinity.
    pub fn to_f64(&self) -> f64 {
        match self.magnitude() {
            1025.. => f64::INFINITY.copysign(self.signum().into()),
            ..-1075 => 0.0,
            -900..900 => {
                let short = self.with_precision(Float::DOUBLE);
                short.mantissa.to_f64() * 2f64.powi(short.exponent as i32)
            }
            _ => self.to_rational().to_f64(),
        }
    }

    /// Compares values, whatever the precisions.
    pub fn compare(&self, other: &Float) -> Ordering {
        (self - other).signum().cmp(&0)
    }

    /// This to a whole power, good to the last bit or so. Panics for a negative power of 0.
    pub fn pow(&self, exponent: i64) -> Float {
        let size = exponent.unsigned_abs();
        let one = Float::new(Integer::ONE, 0, self.precision + 80);
        let mut power = one.clone();
        for bit in (0..64 - size.leading_zeros()).rev() {
            power = &power * &power;
            if size >> bit & 1 == 1 {
                power *= self;
            }
        }
        if exponent < 0 { one / power } else { power }.with_precision(self.precision)
    }
}

fn shift_to_nearest(value: Integer, count: u64) -> Integer {
    if count == 0 {
        return value;
    }
    let halves = &value >> (count - 1);
    let floor = &halves >> 1;
    let is_tie = value.trailing_zeros() == count - 1;
    if halves.is_even() || (is_tie && floor.is_even()) { floor } else { floor + Integer::ONE }
}

fn quotient(top: &Integer, bottom: &Integer, precision: u32) -> Float {
    if bottom.is_one() {
        return Float::new(top.clone(), 0, precision);
    }
    let shift = (u64::from(precision) + 2 + bottom.bits()).saturating_sub(top.bits());
    let (whole, remainder) = (top << shift).div_rem(bottom);
    // A last bit that marks a remainder keeps an inexact quotient from passing for a tie.
    let marked = (&whole << 1) + Integer::from(remainder.signum() * bottom.signum());
    Float::new(marked, -(shift as i64) - 1, precision)
}

fn sum(a: &Float, b: &Float) -> Float {
    let precision = a.precision.max(b.precision);
    let b_is_smaller = b.is_zero() || (!a.is_zero() && b.magnitude() < a.magnitude());
    let (large, small) = if b_is_smaller { (a, b) } else { (b, a) };
    if small.is_zero() || small.magnitude() < large.magnitude() - i64::from(precision) - 2 {
        return large.with_precision(precision);
    }
    let exponent = a.exponent.min(b.exponent);
    let aligned = |x: &Float| &x.mantissa << x.exponent.abs_diff(exponent);
    Float::new(aligned(a) + aligned(b), exponent, precision)
}

impl Add for &Float {
    type Output = Float;
    fn add(self, other: &Float) -> Float {
        sum(self, other)
    }
}

impl Sub for &Float {
    type Output = Float;
    fn sub(self, other: &Float) -> Float {
        self + -other
    }
}

impl Mul for &Float {
    type Output = Float;
    fn mul(self, other: &Float) -> Float {
        let precision = self.precision.max(other.precision);
        Float::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent, precision)
    }
}

impl Div for &Float {
    type Output = Float;
    fn div(self, other: &Float) -> Float {
        let precision = self.precision.max(other.precision);
        quotient(&self.mantissa, &other.mantissa, precision)
            .scaled(self.exponent.sub(other.exponent))
    }
}

impl Neg for &Float {
    type Output = Float;
    fn neg(self) -> Float {
        Float { mantissa: -&self.mantissa, ..*self }
    }
}

forward_field_operators!(Float);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn double_precision_matches_the_hardware() {
        let mut random = Random::new(4);
        let mut draw = || {
            let bits = random.range(1, 53) as u64;
            (random.integer(bits).to_f64() + 0.5) * 2f64.powi(random.range(-70, 70) as i32)
        };
        for _ in 0..5000 {
            let (a, b) = (draw(), draw());
            let (x, y) = (Float::from_f64(a).unwrap(), Float::from_f64(b).unwrap());
            assert_eq!((&x + &y).to_f64(), a + b);
            assert_eq!((&x * &y).to_f64(), a * b);
            assert_eq!((&x / &y).to_f64(), a / b);
            assert_eq!(x.compare(&y), a.total_cmp(&b));
        }
    }

    #[test]
    fn extreme_doubles_survive() {
        for value in [f64::MAX, f64::MIN_POSITIVE, 5e-324, -1e300, 0.0] {
            assert_eq!(Float::from_f64(value).unwrap().to_f64(), value);
        }
    }
}
