//! Sums of products of integers, added up in place.

use std::mem::take;

use crate::Integer;
use caracas_runtime::budget::spend;

/// Above this many words in both factors, schoolbook multiplication loses to Karatsuba's.
const SCHOOLBOOK_WORDS: u64 = 32;

/// A running sum of products, which unlike [`Integer`] allocates nothing for each product.
#[derive(Clone, Debug, Default)]
pub struct Accumulator {
    /// Products of single words sum to `low + wraps * 2^128`.
    low: i128,
    wraps: i64,
    /// The digits of the sums of the longer products: the positive ones, then the negative.
    long: Option<Box<[Vec<u64>; 2]>>,
}

impl Accumulator {
    /// Adds `a * b`.
    #[inline]
    pub fn add_product(&mut self, a: &Integer, b: &Integer) {
        let (Some(x), Some(y)) = (a.to_i64(), b.to_i64()) else {
            return self.add_long_product(a, b);
        };
        let (sum, wrapped) = self.low.overflowing_add(i128::from(x) * i128::from(y));
        self.low = sum;
        if wrapped {
            self.wraps += if sum < 0 { 1 } else { -1 };
        }
    }

    fn add_long_product(&mut self, a: &Integer, b: &Integer) {
        let (short, long) = if a.bits() <= b.bits() { (a, b) } else { (b, a) };
        if short.bits() > 64 * SCHOOLBOOK_WORDS {
            return self.add_long_product(&Integer::ONE, &(a * b));
        }
        let negative = a.is_negative() != b.is_negative();
        let sum = &mut self.long.get_or_insert_default()[usize::from(negative)];
        let long = long.big();
        let mut add_row = |offset: usize, digit: u64| {
            let row = long.iter_u64_digits();
            let end = offset + row.len();
            spend(1 + row.len() as u64 / 8);
            if sum.len() < end {
                sum.resize(end, 0);
            }
            let mut carry = 0;
            for (word, other) in sum[offset..end].iter_mut().zip(row) {
                let total = u128::from(digit) * u128::from(other) + u128::from(*word) + carry;
                (*word, carry) = (total as u64, total >> 64);
            }
            propagate(sum, end, carry as u64);
        };
        match short.to_i64() {
            Some(word) => add_row(0, word.unsigned_abs()),
            None => short.big().iter_u64_digits().enumerate().for_each(|(i, d)| add_row(i, d)),
        }
    }

    /// Whether the sum is 0 for want of any product. A sum that has cancelled may not say so.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.low == 0 && self.wraps == 0 && self.long.is_none()
    }

    /// Returns the sum, and starts again from 0.
    #[inline]
    pub fn take(&mut self) -> Integer {
        let mut total = Integer::from(take(&mut self.low));
        if self.wraps != 0 {
            total += &Integer::from(take(&mut self.wraps)) << 128;
        }
        for (side, words) in self.long.take().iter().flat_map(|sums| sums.iter().enumerate()) {
            if !words.is_empty() {
                let part = Integer::from_words(side == 1, words);
                total = if total.is_zero() { part } else { total + part };
            }
        }
        total
    }
}

fn propagate(words: &mut Vec<u64>, start: usize, mut carry: u64) {
    for word in &mut words[start..] {
        let (sum, overflowed) = word.overflowing_add(carry);
        *word = sum;
        if !overflowed {
            return;
        }
        carry = 1;
    }
    if carry != 0 {
        words.push(carry);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn sums_agree_with_plain_arithmetic() {
        let mut random = Random::new(1);
        let mut accumulator = Accumulator::default();
        for sizes in [&[63][..], &[1, 63, 64, 65, 128], &[0, 30, 200, 3000]] {
            for _ in 0..30 {
                let mut expected = Integer::ZERO;
                for _ in 0..200 {
                    let [a, b] = [(); 2].map(|()| {
                        let bits = *random.pick(sizes);
                        random.integer(bits)
                    });
                    accumulator.add_product(&a, &b);
                    expected += a * b;
                }
                assert_eq!(accumulator.take(), expected);
            }
        }
    }
}
