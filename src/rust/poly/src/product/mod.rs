//! Products of polynomials.
//!
//! The products of terms are summed in an array when the product fills enough of its box of
//! exponents, and in a hash table otherwise. When very many of them fall on each place of the box,
//! a convolution modulo primes is faster than forming them at all.

mod convolution;
mod dense;
mod runs;
mod sparse;
mod sums;

use std::ops::Mul;

use caracas_arith::Accumulator;
use caracas_runtime::budget::spend;
use caracas_runtime::limits::require_bits;

use self::convolution::Convolution;
use self::sums::{Columns, Sum};
use crate::Poly;
use crate::grid::Grid;
use crate::layout::Layout;

/// Up to this many products of terms, listing and sorting them beats any set-up.
const FEW_PRODUCTS: usize = 24;

impl Mul for &Poly {
    type Output = Poly;
    fn mul(self, other: &Poly) -> Poly {
        let layout = self.layout.join(other.layout);
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        let (a, b) = (short.in_layout(layout), long.in_layout(layout));
        let product = if a.len() <= 1 || a.len() * b.len() <= FEW_PRODUCTS {
            term_by_term(&a, &b)
        } else {
            by_best_method(&a, &b)
        };
        product.with_clear_guards()
    }
}

impl Poly {
    /// The product of any number of polynomials.
    pub fn product(variables: usize, factors: impl IntoIterator<Item = Poly>) -> Poly {
        factors.into_iter().reduce(|a, b| a * b).unwrap_or_else(|| Poly::one(variables))
    }

    /// Widens the fields if an exponent has grown into its guard bit.
    fn with_clear_guards(mut self) -> Poly {
        if self.monomials.iter().fold(0, |all, word| all | word) & self.layout.guards() != 0 {
            let largest = self.terms().flat_map(|(exponents, _)| exponents).max().unwrap_or(0);
            self.repack(Layout::new(self.variables(), largest.into()));
        }
        self
    }
}

fn term_by_term(a: &Poly, b: &Poly) -> Poly {
    spend(2 + (a.len() * b.len()) as u64);
    let mut product = Poly::with_capacity(a.layout, a.len() * b.len());
    for (left, factor) in a.packed().zip(&a.coefficients) {
        product.monomials.extend(b.monomials.iter().zip(left.iter().cycle()).map(|(x, y)| x + y));
        product.coefficients.extend(b.coefficients.iter().map(|c| c * factor));
    }
    if a.len() > 1 { product.normalized() } else { product }
}

/// For a factor `a` that has no more terms than `b`.
fn by_best_method(a: &Poly, b: &Poly) -> Poly {
    let bits = [a.coefficient_bits(), b.coefficient_bits()];
    let (widest, sum_bits) =
        (bits[0].max(bits[1]), bits[0] + bits[1] + u64::from(a.len().ilog2()) + 1);
    require_bits(sum_bits);
    // Each way of summing comes with its nanoseconds for a product of terms.
    let (by_runs, cost): (fn(_, _, _) -> _, f64) = if widest < 64 && sum_bits < 128 {
        (by_runs::<i128>, 1.0)
    } else if Columns::suffice(a.len(), widest) {
        (by_runs::<Columns>, 2.5)
    } else {
        (by_runs::<Accumulator>, long_product_cost(a, b))
    };
    let grid = dense::grid_for(a, b);
    match grid.as_ref().map(|grid| Convolution::new(grid, sum_bits)) {
        Some(convolution) if convolution.cost() < cost * a.len() as f64 * b.len() as f64 => {
            convolution.multiply(a, b)
        }
        _ => by_runs(a, b, grid.as_ref()),
    }
}

/// The nanoseconds for a product of two coefficients of the mean lengths.
fn long_product_cost(a: &Poly, b: &Poly) -> f64 {
    let [x, y] = [a, b].map(|poly| {
        let words: u64 = poly.coefficients.iter().map(|c| c.bits().div_ceil(64)).sum();
        words as f64 / poly.len() as f64
    });
    let (short, long) = (x.min(y), x.max(y));
    // Karatsuba's method takes over from about 36 words.
    5.0 + (4.0 + long) * short.min(6.0 * short.sqrt())
}

fn by_runs<S: Sum>(a: &Poly, b: &Poly, grid: Option<&Grid>) -> Poly {
    match grid {
        Some(grid) => dense::multiply::<S>(a, b, grid),
        None if a.layout.words() == 1 => sparse::multiply::<S, true>(a, b),
        None => sparse::multiply::<S, false>(a, b),
    }
}
