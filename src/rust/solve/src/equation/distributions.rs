//! Undoing the incomplete gamma and beta functions by their quantiles, and the reverse.

use caracas_algebra::cancel;
use caracas_expr::Function::{
    self, Beta, BetaQuantile, Betainc, BetaincRegularized, Gamma, GammaQuantile, LowerGamma,
    UpperGamma,
};
use caracas_expr::{Domain, Expr};

use crate::check::may_lie_in;

pub(super) const DISTRIBUTIONS: [Function; 6] =
    [LowerGamma, UpperGamma, Betainc, BetaincRegularized, GammaQuantile, BetaQuantile];

/// The argument that is a point or a probability, and its value where the function is `target`.
pub(super) fn undo_distribution<'a>(
    function: Function,
    args: &'a [Expr],
    target: &Expr,
) -> Option<(&'a Expr, Expr)> {
    let (point, probability, quantile, shapes) = match (function, args) {
        (LowerGamma, [a, u]) => (u, target / Gamma.of(a), GammaQuantile, &args[..1]),
        (UpperGamma, [a, u]) => (u, 1 - target / Gamma.of(a), GammaQuantile, &args[..1]),
        (Betainc, [_, _, start, u]) if start.is_zero() => {
            (u, target / Beta.call(&args[..2]), BetaQuantile, &args[..2])
        }
        (BetaincRegularized, [_, _, start, u]) if start.is_zero() => {
            (u, target.clone(), BetaQuantile, &args[..2])
        }
        (GammaQuantile, [p, a]) => {
            return Some((p, LowerGamma.call([a.clone(), target.clone()]) / Gamma.of(a)));
        }
        (BetaQuantile, [p, shapes @ ..]) if may_lie_in(&(1 - target), Domain::NONNEGATIVE) => {
            let args = [shapes, &[Expr::zero(), target.clone()]].concat();
            return Some((p, BetaincRegularized.call(args)));
        }
        _ => return None,
    };
    let probability = cancel(&probability);
    let is_valid = may_lie_in(&(&probability * (1 - &probability)), Domain::NONNEGATIVE)
        && shapes.iter().all(|shape| may_lie_in(shape, Domain::POSITIVE));
    is_valid.then(|| (point, quantile.call([&[probability], shapes].concat())))
}
