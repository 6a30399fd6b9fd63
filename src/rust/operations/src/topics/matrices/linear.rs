//! Determinants, inverses, linear systems and subspaces.

use caracas_expr::{Domain, Expr, Matrix};
use caracas_matrices::{self as algebra, Triangle, columns, multiply};

use super::methods::place;
use super::{blame, on_matrix, on_square, with_rows_of};
use crate::{Answer, Argument, Arguments, Error, ErrorKind, Operation, Result};

pub(in crate::topics) const OPERATIONS: &[Operation] = &[
    Operation::new("det", &["x", "method"], "The determinant.", |args| {
        Ok(on_square(args, "x", algebra::determinant)?.into())
    }),
    Operation::new("inv", &["x", "method", "try_block_diag"], "The inverse.", |args| {
        Ok(on_square(args, "x", algebra::inverse)?.into())
    })
    .also(&[
        "inverse_GE",
        "inverse_LU",
        "inverse_ADJ",
        "inverse_CH",
        "inverse_LDL",
        "inverse_QR",
        "inverse_BLOCK",
    ]),
    Operation::new("pinv", &["x", "method"], "The Moore-Penrose inverse.", |args| {
        Ok(on_matrix(args, "x", algebra::pseudo_inverse)?.into())
    }),
    Operation::new("adjugate", &["x", "method"], "The transposed matrix of cofactors.", |args| {
        Ok(on_square(args, "x", algebra::adjugate)?.into())
    }),
    Operation::new("cofactor_matrix", &["x", "method"], "The matrix of cofactors.", |args| {
        Ok(on_square(args, "x", algebra::adjugate)?.transpose().into())
    }),
    Operation::new("cofactor", &["x", "i", "j"], "The signed minor of an entry.", |args| {
        let place = place(args, &args.square_matrix("x")?)?;
        Ok(on_square(args, "x", |x| algebra::cofactor(x, place))?.into())
    }),
    Operation::new(
        "minor",
        &["x", "i", "j"],
        "The determinant without one row and column.",
        |args| {
            let place = place(args, &args.square_matrix("x")?)?;
            Ok(on_square(args, "x", |x| algebra::determinant(&algebra::submatrix(x, place)))?
                .into())
        },
    ),
    Operation::new("rank", &["x", "simplify"], "The rank.", |args| {
        Ok(on_matrix(args, "x", algebra::rank)?.into())
    }),
    Operation::new(
        "rref",
        &["x", "pivots", "simplify"],
        "The reduced row echelon form and its pivots' columns.",
        |args| Ok(with_pivots(on_matrix(args, "x", algebra::rref)?, args.flag("pivots", true)?)),
    ),
    Operation::new(
        "echelon_form",
        &["x", "with_pivots", "simplify"],
        "A row echelon form without fractions.",
        |args| {
            Ok(with_pivots(
                on_matrix(args, "x", algebra::echelon_form)?,
                args.flag("with_pivots", false)?,
            ))
        },
    ),
    Operation::new("nullspace", &["x", "simplify"], "A basis of the null space.", |args| {
        Ok(each_column(&on_matrix(args, "x", algebra::null_space)?))
    }),
    Operation::new("columnspace", &["x", "simplify"], "The independent columns.", |args| {
        Ok(each_column(&on_matrix(args, "x", algebra::column_space)?))
    }),
    Operation::new(
        "rowspace",
        &["x", "simplify"],
        "The rows of an echelon form that are not 0.",
        |args| {
            let (echelon, pivots) = on_matrix(args, "x", algebra::echelon_form)?;
            Ok(Answer::list(
                (0..pivots.len()).map(|row| Matrix::column_vector(echelon.row(row)).transpose()),
            ))
        },
    ),
    Operation::new("LUsolve", &["x", "rhs"], "The only solution of a linear system.", |args| {
        let solutions = solutions(args, "rhs")?;
        let fault = || blame("x", algebra::Error::Dependent);
        Ok(solutions.free.is_empty().then_some(solutions.particular).ok_or_else(fault)?.into())
    })
    .also(&["LDLsolve", "cholesky_solve", "cramer_solve"]),
    Operation::new(
        "solve_least_squares",
        &["x", "rhs", "method"],
        "The least-squares solution of a linear system.",
        |args| {
            let x = args.matrix("x")?;
            let (right, adjoint) = (with_rows_of(args, "rhs", ("x", &x))?, algebra::adjoint(&x));
            let solution = algebra::solve(&multiply(&adjoint, &x), &multiply(&adjoint, &right));
            Ok(solution.map_err(|_| blame("x", algebra::Error::Dependent))?.into())
        },
    )
    .also(&["QRsolve"]),
    Operation::new(
        "gauss_jordan_solve",
        &["x", "B"],
        "The general solution of a linear system, and its parameters.",
        general_solution,
    ),
    Operation::new(
        "pinv_solve",
        &["x", "B", "arbitrary_matrix"],
        "All least-squares solutions of a linear system.",
        least_squares_solutions,
    ),
    Operation::new(
        "lower_triangular_solve",
        &["a", "b"],
        "Solves by forward substitution.",
        |args| substitute(args, Triangle::Lower, "lower"),
    ),
    Operation::new("upper_triangular_solve", &["a", "b"], "Solves by back substitution.", |args| {
        substitute(args, Triangle::Upper, "upper")
    }),
    Operation::internal("solve_square", &["a", "b"], |args| solve_square(args, "a")),
    Operation::internal("solve_lin", &["A", "b"], |args| solve_square(args, "A")),
    Operation::internal("null_basis", &["x"], |args| {
        Ok(on_matrix(args, "x", algebra::null_space)?.into())
    }),
    Operation::internal("column_basis", &["x"], |args| {
        Ok(on_matrix(args, "x", algebra::column_space)?.into())
    }),
    Operation::internal("complement_basis", &["x", "x2"], |args| {
        of_two_spans(args, algebra::complement)
    }),
    Operation::internal("intersection_basis", &["x", "x2"], |args| {
        of_two_spans(args, algebra::intersection)
    }),
];

