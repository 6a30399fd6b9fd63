//! Expansion by minors, each computed once (Gentleman and Johnson).
//!
//! It never divides, so for entries in many variables its work is close to the size of the answer.
//! A set of columns is a mask of bits.

use std::collections::BTreeMap;

use caracas_poly::Poly;
use caracas_runtime::budget::spend;
use caracas_runtime::parallel;

/// The most columns that a mask holds.
pub(super) const MAX_SIZE: usize = 63;

/// The non-zero minors of some rows, by their columns.
type Minors = BTreeMap<u64, Poly>;

/// The determinant of a square matrix.
pub(super) fn determinant(variables: usize, rows: &[Vec<Poly>]) -> Poly {
    let mut minors = Minors::from([(0, Poly::one(variables))]);
    for (index, row) in rows.iter().enumerate() {
        minors = extended(&minors, row, unreachable_columns(&rows[index + 1..], rows.len()), 0);
    }
    minors.pop_first().map_or_else(|| Poly::zero(variables), |(_, minor)| minor)
}

/// The cofactors of a square matrix, by Laplace's expansion along the rows above each.
pub(super) fn cofactors(variables: usize, rows: &[Vec<Poly>]) -> Vec<Vec<Poly>> {
    let size = rows.len();
    let reversed: Vec<Vec<Poly>> = rows.iter().rev().cloned().collect();
    let [above, below] = [rows, &reversed].map(|rows| {
        let mut levels = vec![Minors::from([(0, Poly::one(variables))])];
        for count in 1..size {
            let closed = unreachable_columns(&rows[count..], size);
            levels.push(extended(&levels[count - 1], &rows[count - 1], closed, 1));
        }
        levels
    });
    let cofactor = |row: usize, column: usize| {
        let count_below = size - 1 - row;
        let term = |(&upper, minor): (&u64, &Poly)| {
            spend(4);
            let lower = all(size) & !upper & !(1 << column);
            let other = below[count_below].get(&lower)?;
            // The rows below were taken in reverse.
            let swaps = inversions(upper, lower | 1 << column)
                + inversions(1 << column, lower)
                + (count_below / 2) as u32;
            Some(signed(minor * other, swaps))
        };
        Poly::sum(variables, above[row].iter().filter_map(term))
    };
    parallel::map(size, |row| (0..size).map(|column| cofactor(row, column)).collect())
}

/// The minors with one more row, except those that leave more than `slack` closed columns unused.
fn extended(minors: &Minors, row: &[Poly], closed: u64, slack: u32) -> Minors {
    let mut terms: BTreeMap<u64, Vec<(&Poly, &Poly, u32)>> = BTreeMap::new();
    for (&used, minor) in minors {
        spend(10 * row.len() as u64);
        for (column, entry) in row.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
            let wider = used | 1 << column;
            if wider != used && (closed & !wider).count_ones() <= slack {
                terms.entry(wider).or_default().push((minor, entry, (used >> column).count_ones()));
            }
        }
    }
    let terms: Vec<_> = terms.into_iter().collect();
    let sum = |place: usize| {
        let (columns, terms) = &terms[place];
        let products =
            terms.iter().map(|&(minor, entry, swaps)| minor * signed(entry.clone(), swaps));
        let minor = Poly::sum(row[0].variables(), products);
        (!minor.is_zero()).then_some((*columns, minor))
    };
    parallel::map(terms.len(), sum).into_iter().flatten().collect()
}

/// The columns in which all these rows are 0.
fn unreachable_columns(rows: &[Vec<Poly>], size: usize) -> u64 {
    let is_empty = |&column: &usize| rows.iter().all(|row| row[column].is_zero());
    (0..size).filter(is_empty).map(|column| 1 << column).sum()
}

fn all(size: usize) -> u64 {
    (1 << size) - 1
}

/// The number of pairs of a column in `first` and a smaller one in `second`.
fn inversions(first: u64, second: u64) -> u32 {
    let members = (0..64 - second.leading_zeros()).filter(|column| second >> column & 1 == 1);
    members.map(|column| (first >> column).count_ones()).sum()
}

fn signed(term: Poly, swaps: u32) -> Poly {
    if swaps.is_multiple_of(2) { term } else { -term }
}
