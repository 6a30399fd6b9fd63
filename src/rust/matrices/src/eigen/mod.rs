//! Eigenvalues, eigenvectors and the Jordan form of a square matrix.

mod functions;
mod local;
mod spectrum;

use caracas_algebra::{from_coefficients, sort_by_value};
use caracas_expr::{Expr, Matrix};
use rustc_hash::FxHashMap;

use crate::arithmetic::{beside, block_diagonal, columns};
use crate::floats::MatrixFloats;
use crate::fractions::Rows;
use crate::{Error, Result};
pub use functions::{exponential, logarithm, power};
use local::Local;
use spectrum::Spectrum;

/// An eigenvalue and its eigenvectors.
#[derive(Clone, Debug)]
pub struct Eigenspace {
    /// The eigenvalue.
    pub value: Expr,
    /// Its multiplicity in the characteristic polynomial.
    pub multiplicity: usize,
    /// A column for each independent eigenvector.
    pub vectors: Matrix,
}

/// `det(variable*I - matrix)`, collected by powers of the variable.
pub fn characteristic_polynomial(matrix: &Matrix, variable: &Expr) -> Result<Expr> {
    let (matrix, floats) = MatrixFloats::split(matrix);
    let spectrum = Spectrum::new(&matrix)?;
    let written = |coefficient| floats.expr(&spectrum.frame.expr(coefficient));
    Ok(from_coefficients(
        &spectrum.coefficients().iter().map(written).collect::<Vec<_>>(),
        variable,
    ))
}

/// The distinct eigenvalues with their multiplicities. A triangular matrix's keep their order.
pub fn eigenvalues(matrix: &Matrix) -> Result<Vec<(Expr, usize)>> {
    let (matrix, floats) = MatrixFloats::split(matrix);
    let roots = Spectrum::new(&matrix)?.roots()?;
    let values = roots.iter().map(|root| (floats.expr(&root.value), root.multiplicity));
    Ok(floats.merged(&matrix, values.collect()))
}

/// The eigenspaces, with real eigenvalues ascending.
pub fn eigenspaces(matrix: &Matrix) -> Result<Vec<Eigenspace>> {
    at_each_eigenvalue(matrix, |local| vec![local.eigenvectors()], |space| vec![space])
}

/// `P` and the diagonal `D` with `matrix * P = P * D`.
pub fn diagonalize(matrix: &Matrix) -> Result<(Matrix, Matrix)> {
    let spaces = eigenspaces(matrix)?;
    if spaces.iter().any(|space| space.vectors.columns() < space.multiplicity) {
        return Err(Error::Defective);
    }
    let values = spaces.iter().flat_map(|space| vec![space.value.clone(); space.multiplicity]);
    let vectors = beside(matrix.rows(), spaces.iter().map(|space| &space.vectors));
    Ok((vectors, Matrix::diagonal(&values.collect::<Vec<_>>())))
}

/// `P` and the Jordan form `J` with `matrix * P = P * J`.
pub fn jordan_form(matrix: &Matrix) -> Result<(Matrix, Matrix)> {
    let chains = at_each_eigenvalue(
        matrix,
        |local| local.chains(),
        |space| {
            let chain = |j| Eigenspace { vectors: columns(&space.vectors, [j]), ..space.clone() };
            (0..space.vectors.columns()).map(chain).collect()
        },
    )?;
    let block = |chain: &Eigenspace| {
        let size = chain.vectors.columns();
        Matrix::from_fn(size, size, |i, j| {
            if i == j { chain.value.clone() } else { i64::from(i + 1 == j).into() }
        })
    };
    let basis = beside(matrix.rows(), chains.iter().map(|chain| &chain.vectors));
    if basis.columns() != matrix.rows() {
        return Err(Error::UnknownEigenvalues);
    }
    Ok((basis, block_diagonal(&chains.iter().map(block).collect::<Vec<_>>())))
}

/// Each eigenvalue with each group of vectors that `groups` finds for it. Where noise has split
/// a multiple eigenvalue, the groups are those that `regroup` makes of its eigenspace.
fn at_each_eigenvalue(
    matrix: &Matrix,
    groups: impl Fn(&Local) -> Vec<Rows>,
    regroup: impl Fn(Eigenspace) -> Vec<Eigenspace>,
) -> Result<Vec<Eigenspace>> {
    let (matrix, floats) = MatrixFloats::split(matrix);
    let spectrum = Spectrum::new(&matrix)?;
    let roots = spectrum.roots()?;
    let (mut spaces, mut by_factor) = (Vec::new(), FxHashMap::default());
    let values: Vec<_> =
        roots.iter().map(|root| (floats.expr(&root.value), root.multiplicity)).collect();
    for (value, multiplicity) in floats.merged(&matrix, values.clone()) {
        let Some(place) = values.iter().position(|own| *own == (value.clone(), multiplicity))
        else {
            let vectors = floats.eigenvectors(&matrix, &value).ok_or(Error::UnknownEigenvalues)?;
            spaces.extend(regroup(Eigenspace { value, multiplicity, vectors }));
            continue;
        };
        let root = &roots[place];
        let local = Local { spectrum: &spectrum, root };
        // Conjugate roots share their formulas, unless a hidden relation sets one apart.
        if !spectrum.frame.is_free() {
            by_factor.clear();
        }
        for group in by_factor.entry(&root.factor).or_insert_with(|| groups(&local)) {
            let vectors = local.matrix(group);
            if vectors.columns() == 0 {
                return Err(Error::UnknownEigenvalues);
            }
            spaces.push(Eigenspace {
                value: value.clone(),
                multiplicity,
                vectors: floats.matrix(vectors),
            });
        }
    }
    sort_by_value(&mut spaces, |space| &space.value);
    Ok(spaces)
}
