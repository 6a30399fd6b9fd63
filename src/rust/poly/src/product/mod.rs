//! Products of polynomials.
//!
//! Each factor is cut into runs of terms that agree in the first few variables. The product is then
//! made one run at a time, from the pairs of runs that contribute to it, so that the sums being
//! formed stay in the cache. They are kept in an array when the product fills enough of its box
//! of exponents, and in a hash table otherwise. Threads share the runs of the product.

mod dense;
mod sparse;

use std::borrow::Cow;
use std::cmp::Reverse;
use std::ops::{Mul, Range};

use caracas_number::budget::spend;
use caracas_number::limits::{Limit, require_bits};
use caracas_number::{Accumulator, Integer, parallel};

use crate::Poly;
use crate::layout::Layout;

pub(crate) use dense::Grid;

/// Up to this many products of terms, listing and sorting them beats any set-up.
const FEW_PRODUCTS: usize = 24;
/// The products of terms that a thread takes at a time.
const STRETCH: usize = 1 << 18;

impl Mul for &Poly {
    type Output = Poly;
    fn mul(self, other: &Poly) -> Poly {
        let layout = self.layout.join(other.layout);
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        let (a, b) = (short.in_layout(layout), long.in_layout(layout));
        let product = if a.len() <= 1 || a.len() * b.len() <= FEW_PRODUCTS {
            term_by_term(&a, &b)
        } else {
            let bits = [a.coefficient_bits(), b.coefficient_bits()];
            let sum_bits = bits[0] + bits[1] + u64::from(a.len().ilog2()) + 1;
            require_bits(sum_bits);
            if bits[0].max(bits[1]) < 64 && sum_bits < 128 {
                by_runs::<i128>(&a, &b)
            } else {
                by_runs::<Accumulator>(&a, &b)
            }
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

fn by_runs<S: Sum>(a: &Poly, b: &Poly) -> Poly {
    match dense::grid_for(a, b) {
        Some(grid) => dense::multiply::<S>(a, b, &grid),
        None if a.layout.words() == 1 => sparse::multiply::<S, true>(a, b),
        None => sparse::multiply::<S, false>(a, b),
    }
}

/// A running sum of products of coefficients.
trait Sum: Clone + Default {
    type Factor: Clone + Sync;
    fn factors(poly: &Poly) -> Cow<'_, [Self::Factor]>;
    fn add(&mut self, a: &Self::Factor, b: &Self::Factor);
    fn is_empty(&self) -> bool;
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
        std::mem::take(self).into()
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

/// Consecutive terms with the same key.
struct Run {
    key: u64,
    terms: Range<usize>,
}

fn runs(keys: impl Iterator<Item = u64>) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for (term, key) in keys.enumerate() {
        match runs.last_mut() {
            Some(run) if run.key == key => run.terms.end += 1,
            _ => runs.push(Run { key, terms: term..term + 1 }),
        }
    }
    runs
}

/// The sum of two runs' keys, and the runs.
type Pair<'a> = (u64, &'a Run, &'a Run);

/// Every pair of runs, by descending sum of keys.
fn pairs<'a>(left: &'a [Run], right: &'a [Run]) -> Vec<Pair<'a>> {
    spend((left.len() * right.len()) as u64);
    let mut pairs: Vec<_> =
        left.iter().flat_map(|a| right.iter().map(move |b| (a.key + b.key, a, b))).collect();
    pairs.sort_by_key(|pair| Reverse(pair.0));
    pairs
}

/// The product whose terms `part` makes, from stretches of pairs that share no key with the rest
/// and hold about `products` products of terms.
fn in_stretches(pairs: &[Pair], products: usize, part: &(dyn Fn(&[Pair]) -> Poly + Sync)) -> Poly {
    let mut held = 0;
    let continues = |(key, left, right): &Pair, next: &Pair| {
        held += left.terms.len() * right.terms.len();
        let continues = *key == next.0 || held < products;
        held = if continues { held } else { 0 };
        continues
    };
    let stretches: Vec<&[Pair]> = pairs.chunk_by(continues).collect();
    let mut product = part(stretches[0]);
    parallel::for_each(
        stretches.len() - 1,
        &|index| part(stretches[index + 1]),
        &mut |mut later| {
            product.monomials.append(&mut later.monomials);
            product.coefficients.append(&mut later.coefficients);
            Limit::Size.require(product.len() as u64);
        },
    );
    product
}
