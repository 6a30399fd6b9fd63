//! Subspaces, each as the matrix whose columns are a basis of it.

use caracas_expr::{Expr, Matrix};

use crate::arithmetic::{beside, cancelled_product, columns, multiply};
use crate::floats::MatrixFloats;
use crate::{Result, pivot_columns, rref};

/// The independent columns, taken from the left.
pub fn column_space(matrix: &Matrix) -> Result<Matrix> {
    Ok(columns(matrix, pivot_columns(matrix)?))
}

/// The solutions of `matrix * x = 0`. Each has 1 for its own free unknown and 0 for the others.
pub fn null_space(matrix: &Matrix) -> Result<Matrix> {
    let (reduced, pivots) = rref(matrix)?;
    Ok(kernel_of_reduced(&reduced, &pivots))
}

pub(crate) fn kernel_of_reduced(reduced: &Matrix, pivots: &[usize]) -> Matrix {
    let free: Vec<usize> = (0..reduced.columns()).filter(|j| !pivots.contains(j)).collect();
    Matrix::from_fn(reduced.columns(), free.len(), |i, j| match pivots.binary_search(&i) {
        Ok(row) => -&reduced[(row, free[j])],
        Err(_) => Expr::from(i64::from(i == free[j])),
    })
}

/// The vectors `v` in the span of `within` for which `matrix^T * v = 0`.
pub fn complement(matrix: &Matrix, within: &Matrix) -> Result<Matrix> {
    with_exact_pair(matrix, within, |matrix, within| {
        let within = column_space(within)?;
        cancelled_product(&within, &null_space(&multiply(&matrix.transpose(), &within))?)
    })
}

/// The vectors in the spans of both matrices.
pub fn intersection(first: &Matrix, second: &Matrix) -> Result<Matrix> {
    with_exact_pair(first, second, |first, second| {
        let (first, second) = (column_space(first)?, column_space(second)?);
        let kernel = null_space(&beside(first.rows(), [&first, &second]))?.transpose();
        cancelled_product(&second, &columns(&kernel, first.columns()..kernel.columns()).transpose())
    })
}

fn with_exact_pair(
    first: &Matrix,
    second: &Matrix,
    work: impl Fn(&Matrix, &Matrix) -> Result<Matrix>,
) -> Result<Matrix> {
    let joined = beside(first.rows(), [first, second]);
    let (joined, floats) = MatrixFloats::split(&joined);
    let parts =
        [0..first.columns(), first.columns()..joined.columns()].map(|part| columns(&joined, part));
    Ok(floats.matrix(work(&parts[0], &parts[1])?))
}
