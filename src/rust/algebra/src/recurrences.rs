//! The recurrences of the gamma function and its relatives, which move an argument by whole steps.

use caracas_expr::Function::{self, *};
use caracas_expr::{Domain, Expr};
use caracas_runtime::limits::Limit;

/// `gamma(start + count)/gamma(start)`, as a product of linear factors.
pub fn rising(start: &Expr, count: i64) -> Expr {
    Expr::product(passed(start, count).map(|z| z.powi(count.signum())))
}

/// The place of the argument that a function's recurrence moves.
pub fn recurring_place(function: Function) -> usize {
    usize::from(matches!(function, Polygamma | Zeta))
}

/// A call in terms of the one whose recurring argument is less by `count`. `None` if the function
/// has no recurrence. The incomplete gamma functions move down only.
pub fn stepped(function: Function, args: &[Expr], count: i64) -> Option<Expr> {
    let place = recurring_place(function);
    let start = &(args.get(place)? - count);
    let mut moved = args.to_vec();
    moved[place] = start.clone();
    let other = function.call(moved);
    let total =
        |term: &dyn Fn(Expr) -> Expr| Expr::sum(passed(start, count).map(term)) * count.signum();
    Some(match (function, args) {
        (Gamma, _) => other * rising(start, count),
        (LogGamma, _) => other + total(&|z| z.log()),
        (Polygamma, [order, _]) if order.is(Domain::INTEGER & Domain::NONNEGATIVE) => {
            let weight = Expr::from(-1).pow(order) * Factorial.of(order);
            other + weight * total(&|z| z.pow(&(-order - 1)))
        }
        (Zeta, [s, _]) => other - total(&|z| z.pow(&-s)),
        (Harmonic, [_]) => other + total(&|z| (z + 1).recip()),
        (Harmonic, [_, order]) => other + total(&|z| (z + 1).pow(&-order)),
        (LowerGamma | UpperGamma, [_, x]) if count >= 0 => {
            let edge = (-x).exp() * if function == UpperGamma { 1 } else { -1 };
            passed(start, count).fold(other, |below, a| x.pow(&a) * &edge + a * below)
        }
        _ => return None,
    })
}

/// The lower ends of the unit steps between `start` and `start + count`.
fn passed(start: &Expr, count: i64) -> impl Iterator<Item = Expr> {
    Limit::Size.require(count.unsigned_abs());
    (count.min(0)..count.max(0)).map(move |k| start + k)
}
