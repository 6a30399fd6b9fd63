//! Why a matrix has no inverse, decomposition or function value.

use std::fmt;

/// The result of linear algebra that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// What is wrong with a matrix. It displays as a predicate: "is singular, ...".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// An entry is infinite or undefined.
    NotFinite,
    /// The determinant is 0.
    Singular,
    /// The columns are linearly dependent.
    Dependent,
    /// It differs from its transpose.
    NotSymmetric,
    /// It differs from its conjugate transpose.
    NotHermitian,
    /// A pivot of the Cholesky decomposition is not positive.
    NotPositiveDefinite,
    /// A decomposition without pivoting meets a zero pivot.
    ZeroPivot,
    /// There is no basis of eigenvectors.
    Defective,
    /// The function, or a derivative that is needed, has no value at an eigenvalue.
    Undefined,
    /// The characteristic polynomial has roots that the engine cannot write.
    UnknownEigenvalues,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Error::NotFinite => "has an entry that is infinite or undefined",
            Error::Singular => "is singular (its determinant is 0), so it is not invertible",
            Error::Dependent => "has linearly dependent columns",
            Error::NotSymmetric => "is not symmetric",
            Error::NotHermitian => {
                "is not known to be Hermitian; declare its symbols real, or use `hermitian = FALSE`"
            }
            Error::NotPositiveDefinite => "is not positive definite",
            Error::ZeroPivot => "has a zero pivot, so it has no such decomposition",
            Error::Defective => "is not diagonalizable: it has too few independent eigenvectors",
            Error::Undefined => "has an eigenvalue at which this matrix function is undefined",
            Error::UnknownEigenvalues => "has eigenvalues for which no closed form was found",
        })
    }
}

impl std::error::Error for Error {}
