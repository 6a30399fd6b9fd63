//! A rectangular array of expressions. Linear algebra lives in `matrices`.

mod entries;

use std::ops::{Index, IndexMut};

use caracas_runtime::budget::spend;
use caracas_runtime::limits::Limit;
use caracas_runtime::parallel;

use crate::Expr;
use entries::Entries;

/// A matrix, stored by columns as in R. It is indexed by `(row, column)`, from 0. Cloning is cheap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix {
    rows: usize,
    columns: usize,
    entries: Entries,
}

impl Matrix {
    /// The matrix with these entries, column after column.
    pub fn new(rows: usize, columns: usize, entries: Vec<Expr>) -> Matrix {
        assert_eq!(rows * columns, entries.len(), "entries must fill the matrix");
        Matrix { rows, columns, entries: Entries::new(entries) }
    }

    /// The matrix whose entries are `entry(row, column)`.
    pub fn from_fn(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Expr,
    ) -> Matrix {
        let count = rows.saturating_mul(columns);
        Limit::Size.require(count as u64);
        let places = (0..count).inspect(|_| spend(1));
        Matrix::new(rows, columns, places.map(|k| entry(k % rows, k / rows)).collect())
    }

    /// Like [`Matrix::from_fn`], with the columns shared among threads.
    pub fn from_fn_parallel(
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> Expr + Sync,
    ) -> Matrix {
        Limit::Size.require(rows.saturating_mul(columns) as u64);
        let mut entries = Vec::with_capacity(rows * columns);
        let column = |j| (0..rows).map(|i| entry(i, j)).collect::<Vec<_>>();
        parallel::for_each(columns, &column, &mut |column| entries.extend(column));
        Matrix::new(rows, columns, entries)
    }

    /// The matrix with these rows, unless their lengths differ.
    pub fn from_rows(rows: &[Vec<Expr>]) -> Option<Matrix> {
        let columns = rows.first().map_or(0, Vec::len);
        let is_rectangular = rows.iter().all(|row| row.len() == columns);
        is_rectangular.then(|| Matrix::from_fn(rows.len(), columns, |i, j| rows[i][j].clone()))
    }

    /// A column vector.
    pub fn column_vector(entries: Vec<Expr>) -> Matrix {
        Matrix::new(entries.len(), 1, entries)
    }

    /// The square matrix with this diagonal and zeros elsewhere.
    pub fn diagonal(entries: &[Expr]) -> Matrix {
        let size = entries.len();
        Matrix::from_fn(size, size, |i, j| if i == j { entries[i].clone() } else { Expr::zero() })
    }

    /// The identity matrix.
    pub fn identity(size: usize) -> Matrix {
        Matrix::from_fn(size, size, |i, j| i64::from(i == j).into())
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    /// All entries, column after column.
    pub fn entries(&self) -> &[Expr] {
        self.entries.as_slice()
    }

    /// False if no entry has a symbol with an assumption.
    pub fn may_have_declared_symbol(&self) -> bool {
        self.entries.may_have_declared_symbol()
    }

    /// One row's entries.
    pub fn row(&self, row: usize) -> Vec<Expr> {
        (0..self.columns).map(|column| self[(row, column)].clone()).collect()
    }

    /// One column's entries.
    pub fn column(&self, column: usize) -> &[Expr] {
        &self.entries()[column * self.rows..][..self.rows]
    }

    /// The given rows and columns, in the given order.
    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Matrix {
        Matrix::from_fn(rows.len(), columns.len(), |i, j| self[(rows[i], columns[j])].clone())
    }

    /// The transpose.
    pub fn transpose(&self) -> Matrix {
        Matrix::from_fn(self.columns, self.rows, |i, j| self[(j, i)].clone())
    }

    /// The matrix of `change` applied to each entry.
    pub fn map(&self, change: impl FnMut(&Expr) -> Expr) -> Matrix {
        let entries = self.entries().iter().inspect(|_| spend(1));
        Matrix::new(self.rows, self.columns, entries.map(change).collect())
    }

    fn position(&self, (row, column): (usize, usize)) -> usize {
        assert!(row < self.rows, "row out of range");
        column * self.rows + row
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = Expr;
    fn index(&self, place: (usize, usize)) -> &Expr {
        &self.entries[self.position(place)]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    fn index_mut(&mut self, place: (usize, usize)) -> &mut Expr {
        let position = self.position(place);
        &mut self.entries[position]
    }
}
