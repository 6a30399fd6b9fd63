//! Linear systems and inverses.

use caracas_expr::{Expr, Matrix};

use crate::arithmetic::{adjoint, beside, cancelled_product, columns, dot, multiply};
use crate::floats::MatrixFloats;
use crate::fractions::{self, select};
use crate::frame::{Frame, is_nil, require_finite, tidy};
use crate::rational::ScaledRows;
use crate::spaces::kernel_of_reduced;
use crate::{Error, Result, pivot_columns, rref};

/// All solutions of `A * X = B`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solutions {
    /// The solution whose free unknowns are 0.
    pub particular: Matrix,
    /// The unknowns that may take any value. They are the last that can be chosen.
    pub free: Vec<usize>,
    /// For each free unknown, a column: the change in the solution when that unknown grows by 1.
    pub directions: Matrix,
}

impl Solutions {
    /// The solution for a column of `B` in which the free unknowns have these values.
    pub fn at(&self, column: usize, values: &[Expr]) -> Vec<Expr> {
        let particular = self.particular.column(column).iter().enumerate();
        particular.map(|(row, start)| start + dot(&self.directions.row(row), values)).collect()
    }
}

/// Solves `left * X = right` for a `left` of any shape. `None` means that there is no solution
/// for generic values of the symbols.
pub fn solve_system(left: &Matrix, right: &Matrix) -> Result<Option<Solutions>> {
    let unknowns = left.columns();
    let (reduced, pivots) = rref(&beside(left.rows(), [left, right]))?;
    if pivots.last().is_some_and(|&pivot| pivot >= unknowns) {
        return Ok(None);
    }
    let particular = Matrix::from_fn(unknowns, right.columns(), |i, j| {
        pivots
            .binary_search(&i)
            .map_or_else(|_| Expr::zero(), |row| reduced[(row, unknowns + j)].clone())
    });
    let free = (0..unknowns).filter(|unknown| !pivots.contains(unknown)).collect();
    let directions = kernel_of_reduced(&columns(&reduced, 0..unknowns), &pivots);
    Ok(Some(Solutions { particular, free, directions }))
}

/// The only solution of `square * X = right`, in lowest terms.
pub fn solve(square: &Matrix, right: &Matrix) -> Result<Matrix> {
    let (size, joined) = (square.rows(), beside(square.rows(), [square, right]));
    let (joined, floats) = MatrixFloats::split(&joined);
    let (first, rest): (Vec<_>, Vec<_>) = (0..joined.columns()).partition(|&column| column < size);
    let solution = match ScaledRows::for_elimination(&joined) {
        Some(numbers) => {
            let (reduced, pivots) = numbers.reduced();
            (pivots == first).then(|| columns(&reduced, rest))
        }
        None => {
            let (frame, rows) = Frame::new(&[], &joined)?;
            let [square, targets] = [&first, &rest].map(|part| select(&rows, &first, part));
            let solution = fractions::solve(&square, &targets, &|poly| frame.vanishes(poly));
            solution.map(|rows| frame.matrix(&rows, right.shape()))
        }
    };
    solution.map(|solution| floats.matrix(solution)).ok_or(Error::Singular)
}

/// The inverse of a square matrix, in lowest terms.
pub fn inverse(square: &Matrix) -> Result<Matrix> {
    solve(square, &Matrix::identity(square.rows()))
}

/// Which half of a triangular matrix holds its entries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Triangle {
    /// The diagonal and what lies below it.
    Lower,
    /// The diagonal and what lies above it.
    Upper,
}

impl Triangle {
    /// Whether an entry lies in this half.
    pub fn holds(self, row: usize, column: usize) -> bool {
        if self == Triangle::Lower { row >= column } else { row <= column }
    }

    /// Whether all entries outside this half are known to be 0.
    pub fn fits(self, matrix: &Matrix) -> bool {
        let mut places =
            (0..matrix.rows()).flat_map(|i| (0..matrix.columns()).map(move |j| (i, j)));
        places.all(|(i, j)| self.holds(i, j) || is_nil(&matrix[(i, j)]))
    }

    /// Solves `square * X = right` by substitution, for a `square` that fits this half.
    pub fn solve(self, square: &Matrix, right: &Matrix) -> Result<Matrix> {
        let (size, joined) = (square.rows(), beside(square.rows(), [square, right]));
        require_finite(&joined)?;
        let (joined, floats) = MatrixFloats::split(&joined);
        let mut unknowns = vec![vec![Expr::zero(); size]; right.columns()];
        for step in 0..size {
            let row = if self == Triangle::Lower { step } else { size - 1 - step };
            let entries = joined.row(row);
            if is_nil(&entries[row]) {
                return Err(Error::Singular);
            }
            for (known, target) in unknowns.iter_mut().zip(&entries[size..]) {
                known[row] = tidy(&((target - dot(&entries, known)) / &entries[row]));
            }
        }
        Ok(floats.matrix(Matrix::new(size, right.columns(), unknowns.concat())))
    }
}

/// The Moore-Penrose inverse. With bases `C` of the columns and `R` of the rows, it is
/// `R^H (C^H A R^H)^-1 C^H`, and the identity serves as the basis of a whole space.
pub fn pseudo_inverse(matrix: &Matrix) -> Result<Matrix> {
    let (matrix, floats) = MatrixFloats::split(matrix);
    let pivots = pivot_columns(&matrix)?;
    let is_whole = |dimension: usize| pivots.len() == dimension;
    let left = match is_whole(matrix.rows()) {
        true => Matrix::identity(matrix.rows()),
        false => adjoint(&columns(&matrix, pivots.iter().copied())),
    };
    let projected = multiply(&left, &matrix);
    if is_whole(matrix.columns()) {
        return Ok(floats.matrix(solve(&projected, &left)?));
    }
    let right = columns(&adjoint(&matrix), pivot_columns(&matrix.transpose())?);
    let core = solve(&multiply(&projected, &right), &left)?;
    Ok(floats.matrix(cancelled_product(&right, &core)?))
}
