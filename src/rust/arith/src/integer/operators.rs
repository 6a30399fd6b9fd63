//! The operators. Each tries machine words first.

use std::ops::{Add, Div, Mul, Neg, Rem, Shl, Shr, Sub};

use num_bigint::BigInt;

use super::Integer;
use super::Repr::{Big, Small};
use crate::{forward_field_operators, forward_operators};
use caracas_runtime::budget::spend;
use caracas_runtime::limits::require_bits;

pub(super) fn spend_on_product(bits: u64, other_bits: u64) {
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
