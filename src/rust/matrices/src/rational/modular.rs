//! LU decomposition modulo a prime, column by column, so that all the work is in dot products.

use caracas_arith::{Integer, Modulus};
use caracas_runtime::budget::spend;

/// A matrix of residues of any shape and rank, after forward elimination.
pub(crate) struct Eliminated {
    prime: Modulus,
    /// The pivots' columns, ascending.
    pub pivot_columns: Vec<usize>,
    /// The rows' original numbers, the pivots' rows first.
    pub row_order: Vec<usize>,
    /// The product of the pivots, with the sign of the row order.
    pivot_product: u64,
    reciprocals: Vec<u64>,
    /// For each pivot's row, the entries in the later pivots' columns.
    upper: Vec<Vec<u64>>,
    /// The columns without a pivot, each as long as the rank of those before it.
    free: Vec<Vec<u64>>,
}

impl Eliminated {
    /// Eliminates in the matrix with `rows` rows and these columns.
    pub fn new(prime: Modulus, rows: usize, columns: impl Iterator<Item = Vec<u64>>) -> Eliminated {
        let mut state = Eliminated {
            prime,
            pivot_columns: Vec::new(),
            row_order: (0..rows).collect(),
            pivot_product: 1,
            reciprocals: Vec::new(),
            upper: Vec::new(),
            free: Vec::new(),
        };
        let mut lower = vec![Vec::new(); rows];
        for (index, original) in columns.enumerate() {
            let rank = state.pivot_columns.len();
            spend((rows * (4 + rank / 8)) as u64);
            let mut column = Vec::with_capacity(rows);
            for (multipliers, &row) in lower.iter().zip(&state.row_order) {
                column.push(prime.sub(original[row], prime.dot(multipliers, &column)));
            }
            let Some(pivot) = (rank..rows).find(|&row| column[row] != 0) else {
                column.truncate(rank);
                state.free.push(column);
                continue;
            };
            column.swap(rank, pivot);
            lower.swap(rank, pivot);
            state.row_order.swap(rank, pivot);
            let signed = if pivot == rank { column[rank] } else { prime.neg(column[rank]) };
            state.pivot_product = prime.mul(state.pivot_product, signed);
            let reciprocal = prime.inverse(column[rank]);
            for (multipliers, &entry) in lower.iter_mut().zip(&column).skip(rank + 1) {
                multipliers.push(prime.mul(entry, reciprocal));
            }
            state.upper.iter_mut().zip(&column).for_each(|(row, &entry)| row.push(entry));
            state.upper.push(Vec::new());
            state.reciprocals.push(reciprocal);
            state.pivot_columns.push(index);
        }
        state
    }

    /// The determinant, if the matrix is square.
    pub fn determinant(&self) -> u64 {
        if self.free.is_empty() { self.pivot_product } else { 0 }
    }

    /// The reduced echelon form's columns without a pivot, cut to the rank and put end to end.
    pub fn back_substituted(mut self) -> Vec<u64> {
        let (prime, rank) = (self.prime, self.pivot_columns.len());
        for column in &mut self.free {
            spend((column.len() * (2 + rank / 8)) as u64);
            for row in (0..column.len()).rev() {
                let known = prime.dot(&self.upper[row], &column[row + 1..]);
                column[row] = prime.mul(prime.sub(column[row], known), self.reciprocals[row]);
            }
            column.resize(rank, 0);
        }
        self.free.concat()
    }
}

/// An integer in base 2^32, whose residue is a dot product and needs no division.
pub(super) struct Digits {
    is_negative: bool,
    digits: Vec<u64>,
}

impl Digits {
    pub fn new(value: &Integer) -> Digits {
        let halves = value.words().into_iter().flat_map(|word| [word & 0xffff_ffff, word >> 32]);
        Digits { is_negative: value.is_negative(), digits: halves.collect() }
    }

    /// The powers of the base that integers of this many bits need.
    pub fn weights(prime: Modulus, bits: u64) -> Vec<u64> {
        let powers = std::iter::successors(Some(1), |&power| Some(prime.mul(power, 1 << 32)));
        powers.take(bits as usize / 32 + 2).collect()
    }

    pub fn residue(&self, prime: Modulus, weights: &[u64]) -> u64 {
        let size = prime.dot(&self.digits, weights);
        if self.is_negative { prime.neg(size) } else { size }
    }
}
