//! The twelve circular and hyperbolic functions, in terms of a sine and a cosine.

use caracas_expr::Expr;
use caracas_expr::Function::{self, *};

/// A circular or hyperbolic function, from the sine and cosine of its own family.
/// `None` for any other function.
pub fn from_waves(function: Function, sine: Expr, cosine: Expr) -> Option<Expr> {
    Some(match function {
        Sin | Sinh => sine,
        Cos | Cosh => cosine,
        Tan | Tanh => sine / cosine,
        Cot | Coth => cosine / sine,
        Sec | Sech => cosine.recip(),
        Csc | Csch => sine.recip(),
        _ => return None,
    })
}
