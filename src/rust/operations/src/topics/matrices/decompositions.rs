//! Eigenvalues, decompositions and functions of a matrix.

use caracas_expr::{Domain, Expr, Function, Matrix, Value};
use caracas_matrices as algebra;
use caracas_notation::{Dialect, text_in};

use super::linear::each_column;
use super::properties::is_positive_definite;
use super::{blame, on_matrix, on_square};
use crate::topics::functions::by_name;
use crate::{Answer, Argument, Arguments, ErrorKind, Operation, Result};

pub(in crate::topics) const OPERATIONS: &[Operation] = &[
    Operation::new("charpoly", &["x", "variable"], "The characteristic polynomial.", |args| {
        let variable = args.optional("variable", Argument::scalar)?;
        let polynomial = |x: &Matrix| {
            let variable = variable.unwrap_or_else(|| algebra::fresh_symbol("lambda", x));
            algebra::characteristic_polynomial(x, &variable)
        };
        Ok(on_square(args, "x", polynomial)?.into())
    }),
    Operation::new(
        "eigenvals",
        &["x", "multiple"],
        "The multiplicities, named by their eigenvalues.",
        |args| {
            let values = on_square(args, "x", algebra::eigenvalues)?.into_iter();
            Ok(match args.flag("multiple", false)? {
                true => Answer::list(values.flat_map(|(value, count)| vec![value; count])),
                false => Answer::record(
                    values.map(|(value, count)| (text_in(&value, Dialect::SymPy), count.into())),
                ),
            })
        },
    ),
    Operation::new(
        "eigenvects",
        &["x", "simplify"],
        "Each eigenvalue, its multiplicity and a list of eigenvectors.",
        |args| {
            let triple = |space: algebra::Eigenspace| {
                Answer::List(vec![
                    space.value.into(),
                    space.multiplicity.into(),
                    each_column(&space.vectors),
                ])
            };
            Ok(Answer::list(on_square(args, "x", algebra::eigenspaces)?.into_iter().map(triple)))
        },
    ),
    Operation::new(
        "diagonalize",
        &["x", "reals_only", "sort", "normalize"],
        "`P` and a diagonal `D` with `x P = P D`.",
        diagonalize,
    ),
    Operation::new(
        "is_diagonalizable",
        &["x"],
        "Whether there is a basis of eigenvectors.",
        |args| {
            let is_whole =
                |space: &algebra::Eigenspace| space.vectors.columns() == space.multiplicity;
            Ok(on_square(args, "x", algebra::eigenspaces)?.iter().all(is_whole).into())
        },
    ),
    Operation::new(
        "jordan_form",
        &["x", "calc_transform"],
        "`P` and the Jordan form `J` with `x P = P J`.",
        |args| {
            let (basis, form) = on_square(args, "x", algebra::jordan_form)?;
            Ok(if args.flag("calc_transform", true)? {
                Answer::list([basis, form])
            } else {
                form.into()
            })
        },
    ),
    Operation::new(
        "LUdecomposition",
        &["x"],
        "`L`, `U`, and the pairs of rows that were exchanged.",
        |args| {
            let algebra::Lu { lower, upper, swaps } = on_matrix(args, "x", algebra::lu)?;
            let swaps = Answer::list(swaps.into_iter().map(|(first, second)| vec![first, second]));
            Ok(Answer::List(vec![lower.into(), upper.into(), swaps]))
        },
    ),
    Operation::new("cholesky", &["x", "hermitian"], "The lower Cholesky factor.", |args| {
        let hermitian = args.flag("hermitian", true)?;
        Ok(on_square(args, "x", |x| algebra::cholesky(x, hermitian))?.into())
    }),
    Operation::new(
        "LDLdecomposition",
        &["x", "hermitian"],
        "`L` with a unit diagonal, and the diagonal `D`.",
        |args| {
            let hermitian = args.flag("hermitian", true)?;
            let (lower, pivots) = on_square(args, "x", |x| algebra::ldl(x, hermitian))?;
            Ok(Answer::list([lower, Matrix::diagonal(&pivots)]))
        },
    ),
    Operation::new(
        "is_positive_definite",
        &["x"],
        "Whether the Hermitian part is positive definite, or `NA`.",
        |args| Ok(is_positive_definite(&args.square_matrix("x")?).into()),
    )
    .property(),
    Operation::new(
        "QRdecomposition",
        &["x"],
        "`Q` with orthonormal columns, and the upper triangular `R`.",
        |args| Ok(Answer::list(<[Matrix; 2]>::from(on_matrix(args, "x", algebra::qr)?))),
    ),
    Operation::new(
        "GramSchmidt",
        &["x", "orthonormal"],
        "Orthogonal vectors with the span of a list of vectors.",
        |args| {
            let vectors = match args.value("x")? {
                Value::Matrix(columns) => columns,
                _ => args.matrix("x")?.transpose(),
            };
            let result = algebra::gram_schmidt(&vectors, args.flag("orthonormal", false)?);
            Ok(each_column(&result.map_err(|fault| blame("x", fault))?))
        },
    ),
    Operation::new(
        "singular_value_decomposition",
        &["x"],
        "`U`, `S` and `V`, without the singular values that are 0.",
        |args| {
            let algebra::Svd { left, values, right } = on_matrix(args, "x", algebra::svd)?;
            Ok(Answer::list([left, Matrix::diagonal(&values), right]))
        },
    ),
    Operation::new("singular_values", &["x"], "The singular values.", |args| {
        Ok(Answer::list(on_matrix(args, "x", algebra::singular_values)?))
    }),
    Operation::new(
        "condition_number",
        &["x"],
        "The largest singular value over the smallest.",
        |args| {
            let values = on_matrix(args, "x", algebra::singular_values)?;
            let ratio = || Function::Max.call(values.clone()) / Function::Min.call(values.clone());
            Ok(if values.is_empty() { Expr::zero() } else { ratio() }.into())
        },
    ),
    Operation::new("pow", &["x", "pow"], "The matrix power, for any exponent.", |args| {
        let exponent = args.scalar("pow")?;
        if exponent.has_non_finite() {
            return Err(args.get("pow")?.must_be("finite"));
        }
        Ok(on_square(args, "x", |x| algebra::power(x, &exponent))?.into())
    }),
    Operation::new(
        "exp",
        &["..."],
        "The exponential; of a matrix, the matrix exponential.",
        |args| of_matrix_or_scalar(args, algebra::exponential),
    ),
    Operation::new("log", &["..."], "The logarithm; of a matrix, the matrix logarithm.", |args| {
        of_matrix_or_scalar(args, algebra::logarithm)
    }),
    Operation::internal("eigenval", &["x"], |args| {
        let record = |(value, count): (Expr, usize)| {
            Answer::record([("eigval", value.into()), ("eigmult", count.into())])
        };
        Ok(Answer::list(on_square(args, "x", algebra::eigenvalues)?.into_iter().map(record)))
    }),
];

fn of_matrix_or_scalar(
    args: &Arguments,
    function: fn(&Matrix) -> algebra::Result<Matrix>,
) -> Result<Answer> {
    match &args.rest()[..] {
        [only] if matches!(only.value(), Ok(Value::Matrix(_))) => {
            Ok(function(&only.square_matrix()?).map_err(|fault| blame("x", fault))?.into())
        }
        _ => by_name(args),
    }
}

fn diagonalize(args: &Arguments) -> Result<Answer> {
    let (mut basis, values) = on_square(args, "x", algebra::diagonalize)?;
    let is_complex = |value: &Expr| value.ask(Domain::REAL) == Some(false);
    if args.flag("reals_only", false)? && values.entries().iter().any(is_complex) {
        return Err(args.get("x")?.error(ErrorKind::Math, "has eigenvalues that are not real."));
    }
    if args.flag("normalize", false)? {
        let lengths: Vec<Expr> =
            (0..basis.columns()).map(|j| algebra::length(basis.column(j))).collect();
        basis = Matrix::from_fn(basis.rows(), basis.columns(), |i, j| &basis[(i, j)] / &lengths[j]);
    }
    Ok(Answer::list([basis, values]))
}
