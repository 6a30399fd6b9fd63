//! Determinants, minors and cofactors.

use caracas_expr::{Expr, Matrix};
use caracas_poly::RationalFunction;

use crate::Result;
use crate::floats::MatrixFloats;
use crate::fractions::{block_determinants, solve};
use crate::frame::Frame;
use crate::rational::ScaledRows;

/// The determinants of diagonal blocks stay apart if their product has more terms than this.
const LONGEST_PRODUCT: usize = 200;

/// The determinant of a square matrix, in lowest terms.
pub fn determinant(matrix: &Matrix) -> Result<Expr> {
    let (matrix, floats) = MatrixFloats::split(matrix);
    if let Some(numbers) = ScaledRows::for_elimination(&matrix) {
        return Ok(floats.expr(&numbers.determinant().into()));
    }
    let (frame, rows) = Frame::new(&[], &matrix)?;
    let factors = block_determinants(frame.ring.variables(), &rows);
    let one = RationalFunction::one(frame.ring.variables());
    let product = factors.iter().try_fold(one, |product, factor| {
        let product = product * factor;
        (product.numerator().len() + product.denominator().len() <= LONGEST_PRODUCT)
            .then_some(product)
    });
    let factors = product.map_or(factors, |product| vec![product]);
    Ok(floats.expr(&Expr::product(factors.iter().map(|factor| frame.expr(factor)))))
}

/// The matrix without one row and one column.
pub fn submatrix(matrix: &Matrix, (row, column): (usize, usize)) -> Matrix {
    let without = |count: usize, dropped| (0..count).filter(|&k| k != dropped).collect::<Vec<_>>();
    matrix.select(&without(matrix.rows(), row), &without(matrix.columns(), column))
}

/// The signed minor of an entry of a square matrix.
pub fn cofactor(matrix: &Matrix, (row, column): (usize, usize)) -> Result<Expr> {
    let minor = determinant(&submatrix(matrix, (row, column)))?;
    Ok(if (row + column).is_multiple_of(2) { minor } else { -minor })
}

/// The transpose of the matrix of cofactors.
pub fn adjugate(matrix: &Matrix) -> Result<Matrix> {
    let size = matrix.rows();
    let (exact, floats) = MatrixFloats::split(matrix);
    let (frame, rows) = Frame::new(&[], &exact)?;
    let variables = frame.ring.variables();
    let identity = |i| {
        (0..size)
            .map(|j| RationalFunction::constant(variables, &i64::from(i == j).into()))
            .collect()
    };
    // This is an identity of polynomials, so a determinant that is 0 in secret does no harm.
    let Some(mut inverse) = solve(&rows, &(0..size).map(identity).collect(), &|_| Some(false))
    else {
        let cofactors = (0..size * size).map(|k| cofactor(matrix, (k / size, k % size)));
        return Ok(Matrix::new(size, size, cofactors.collect::<Result<_>>()?));
    };
    for factor in block_determinants(variables, &rows) {
        inverse.iter_mut().flatten().for_each(|entry| *entry = &*entry * &factor);
    }
    Ok(floats.matrix(frame.matrix(&inverse, matrix.shape())))
}
