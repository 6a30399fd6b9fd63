//! Euclid's algorithm modulo a prime: gcds, reciprocals and resultants.

use std::mem::{replace, swap};

use caracas_arith::Modulus;
use caracas_runtime::budget::spend;

use super::ModPoly;
use super::dense::trim;

/// Below this length, scaling a polynomial costs less than inverting a residue.
const SHORT: usize = 40;

impl ModPoly {
    /// The monic greatest common divisor.
    pub fn gcd(&self, other: &ModPoly) -> ModPoly {
        let (mut a, mut b) = (self.coefficients.clone(), other.coefficients.clone());
        while b.len() > 1 {
            reduce(&mut a, &b, self.modulus);
            trim(&mut a);
            swap(&mut a, &mut b);
        }
        self.like(if b.is_empty() { a } else { vec![1] }).monic()
    }

    /// The reciprocal modulo a polynomial, if the two are coprime.
    pub fn inverse_mod(&self, divisor: &ModPoly) -> Option<ModPoly> {
        let mut a = (divisor.clone(), self.like(Vec::new()));
        let mut b = (self % divisor, self.like(vec![1]));
        while b.0.degree() > 0 {
            let (quotient, remainder) = a.0.div_rem(&b.0);
            let next = (remainder, a.1 - quotient * &b.1);
            a = replace(&mut b, next);
        }
        (!b.0.is_zero()).then(|| b.1.scale(self.modulus.inverse(b.0.leading())))
    }
}

/// The determinant of Sylvester's matrix for ascending coefficients, which may end in zeros.
pub(crate) fn resultant(mut a: Vec<u64>, mut b: Vec<u64>, prime: Modulus) -> u64 {
    let (mut above, mut below) = (1, 1);
    spend(30);
    loop {
        let (m, n) = (a.len() as u64 - 1, b.len() as u64 - 1);
        let (top, lead) = (a[a.len() - 1], b[b.len() - 1]);
        if n == 0 {
            return prime.mul(prime.mul(above, prime.pow(lead, m)), prime.inverse(below));
        } else if m < n {
            swap(&mut a, &mut b);
            above = if m & n & 1 == 1 { prime.neg(above) } else { above };
        } else if lead == 0 {
            b.pop();
            above = prime.mul(above, top);
        } else {
            // Each row that leaves the matrix gives a factor `lead`, and `n` rows are scaled.
            let scale = reduce(&mut a, &b, prime);
            let signed = if n % 2 == 1 { prime.neg(lead) } else { lead };
            above = prime.mul(above, prime.pow(signed, m - n + 1));
            below = prime.mul(below, prime.pow(scale, n));
        }
    }
}

/// Replaces `a` by a multiple of its remainder, without trimming it, and returns the multiplier.
fn reduce(a: &mut Vec<u64>, b: &[u64], prime: Modulus) -> u64 {
    let (&lead, tail) = b.split_last().expect("a divisor other than 0");
    let (inverse, mut scale) = ((a.len() > SHORT).then(|| prime.inverse(lead)), 1);
    while let Some(shift) = a.len().checked_sub(b.len()) {
        let mut factor = prime.neg(a.pop().expect("as long as the divisor"));
        if factor == 0 {
            continue;
        }
        spend(2 + b.len() as u64 / 6);
        if let Some(inverse) = inverse {
            factor = prime.mul(factor, inverse);
        } else {
            let lead = prime.multiplier(lead);
            a.iter_mut().chain([&mut scale]).for_each(|c| *c = prime.mul_by(*c, lead));
        }
        prime.add_multiple(&mut a[shift..], tail, factor);
    }
    scale
}
