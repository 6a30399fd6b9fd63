//! Gram-Schmidt orthogonalisation, and the QR and singular value decompositions.
//!
//! The inner product is Hermitian, so a symbol that is not declared real meets its conjugate.

use caracas_algebra::sort_by_value;
use caracas_expr::{Domain, Expr, Matrix};

use crate::arithmetic::{adjoint, beside, cancelled_product, conjugate, dot, multiply};
use crate::floats::MatrixFloats;
use crate::frame::{is_nil, normal, require_finite, tidy};
use crate::{Error, Result, eigenspaces, eigenvalues};

/// `matrix = left * diagonal(values) * right^H`, without the singular values that are 0.
#[derive(Clone, Debug)]
pub struct Svd {
    /// Orthonormal columns.
    pub left: Matrix,
    /// The singular values, which ascend if they are numbers.
    pub values: Vec<Expr>,
    /// Orthonormal columns.
    pub right: Matrix,
}

/// An orthogonal vector, and the multiples of it that make up each original column.
struct Direction {
    vector: Vec<Expr>,
    multiples: Vec<Expr>,
}

/// Orthogonal columns, of length 1 if `normalise`, each spanning with those before it what the
/// matrix's own do.
pub fn gram_schmidt(matrix: &Matrix, normalise: bool) -> Result<Matrix> {
    let (matrix, floats) = MatrixFloats::split(matrix);
    let directions = directions(&matrix)?;
    if directions.len() < matrix.columns() {
        return Err(Error::Dependent);
    }
    let entries = directions.into_iter().flat_map(|direction| match normalise {
        true => unit(&direction.vector),
        false => direction.vector,
    });
    Ok(floats.matrix(Matrix::new(matrix.rows(), matrix.columns(), entries.collect())))
}

/// `Q` with as many orthonormal columns as the rank, and `R` in echelon form.
pub fn qr(matrix: &Matrix) -> Result<(Matrix, Matrix)> {
    let (matrix, floats) = MatrixFloats::split(matrix);
    let directions = directions(&matrix)?;
    let units = directions.iter().flat_map(|direction| unit(&direction.vector));
    let q = Matrix::new(matrix.rows(), directions.len(), units.collect());
    let lengths: Vec<Expr> = directions.iter().map(|direction| length(&direction.vector)).collect();
    let entry = |i: usize, j: usize| tidy(&(&directions[i].multiples[j] * &lengths[i]));
    let r = Matrix::from_fn(directions.len(), matrix.columns(), entry);
    Ok((floats.matrix(q), floats.matrix(r)))
}

/// One singular value for each column. They descend if they are numbers.
pub fn singular_values(matrix: &Matrix) -> Result<Vec<Expr>> {
    let (matrix, floats) = MatrixFloats::split(matrix);
    let tall =
        if matrix.rows() < matrix.columns() { adjoint(&matrix) } else { matrix.as_ref().clone() };
    let mut squares = eigenvalues(&cancelled_product(&adjoint(&tall), &tall)?)?;
    sort_by_value(&mut squares, |(square, _)| square);
    squares.sort_by_key(|(square, _)| !square.is_zero());
    let repeated =
        squares.iter().rev().flat_map(|(square, count)| vec![floats.expr(&square.sqrt()); *count]);
    Ok(repeated.chain(std::iter::repeat(Expr::zero())).take(matrix.columns()).collect())
}

/// The compact singular value decomposition.
pub fn svd(matrix: &Matrix) -> Result<Svd> {
    if matrix.rows() < matrix.columns() {
        let Svd { left, values, right } = svd(&adjoint(matrix))?;
        return Ok(Svd { left: right, values, right: left });
    }
    let (matrix, floats) = MatrixFloats::split(matrix);
    let mut spaces = eigenspaces(&cancelled_product(&adjoint(&matrix), &matrix)?)?;
    spaces.retain(|space| !is_nil(&space.value));
    let (mut left, mut values, mut right) = (Vec::new(), Vec::new(), Vec::new());
    for space in spaces {
        let basis = match space.vectors.columns() {
            1 => vec![space.vectors.entries().to_vec()],
            _ => {
                directions(&space.vectors)?.into_iter().map(|direction| direction.vector).collect()
            }
        };
        for vector in basis.into_iter().map(Matrix::column_vector) {
            let image = multiply(&matrix, &vector).map(tidy);
            left.push(Matrix::column_vector(unit(image.entries())));
            right.push(Matrix::column_vector(unit(vector.entries())));
            values.push(floats.expr(&space.value.sqrt()));
        }
    }
    let left = floats.matrix(beside(matrix.rows(), &left));
    Ok(Svd { left, values, right: floats.matrix(beside(matrix.columns(), &right)) })
}

/// The Euclidean length.
pub fn length(vector: &[Expr]) -> Expr {
    let square =
        |entry: &Expr| if entry.is(Domain::REAL) { entry.powi(2) } else { entry.abs().powi(2) };
    let sum = Expr::sum(vector.iter().map(square));
    match vector.iter().filter(|entry| !entry.is_zero()).collect::<Vec<_>>()[..] {
        [only] => only.abs(),
        _ if sum.has_float() => sum.sqrt(),
        _ => tidy(&sum).sqrt(),
    }
}

fn unit(vector: &[Expr]) -> Vec<Expr> {
    let length = length(vector);
    vector.iter().map(|entry| entry / &length).collect()
}

/// The modified Gram-Schmidt process, without square roots. Dependent columns add no direction.
fn directions(matrix: &Matrix) -> Result<Vec<Direction>> {
    require_finite(matrix)?;
    let mut rest: Vec<Vec<Expr>> =
        (0..matrix.columns()).map(|j| matrix.column(j).to_vec()).collect();
    let mut directions = Vec::new();
    for index in 0..rest.len() {
        let vector = std::mem::take(&mut rest[index]);
        if directions.len() == matrix.rows() || vector.iter().all(is_nil) {
            continue;
        }
        let conjugates: Vec<Expr> = vector.iter().map(conjugate).collect();
        let square = dot(&conjugates, &vector);
        let mut multiples = vec![Expr::zero(); index];
        multiples.push(Expr::one());
        for later in &mut rest[index + 1..] {
            let multiple = normal(&(dot(&conjugates, later) / &square));
            later
                .iter_mut()
                .zip(&vector)
                .for_each(|(entry, own)| *entry = normal(&(&*entry - &multiple * own)));
            multiples.push(multiple);
        }
        directions.push(Direction { vector, multiples });
    }
    Ok(directions)
}