/// The list of a matrix's columns.
pub(super) fn each_column(matrix: &Matrix) -> Answer {
    Answer::list((0..matrix.columns()).map(|column| columns(matrix, [column])))
}

fn with_pivots((matrix, pivots): (Matrix, Vec<usize>), is_wanted: bool) -> Answer {
    if is_wanted { Answer::List(vec![matrix.into(), pivots.into()]) } else { matrix.into() }
}

fn of_two_spans(
    args: &Arguments,
    basis: fn(&Matrix, &Matrix) -> algebra::Result<Matrix>,
) -> Result<Answer> {
    let other = with_rows_of(args, "x2", ("x", &args.matrix("x")?))?;
    Ok(on_matrix(args, "x", |x| basis(x, &other))?.into())
}

/// The argument `b`, or the identity if it is left out.
fn right_side(args: &Arguments, left: (&str, &Matrix)) -> Result<Matrix> {
    let right = args.given("b").map(|_| with_rows_of(args, "b", left));
    right.unwrap_or_else(|| Ok(Matrix::identity(left.1.rows())))
}

/// A right side with symbols of its own stays apart from the inverse, so that the solution shows
/// as linear in them.
fn solve_square(args: &Arguments, name: &str) -> Result<Answer> {
    let square = args.square_matrix(name)?;
    let right = right_side(args, (name, &square))?;
    let is_foreign = |symbol: Expr| !square.entries().iter().any(|entry| entry.mentions(&symbol));
    let solution = match right.entries().iter().flat_map(Expr::free_symbols).any(is_foreign) {
        true => algebra::inverse(&square).map(|inverse| multiply(&inverse, &right)),
        false => algebra::solve(&square, &right),
    };
    Ok(solution.map_err(|fault| blame(name, fault))?.into())
}

fn substitute(args: &Arguments, triangle: Triangle, side: &str) -> Result<Answer> {
    let square = args.square_matrix("a")?;
    if !triangle.fits(&square) {
        return Err(args.get("a")?.error(ErrorKind::Math, format!("is not {side} triangular.")));
    }
    let right = right_side(args, ("a", &square))?;
    Ok(triangle.solve(&square, &right).map_err(|fault| blame("a", fault))?.into())
}

fn solutions(args: &Arguments, right: &str) -> Result<algebra::Solutions> {
    let right = with_rows_of(args, right, ("x", &args.matrix("x")?))?;
    let solutions = on_matrix(args, "x", |x| algebra::solve_system(x, &right))?;
    solutions.ok_or_else(|| Error::new(ErrorKind::Math, "The linear system has no solution."))
}

/// A matrix of symbols that occur in neither `x` nor `B`.
fn parameters(
    args: &Arguments,
    (rows, columns): (usize, usize),
    name: impl Fn(usize, usize) -> String,
) -> Result<Matrix> {
    let taken = [args.expressions("x")?, args.expressions("B")?].concat();
    let taken: Vec<&Expr> = taken.iter().collect();
    Ok(Matrix::from_fn(rows, columns, |i, j| {
        Expr::fresh_symbol(&name(i, j), Domain::COMPLEX, &taken)
    }))
}

fn general_solution(args: &Arguments) -> Result<Answer> {
    let solutions = solutions(args, "B")?;
    let (unknowns, count) = solutions.particular.shape();
    let free =
        parameters(args, (solutions.free.len(), count), |i, j| format!("tau{}", i * count + j))?;
    let entries = (0..count).flat_map(|column| solutions.at(column, free.column(column)));
    Ok(Answer::list([Matrix::new(unknowns, count, entries.collect()), free]))
}

/// `A^+ B + (I - A^+ A) W`.
fn least_squares_solutions(args: &Arguments) -> Result<Answer> {
    let x = args.matrix("x")?;
    let right = with_rows_of(args, "B", ("x", &x))?;
    let shape = (x.columns(), right.columns());
    let free = match args.optional("arbitrary_matrix", Argument::matrix)? {
        Some(free) if free.shape() == shape => free,
        Some(_) => {
            return Err(args
                .get("arbitrary_matrix")?
                .must_be(format!("a {} x {} matrix", shape.0, shape.1)));
        }
        None => parameters(args, shape, |i, j| format!("w{i}_{j}"))?,
    };
    let inverse = on_matrix(args, "x", algebra::pseudo_inverse)?;
    let kernel = on_matrix(args, "x", algebra::null_space)?;
    let projection =
        multiply(&kernel, &algebra::pseudo_inverse(&kernel).map_err(|fault| blame("x", fault))?);
    let (particular, rest) = (multiply(&inverse, &right), multiply(&projection, &free));
    Ok(Matrix::from_fn(shape.0, shape.1, |i, j| &particular[(i, j)] + &rest[(i, j)]).into())
}
