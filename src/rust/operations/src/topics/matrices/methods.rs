//! SymPy's names for building matrices, taking them apart and multiplying them.

use caracas_expr::{Expr, Function, Matrix};
use caracas_matrices::{
    Triangle, adjoint, beside, block_diagonal, columns, diagonal, dot, length, singular_values,
    submatrix,
};

use super::indexing::{product, shape};
use super::{blame, require_fit};
use crate::topics::comparison::are_all_equal;
use crate::{Answer, Argument, Arguments, ErrorKind, Operation, Result};

pub(in crate::topics) const OPERATIONS: &[Operation] = &[
    Operation::new("eye", &["rows", "cols"], "The identity matrix.", |args| {
        filled(args, |i, j| i == j)
    }),
    Operation::new("zeros", &["rows", "cols"], "A matrix of zeros.", |args| {
        filled(args, |_, _| false)
    }),
    Operation::new("ones", &["rows", "cols"], "A matrix of ones.", |args| {
        filled(args, |_, _| true)
    }),
    Operation::new("diag", &["..."], "The matrix with these blocks on its diagonal.", |args| {
        Ok(block_diagonal(&matrices(args)?).into())
    }),
    Operation::new("hstack", &["..."], "Matrices side by side.", |args| {
        Ok(joined(matrices(args)?, false)?.into())
    })
    .also(&["row_join"]),
    Operation::new("vstack", &["..."], "Matrices one above the other.", |args| {
        Ok(joined(matrices(args)?, true)?.into())
    })
    .also(&["col_join"]),
    Operation::new("shape", &["x"], "The numbers of rows and columns.", |args| {
        Ok(shape(&args.matrix("x")?))
    })
    .property(),
    Operation::new("rows", &["x"], "The number of rows.", |args| {
        Ok(args.matrix("x")?.rows().into())
    })
    .property(),
    Operation::new("cols", &["x"], "The number of columns.", |args| {
        Ok(args.matrix("x")?.columns().into())
    })
    .property(),
    Operation::new("transpose", &["x"], "The transpose.", transpose),
    Operation::new("T", &["x"], "The transpose.", transpose).property(),
    Operation::new("adjoint", &["x"], "The conjugate transpose.", conjugate_transpose),
    Operation::new("H", &["x"], "The conjugate transpose.", conjugate_transpose).property(),
    Operation::new("tolist", &["x"], "The list of rows, each a list of entries.", |args| {
        let matrix = args.matrix("x")?;
        Ok(Answer::list((0..matrix.rows()).map(|row| Answer::list(matrix.row(row)))))
    }),
    Operation::new("row", &["x", "i"], "One row.", |args| {
        let matrix = args.matrix("x")?;
        Ok(Matrix::column_vector(matrix.row(index(&args.get("i")?, matrix.rows())?))
            .transpose()
            .into())
    }),
    Operation::new("col", &["x", "j"], "One column.", |args| {
        let matrix = args.matrix("x")?;
        Ok(columns(&matrix, [index(&args.get("j")?, matrix.columns())?]).into())
    }),
    Operation::new("extract", &["x", "rows", "cols"], "The chosen rows and columns.", |args| {
        let matrix = args.matrix("x")?;
        let indices = |name, count| -> Result<Vec<usize>> {
            args.get(name)?.items().iter().map(|item| index(item, count)).collect()
        };
        Ok(matrix
            .select(&indices("rows", matrix.rows())?, &indices("cols", matrix.columns())?)
            .into())
    }),
    Operation::new("diagonal", &["x"], "The diagonal, as a row.", |args| {
        Ok(Matrix::column_vector(diagonal(&args.matrix("x")?)).transpose().into())
    }),
    Operation::new(
        "minor_submatrix",
        &["x", "i", "j"],
        "The matrix without one row and column.",
        |args| {
            let matrix = args.matrix("x")?;
            Ok(submatrix(&matrix, place(args, &matrix)?).into())
        },
    ),
    Operation::new(
        "upper_triangular",
        &["x", "k"],
        "The entries on and above the `k`-th diagonal.",
        |args| triangle(args, |offset, k| offset >= k),
    ),
    Operation::new(
        "lower_triangular",
        &["x", "k"],
        "The entries on and below the `k`-th diagonal.",
        |args| triangle(args, |offset, k| offset <= k),
    ),
    Operation::new("vec", &["x"], "The columns, one below the other.", |args| {
        Ok(Matrix::column_vector(args.matrix("x")?.entries().to_vec()).into())
    }),
    Operation::new("vech", &["x"], "The lower triangle's columns, one below the other.", |args| {
        let matrix = args.square_matrix("x")?;
        Ok(Matrix::column_vector(
            (0..matrix.rows()).flat_map(|j| matrix.column(j)[j..].to_vec()).collect(),
        )
        .into())
    }),
    Operation::new(
        "reshape",
        &["x", "rows", "cols"],
        "The entries in another shape, row by row.",
        reshape,
    ),
    Operation::new("trace", &["x"], "The sum of the diagonal.", |args| {
        Ok(Expr::sum(diagonal(&args.square_matrix("x")?)).into())
    }),
    Operation::new("multiply", &["x", "other"], "The matrix product.", |args| {
        product(args, "other")
    }),
    Operation::new(
        "multiply_elementwise",
        &["x", "other"],
        "The product entry by entry.",
        |args| {
            let (x, other) = (args.matrix("x")?, args.matrix("other")?);
            require_fit(
                x.shape() == other.shape(),
                [("x", &x), ("other", &other)],
                "they need the same shape",
            )?;
            Ok(Matrix::from_fn(x.rows(), x.columns(), |i, j| &x[(i, j)] * &other[(i, j)]).into())
        },
    )
    .also(&["hadamard_product"]),
    Operation::new("kronecker_product", &["..."], "The Kronecker product.", |args| {
        Ok(matrices(args)?.iter().fold(Matrix::identity(1), |x, y| kronecker(&x, y)).into())
    }),
    Operation::new("dot", &["x", "b"], "The dot product of two vectors.", |args| {
        let (x, b) = vector_pair(args)?;
        Ok(dot(x.entries(), b.entries()).into())
    }),
    Operation::new("cross", &["x", "b"], "The cross product of two vectors of length 3.", cross),
    Operation::new(
        "norm",
        &["x", "ord"],
        "A vector or matrix norm; the Euclidean or Frobenius norm by default.",
        norm,
    ),
    Operation::new("normalized", &["x"], "The vector divided by its length.", |args| {
        let vector = vector(&args.get("x")?)?;
        let length = Some(length(vector.entries())).filter(|length| !length.is_zero());
        Ok(length
            .map_or_else(|| vector.clone(), |length| vector.map(|entry| entry / &length))
            .into())
    }),
    Operation::new("is_square", &["x"], "Whether there are as many rows as columns.", |args| {
        test(args, |matrix| matrix.rows() == matrix.columns())
    })
    .property(),
    Operation::new("is_upper", &["x"], "Whether it is upper triangular.", |args| {
        test(args, |matrix| Triangle::Upper.fits(matrix))
    })
    .property(),
    Operation::new("is_lower", &["x"], "Whether it is lower triangular.", |args| {
        test(args, |matrix| Triangle::Lower.fits(matrix))
    })
    .property(),
    Operation::new("is_diagonal", &["x"], "Whether all entries off the diagonal are 0.", |args| {
        test(args, |matrix| Triangle::Lower.fits(matrix) && Triangle::Upper.fits(matrix))
    }),
    Operation::new("is_symmetric", &["x"], "Whether it equals its transpose.", |args| {
        let matrix = args.matrix("x")?;
        let mirror = matrix.transpose();
        let pairs = matrix.entries().iter().zip(mirror.entries());
        Ok(if matrix.shape() == mirror.shape() { are_all_equal(pairs) } else { Some(false) }.into())
    }),
];

