//! What becomes of a limit, or of anything that is defined by one.

use caracas_algebra::is_zero;
use caracas_expr::Expr;

use crate::context::is_finite;

/// What is known of a value that need not exist. `Why` tells why it does not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome<Why = Obstacle> {
    /// The value. It may be infinite, or a `Piecewise` over conditions on the parameters, in which
    /// NaN marks a case without a value and a held operation one that could not be done.
    Value(Expr),
    /// It has been shown that there is no value.
    DoesNotExist(Why),
    /// No method applied within the allowed work.
    Unknown,
}

/// Why there is no limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The values keep swinging.
    Oscillation,
    /// The limits from the two sides differ.
    Jump {
        /// The limit from below.
        left: Expr,
        /// The limit from above.
        right: Expr,
    },
}

impl<Why> Outcome<Why> {
    /// The value, if there is one and it is known.
    pub fn value(self) -> Option<Expr> {
        if let Outcome::Value(value) = self { Some(value) } else { None }
    }
}

impl Outcome {
    pub(crate) fn map(self, change: impl Fn(&Expr) -> Expr) -> Outcome {
        match self {
            Outcome::Value(value) => Outcome::Value(change(&value)),
            Outcome::DoesNotExist(Obstacle::Jump { left, right }) => {
                Outcome::DoesNotExist(Obstacle::Jump { left: change(&left), right: change(&right) })
            }
            other => other,
        }
    }
}

/// Whether two limits are the same, if that can be told.
pub(crate) fn agree(a: &Expr, b: &Expr) -> Option<bool> {
    if is_finite(a) && is_finite(b) { is_zero(&(a - b)) } else { Some(a == b) }
}
