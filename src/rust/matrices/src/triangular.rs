//! Decompositions into triangular factors: LU, LDL and Cholesky.
//!
//! They keep the nested form of the textbook's formulas unless cancelling shortens an entry.

use caracas_algebra::is_zero;
use caracas_expr::{Domain, Expr, Matrix};

use crate::arithmetic::{adjoint, are_equal, conjugate, dot};
use crate::floats::MatrixFloats;
use crate::frame::{is_nil, require_finite, tidy};
use crate::{Error, Result};

/// `lower * upper` is the matrix after the swaps.
#[derive(Clone, Debug)]
pub struct Lu {
    /// Square and lower triangular, with a unit diagonal.
    pub lower: Matrix,
    /// In echelon form.
    pub upper: Matrix,
    /// The pairs of rows that were exchanged, in order.
    pub swaps: Vec<(usize, usize)>,
}

/// The LU decomposition of any matrix. Rows move only to avoid a zero pivot.
pub fn lu(matrix: &Matrix) -> Result<Lu> {
    require_finite(matrix)?;
    let (matrix, floats) = MatrixFloats::split(matrix);
    let (height, width) = matrix.shape();
    let mut upper: Vec<Vec<Expr>> = (0..height).map(|row| matrix.row(row)).collect();
    let mut lower = vec![Vec::new(); height];
    let (mut swaps, mut rank) = (Vec::new(), 0);
    for column in 0..width {
        let first = |answer| (rank..height).find(|&row| is_zero(&upper[row][column]) == answer);
        let Some(found) = first(Some(false)).or_else(|| first(None)) else {
            upper[rank..].iter_mut().for_each(|row| row[column] = Expr::zero());
            continue;
        };
        if found != rank {
            upper.swap(rank, found);
            lower.swap(rank, found);
            swaps.push((rank, found));
        }
        let source = upper[rank].clone();
        rank += 1;
        for (row, multipliers) in upper.iter_mut().zip(&mut lower).skip(rank) {
            let factor =
                tidy(&(std::mem::replace(&mut row[column], Expr::zero()) / &source[column]));
            for j in (column + 1..width).filter(|&j| !factor.is_zero() && !source[j].is_zero()) {
                row[j] = tidy(&(&row[j] - &factor * &source[j]));
            }
            multipliers.push(factor);
        }
    }
    let upper = Matrix::from_fn(height, width, |i, j| upper[i][j].clone());
    Ok(Lu { lower: floats.matrix(unit_lower(&lower)), upper: floats.matrix(upper), swaps })
}

/// `L` with a unit diagonal, and the diagonal of `D`, where the matrix is `L D L^H` and positive
/// definite if `hermitian`, and else `L D L^T`.
pub fn ldl(matrix: &Matrix, hermitian: bool) -> Result<(Matrix, Vec<Expr>)> {
    let (matrix, floats) = MatrixFloats::split(matrix);
    let (lower, pivots) = exact_ldl(&matrix, hermitian)?;
    Ok((floats.matrix(lower), pivots.iter().map(|pivot| floats.expr(pivot)).collect()))
}

/// The lower triangular `L`, where the matrix is `L L^H` if `hermitian`, and else `L L^T`.
pub fn cholesky(matrix: &Matrix, hermitian: bool) -> Result<Matrix> {
    let (matrix, floats) = MatrixFloats::split(matrix);
    let (lower, pivots) = exact_ldl(&matrix, hermitian)?;
    let roots: Vec<Expr> = pivots.iter().map(Expr::sqrt).collect();
    let entry = |i, j| {
        let forms = [&lower[(i, j)] * &roots[j], tidy(&(&lower[(i, j)] * &pivots[j])) / &roots[j]];
        if i == j {
            roots[j].clone()
        } else {
            forms.into_iter().min_by_key(Expr::size).expect("two forms")
        }
    };
    Ok(floats.matrix(Matrix::from_fn(matrix.rows(), matrix.rows(), entry)))
}

fn exact_ldl(matrix: &Matrix, hermitian: bool) -> Result<(Matrix, Vec<Expr>)> {
    require_finite(matrix)?;
    if !are_equal(matrix, &if hermitian { adjoint(matrix) } else { matrix.transpose() }) {
        let is_symmetric = are_equal(matrix, &matrix.transpose());
        return Err(if is_symmetric { Error::NotHermitian } else { Error::NotSymmetric });
    }
    let size = matrix.rows();
    let (mut lower, mut pivots) = (vec![Vec::new(); size], Vec::new());
    for column in 0..size {
        let mirrored = |entry: &Expr| if hermitian { conjugate(entry) } else { entry.clone() };
        let weights: Vec<Expr> =
            lower[column].iter().zip(&pivots).map(|(l, d)| mirrored(l) * d).collect();
        let remainder =
            |row: usize, known: &[Expr]| tidy(&(&matrix[(row, column)] - dot(known, &weights)));
        let pivot = remainder(column, &lower[column]);
        let vanishes = is_nil(&pivot);
        if hermitian && (vanishes || pivot.ask(Domain::POSITIVE) == Some(false)) {
            return Err(Error::NotPositiveDefinite);
        }
        for (row, known) in lower.iter_mut().enumerate().skip(column + 1) {
            let entry = remainder(row, known);
            if vanishes && !is_nil(&entry) {
                return Err(Error::ZeroPivot);
            }
            known.push(if vanishes { Expr::zero() } else { tidy(&(entry / &pivot)) });
        }
        pivots.push(if vanishes { Expr::zero() } else { pivot });
    }
    Ok((unit_lower(&lower), pivots))
}

/// The matrix whose rows start with these entries and go on as the identity's.
fn unit_lower(rows: &[Vec<Expr>]) -> Matrix {
    let entry =
        |i: usize, j: usize| rows[i].get(j).cloned().unwrap_or_else(|| i64::from(i == j).into());
    Matrix::from_fn(rows.len(), rows.len(), entry)
}
