//! Greatest common divisors: Stein's binary method for words, Lehmer's for long numbers.
//!
//! Lehmer's method runs Euclid's algorithm on the leading words alone for as long as the
//! quotients are certain, then applies all those steps to the full numbers in one pass.

use num_bigint::BigUint;

use caracas_runtime::budget::spend;

pub(crate) fn binary(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    if a == 1 || b == 1 {
        return 1;
    }
    let shared_twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << shared_twos
}

pub(crate) fn lehmer(a: &BigUint, b: &BigUint) -> BigUint {
    let (mut large, mut small) = (a.max(b).to_u64_digits(), a.min(b).to_u64_digits());
    while small.len() > 1 {
        spend(20 + large.len() as u64 / 4);
        let shift = 64 * large.len() - large[large.len() - 1].leading_zeros() as usize - 62;
        match certain_steps(leading(&large, shift), leading(&small, shift)) {
            Some(matrix) => apply(matrix, &mut large, &mut small),
            None => {
                let remainder = (join(&large) % join(&small)).to_u64_digits();
                large = std::mem::replace(&mut small, remainder);
            }
        }
    }
    match small.first() {
        None => join(&large),
        Some(&word) => {
            let remainder = (join(&large) % word).iter_u64_digits().next().unwrap_or(0);
            binary(word, remainder).into()
        }
    }
}

fn join(words: &[u64]) -> BigUint {
    BigUint::new(words.iter().flat_map(|&w| [w as u32, (w >> 32) as u32]).collect())
}

fn leading(words: &[u64], shift: usize) -> i64 {
    let word = |i: usize| u128::from(words.get(i).copied().unwrap_or(0));
    ((word(shift / 64 + 1) << 64 | word(shift / 64)) >> (shift % 64)) as i64
}

/// The matrix of the Euclidean steps that the leading words decide, if they decide any.
fn certain_steps(mut x: i64, mut y: i64) -> Option<[i64; 4]> {
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        (a, c) = (c, a - quotient * c);
        (b, d) = (d, b - quotient * d);
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then_some([a, b, c, d])
}

fn apply(matrix: [i64; 4], large: &mut Vec<u64>, small: &mut Vec<u64>) {
    let [a, b, c, d] = matrix.map(i128::from);
    small.resize(large.len(), 0);
    let (mut upper, mut lower) = (0i128, 0i128);
    for (x, y) in large.iter_mut().zip(small.iter_mut()) {
        upper += a * i128::from(*x) + b * i128::from(*y);
        lower += c * i128::from(*x) + d * i128::from(*y);
        (*x, *y) = (upper as u64, lower as u64);
        (upper, lower) = (upper >> 64, lower >> 64);
    }
    for words in [large, small] {
        while words.last() == Some(&0) {
            words.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer as _;

    use crate::Random;

    #[test]
    fn lehmer_agrees_with_num_bigint_on_planted_factors() {
        let mut random = Random::new(2);
        for size in 1..120 {
            let shared = random.integer(7 * size);
            let a = &shared * random.integer(11 * size);
            let b = &shared * random.integer(900);
            assert_eq!(a.gcd(&b), a.big().gcd(&b.big()).into());
        }
    }
}
