//! Quotients, remainders, common divisors, powers and roots.

use num_bigint::BigInt;
use num_integer::Integer as _;

use super::Integer;
use super::Repr::{Big, Small};
use super::operators::spend_on_product;
use crate::{gcd, long};
use caracas_runtime::budget::spend;
use caracas_runtime::limits::require_bits;

impl Integer {
    /// The truncated quotient and its remainder.
    pub fn div_rem(&self, divisor: &Integer) -> (Integer, Integer) {
        if let (Small(a), Small(b)) = (&self.0, &divisor.0)
            && let Some(quotient) = a.checked_div(*b)
        {
            return (Integer::new(quotient), Integer::new(a % b));
        }
        if long::is_long_division(self, divisor) {
            let (quotient, remainder) = long::div_rem(&self.abs(), &divisor.abs());
            let signed = |n: Integer, sign: i32| if sign < 0 { -n } else { n };
            let sign = self.signum();
            return (signed(quotient, sign * divisor.signum()), signed(remainder, sign));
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
