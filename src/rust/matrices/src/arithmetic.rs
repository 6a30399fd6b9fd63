//! Products and rearrangements, which leave their entries unexpanded.

use caracas_expr::{Expr, Function, Matrix};
use caracas_runtime::budget::spend;

use crate::Result;
use crate::frame::{Frame, is_nil};
use crate::rational::ScaledRows;

/// The matrix product. The shapes must fit.
pub fn multiply(left: &Matrix, right: &Matrix) -> Matrix {
    assert_eq!(left.columns(), right.rows(), "the shapes must fit");
    if let Some(left) = ScaledRows::new(left)
        && let Some(right) = ScaledRows::new(&right.transpose())
    {
        return left.times_transpose(&right);
    }
    let rows = left.transpose();
    let entry = |i, j| dot(rows.column(i), right.column(j));
    Matrix::from_fn_parallel(left.rows(), right.columns(), entry)
}

/// The product of matrices without floats, with its entries in lowest terms.
pub(crate) fn cancelled_product(left: &Matrix, right: &Matrix) -> Result<Matrix> {
    let product = multiply(left, right);
    if product.entries().iter().all(|entry| entry.as_number().is_some()) {
        return Ok(product);
    }
    let (frame, rows) = Frame::new(&[], &product)?;
    Ok(frame.matrix(&rows, product.shape()))
}

/// The sum of the products of corresponding entries, without conjugation.
pub fn dot(left: &[Expr], right: &[Expr]) -> Expr {
    spend(left.len() as u64);
    let drops_out = |a: &Expr, b: &Expr| a.is_zero() && !b.has_non_finite();
    let pairs = left.iter().zip(right).filter(|(a, b)| !drops_out(a, b) && !drops_out(b, a));
    Expr::sum(pairs.map(|(a, b)| a * b))
}

/// The conjugate transpose.
pub fn adjoint(matrix: &Matrix) -> Matrix {
    matrix.transpose().map(conjugate)
}

pub(crate) fn conjugate(entry: &Expr) -> Expr {
    Function::Conjugate.of(entry)
}

/// The entries on the diagonal.
pub fn diagonal(matrix: &Matrix) -> Vec<Expr> {
    (0..matrix.rows().min(matrix.columns())).map(|k| matrix[(k, k)].clone()).collect()
}

/// Matrices of `rows` rows, side by side.
pub fn beside<'a>(rows: usize, parts: impl IntoIterator<Item = &'a Matrix>) -> Matrix {
    let (mut columns, mut entries) = (0, Vec::new());
    for part in parts {
        assert_eq!(part.rows(), rows, "the shapes must fit");
        columns += part.columns();
        entries.extend_from_slice(part.entries());
    }
    Matrix::new(rows, columns, entries)
}

/// The matrix with these blocks along its diagonal.
pub fn block_diagonal(blocks: &[Matrix]) -> Matrix {
    let (rows, columns) = (blocks.iter().map(Matrix::rows), blocks.iter().map(Matrix::columns));
    let mut matrix = Matrix::from_fn(rows.sum(), columns.sum(), |_, _| Expr::zero());
    let (mut top, mut left) = (0, 0);
    for block in blocks {
        for (place, entry) in block.entries().iter().enumerate() {
            matrix[(top + place % block.rows(), left + place / block.rows())] = entry.clone();
        }
        (top, left) = (top + block.rows(), left + block.columns());
    }
    matrix
}

/// The given columns.
pub fn columns(matrix: &Matrix, chosen: impl IntoIterator<Item = usize>) -> Matrix {
    let chosen: Vec<usize> = chosen.into_iter().collect();
    Matrix::from_fn(matrix.rows(), chosen.len(), |i, j| matrix[(i, chosen[j])].clone())
}

/// Whether the two are known to be equal.
pub fn are_equal(left: &Matrix, right: &Matrix) -> bool {
    let mut pairs = left.entries().iter().zip(right.entries());
    left.shape() == right.shape() && pairs.all(|(a, b)| a == b || is_nil(&(a - b)))
}

/// A symbol that occurs in no entry.
pub fn fresh_symbol(stem: &str, matrix: &Matrix) -> Expr {
    let entries: Vec<&Expr> = matrix.entries().iter().collect();
    Expr::fresh_symbol(stem, caracas_expr::Domain::COMPLEX, &entries)
}
