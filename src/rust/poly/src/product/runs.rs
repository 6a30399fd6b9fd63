//! Products made one run of terms at a time.
//!
//! Each factor is cut into runs of terms that agree in the first few variables. A run of the product
//! comes from the pairs of runs that contribute to it, so that the sums being formed stay in the
//! cache. Threads share the runs of the product.

use std::cmp::Reverse;
use std::ops::Range;

use caracas_runtime::budget::spend;
use caracas_runtime::limits::Limit;
use caracas_runtime::parallel;

use crate::Poly;

/// The products of terms that a thread takes at a time.
pub(super) const STRETCH: usize = 1 << 18;

/// Consecutive terms with the same key.
pub(super) struct Run {
    pub key: u64,
    pub terms: Range<usize>,
}

pub(super) fn runs(keys: impl Iterator<Item = u64>) -> Vec<Run> {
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
pub(super) type Pair<'a> = (u64, &'a Run, &'a Run);

/// Every pair of runs, by descending sum of keys.
pub(super) fn pairs<'a>(left: &'a [Run], right: &'a [Run]) -> Vec<Pair<'a>> {
    spend((left.len() * right.len()) as u64);
    let mut pairs: Vec<_> =
        left.iter().flat_map(|a| right.iter().map(move |b| (a.key + b.key, a, b))).collect();
    pairs.sort_by_key(|pair| Reverse(pair.0));
    pairs
}

/// The product whose terms `part` makes, from stretches of pairs that share no key with the rest
/// and hold about `products` products of terms.
pub(super) fn in_stretches(
    pairs: &[Pair],
    products: usize,
    part: &(dyn Fn(&[Pair]) -> Poly + Sync),
) -> Poly {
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