/// The entry that the arguments `i` and `j` name.
pub(super) fn place(args: &Arguments, matrix: &Matrix) -> Result<(usize, usize)> {
    Ok((index(&args.get("i")?, matrix.rows())?, index(&args.get("j")?, matrix.columns())?))
}

/// An index from 0, or from the end if it is negative.
fn index(argument: &Argument, count: usize) -> Result<usize> {
    let given = argument.integer()?;
    let index = usize::try_from(if given < 0 { given + count as i64 } else { given });
    let fault = format!("is out of bounds: it is {given}, and there are {count}, counted from 0.");
    index.ok().filter(|&index| index < count).ok_or_else(|| argument.error(ErrorKind::Shape, fault))
}

fn matrices(args: &Arguments) -> Result<Vec<Matrix>> {
    args.rest().iter().map(Argument::matrix).collect()
}

fn test(args: &Arguments, holds: impl Fn(&Matrix) -> bool) -> Result<Answer> {
    Ok(holds(&args.matrix("x")?).into())
}

fn transpose(args: &Arguments) -> Result<Answer> {
    Ok(args.matrix("x")?.transpose().into())
}

fn conjugate_transpose(args: &Arguments) -> Result<Answer> {
    Ok(adjoint(&args.matrix("x")?).into())
}

fn filled(args: &Arguments, is_one: impl Fn(usize, usize) -> bool) -> Result<Answer> {
    let rows = args.count("rows")?;
    let columns = args.optional("cols", Argument::count)?.unwrap_or(rows);
    Ok(Matrix::from_fn(rows, columns, |i, j| i64::from(is_one(i, j)).into()).into())
}

