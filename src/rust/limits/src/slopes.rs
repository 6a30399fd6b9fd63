//! Derivatives that need a limit: those at a point that has a piece of its own.

use caracas_assume::{Obstacle, Outcome};
use caracas_expr::{Differentiator, Direction, Expr};

use crate::context::is_finite;
use crate::limit::limit;

/// Differentiates by a symbol, and takes the slope at an isolated point by its definition.
pub fn differentiator(variable: &Expr) -> Differentiator {
    Differentiator::new(variable).with_slopes(slope_at_zero)
}

/// The limit of `rise/step`. A kink has the mean of its two slopes, as with `abs` and `Max`, and
/// a function that is real on one side only has the slope from that side.
fn slope_at_zero(rise: &Expr, step: &Expr) -> Option<Expr> {
    let turns_complex = |side: &Expr| side.contains(&Expr::i()) && !rise.contains(&Expr::i());
    match limit(&(rise / step), step, &Expr::zero(), Direction::Both) {
        Outcome::Value(slope) => Some(slope).filter(|slope| !slope.mentions(step)),
        Outcome::DoesNotExist(Obstacle::Jump { left, right }) => Some(match () {
            () if turns_complex(&left) => right,
            () if turns_complex(&right) => left,
            () if is_finite(&left) && is_finite(&right) => (left + right) / 2,
            () => Expr::nan(),
        }),
        Outcome::DoesNotExist(_) => Some(Expr::nan()),
        Outcome::Unknown => None,
    }
}
