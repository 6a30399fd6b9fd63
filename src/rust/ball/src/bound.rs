//! Non-negative numbers of low precision and wide range, for radii and error terms.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul};

use caracas_arith::{Float, Integer};

/// Factors that push the result of one double operation to the safe side.
const UP: f64 = 1.0 + 4.0 * f64::EPSILON;
const DOWN: f64 = 1.0 - 4.0 * f64::EPSILON;

/// Binary exponents beyond this overflow to infinity, or are raised to it from below.
pub(crate) const MAX_EXPONENT: i64 = Float::MAX_EXPONENT / 4;

/// A non-negative number, or infinity. The operators round upwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bound {
    exponent: i64,
    /// In `[1/2, 1)`, except for zero and infinity, whose exponents lie outside the range.
    fraction: f64,
}

impl Bound {
    /// Zero.
    pub const ZERO: Bound = Bound { exponent: -4 * MAX_EXPONENT, fraction: 0.0 };
    /// One.
    pub const ONE: Bound = Bound { exponent: 1, fraction: 0.5 };
    /// No bound at all.
    pub const INFINITE: Bound = Bound { exponent: 4 * MAX_EXPONENT, fraction: f64::INFINITY };

    /// `value * 2^exponent`, for a non-negative double that is not subnormal.
    fn new(value: f64, exponent: i64) -> Bound {
        if value == 0.0 {
            return Bound::ZERO;
        }
        let bits = value.to_bits();
        let exponent = exponent.saturating_add((bits >> 52) as i64 - 1022);
        if !value.is_finite() || exponent > MAX_EXPONENT {
            return Bound::INFINITE;
        }
        let fraction = f64::from_bits(bits & ((1 << 52) - 1) | (1022 << 52));
        Bound { exponent: exponent.max(-MAX_EXPONENT), fraction }
    }

    /// The absolute value of a double.
    pub fn from_f64(value: f64) -> Bound {
        Bound::new(value.abs(), 0)
    }

    /// `2^exponent`.
    pub fn power_of_two(exponent: i64) -> Bound {
        Bound::new(1.0, exponent)
    }

    /// A number at or just above the float's absolute value.
    pub fn above(value: &Float) -> Bound {
        Bound::near(value, UP)
    }

    /// A number at or just below the float's absolute value.
    pub fn below(value: &Float) -> Bound {
        Bound::near(value, DOWN)
    }

    fn near(value: &Float, nudge: f64) -> Bound {
        let excess = value.mantissa().bits().saturating_sub(960);
        let leading = match excess {
            0 => value.mantissa().to_f64(),
            _ => (value.mantissa() >> excess).to_f64(),
        };
        Bound::new(leading.abs() * nudge, value.exponent() + excess as i64)
    }

    /// Whether this is 0.
    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    /// Whether this is not infinity.
    pub fn is_finite(self) -> bool {
        self.fraction.is_finite()
    }

    /// The least `m` with `self < 2^m`; very small for 0 and very large for infinity.
    pub fn magnitude(self) -> i64 {
        self.exponent
    }

    /// The logarithm to base 2, approximately.
    pub fn log2(self) -> f64 {
        self.exponent as f64 + self.fraction.log2()
    }

    /// The nearest double, or infinity.
    pub fn to_f64(self) -> f64 {
        self.log2().exp2()
    }

    /// The exact value of a finite bound.
    pub(crate) fn to_float(self) -> Float {
        let mantissa = Integer::new((self.fraction * (1u64 << 53) as f64) as i64);
        Float::new(mantissa, self.exponent - 53, Float::DOUBLE)
    }

    /// This times `2^count`.
    pub fn scaled(self, count: i64) -> Bound {
        Bound::new(self.fraction, self.exponent.saturating_add(count))
    }

    /// The larger of the two.
    pub fn max(self, other: Bound) -> Bound {
        if self < other { other } else { self }
    }

    /// The smaller of the two.
    pub fn min(self, other: Bound) -> Bound {
        if self < other { self } else { other }
    }

    /// The difference rounded downwards, or 0 if it is negative.
    pub fn minus(self, other: Bound) -> Bound {
        if self <= other {
            return Bound::ZERO;
        }
        Bound::new((self.fraction - other.aligned_with(self)).max(0.0) * DOWN, self.exponent)
    }

    /// The square root, rounded upwards.
    pub fn sqrt(self) -> Bound {
        let odd = (self.exponent & 1) as f64;
        Bound::new((self.fraction * (1.0 + odd)).sqrt() * UP, self.exponent >> 1)
    }

    /// This to a whole power, rounded upwards.
    pub fn pow(self, exponent: u64) -> Bound {
        (0..64 - exponent.leading_zeros()).rev().fold(Bound::ONE, |power, bit| {
            if exponent >> bit & 1 == 1 { power * power * self } else { power * power }
        })
    }

    /// A bound on `exp(self) - 1`.
    pub fn exp_minus_one(self) -> Bound {
        if self <= Bound::ONE {
            return self + self * self;
        }
        Bound::power_of_two((self.to_f64() * 1.443).ceil() as i64)
    }

    /// The length of the vector `(self, other)`, rounded upwards.
    pub(crate) fn hypot(self, other: Bound) -> Bound {
        self.length(other, UP)
    }

    /// The length of the vector `(self, other)`, rounded downwards.
    pub(crate) fn hypot_below(self, other: Bound) -> Bound {
        self.length(other, DOWN)
    }

    fn length(self, other: Bound, nudge: f64) -> Bound {
        let (large, small) = (self.max(other), self.min(other));
        let side = small.aligned_with(large);
        Bound::new((large.fraction * large.fraction + side * side).sqrt() * nudge, large.exponent)
    }

    /// The fraction on the scale of a larger bound; too large by at most `2^-100`.
    fn aligned_with(self, larger: Bound) -> f64 {
        let gap = (larger.exponent - self.exponent).min(100) as u64;
        self.fraction * f64::from_bits((1023 - gap) << 52)
    }
}

impl PartialOrd for Bound {
    fn partial_cmp(&self, other: &Bound) -> Option<Ordering> {
        (self.exponent, self.fraction).partial_cmp(&(other.exponent, other.fraction))
    }
}

impl Add for Bound {
    type Output = Bound;
    fn add(self, other: Bound) -> Bound {
        let (large, small) = (self.max(other), self.min(other));
        Bound::new((large.fraction + small.aligned_with(large)) * UP, large.exponent)
    }
}

impl Mul for Bound {
    type Output = Bound;
    fn mul(self, other: Bound) -> Bound {
        Bound::new(self.fraction * other.fraction * UP, self.exponent + other.exponent)
    }
}

impl Div for Bound {
    type Output = Bound;
    fn div(self, other: Bound) -> Bound {
        Bound::new(self.fraction / other.fraction * UP, self.exponent - other.exponent)
    }
}
