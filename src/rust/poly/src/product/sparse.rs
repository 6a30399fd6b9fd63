//! Products summed in a hash table.

use std::cmp::Reverse;

use caracas_runtime::budget::spend;
use caracas_runtime::limits::Limit;

use super::runs::{Pair, Run, STRETCH, in_stretches, pairs, runs};
use super::sums::Sum;
use crate::Poly;
use crate::table::Table;

/// The fewest products of terms, on average, that make a pair of runs worth its bookkeeping.
const PRODUCTS_PER_PAIR: usize = 128;
const MOST_PAIRS: usize = 1 << 20;

pub(super) fn multiply<S: Sum, const ONE_WORD: bool>(a: &Poly, b: &Poly) -> Poly {
    let [left_runs, right_runs] = finest_runs(a, b);
    let (left, right) = (S::factors(a), S::factors(b));
    let part = |pairs: &[Pair]| part::<S, ONE_WORD>(pairs, (a, &left), (b, &right));
    in_stretches(&pairs(&left_runs, &right_runs), STRETCH, &part)
}

/// The terms that some pairs of runs make.
fn part<S: Sum, const ONE_WORD: bool>(
    pairs: &[Pair],
    (a, left): (&Poly, &[S::Factor]),
    (b, right): (&Poly, &[S::Factor]),
) -> Poly {
    let mut table = Table::<S, ONE_WORD>::new(a.layout.words(), (a.len() * b.len()).min(256));
    let words = table.words();
    let mut product = Poly::with_capacity(a.layout, a.len() + b.len());
    let mut order = Vec::new();
    for group in pairs.chunk_by(|x, y| x.0 == y.0) {
        for (_, rows, Run { terms: columns, .. }) in group {
            let monomials = &b.monomials[columns.start * words..columns.end * words];
            for row in rows.terms.clone() {
                let (monomial, factor) = (a.monomial(row), &left[row]);
                for (other, term) in monomials.chunks_exact(words).zip(&right[columns.clone()]) {
                    table.sum_at(monomial, other).add(factor, term);
                }
                spend(1 + monomials.len() as u64 / 2);
                Limit::Size.require((product.len() + table.sums.len()) as u64);
            }
        }
        order.extend((0..table.sums.len()).map(|entry| (table.monomial(entry)[0], entry)));
        if ONE_WORD {
            order.sort_unstable_by_key(|pair| Reverse(pair.0));
        } else {
            order.sort_by_key(|pair| Reverse(table.monomial(pair.1)));
        }
        spend(3 * order.len() as u64);
        for (_, entry) in order.drain(..) {
            let coefficient = table.sums[entry].finish();
            product.push(table.monomial(entry), coefficient);
        }
        table.clear();
    }
    product
}

/// Cuts both factors by as many leading variables as leave the runs long enough.
fn finest_runs(a: &Poly, b: &Poly) -> [Vec<Run>; 2] {
    let most = (a.len() * b.len() / PRODUCTS_PER_PAIR).min(MOST_PAIRS);
    let mut finest = [a, b].map(|poly| vec![Run { key: 0, terms: 0..poly.len() }]);
    for field in (0..a.variables()).map(|v| a.layout.field(v)).take_while(|field| field.word == 0) {
        let finer = [a, b].map(|poly| runs(poly.packed().map(|m| m[0] >> field.shift)));
        if finer[0].len() * finer[1].len() > most {
            break;
        }
        finest = finer;
    }
    finest
}
