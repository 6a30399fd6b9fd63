//! Operations on integers so long that one call to `num-bigint` could not be interrupted in time.
//! Each splits its work into products and quotients, between which the budget is checked.

use crate::Integer;

/// Up to this many bits `num-bigint` does any of these operations within milliseconds.
pub(crate) const BITS: u64 = 1 << 16;
/// The same for modular powers, whose cost is cubic.
pub(crate) const MODULUS_BITS: u64 = 1 << 12;

/// Writes a non-negative number in decimal, with zeros in front up to `width` digits.
pub(crate) fn write(n: &Integer, width: usize, out: &mut String) {
    if n.bits() <= BITS {
        let digits = n.to_string();
        out.extend(std::iter::repeat_n('0', width.saturating_sub(digits.len())));
        return out.push_str(&digits);
    }
    let low_digits = n.bits() * 3 / 20;
    let (high, low) = n.div_rem(&Integer::new(10).pow(low_digits));
    write(&high, width.saturating_sub(low_digits as usize), out);
    write(&low, low_digits as usize, out);
}

/// Reads decimal digits.
pub(crate) fn read(digits: &str) -> Integer {
    if digits.len() as u64 <= BITS / 4 {
        return digits.parse().expect("these are digits");
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    read(high) * Integer::new(10).pow(low.len() as u64) + read(low)
}

/// Whether a division is one for [`div_rem`].
pub(crate) fn is_long_division(dividend: &Integer, divisor: &Integer) -> bool {
    let quotient_bits = dividend.bits().saturating_sub(divisor.bits());
    dividend.bits() > 16 * BITS && quotient_bits.min(divisor.bits()) > BITS
}

/// Divides positive numbers recursively, after Burnikel and Ziegler: a long quotient is found half
/// by half, and a short one from the leading bits alone, which can make it too large by 1.
pub(crate) fn div_rem(dividend: &Integer, divisor: &Integer) -> (Integer, Integer) {
    let quotient_bits = dividend.bits() - divisor.bits();
    if divisor.bits() > quotient_bits + 128 {
        let dropped = divisor.bits() - quotient_bits - 64;
        let estimate = (dividend >> dropped) / (divisor >> dropped);
        let (correction, remainder) = (dividend - &estimate * divisor).div_mod_floor(divisor);
        return (estimate + correction, remainder);
    }
    let shift = quotient_bits / 2;
    let leading = dividend >> shift;
    let (high, carried) = leading.div_rem(divisor);
    let (low, remainder) = (dividend - &(&(leading - carried) << shift)).div_rem(divisor);
    (&(&high << shift) + low, remainder)
}

/// The root rounded down, by Newton's method from above. The root of the leading half starts it.
pub(crate) fn root_floor(n: &Integer, degree: u32) -> Integer {
    let order = u64::from(degree);
    let shift = n.bits() / order / 2;
    let mut root = &((n >> (shift * order)).root_floor(degree) + Integer::ONE) << shift;
    loop {
        let next =
            (&root * Integer::from(order - 1) + n / root.pow(order - 1)) / Integer::from(order);
        if next >= root {
            return root;
        }
        root = next;
    }
}

/// A modular power, by repeated squaring.
pub(crate) fn pow_mod(base: &Integer, exponent: &Integer, modulus: &Integer) -> Integer {
    let mut power = Integer::ONE;
    for word in exponent.words().into_iter().rev() {
        for bit in (0..64).rev() {
            power = (&power * &power).mod_floor(modulus);
            if word >> bit & 1 == 1 {
                power = (power * base).mod_floor(modulus);
            }
        }
    }
    power
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn long_operations_agree_with_num_bigint() {
        let mut random = Random::new(5);
        for n in [random.integer(5 * BITS).abs(), Integer::new(10).pow(240_000)] {
            for n in [&n - Integer::ONE, n] {
                let text = n.big().to_string();
                assert!(n.to_string() == text && (-&n).to_string() == format!("-{text}"));
                assert!(text.parse() == Ok(n.clone()));
                for degree in [1, 2, 3, 40] {
                    let root = n.root_floor(degree);
                    assert!(root.pow(degree.into()) <= n);
                    assert!((root + Integer::ONE).pow(degree.into()) > n);
                }
            }
        }
        for bits in [2 * BITS, 9 * BITS, 18 * BITS] {
            let [quotient, divisor] = [20 * BITS - bits, bits].map(|n| random.integer(n).abs());
            for remainder in [Integer::ZERO, &divisor - Integer::ONE] {
                let dividend = -(&quotient * &divisor + &remainder);
                assert!(dividend.div_rem(&divisor) == (-&quotient, -&remainder));
                assert!(dividend.div_rem(&-&divisor) == (quotient.clone(), -remainder));
            }
        }
        let [base, exponent, modulus] = [5000, 200, 5000].map(|bits| random.integer(bits).abs());
        let expected = base.big().modpow(&exponent.big(), &modulus.big());
        assert_eq!(base.pow_mod(&exponent, &modulus), expected.into());
    }
}