fn joined(parts: Vec<Matrix>, is_vertical: bool) -> Result<Matrix> {
    let turn = |part: &Matrix| if is_vertical { part.transpose() } else { part.clone() };
    let turned: Vec<Matrix> = parts.iter().map(turn).collect();
    let rows = turned.first().map_or(0, Matrix::rows);
    for (part, turned) in parts.iter().zip(&turned) {
        require_fit(
            turned.rows() == rows,
            [("..1", &parts[0]), ("...", part)],
            "the edges that meet must be equally long",
        )?;
    }
    Ok(turn(&beside(rows, &turned)))
}

fn kronecker(x: &Matrix, y: &Matrix) -> Matrix {
    let (rows, columns) = y.shape();
    let entry = |i, j| &x[(i / rows, j / columns)] * &y[(i % rows, j % columns)];
    Matrix::from_fn(x.rows() * rows, x.columns() * columns, entry)
}

fn triangle(args: &Arguments, keeps: impl Fn(i64, i64) -> bool) -> Result<Answer> {
    let (matrix, k) = (args.matrix("x")?, args.optional("k", Argument::integer)?.unwrap_or(0));
    let entry =
        |i, j| if keeps(j as i64 - i as i64, k) { matrix[(i, j)].clone() } else { Expr::zero() };
    Ok(Matrix::from_fn(matrix.rows(), matrix.columns(), entry).into())
}

fn reshape(args: &Arguments) -> Result<Answer> {
    let (entries, rows, columns) =
        (args.matrix("x")?.transpose(), args.count("rows")?, args.count("cols")?);
    if rows.checked_mul(columns) != Some(entries.entries().len()) {
        let fault = format!(
            "has {} entries, which do not fill {rows} x {columns}.",
            entries.entries().len()
        );
        return Err(args.get("x")?.error(ErrorKind::Shape, fault));
    }
    Ok(Matrix::new(columns, rows, entries.entries().to_vec()).transpose().into())
}

fn vector(argument: &Argument) -> Result<Matrix> {
    let matrix = argument.matrix()?;
    if is_vector(&matrix) { Ok(matrix) } else { Err(argument.must_be("a row or a column")) }
}

fn is_vector(matrix: &Matrix) -> bool {
    matrix.rows() == 1 || matrix.columns() == 1
}

fn vector_pair(args: &Arguments) -> Result<(Matrix, Matrix)> {
    let (x, b) = (vector(&args.get("x")?)?, vector(&args.get("b")?)?);
    require_fit(
        x.entries().len() == b.entries().len(),
        [("x", &x), ("b", &b)],
        "they need the same length",
    )?;
    Ok((x, b))
}

fn cross(args: &Arguments) -> Result<Answer> {
    let (x, b) = vector_pair(args)?;
    let (u, v) = (x.entries(), b.entries());
    require_fit(u.len() == 3, [("x", &x), ("b", &b)], "a cross product needs vectors of length 3")?;
    let entry = |k: usize| &u[(k + 1) % 3] * &v[(k + 2) % 3] - &u[(k + 2) % 3] * &v[(k + 1) % 3];
    Ok(Matrix::from_fn(x.rows(), x.columns(), |i, j| entry(i + j)).into())
}

fn norm(args: &Arguments) -> Result<Answer> {
    let matrix = args.matrix("x")?;
    let is_frobenius =
        |ord: &Argument| ord.text().is_ok_and(|name| ["f", "fro", "frobenius"].contains(&&*name));
    let Some(ord) =
        args.given("ord").filter(|ord| !is_frobenius(ord) && !matrix.entries().is_empty())
    else {
        return Ok(length(matrix.entries()).into());
    };
    let order = ord.scalar()?;
    let sizes = matrix.map(Expr::abs);
    let column_sums = |sizes: &Matrix| {
        (0..sizes.columns()).map(|j| Expr::sum(sizes.column(j).to_vec())).collect::<Vec<_>>()
    };
    let spectrum = || singular_values(&matrix).map_err(|fault| blame("x", fault));
    Ok(match (is_vector(&matrix), order.infinity_sign(), order.to_i64()) {
        (true, Some(1), _) => Function::Max.call(sizes.entries().to_vec()),
        (true, Some(_), _) => Function::Min.call(sizes.entries().to_vec()),
        (true, ..) if !order.is_zero() => {
            Expr::sum(sizes.entries().iter().map(|size| size.pow(&order))).pow(&order.recip())
        }
        (false, Some(1), _) => Function::Max.call(column_sums(&sizes.transpose())),
        (false, _, Some(1)) => Function::Max.call(column_sums(&sizes)),
        (false, _, Some(2)) => Function::Max.call(spectrum()?),
        (false, _, Some(-2)) => Function::Min.call(spectrum()?),
        _ => return Err(ord.must_be("1, 2, -2, Inf or \"fro\", or for a vector any number but 0")),
    }
    .into())
}
