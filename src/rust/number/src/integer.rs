//! Integers of any size, inline while they fit a machine word.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Rem, Shl, Shr, Sub};
use std::str::FromStr;

use num_bigint::{BigInt, ParseBigIntError, Sign};
use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive};

use crate::budget::spend;
use crate::limits::require_bits;
use crate::{forward_field_operators, forward_operators, gcd, long};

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

    /// The truncated quotient and its remainder.
    pub fn div_rem(&self, divisor: &Integer) -> (Integer, Integer) {
        if let (Small(a), Small(b)) = (&self.0, &divisor.0)
            && let Some(quotient) = a.checked_div(*b)
        {
            return (Integer::new(quotient), Integer::new(a % b));
        }
        spend_on_product(self.bits().saturating_sub(divisor.bits()), divisor.bits());
        let (quotient, remainder) = self.big().div_rem(&divisor.big());
        (quotient.into(), remainder.into())
    }

    /// The quotient rounded down, and the remainder, which has the divisor's sign.
    pub fn div_mod_floor(&self, divisor: &Integer) -> (Integer, Integer) {
        let (quotient, remainder) = self.div_rem(divisor);
        if remainder.signum() * divisor.signum() < 0 {
            (quotient - Integer::ONE, remainder + divisor)
        } else {
            (quotient, remainder)
        }
    }

    /// The remainder with the divisor's sign.
    pub fn mod_floor(&self, divisor: &Integer) -> Integer {
        self.div_mod_floor(divisor).1
    }

    /// The residue in `0..modulus`.
    pub fn residue(&self, modulus: u64) -> u64 {
        let reduce = |high: u64, word: u64| {
            (((u128::from(high) << 64) | u128::from(word)) % u128::from(modulus)) as u64
        };
        let magnitude = match &self.0 {
            Small(n) => n.unsigned_abs() % modulus,
            Big(n) => n.iter_u64_digits().rev().fold(0, reduce),
        };
        if self.is_negative() && magnitude != 0 { modulus - magnitude } else { magnitude }
    }

    /// The quotient, if `divisor` divides this.
    pub fn div_exact(&self, divisor: &Integer) -> Option<Integer> {
        let (quotient, remainder) = self.div_rem(divisor);
        remainder.is_zero().then_some(quotient)
    }

    /// The greatest common divisor, which is never negative.
    pub fn gcd(&self, other: &Integer) -> Integer {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => gcd::binary(a.unsigned_abs(), b.unsigned_abs()).into(),
            (Small(0), Big(_)) => other.abs(),
            (Small(a), Big(_)) => {
                gcd::binary(a.unsigned_abs(), other.residue(a.unsigned_abs())).into()
            }
            (Big(_), Small(_)) => other.gcd(self),
            (Big(a), Big(b)) => BigInt::from(gcd::lehmer(a.magnitude(), b.magnitude())).into(),
        }
    }

    /// The least common multiple, which is never negative.
    pub fn lcm(&self, other: &Integer) -> Integer {
        if self.is_zero() { Integer::ZERO } else { (self / self.gcd(other) * other).abs() }
    }

    /// This to a power, with `0^0 = 1`.
    pub fn pow(&self, exponent: u64) -> Integer {
        require_bits(self.bits().saturating_sub(1).saturating_mul(exponent));
        let mut power = Integer::ONE;
        for bit in (0..64 - exponent.leading_zeros()).rev() {
            power = &power * &power;
            if exponent >> bit & 1 == 1 {
                power *= self;
            }
        }
        power
    }

    /// This to a power, reduced by a positive modulus.
    pub fn pow_mod(&self, exponent: &Integer, modulus: &Integer) -> Integer {
        if modulus.bits() > long::MODULUS_BITS {
            return long::pow_mod(self, exponent, modulus);
        }
        spend(exponent.bits() * (1 + modulus.bits() / 128).pow(2));
        self.big().modpow(&exponent.big(), &modulus.big()).into()
    }

    /// The `degree`-th root of a non-negative integer, rounded down.
    pub fn root_floor(&self, degree: u32) -> Integer {
        if self.bits() > long::BITS.max(128 * u64::from(degree)) {
            return long::root_floor(self, degree);
        }
        spend_on_product(self.bits(), 4 * self.bits());
        self.big().nth_root(degree).into()
    }

    /// The `degree`-th root of a non-negative integer, if it is an integer.
    pub fn root_exact(&self, degree: u32) -> Option<Integer> {
        let root = self.root_floor(degree);
        (root.pow(degree.into()) == *self).then_some(root)
    }
}

fn spend_on_product(bits: u64, other_bits: u64) {
    let (short, long) = (1 + bits.min(other_bits) / 64, 1 + bits.max(other_bits) / 64);
    // Schoolbook up to 32 words, and about n^1.5 beyond.
    spend(5 + long * short.min(6 * short.isqrt()) / 8);
}

#[cold]
fn big_sum(a: &Integer, b: &Integer, combine: fn(&BigInt, &BigInt) -> BigInt) -> Integer {
    spend(5 + a.bits().max(b.bits()) / 512);
    combine(&a.big(), &b.big()).into()
}

#[cold]
fn big_product(a: &Integer, b: &Integer) -> Integer {
    require_bits(a.bits() + b.bits());
    spend_on_product(a.bits(), b.bits());
    match (&a.0, &b.0) {
        (Small(a), Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
        (Small(small), Big(big)) | (Big(big), Small(small)) => (&**big * *small).into(),
        (Big(a), Big(b)) => (&**a * &**b).into(),
    }
}

#[cold]
fn big_quotient(a: &Integer, b: &Integer) -> Integer {
    match (&a.0, &b.0) {
        (_, Small(1)) => a.clone(),
        (Big(big), Small(small)) => {
            spend_on_product(a.bits(), b.bits());
            (&**big / *small).into()
        }
        _ => a.div_rem(b).0,
    }
}

macro_rules! word_first {
    ($op:ident $method:ident $checked:ident, $fallback:expr) => {
        impl $op for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                if let (Small(a), Small(b)) = (&self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return Integer::new(result);
                }
                $fallback(self, other)
            }
        }
    };
}

word_first!(Add add checked_add, |a, b| big_sum(a, b, |a, b| a + b));
word_first!(Sub sub checked_sub, |a, b| big_sum(a, b, |a, b| a - b));
word_first!(Mul mul checked_mul, big_product);
word_first!(Div div checked_div, big_quotient);
word_first!(Rem rem checked_rem, |a, b| Integer::div_rem(a, b).1);
forward_field_operators!(Integer);
forward_operators!(Integer: Rem rem RemAssign rem_assign);

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        &Integer::ZERO - self
    }
}

impl Shl<u64> for &Integer {
    type Output = Integer;
    fn shl(self, count: u64) -> Integer {
        match self.0 {
            Small(0) => Integer::ZERO,
            Small(n) if count < 64 => (i128::from(n) << count).into(),
            _ => {
                require_bits(self.bits().saturating_add(count));
                (&*self.big() << count).into()
            }
        }
    }
}

/// Rounds down, as Rust's own shift does.
impl Shr<u64> for &Integer {
    type Output = Integer;
    fn shr(self, count: u64) -> Integer {
        match &self.0 {
            Small(n) => Integer::new(n >> count.min(63)),
            Big(n) => (&**n >> count).into(),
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
        crate::limits::Limit::Digits.require(text.len() as u64);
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
        let outcome = crate::budget::run(crate::budget::never, || Integer::new(2).pow(1 << 40));
        assert!(matches!(outcome, Err(crate::budget::Stop::Limit(_))));
    }
}
