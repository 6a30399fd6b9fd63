//! The recurrences of the gamma family, which take whole shifts out of an argument.

use caracas_expr::{Expr, Function};
use caracas_number::limits::Limit;

/// The function in terms of those with the least argument, or of `gamma`.
pub(super) fn split(function: Function, args: &[Expr]) -> Option<Expr> {
    let gamma = |argument: &Expr| Function::Gamma.of(argument);
    match (function, args) {
        (Function::Gamma, [argument]) => {
            let (start, count) = whole_shift(argument)?;
            Some(rising(&start, count) * gamma(&start))
        }
        (Function::Beta, [a, b]) => Some(gamma(a) * gamma(b) / gamma(&(a + b))),
        (Function::RisingFactorial, [start, count]) => Some(rising(start, count.to_i64()?)),
        (Function::Binomial, [n, k]) => {
            let count = k.to_i64().or_else(|| (n - k).to_i64()).filter(|count| *count >= 0)?;
            Some(rising(&(n - count + 1), count) / rising(&Expr::one(), count))
        }
        (Function::Polygamma, [order, argument]) => {
            let (start, count) = whole_shift(argument)?;
            let order = order.to_i64().filter(|order| *order >= 0)?;
            let steps = offsets(count).map(|k| (&start + k).powi(-order - 1));
            let weight = Expr::from(-1).powi(order) * rising(&Expr::one(), order) * count.signum();
            Some(function.call([order.into(), start.clone()]) + weight * Expr::sum(steps))
        }
        (Function::Harmonic, [argument]) => {
            let (start, count) = whole_shift(argument)?;
            let steps = offsets(count).map(|k| (&start + k + 1).recip());
            Some(function.of(&start) + Expr::sum(steps) * count.signum())
        }
        _ => None,
    }
}

/// The argument as a start and a whole shift that is not 0.
fn whole_shift(argument: &Expr) -> Option<(Expr, i64)> {
    let count = argument.split_constant().0.as_rational()?.floor().to_i64()?;
    let start = argument - count;
    (count != 0 && !start.is_zero()).then_some((start, count))
}

fn offsets(count: i64) -> impl Iterator<Item = i64> {
    Limit::Size.require(count.unsigned_abs());
    count.min(0)..count.max(0)
}

/// `gamma(start + count)/gamma(start)`.
fn rising(start: &Expr, count: i64) -> Expr {
    Expr::product(offsets(count).map(|k| (start + k).powi(count.signum())))
}
