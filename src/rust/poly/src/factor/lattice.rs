//! Recombination of many modular factors, by van Hoeij's knapsack lattice.
//!
//! The subsets that make true factors are vectors of zeros and ones, and the leading digits of
//! their logarithmic derivatives cancel. Each group of digits becomes a column of a lattice in which
//! those vectors stay short. After reduction, long basis vectors cannot take part in them and are
//! dropped, until the basis tells which modular factors belong together.

use std::collections::BTreeMap;

use caracas_runtime::budget::spend;

use super::lifting::Lifted;
use crate::Poly;
use crate::modular::Coprime;

/// The binary digits in one column.
const WINDOW: u64 = 30;
/// The entry that marks a modular factor; it outweighs the rounding in the other columns.
const UNIT: i64 = 256;

/// The irreducible factors of a polynomial, given its modular ones.
pub(super) fn recombine(poly: &Poly, modular: &Coprime) -> Vec<Poly> {
    let mut spare_bits = 2 * WINDOW;
    loop {
        if let Some(factors) = search(&Lifted::new(poly, modular, spare_bits)) {
            return factors;
        }
        spare_bits *= 2;
    }
}

/// `None` if the digits run out.
fn search(lifted: &Lifted) -> Option<Vec<Poly>> {
    let count = lifted.degrees.len();
    let unit_vector = |i| (0..count).map(|j| if i == j { UNIT } else { 0 }).collect();
    let mut basis: Vec<Vec<i64>> = (0..count).map(unit_vector).collect();
    let mut longest = (count as i64 * UNIT * UNIT) as f64;
    for window in 0..(lifted.modulus.bits() - lifted.bound_bits - 1) / WINDOW {
        for power in (0..lifted.derivatives[0].len()).rev() {
            let fraction = |row: &Vec<_>| lifted.fraction(&(&row[power] << (window * WINDOW)));
            let fractions: Vec<u64> = lifted.derivatives.iter().map(fraction).collect();
            if !add_column(&mut basis, &fractions) {
                continue;
            }
            longest += (count as f64 + 2.0).powi(2);
            let lengths = reduce(&mut basis)?;
            basis.truncate(lengths.iter().rposition(|&length| length <= 2.0 * longest)? + 1);
            let mut classes: BTreeMap<Vec<i64>, Vec<usize>> = BTreeMap::new();
            for index in 0..count {
                classes
                    .entry(basis.iter().map(|row| row[index]).collect())
                    .or_default()
                    .push(index);
            }
            if classes.len() <= basis.len()
                && let Some(factors) = classes.values().map(|class| lifted.factor(class)).collect()
            {
                return Some(factors);
            }
        }
    }
    None
}

/// Appends the digits of each row's sum of fractions, unless they are all too small to matter.
fn add_column(basis: &mut Vec<Vec<i64>>, fractions: &[u64]) -> bool {
    let digits: Vec<i64> = fractions.iter().map(|f| (f >> (64 - WINDOW)) as i64).collect();
    let entry = |row: &Vec<i64>| {
        let terms = row.iter().zip(&digits).map(|(weight, digits)| weight / UNIT * digits);
        terms.sum::<i64>() << (64 - WINDOW) >> (64 - WINDOW)
    };
    let column: Vec<i64> = basis.iter().map(entry).collect();
    if column.iter().all(|entry| entry.abs() < UNIT * digits.len() as i64) {
        return false;
    }
    let mut wrap = vec![0; basis[0].len()];
    wrap.push(1 << WINDOW);
    basis.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
    basis.insert(0, wrap);
    true
}

/// The reduction of Lenstra, Lenstra and Lovász, with exact vectors and rounded projections.
/// Returns the squared lengths of the orthogonalised vectors, or `None` if rounding prevails.
fn reduce(basis: &mut [Vec<i64>]) -> Option<Vec<f64>> {
    let size = basis.len();
    let (mut lengths, mut ratios) = (vec![0.0; size], vec![vec![0.0; size]; size]);
    let (mut row, mut products) = (0, vec![0.0; size]);
    while row < size {
        spend(4 + (row * (basis[0].len() + row) / 8) as u64);
        for other in 0..=row {
            let pairs = basis[row].iter().zip(&basis[other]);
            let exact: i128 = pairs.map(|(&a, &b)| i128::from(a) * i128::from(b)).sum();
            let known: f64 = ratios[other][..other].iter().zip(&products).map(|(a, b)| a * b).sum();
            products[other] = exact as f64 - known;
            ratios[row][other] = products[other] / lengths[other];
        }
        lengths[row] = products[row];
        if ratios[row][..row].iter().any(|ratio| ratio.abs() > 0.51) {
            let ((earlier, later), (above, below)) =
                (basis.split_at_mut(row), ratios.split_at_mut(row));
            for other in (0..row).rev() {
                let multiple = below[0][other].round();
                if multiple == 0.0 {
                    continue;
                }
                for (entry, term) in later[0].iter_mut().zip(&earlier[other]) {
                    *entry = entry.checked_sub(term.checked_mul(multiple as i64)?)?;
                }
                let pairs = below[0].iter_mut().zip(&above[other][..other]);
                pairs.for_each(|(ratio, term)| *ratio -= multiple * term);
            }
        } else if row > 0 && lengths[row] < (0.9 - ratios[row][row - 1].powi(2)) * lengths[row - 1]
        {
            basis.swap(row, row - 1);
            row -= 1;
        } else {
            row += 1;
        }
    }
    Some(lengths)
}
