//! Exact and symbolic linear algebra.
//!
//! Rational matrices are solved from their images modulo primes. Any other matrix becomes one of
//! rational functions, whose pivots the zero test confirms. Results are generic in their symbols.
//! Floats are read as the numbers that were meant, and the exact result is rounded.
//!
//! Shapes are the caller's to check: a function that needs a square matrix panics on another.

mod arithmetic;
mod blocks;
mod determinant;
mod echelon;
mod eigen;
mod error;
mod floats;
mod fractions;
mod frame;
mod orthogonal;
mod rational;
mod spaces;
mod structured;
mod systems;
mod triangular;

#[cfg(test)]
mod tests;

pub use arithmetic::{
    adjoint, are_equal, beside, block_diagonal, columns, diagonal, dot, fresh_symbol, multiply,
};
pub use determinant::{adjugate, cofactor, determinant, submatrix};
pub use echelon::{echelon_form, pivot_columns, rank, rref, rref_steps};
pub use eigen::{
    Eigenspace, characteristic_polynomial, diagonalize, eigenspaces, eigenvalues, exponential,
    jordan_form, logarithm, power,
};
pub use error::{Error, Result};
pub use floats::as_meant;
pub use fractions::RowOperation;
pub use orthogonal::{Svd, gram_schmidt, length, qr, singular_values, svd};
pub use spaces::{column_space, complement, intersection, null_space};
pub use structured::{
    band_sum, common_factor, divided, heterogeneous_ar1_sum, upper_ar1_sum, woodbury_inverse,
};
pub use systems::{Solutions, Triangle, inverse, pseudo_inverse, solve, solve_system};
pub use triangular::{Lu, cholesky, ldl, lu};
