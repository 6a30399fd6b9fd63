//! Row echelon forms and rank. Symbols are generic: only what is identically 0 is no pivot.

use caracas_expr::{Expr, Matrix};
use caracas_poly::RationalFunction;

use crate::floats::MatrixFloats;
use crate::fractions::{Elimination, Rows, reduce, sampled_pivots};
use crate::frame::Frame;
use crate::rational::ScaledRows;
use crate::{Result, RowOperation};

/// The reduced row echelon form, and its pivots' columns.
pub fn rref(matrix: &Matrix) -> Result<(Matrix, Vec<usize>)> {
    let (matrix, floats) = MatrixFloats::split(matrix);
    let (reduced, pivots) = match ScaledRows::for_elimination(&matrix) {
        Some(numbers) => numbers.reduced(),
        None => {
            let (frame, rows) = Frame::new(&[], &matrix)?;
            match leading_pivots(&frame, &rows).filter(|pivots| pivots.len() == matrix.columns()) {
                Some(pivots) => {
                    let unit = |i, j| i64::from(i == j).into();
                    (Matrix::from_fn(matrix.rows(), matrix.columns(), unit), pivots)
                }
                None => {
                    let (reduced, pivots) = reduce(&rows, &|poly| frame.vanishes(poly));
                    (frame.matrix(&reduced, matrix.shape()), pivots)
                }
            }
        }
    };
    Ok((floats.matrix(reduced), pivots))
}

/// The columns that are no combinations of those before them.
pub fn pivot_columns(matrix: &Matrix) -> Result<Vec<usize>> {
    let (matrix, _) = MatrixFloats::split(matrix);
    if let Some(numbers) = ScaledRows::for_elimination(&matrix) {
        return Ok(numbers.reduced().1);
    }
    let (frame, rows) = Frame::new(&[], &matrix)?;
    Ok(leading_pivots(&frame, &rows).unwrap_or_else(|| reduce(&rows, &|p| frame.vanishes(p)).1))
}

/// The number of independent columns.
pub fn rank(matrix: &Matrix) -> Result<usize> {
    Ok(pivot_columns(matrix)?.len())
}

/// The pivots, if one sample proves that they are as many and as early as can be.
fn leading_pivots(frame: &Frame, rows: &Rows) -> Option<Vec<usize>> {
    let pivots = frame.is_free().then(|| sampled_pivots(rows))??.pivot_columns;
    pivots.iter().copied().eq(0..rows.len().min(rows[0].len())).then_some(pivots)
}

/// The fraction-free echelon form, whose entries are minors (as in Bareiss's method), and its
/// pivots' columns.
pub fn echelon_form(matrix: &Matrix) -> Result<(Matrix, Vec<usize>)> {
    let (matrix, floats) = MatrixFloats::split(matrix);
    let (frame, rows) = Frame::new(&[], &matrix)?;
    let vanishes = |poly: &_| frame.vanishes(poly);
    let mut echelon = Elimination::new(rows, &vanishes).in_order().forward();
    let mut minor = RationalFunction::one(frame.ring.variables());
    for (row, pivot) in echelon.rows.iter_mut().zip(&echelon.pivot_values) {
        minor *= pivot;
        row.iter_mut().for_each(|entry| *entry = &*entry * &minor);
    }
    Ok((floats.matrix(frame.matrix(&echelon.rows, matrix.shape())), echelon.pivots))
}

/// The row operations that lead to the reduced form, each with the matrix after it.
pub fn rref_steps(matrix: &Matrix) -> Result<Vec<(RowOperation<Expr>, Matrix)>> {
    let (matrix, floats) = MatrixFloats::split(matrix);
    let (frame, rows) = Frame::new(&[], &matrix)?;
    let mut steps = Vec::new();
    let mut record = |operation: &RowOperation<RationalFunction>, rows: &Rows| {
        let written = |factor| floats.expr(&frame.expr(factor));
        let operation = match *operation {
            RowOperation::Swap(first, second) => RowOperation::Swap(first, second),
            RowOperation::Scale { row, ref factor } => {
                RowOperation::Scale { row, factor: written(factor) }
            }
            RowOperation::Add { row, source, ref factor } => {
                RowOperation::Add { row, source, factor: written(factor) }
            }
        };
        steps.push((operation, floats.matrix(frame.matrix(rows, matrix.shape()))));
    };
    Elimination::new(rows, &|poly| frame.vanishes(poly)).in_order().observed(&mut record).reduced();
    Ok(steps)
}
