//! Running sums of products of coefficients, each for coefficients up to some size.

use std::borrow::Cow;
use std::mem::take;

use caracas_arith::{Accumulator, Integer};

use crate::Poly;

/// A running sum of products of coefficients.
pub(super) trait Sum: Clone + Default {
    type Factor: Clone + Sync;
    fn factors(poly: &Poly) -> Cow<'_, [Self::Factor]>;
    fn add(&mut self, a: &Self::Factor, b: &Self::Factor);
    /// Whether the sum is 0 for want of any product.
    fn is_empty(&self) -> bool;
    /// Returns the sum, and starts again from 0.
    fn finish(&mut self) -> Integer;
}

impl Sum for i128 {
    type Factor = i64;

    fn factors(poly: &Poly) -> Cow<'_, [i64]> {
        poly.coefficients.iter().map(|c| c.to_i64().expect("a small coefficient")).collect()
    }

    #[inline]
    fn add(&mut self, a: &i64, b: &i64) {
        *self += i128::from(*a) * i128::from(*b);
    }

    #[inline]
    fn is_empty(&self) -> bool {
        *self == 0
    }

    #[inline]
    fn finish(&mut self) -> Integer {
        take(self).into()
    }
}

/// The columns of a long multiplication of two digits by two. The digits are short enough for the
/// carries to wait until the end.
#[derive(Clone, Default)]
pub(super) struct Columns([i128; 3]);

const DIGIT_BITS: u32 = 54;
const DIGIT_MASK: i128 = (1 << DIGIT_BITS) - 1;

impl Columns {
    /// Whether they hold a sum of this many products of coefficients of this many bits.
    pub fn suffice(products: usize, bits: u64) -> bool {
        bits <= u64::from(2 * DIGIT_BITS) && products < 1 << (125 - 2 * DIGIT_BITS)
    }
}

/// The same number as `high * 2^(2 * DIGIT_BITS) + low`, where `low` has two digits.
fn carried([first, second, third]: [i128; 3]) -> (i128, i128) {
    let second = second + (first >> DIGIT_BITS);
    (third + (second >> DIGIT_BITS), (second & DIGIT_MASK) << DIGIT_BITS | first & DIGIT_MASK)
}

impl Sum for Columns {
    type Factor = [i64; 2];

    fn factors(poly: &Poly) -> Cow<'_, [[i64; 2]]> {
        let values = poly.coefficients.iter().map(|c| c.to_i128().expect("two digits"));
        values.map(|c| [(c & DIGIT_MASK) as i64, (c >> DIGIT_BITS) as i64]).collect()
    }

    #[inline]
    fn add(&mut self, a: &[i64; 2], b: &[i64; 2]) {
        let product = |i: usize, j: usize| i128::from(a[i]) * i128::from(b[j]);
        self.0[0] += product(0, 0);
        self.0[1] += product(0, 1) + product(1, 0);
        self.0[2] += product(1, 1);
    }

    #[inline]
    fn is_empty(&self) -> bool {
        self.0[0] | self.0[1] | self.0[2] == 0
    }

    fn finish(&mut self) -> Integer {
        let columns = take(&mut self.0);
        let is_negative = carried(columns).0 < 0;
        let (high, low) = carried(if is_negative { columns.map(|sum| -sum) } else { columns });
        let (top, bottom) = (high >> (128 - 2 * DIGIT_BITS), high << (2 * DIGIT_BITS) | low);
        if top == 0 && bottom >= 0 {
            return if is_negative { -bottom } else { bottom }.into();
        }
        Integer::from_words(is_negative, &[bottom, bottom >> 64, top, top >> 64].map(|w| w as u64))
    }
}

impl Sum for Accumulator {
    type Factor = Integer;

    fn factors(poly: &Poly) -> Cow<'_, [Integer]> {
        Cow::Borrowed(&poly.coefficients)
    }

    #[inline]
    fn add(&mut self, a: &Integer, b: &Integer) {
        self.add_product(a, b);
    }

    #[inline]
    fn is_empty(&self) -> bool {
        Accumulator::is_empty(self)
    }

    #[inline]
    fn finish(&mut self) -> Integer {
        self.take()
    }
}
