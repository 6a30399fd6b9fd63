//! Large dense products, as convolutions modulo several primes.
//!
//! Kronecker's numbering of the monomials leaves one variable. The number-theoretic transform then
//! multiplies in a time that follows the size of the grid and not the number of products of terms,
//! and the Chinese remainder theorem gives the coefficients. Threads share the primes.

use caracas_arith::{Modulus, PrimeBasis};
use caracas_runtime::budget::spend;
use caracas_runtime::limits::Limit;
use caracas_runtime::parallel;

use crate::Poly;
use crate::grid::Grid;
use crate::modular::Transform;

/// The nanoseconds that a prime takes to be found.
const PRIME_COST: f64 = 30_000.0;

/// A product that is ready to be made.
pub(super) struct Convolution<'a> {
    grid: &'a Grid,
    length: usize,
    primes: usize,
}

impl Convolution<'_> {
    /// For a product on this grid whose coefficients have at most this many bits.
    pub fn new(grid: &Grid, bits: u64) -> Convolution<'_> {
        let primes = (bits + 1).div_ceil(Transform::PRIME_BITS) as usize;
        Convolution { grid, length: grid.size.next_power_of_two() as usize, primes }
    }

    /// Roughly the time in nanoseconds; infinite if the arrays would be too long.
    pub fn cost(&self) -> f64 {
        if self.length as u64 > Limit::Size.get() {
            return f64::INFINITY;
        }
        let (length, primes) = (self.length as f64, self.primes as f64);
        let image = PRIME_COST + length * (10.0 + 2.0 * length.log2());
        primes * (image + 2.0 * primes * self.grid.size as f64)
    }

    pub fn multiply(&self, a: &Poly, b: &Poly) -> Poly {
        Limit::Size.require(self.length as u64);
        let primes: Vec<Modulus> = Transform::primes(self.length).take(self.primes).collect();
        let mut images = parallel::map_costing(self.cost() as u64 / 10, primes.len(), |place| {
            self.image(a, b, primes[place])
        });
        let basis = PrimeBasis::new(&primes);
        let mut product = Poly::with_capacity(a.layout, images[0].len());
        while let Some(&(index, _)) = images.iter().filter_map(|image| image.last()).max() {
            let residue = |image: &mut Vec<(usize, u64)>| {
                image.pop_if(|term| term.0 == index).map_or(0, |term| term.1)
            };
            let coefficient = basis.lift(images.iter_mut().map(residue));
            product.push(&self.grid.monomial(index as u64), coefficient);
        }
        product
    }

    /// The terms of the product modulo a prime, by ascending place in the grid.
    fn image(&self, a: &Poly, b: &Poly, prime: Modulus) -> Vec<(usize, u64)> {
        let [a, b] = [a, b].map(|poly| {
            let mut residues = vec![0; self.length];
            for (monomial, coefficient) in poly.packed().zip(&poly.coefficients) {
                spend(1 + coefficient.bits() / 128);
                residues[self.grid.index(monomial) as usize] = prime.residue(coefficient);
            }
            residues
        });
        let product = Transform::new(self.length, prime).convolve(a, b);
        product.into_iter().enumerate().filter(|term| term.1 != 0).collect()
    }
}
