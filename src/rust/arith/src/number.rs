//! A number that is either exact or a float. Arithmetic that meets a float gives a float.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::{Decimal, Float, Integer, Rational, forward_field_operators};

/// A finite real number, as expressions hold it. `1` and `1.0` are not `==`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Number {
    /// An integer or a fraction.
    Exact(Rational),
    /// A float.
    Float(Float),
}

impl Number {
    /// The exact 0.
    pub const ZERO: Number = Number::Exact(Rational::ZERO);
    /// The exact 1.
    pub const ONE: Number = Number::Exact(Rational::ONE);

    /// The value, if it is exact.
    #[inline]
    pub fn as_rational(&self) -> Option<&Rational> {
        match self {
            Number::Exact(value) => Some(value),
            Number::Float(_) => None,
        }
    }

    /// The value, if it is an exact integer.
    pub fn as_integer(&self) -> Option<&Integer> {
        self.as_rational()?.as_integer()
    }

    /// The value, if it is an exact integer that fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        self.as_rational()?.to_i64()
    }

    /// The precision in bits, if this is a float.
    pub fn precision(&self) -> Option<u32> {
        match self {
            Number::Exact(_) => None,
            Number::Float(value) => Some(value.precision()),
        }
    }

    /// Whether this is a float.
    pub fn is_float(&self) -> bool {
        matches!(self, Number::Float(_))
    }

    /// Whether the value is 0, exactly or as a float.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.signum() == 0
    }

    /// Whether this is the exact 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_one)
    }

    /// -1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i32 {
        match self {
            Number::Exact(value) => value.signum(),
            Number::Float(value) => value.signum(),
        }
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    /// Whether this is above 0.
    pub fn is_positive(&self) -> bool {
        self.signum() > 0
    }

    /// The absolute value.
    pub fn abs(&self) -> Number {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// This to a whole power. Panics for a negative power of 0.
    pub fn pow(&self, exponent: i64) -> Number {
        match self {
            Number::Exact(value) => value.pow(exponent).into(),
            Number::Float(value) => value.pow(exponent).into(),
        }
    }

    /// The nearest double, or an infinity.
    pub fn to_f64(&self) -> f64 {
        match self {
            Number::Exact(value) => value.to_f64(),
            Number::Float(value) => value.to_f64(),
        }
    }

    /// The value rounded to `precision` bits.
    pub fn to_float(&self, precision: u32) -> Float {
        match self {
            Number::Exact(value) => Float::from_rational(value, precision),
            Number::Float(value) => value.with_precision(precision),
        }
    }

    /// The exact value, reading a float as [`Float::meant`] or else by its shortest spelling.
    pub fn rationalized(&self) -> Rational {
        match self {
            Number::Exact(value) => value.clone(),
            Number::Float(value) => {
                value.meant().unwrap_or_else(|| Decimal::shortest(value).to_rational())
            }
        }
    }

    /// Compares values. An exact number meets a float at the float's precision.
    pub fn compare(&self, other: &Number) -> Ordering {
        match (self, other) {
            (Number::Exact(a), Number::Exact(b)) => a.cmp(b),
            (Number::Float(a), Number::Float(b)) => a.compare(b),
            (Number::Float(a), b) => a.compare(&b.to_float(a.precision())),
            (a, Number::Float(b)) => a.to_float(b.precision()).compare(b),
        }
    }
}

macro_rules! mixed_operators {
    ($($op:ident $method:ident, unless $neutral:literal, $floats:expr);+) => {$(
        impl $op for &Number {
            type Output = Number;
            #[inline]
            fn $method(self, other: &Number) -> Number {
                match (self, other) {
                    _ if other.to_i64() == Some($neutral) => self.clone(),
                    (Number::Exact(a), Number::Exact(b)) => a.$method(b).into(),
                    (Number::Float(a), Number::Float(b)) => $floats(a, b).into(),
                    (Number::Float(a), b) => $floats(a, &b.to_float(a.precision())).into(),
                    (a, Number::Float(b)) => $floats(&a.to_float(b.precision()), b).into(),
                }
            }
        }
    )+};
}

mixed_operators!(
    Add add, unless 0, Float::sum_as_meant;
    Sub sub, unless 0, |a, b: &Float| Float::sum_as_meant(a, &-b);
    Mul mul, unless 1, Mul::mul;
    Div div, unless 1, Div::div
);
forward_field_operators!(Number);

impl Neg for &Number {
    type Output = Number;
    fn neg(self) -> Number {
        match self {
            Number::Exact(value) => (-value).into(),
            Number::Float(value) => (-value).into(),
        }
    }
}

impl<T: Into<Rational>> From<T> for Number {
    #[inline]
    fn from(value: T) -> Number {
        Number::Exact(value.into())
    }
}

impl From<Float> for Number {
    fn from(value: Float) -> Number {
        Number::Float(value)
    }
}
