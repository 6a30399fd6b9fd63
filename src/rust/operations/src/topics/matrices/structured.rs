//! Formulas for matrices with structure.

use caracas_expr::{Domain, Expr};
use caracas_matrices as algebra;

use super::{blame, on_matrix, on_square, require_fit, with_rows_of};
use crate::{Answer, Arguments, ErrorKind, Operation, Result};

pub(in crate::topics) const OPERATIONS: &[Operation] = &[
    Operation::internal("inv_woodbury", &["A", "U", "C", "V", "simplify"], woodbury),
    Operation::internal("common_factor", &["X"], |args| {
        Ok(on_matrix(args, "X", algebra::common_factor)?.into())
    }),
    Operation::internal("divide_matrix", &["X", "k"], |args| {
        let divisor = args.scalar("k")?;
        if divisor.is_zero() {
            return Err(args.get("k")?.error(ErrorKind::Math, "must not be 0."));
        }
        Ok(algebra::divided(&args.matrix("X")?, &divisor).into())
    }),
    Operation::internal("toeplitz_sum", &["n", "r", "upper", "diag"], |args| {
        let bands = args.expressions("r")?;
        let (first, others) =
            bands.split_first().ok_or(args.get("r")?.must_be("one entry or more"))?;
        total(args, first, |size, sides| algebra::band_sum(size, others, sides))
    }),
    Operation::internal("ar1_sum", &["n", "rho", "upper", "diag"], |args| {
        let rho = args.scalar("rho")?;
        total(args, &Expr::one(), |size, sides| algebra::upper_ar1_sum(size, &rho) * sides)
    }),
    Operation::internal("har1_sum", &["rho", "sigma"], |args| {
        Ok(algebra::heterogeneous_ar1_sum(&args.scalar("rho")?, &args.expressions("sigma")?).into())
    }),
];

fn woodbury(args: &Arguments) -> Result<Answer> {
    let (a, c, v) = (args.square_matrix("A")?, args.matrix("C")?, args.matrix("V")?);
    let u = with_rows_of(args, "U", ("A", &a))?;
    require_fit(u.columns() == c.rows(), [("U", &u), ("C", &c)], "`U %*% C` must exist")?;
    require_fit(c.columns() == v.rows(), [("C", &c), ("V", &v)], "`C %*% V` must exist")?;
    require_fit(
        v.columns() == a.rows(),
        [("V", &v), ("A", &a)],
        "they need the same number of columns",
    )?;
    let base = on_square(args, "A", algebra::inverse)?;
    let inverse = algebra::woodbury_inverse(&base, [&u, &c, &v], args.flag("simplify", true)?);
    Ok(inverse.map_err(|fault| blame("A + U %*% C %*% V", fault))?.into())
}

/// The sum over a symmetric Toeplitz matrix, from its diagonal entry and its sum off the diagonal.
fn total(args: &Arguments, diagonal: &Expr, off: impl Fn(&Expr, i64) -> Expr) -> Result<Answer> {
    let size = args.scalar("n")?;
    if size.ask(Domain::INTEGER & Domain::NONNEGATIVE) == Some(false) || size.has_float() {
        return Err(args.get("n")?.must_be("a whole number, 0 or more, or a symbol"));
    }
    let sides = if args.flag("upper", false)? { 1 } else { 2 };
    Ok((diagonal * &size * i64::from(args.flag("diag", true)?) + off(&size, sides)).into())
}
