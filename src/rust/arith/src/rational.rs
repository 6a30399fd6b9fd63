//! Exact fractions, with Henrici's arithmetic: gcds are taken of the operands' parts, which are
//! short, rather than of the result's, which are long.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::{Integer, forward_field_operators};

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Integer,
    denominator: Integer,
}

impl Rational {
    /// The number 0.
    pub const ZERO: Rational = Rational::whole(0);
    /// The number 1.
    pub const ONE: Rational = Rational::whole(1);
    /// The number 1/2.
    pub const HALF: Rational = Rational { numerator: Integer::ONE, denominator: Integer::new(2) };

    /// The whole number with this value.
    pub const fn whole(value: i64) -> Rational {
        Rational { numerator: Integer::new(value), denominator: Integer::ONE }
    }

    /// The quotient of two integers. Panics if the denominator is 0.
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Rational {
        let (numerator, denominator) = (numerator.into(), denominator.into());
        assert!(!denominator.is_zero(), "a rational with denominator 0");
        if denominator.is_one() {
            return numerator.into();
        }
        let shared = numerator.gcd(&denominator) * Integer::from(denominator.signum());
        Rational { numerator: numerator / &shared, denominator: denominator / &shared }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// Whether the denominator is 1.
    #[inline]
    pub fn is_integer(&self) -> bool {
        self.denominator.is_one()
    }

    /// The value, if it is whole.
    pub fn as_integer(&self) -> Option<&Integer> {
        self.is_integer().then_some(&self.numerator)
    }

    /// The value, if it is whole and fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        self.as_integer()?.to_i64()
    }

    /// The nearest double, or an infinity.
    pub fn to_f64(&self) -> f64 {
        if self.numerator.bits().max(self.denominator.bits()) <= 53 {
            return self.numerator.to_f64() / self.denominator.to_f64();
        }
        BigRational::new_raw(self.numerator.big().into_owned(), self.denominator.big().into_owned())
            .to_f64()
            .expect("every fraction converts")
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.numerator.is_one() && self.is_integer()
    }

    /// -1, 0 or 1.
    pub fn signum(&self) -> i32 {
        self.numerator.signum()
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
    pub fn abs(&self) -> Rational {
        Rational { numerator: self.numerator.abs(), denominator: self.denominator.clone() }
    }

    /// The reciprocal. Panics for 0.
    pub fn recip(&self) -> Rational {
        assert!(!self.is_zero(), "the reciprocal of 0");
        let numerator = &self.denominator * Integer::from(self.signum());
        Rational { numerator, denominator: self.numerator.abs() }
    }

    /// The largest integer that is not above this.
    pub fn floor(&self) -> Integer {
        self.numerator.div_mod_floor(&self.denominator).0
    }

    /// The smallest integer that is not below this.
    pub fn ceil(&self) -> Integer {
        -(-self).floor()
    }

    /// What is left in `[0, 1)` after taking away the floor.
    pub fn fract(&self) -> Rational {
        Rational {
            numerator: self.numerator.mod_floor(&self.denominator),
            denominator: self.denominator.clone(),
        }
    }

    /// This to a power. Panics for a negative power of 0.
    pub fn pow(&self, exponent: i64) -> Rational {
        let size = exponent.unsigned_abs();
        let power = Rational {
            numerator: self.numerator.pow(size),
            denominator: self.denominator.pow(size),
        };
        if exponent < 0 { power.recip() } else { power }
    }

    /// The largest fraction of which both are whole multiples.
    pub fn gcd(&self, other: &Rational) -> Rational {
        Rational {
            numerator: self.numerator.gcd(&other.numerator),
            denominator: self.denominator.lcm(&other.denominator),
        }
    }
}

impl Add for &Rational {
    type Output = Rational;
    fn add(self, other: &Rational) -> Rational {
        if self.is_integer() && other.is_integer() {
            return (&self.numerator + &other.numerator).into();
        }
        let shared = self.denominator.gcd(&other.denominator);
        let (left, right) = (&self.denominator / &shared, &other.denominator / &shared);
        let numerator = &self.numerator * &right + &other.numerator * &left;
        let cancelled = numerator.gcd(&shared);
        Rational {
            numerator: numerator / &cancelled,
            denominator: left * (&other.denominator / &cancelled),
        }
    }
}

impl Sub for &Rational {
    type Output = Rational;
    fn sub(self, other: &Rational) -> Rational {
        self + -other
    }
}

impl Mul for &Rational {
    type Output = Rational;
    fn mul(self, other: &Rational) -> Rational {
        if self.is_integer() && other.is_integer() {
            return (&self.numerator * &other.numerator).into();
        }
        let falling = self.numerator.gcd(&other.denominator);
        let rising = other.numerator.gcd(&self.denominator);
        Rational {
            numerator: (&self.numerator / &falling) * (&other.numerator / &rising),
            denominator: (&self.denominator / &rising) * (&other.denominator / &falling),
        }
    }
}

impl Div for &Rational {
    type Output = Rational;
    fn div(self, other: &Rational) -> Rational {
        Mul::mul(self, &other.recip())
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

forward_field_operators!(Rational);

impl Ord for Rational {
    fn cmp(&self, other: &Rational) -> Ordering {
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Rational {
    fn default() -> Rational {
        Rational::ZERO
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    #[inline]
    fn from(value: T) -> Rational {
        Rational { numerator: value.into(), denominator: Integer::ONE }
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_integer() {
            Some(whole) => write!(f, "{whole}"),
            None => write!(f, "{}/{}", self.numerator, self.denominator),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn results_are_in_lowest_terms() {
        let mut random = Random::new(3);
        let mut parts = || (random.range(-30, 30), random.range(1, 30));
        for _ in 0..3000 {
            let ((a, b), (c, d)) = (parts(), parts());
            let (x, y) = (Rational::new(a, b), Rational::new(c, d));
            assert_eq!(&x + &y, Rational::new(a * d + c * b, b * d));
            assert_eq!(&x * &y, Rational::new(a * c, b * d));
            assert_eq!(x.fract() + Rational::from(x.floor()), x);
            assert_eq!(x.cmp(&y), (a * d).cmp(&(c * b)));
        }
    }
}
