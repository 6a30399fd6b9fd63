//! The gamma family with whole shifts taken out of its arguments.

use caracas_expr::Expr;
use caracas_expr::Function::{self, *};

use crate::{as_gamma, rising, stepped};

/// The function in terms of those with the least argument, or of `gamma`.
pub(super) fn split(function: Function, args: &[Expr]) -> Option<Expr> {
    match (function, args) {
        (Gamma | Harmonic, [z]) | (Polygamma, [_, z]) => stepped(function, args, whole_shift(z)?),
        (Beta, _) => as_gamma(function, args),
        (RisingFactorial, [start, count]) => Some(rising(start, count.to_i64()?)),
        (Binomial, [n, k]) => {
            let count = k.to_i64().or_else(|| (n - k).to_i64()).filter(|count| *count >= 0)?;
            Some(rising(&(n - count + 1), count) / rising(&Expr::one(), count))
        }
        _ => None,
    }
}

/// The whole part of the argument's constant, unless that is 0 or all there is.
fn whole_shift(argument: &Expr) -> Option<i64> {
    let count = argument.split_constant().0.as_rational()?.floor().to_i64()?;
    (count != 0 && !(argument - count).is_zero()).then_some(count)
}
