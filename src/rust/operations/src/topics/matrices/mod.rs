//! Matrices: their entries, their arithmetic, and linear algebra.

pub(super) mod decompositions;
pub(super) mod indexing;
pub(super) mod linear;
pub(super) mod methods;
pub(super) mod properties;
pub(super) mod structured;

use caracas_expr::Matrix;

use crate::{Arguments, Error, ErrorKind, Result};

/// Runs linear algebra on a matrix argument, which a failure names.
pub(super) fn on_matrix<T>(
    args: &Arguments,
    name: &str,
    work: impl FnOnce(&Matrix) -> caracas_matrices::Result<T>,
) -> Result<T> {
    work(&args.matrix(name)?).map_err(|fault| blame(name, fault))
}

/// Like [`on_matrix`], for a matrix that must be square.
fn on_square<T>(
    args: &Arguments,
    name: &str,
    work: impl FnOnce(&Matrix) -> caracas_matrices::Result<T>,
) -> Result<T> {
    work(&args.square_matrix(name)?).map_err(|fault| blame(name, fault))
}

fn blame(name: &str, fault: caracas_matrices::Error) -> Error {
    let is_unsolved = fault == caracas_matrices::Error::UnknownEigenvalues;
    let kind = if is_unsolved { ErrorKind::Unsolved } else { ErrorKind::Math };
    Error::new(kind, format!("`{name}` {fault}."))
}

/// Refuses two named matrices unless their shapes `fit`, which is to meet the `need`.
fn require_fit(fit: bool, named: [(&str, &Matrix); 2], need: &str) -> Result<()> {
    let [first, second] =
        named.map(|(name, matrix)| format!("`{name}` is {} x {}", matrix.rows(), matrix.columns()));
    let message = format!("{first} and {second}, but {need}.");
    if fit { Ok(()) } else { Err(Error::new(ErrorKind::Shape, message)) }
}

/// A matrix argument with as many rows as `left`. A row that fits only as a column is turned.
fn with_rows_of(args: &Arguments, name: &str, left: (&str, &Matrix)) -> Result<Matrix> {
    let (matrix, rows) = (args.matrix(name)?, left.1.rows());
    let matrix = if matrix.shape() == (1, rows) { matrix.transpose() } else { matrix };
    require_fit(
        matrix.rows() == rows,
        [left, (name, &matrix)],
        "they need the same number of rows",
    )?;
    Ok(matrix)
}

#[cfg(test)]
mod tests {
    use crate::testing::{error, symbolic};

    const GENERAL: &str = "Matrix([[a, b], [c, d]])";

    #[test]
    fn indices_count_from_zero_or_from_the_end() {
        assert_eq!(symbolic("cofactor", &[GENERAL, "0", "1"]), "-c");
        assert_eq!(symbolic("row", &[GENERAL, "-1"]), "Matrix([[c, d]])");
        assert!(error("minor", &[GENERAL, "2", "0"]).contains("out of bounds"));
    }

    #[test]
    fn exp_of_a_matrix_is_the_matrix_exponential() {
        assert_eq!(symbolic("exp", &["Matrix([[0, p], [0, 0]])"]), "Matrix([[1, p], [0, 1]])");
        assert_eq!(symbolic("exp", &["0"]), "1");
    }

    #[test]
    fn norms_follow_their_order() {
        let numbers = "Matrix([[3, 0], [4, 5]])";
        assert_eq!(symbolic("norm", &[numbers]), "5*sqrt(2)");
        assert_eq!(symbolic("norm", &[numbers, "1"]), "7");
        assert_eq!(symbolic("norm", &[numbers, "2"]), "3*sqrt(5)");
        assert_eq!(symbolic("norm", &[numbers, "Inf"]), "9");
        assert_eq!(symbolic("norm", &["[1, -2, 2]", "3"]), "17^(1/3)");
    }

    #[test]
    fn errors_show_both_shapes() {
        assert_eq!(
            error("LUsolve", &[GENERAL, "[1, 2, 3]"]),
            "`x` is 2 x 2 and `rhs` is 3 x 1, but they need the same number of rows."
        );
    }
}
