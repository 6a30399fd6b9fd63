//! Gaussian elimination over rational functions, which are kept in lowest terms.
//!
//! The variables may be related, as `sin(x)` and `cos(x)` are, so a [`Vanishes`] test confirms each
//! pivot. Denominators are then products of confirmed pivots, and none is 0 in secret.

use caracas_poly::{Poly, RationalFunction};
use caracas_runtime::budget::spend;

use super::{Rows, Vanishes};

/// With fewer rows left, looking for proportional neighbours costs more than it can save.
const FEWEST_NEIGHBOURS: usize = 6;

/// An elementary row operation. Rows are numbered from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RowOperation<T> {
    /// Exchanges two rows.
    Swap(usize, usize),
    /// Multiplies a row by a factor other than 0.
    Scale {
        /// The row that changes.
        row: usize,
        /// The factor.
        factor: T,
    },
    /// Adds a multiple of one row to another.
    Add {
        /// The row that changes.
        row: usize,
        /// The row whose multiple is added.
        source: usize,
        /// The factor.
        factor: T,
    },
}

/// Sees each operation, and the rows after it.
type Observer<'a> = &'a mut dyn FnMut(&RowOperation<RationalFunction>, &Rows);

/// Rows on their way to an echelon form.
pub(crate) struct Elimination<'a> {
    pub rows: Rows,
    /// The pivots' columns.
    pub pivots: Vec<usize>,
    /// The pivots as they were found, before their rows were scaled.
    pub pivot_values: Vec<RationalFunction>,
    pub swaps: usize,
    vanishes: Vanishes<'a>,
    is_textbook: bool,
    observer: Option<Observer<'a>>,
}

impl<'a> Elimination<'a> {
    /// An elimination that takes the shortest pivots, for speed.
    pub fn new(rows: Rows, vanishes: Vanishes<'a>) -> Elimination<'a> {
        Elimination {
            rows,
            pivots: Vec::new(),
            pivot_values: Vec::new(),
            swaps: 0,
            vanishes,
            is_textbook: false,
            observer: None,
        }
    }

    /// Takes the first possible pivot in each column and scales it to 1, as a textbook does.
    pub fn in_order(self) -> Elimination<'a> {
        Elimination { is_textbook: true, ..self }
    }

    /// Shows each operation to `observer`.
    pub fn observed(self, observer: Observer<'a>) -> Elimination<'a> {
        Elimination { observer: Some(observer), ..self }
    }

    /// Reaches an echelon form whose pivots are 1.
    pub fn forward(mut self) -> Elimination<'a> {
        for column in 0..self.rows.first().map_or(0, Vec::len) {
            let rank = self.pivots.len();
            let Some(found) = self.find_pivot(column) else { continue };
            if found != rank {
                self.swaps += 1;
                self.apply(RowOperation::Swap(rank, found));
            }
            let pivot = self.rows[rank][column].clone();
            // Clearing first spares the rows below a denominator that would cancel again.
            if !self.is_textbook {
                self.clear_by_neighbours(column, rank);
                self.clear(column, rank, rank + 1..self.rows.len());
            }
            if !pivot.is_one() {
                self.apply(RowOperation::Scale { row: rank, factor: pivot.recip() });
            }
            self.clear(column, rank, rank + 1..self.rows.len());
            self.pivots.push(column);
            self.pivot_values.push(pivot);
        }
        self
    }

    /// Reaches the reduced echelon form.
    pub fn reduced(self) -> Elimination<'a> {
        let mut echelon = self.forward();
        for (source, column) in echelon.pivots.clone().into_iter().enumerate().rev() {
            echelon.clear(column, source, 0..source);
        }
        echelon
    }

    /// The row of a column's pivot. Entries that prove to be 0 are set to 0.
    fn find_pivot(&mut self, column: usize) -> Option<usize> {
        let mut candidates: Vec<usize> = (self.pivots.len()..self.rows.len()).collect();
        candidates.retain(|&row| !self.rows[row][column].is_zero());
        if !self.is_textbook {
            candidates.sort_by_key(|&row| length(&self.rows[row][column]));
        }
        let mut undecided = None;
        for row in candidates {
            let entry = &mut self.rows[row][column];
            match (self.vanishes)(entry.numerator()) {
                Some(false) => return Some(row),
                Some(true) => *entry = Poly::zero(entry.variables()).into(),
                None => undecided = undecided.or(Some(row)),
            }
        }
        undecided
    }

    /// Neville's elimination, from the last row up while it clears the next column as well. The
    /// covariance matrix of a Markov process becomes triangular in this one sweep.
    fn clear_by_neighbours(&mut self, column: usize, rank: usize) {
        if self.rows.len() - rank < FEWEST_NEIGHBOURS {
            return;
        }
        for row in (rank + 2..self.rows.len()).rev() {
            let ([a, b, ..], [c, d, ..]) =
                (&self.rows[row - 1][column..], &self.rows[row][column..])
            else {
                return;
            };
            let are_proportional = !a.is_zero() && !d.is_zero() && a * d == b * c;
            if !are_proportional || (self.vanishes)(a.numerator()) != Some(false) {
                return;
            }
            self.clear(column, row - 1, row..row + 1);
        }
    }

    /// Makes a column 0 in the target rows, by adding multiples of the source row.
    fn clear(&mut self, column: usize, source: usize, targets: std::ops::Range<usize>) {
        for row in targets {
            if !self.rows[row][column].is_zero() {
                let factor = -(&self.rows[row][column] / &self.rows[source][column]);
                self.apply(RowOperation::Add { row, source, factor });
            }
        }
    }

    fn apply(&mut self, operation: RowOperation<RationalFunction>) {
        let rows = &mut self.rows;
        spend(1 + rows[0].len() as u64 / 8);
        match &operation {
            RowOperation::Swap(first, second) => rows.swap(*first, *second),
            RowOperation::Scale { row, factor } => {
                let entries = rows[*row].iter_mut().filter(|entry| !entry.is_zero());
                entries.for_each(|entry| *entry = &*entry * factor);
            }
            RowOperation::Add { row, source, factor } => {
                let [row, source] = rows.get_disjoint_mut([*row, *source]).expect("two rows");
                add_multiple(row, source, factor);
            }
        }
        if let Some(observer) = &mut self.observer {
            observer(&operation, rows);
        }
    }
}

/// Adds `factor` times `source` to `row`.
pub(super) fn add_multiple(
    row: &mut [RationalFunction],
    source: &[RationalFunction],
    factor: &RationalFunction,
) {
    for (entry, term) in row.iter_mut().zip(source).filter(|(_, term)| !term.is_zero()) {
        spend(50);
        *entry = if entry.is_zero() { term * factor } else { &*entry + term * factor };
    }
}

fn length(entry: &RationalFunction) -> usize {
    entry.numerator().len() + entry.denominator().len()
}
