//! Factorials, binomial coefficients and Bernoulli numbers.
//!
//! Products are split in halves, so that long numbers are multiplied by their equals. Bernoulli
//! numbers come from the tangent numbers, whose recurrence needs integers only.

use std::cell::RefCell;

use crate::{Integer, Rational};
use caracas_runtime::budget::{spend, unmetered};
use caracas_runtime::limits::require_bits;

/// `n!`.
pub fn factorial(n: u64) -> Integer {
    require_bits(n.saturating_mul(u64::from(n.max(4).ilog2()) - 2));
    falling(&n.into(), n)
}

/// `n (n - 1) ... (n - k + 1) / k!`, for any integer `n`.
pub fn binomial(n: &Integer, k: u64) -> Integer {
    let k = match (n - Integer::from(k)).to_i64() {
        Some(rest) if !n.is_negative() && rest < 0 => return Integer::ZERO,
        Some(rest) if !n.is_negative() => k.min(rest as u64),
        _ => k,
    };
    let divisor = factorial(k);
    falling(n, k) / divisor
}

fn falling(top: &Integer, count: u64) -> Integer {
    spend(2);
    match count {
        0 => Integer::ONE,
        1 => top.clone(),
        _ => {
            falling(top, count / 2) * falling(&(top - Integer::from(count / 2)), count - count / 2)
        }
    }
}

thread_local! {
    static TANGENT_NUMBERS: RefCell<Vec<Integer>> = const { RefCell::new(Vec::new()) };
}

/// The Bernoulli number `B_n`, with `B_1 = -1/2`.
pub fn bernoulli(n: u64) -> Rational {
    match n {
        0 => Rational::ONE,
        1 => -Rational::HALF,
        _ if n % 2 == 1 => Rational::ZERO,
        _ => {
            // The table holds n numbers of about n digits each.
            caracas_runtime::limits::Limit::Size.require(n.saturating_mul(n) / 8);
            let power = &Integer::ONE << n;
            let size = Rational::new(
                tangent_number(n as usize / 2) * Integer::from(n),
                &power * (&power - Integer::ONE),
            );
            if n % 4 == 2 { size } else { -size }
        }
    }
}

fn tangent_number(k: usize) -> Integer {
    let known = TANGENT_NUMBERS.with_borrow(Vec::len);
    if known < k {
        TANGENT_NUMBERS.set(unmetered(|| tangent_numbers(k.max(known + known / 2))));
    }
    TANGENT_NUMBERS.with_borrow(|table| table[k - 1].clone())
}

fn tangent_numbers(count: usize) -> Vec<Integer> {
    let mut table = vec![Integer::ONE];
    for k in 1..count {
        table.push(&table[k - 1] * Integer::from(k));
    }
    for k in 1..count {
        for j in k..count {
            table[j] = &table[j - 1] * Integer::from(j - k) + &table[j] * Integer::from(j - k + 2);
        }
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_values() {
        assert_eq!(factorial(20), 2432902008176640000_i64.into());
        assert_eq!(binomial(&52.into(), 47), 2598960.into());
        assert_eq!(binomial(&(-3).into(), 3), (-10).into());
        assert_eq!(binomial(&3.into(), 5), 0.into());
        assert_eq!(bernoulli(2), Rational::new(1, 6));
        assert_eq!(bernoulli(12), Rational::new(-691, 2730));
    }
}
