//! Integers of any size, inline while they fit a machine word.

mod divisibility;
mod operators;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, ParseBigIntError, Sign};
use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive};

use crate::long;

/// An exact integer. `/` and `%` truncate towards zero, as Rust's own do.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

/// `Big` never holds a value that fits `Small`, so derived equality is numeric equality.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<BigInt>),
}

use Repr::{Big, Small};

impl Integer {
    /// The integer 0.
    pub const ZERO: Integer = Integer::new(0);
    /// The integer 1.
    pub const ONE: Integer = Integer::new(1);

    /// The integer with this value.
    pub const fn new(value: i64) -> Integer {
        Integer(Small(value))
    }

    /// The integer with this sign and these base-2^64 digits, least significant first.
    pub fn from_words(negative: bool, words: &[u64]) -> Integer {
        let halves: Vec<u32> = words.iter().flat_map(|&w| [w as u32, (w >> 32) as u32]).collect();
        BigInt::new(if negative { Sign::Minus } else { Sign::Plus }, halves).into()
    }

    /// The base-2^64 digits of the absolute value, least significant first.
    pub fn words(&self) -> Vec<u64> {
        self.big().iter_u64_digits().collect()
    }

    pub(crate) fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(n) => Cow::Owned(BigInt::from(*n)),
            Big(n) => Cow::Borrowed(n),
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n) => Some(n),
            Big(_) => None,
        }
    }

    /// The value, if it fits.
    pub fn to_i128(&self) -> Option<i128> {
        match &self.0 {
            Small(n) => Some(i128::from(*n)),
            Big(n) => n.to_i128(),
        }
    }

    /// The nearest double, or an infinity.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Small(n) => *n as f64,
            Big(n) => n.to_f64().expect("every integer converts"),
        }
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    /// -1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i32 {
        match &self.0 {
            Small(n) => i64::signum(*n) as i32,
            Big(n) if n.is_negative() => -1,
            Big(_) => 1,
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

    /// Whether 2 divides this.
    pub fn is_even(&self) -> bool {
        match &self.0 {
            Small(n) => n & 1 == 0,
            Big(n) => n.is_even(),
        }
    }

    /// The absolute value.
    pub fn abs(&self) -> Integer {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The number of binary digits of the absolute value; 0 for 0.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Big(n) => n.bits(),
        }
    }

    /// The exponent of the largest power of 2 that divides this; 0 for 0.
    pub fn trailing_zeros(&self) -> u64 {
        match &self.0 {
            Small(0) => 0,
            Small(n) => u64::from(n.trailing_zeros()),
            Big(n) => n.trailing_zeros().unwrap_or(0),
        }
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Integer) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(_), Small(_)) => self.signum().cmp(&0),
            (Small(_), Big(_)) => 0.cmp(&other.signum()),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Integer) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Integer {
    fn default() -> Integer {
        Integer::ZERO
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Integer {
        value.to_i64().map_or_else(|| Integer(Big(Box::new(value))), Integer::new)
    }
}

macro_rules! from_primitives {
    ($($type:ty),+) => {$(
        impl From<$type> for Integer {
            #[inline]
            fn from(value: $type) -> Integer {
                value.to_i64().map_or_else(|| BigInt::from(value).into(), Integer::new)
            }
        }
    )+};
}

from_primitives!(i32, u32, i64, u64, usize, i128, u128);

impl FromStr for Integer {
    type Err = ParseBigIntError;
    fn from_str(text: &str) -> Result<Integer, ParseBigIntError> {
        caracas_runtime::limits::Limit::Digits.require(text.len() as u64);
        if text.len() as u64 > long::BITS / 4 && text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(long::read(text));
        }
        text.parse::<BigInt>().map(Integer::from)
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => n.fmt(f),
            Big(n) if n.bits() <= long::BITS => n.fmt(f),
            Big(n) => {
                let mut digits = String::new();
                long::write(&self.abs(), 0, &mut digits);
                f.pad_integral(!n.is_negative(), "", &digits)
            }
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn arithmetic_agrees_with_num_bigint_around_the_word_boundary() {
        let mut random = Random::new(1);
        let mut values = vec![Integer::new(i64::MIN), Integer::new(i64::MAX), Integer::new(-1)];
        values.extend((1..40).map(|i| random.integer(4 * i)).filter(|n| !n.is_zero()));
        for a in &values {
            for b in &values {
                let (x, y) = (a.big().into_owned(), b.big().into_owned());
                assert_eq!(a + b, (&x + &y).into());
                assert_eq!(a - b, (&x - &y).into());
                assert_eq!(a * b, (&x * &y).into());
                assert_eq!(a / b, (&x / &y).into());
                assert_eq!(a.mod_floor(b), x.mod_floor(&y).into());
                assert_eq!(a.gcd(b), x.gcd(&y).into());
                assert_eq!(a.cmp(b), x.cmp(&y));
            }
            assert_eq!(Integer::from_words(a.is_negative(), &a.words()), *a);
        }
    }

    #[test]
    fn a_huge_power_is_refused_before_it_is_computed() {
        let outcome = caracas_runtime::budget::run(caracas_runtime::budget::never, || {
            Integer::new(2).pow(1 << 40)
        });
        assert!(matches!(outcome, Err(caracas_runtime::budget::Stop::Limit(_))));
    }
}
