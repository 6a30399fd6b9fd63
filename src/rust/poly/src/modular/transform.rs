//! Cyclic convolution modulo a prime, by the number-theoretic transform.
//!
//! A polynomial modulo `x^2m - r^2` is the same as its remainders modulo `x^m - r` and `x^m + r`.
//! Splitting so from `x^n - 1` down to linear factors gives its values at the roots of unity, where
//! products are taken one value at a time.

use caracas_arith::primes::is_prime;
use caracas_arith::{Modulus, Multiplier};
use caracas_runtime::budget::spend;

/// The number of residues that the fastest cache holds.
const CACHED: usize = 1 << 11;

/// The transform of one length, a power of 2, modulo one prime.
pub(crate) struct Transform {
    prime: Modulus,
    /// The `r` that splits each block of a level. Block `j` splits into blocks `2j` and `2j + 1`.
    roots: Vec<Multiplier>,
}

impl Transform {
    /// Each of [`Transform::primes`] exceeds this power of 2.
    pub const PRIME_BITS: u64 = 61;

    /// The primes that have the roots of unity for a length.
    pub fn primes(length: usize) -> impl Iterator<Item = Modulus> {
        let candidates = ((1 << Self::PRIME_BITS) + 1..1 << 62).step_by(length);
        candidates.inspect(|_| spend(100)).filter(|&n| is_prime(n)).map(Modulus::new)
    }

    pub fn new(length: usize, prime: Modulus) -> Transform {
        let order = prime.value() - 1;
        let non_square = (2..).find(|&a| prime.pow(a, order / 2) != 1).expect("an odd prime");
        let mut roots = vec![1];
        while 2 * roots.len() < length {
            spend(roots.len() as u64 / 4);
            let step = prime.pow(non_square, order / (4 * roots.len() as u64));
            (0..roots.len()).for_each(|j| roots.push(prime.mul(roots[j], step)));
        }
        Transform { prime, roots: roots.into_iter().map(|root| prime.multiplier(root)).collect() }
    }

    /// The coefficients of the product modulo `x^length - 1`.
    pub fn convolve(&self, mut a: Vec<u64>, mut b: Vec<u64>) -> Vec<u64> {
        let prime = self.prime;
        self.split(&mut a, 0);
        self.split(&mut b, 0);
        let scale = prime.multiplier(prime.inverse(a.len() as u64));
        a.iter_mut().zip(b).for_each(|(x, y)| *x = prime.mul_by(prime.mul(*x, y), scale));
        self.merge(&mut a, 0);
        // Merging by the roots, and not by their reciprocals, has put `1/x` for `x`.
        a[1..].reverse();
        a
    }

    /// From the coefficients of a block to its values.
    fn split(&self, block: &mut [u64], index: usize) {
        let (prime, length) = (self.prime, block.len());
        let butterfly = |x, y, root| {
            let turned = prime.mul_by(y, root);
            (prime.add(x, turned), prime.sub(x, turned))
        };
        if length <= CACHED {
            return (0..length.ilog2())
                .for_each(|depth| self.level(block, index, depth, butterfly));
        }
        self.level(block, index, 0, butterfly);
        block.chunks_mut(length / 2).zip(2 * index..).for_each(|(half, j)| self.split(half, j));
    }

    /// From the values of a block to its coefficients, times its length.
    fn merge(&self, block: &mut [u64], index: usize) {
        let (prime, length) = (self.prime, block.len());
        let butterfly = |x, y, root| (prime.add(x, y), prime.mul_by(x + prime.value() - y, root));
        if length <= CACHED {
            let depths = (0..length.ilog2()).rev();
            return depths.for_each(|depth| self.level(block, index, depth, butterfly));
        }
        block.chunks_mut(length / 2).zip(2 * index..).for_each(|(half, j)| self.merge(half, j));
        self.level(block, index, 0, butterfly);
    }

    /// Combines the two halves of each block that lies `depth` levels below this one.
    #[inline]
    fn level(
        &self,
        block: &mut [u64],
        index: usize,
        depth: u32,
        butterfly: impl Fn(u64, u64, Multiplier) -> (u64, u64),
    ) {
        spend(1 + block.len() as u64 / 16);
        let length = block.len() >> depth;
        for (part, &root) in block.chunks_exact_mut(length).zip(&self.roots[index << depth..]) {
            let (low, high) = part.split_at_mut(length / 2);
            low.iter_mut().zip(high).for_each(|(x, y)| (*x, *y) = butterfly(*x, *y, root));
        }
    }
}
