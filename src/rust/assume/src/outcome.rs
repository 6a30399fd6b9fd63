//! What becomes of a method, and of a value that need not exist.

use caracas_expr::Expr;
use caracas_runtime::failure;

use crate::facts::Fact;

/// Why a method gave no result.
pub type Failure = failure::Failure<Fact, Obstacle>;

/// A result, or why there is none.
pub type Attempt<T = Expr> = failure::Attempt<T, Fact, Obstacle>;

/// What is known of a limit, a sum or a product.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The value. It may be infinite, or a `Piecewise` over conditions on the parameters, in which
    /// NaN marks a case without a value and an unevaluated operation one that could not be done.
    Value(Expr),
    /// It has been shown that there is no value.
    DoesNotExist(Obstacle),
    /// No method applied within the allowed work.
    Unknown,
}

/// Why there is no value.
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
    /// The partial results tend neither to a number nor to plus or minus infinity.
    Divergence,
    /// The term at this index is undefined.
    Pole(Expr),
}

impl Outcome {
    /// The value, if there is one and it is known.
    pub fn value(self) -> Option<Expr> {
        if let Outcome::Value(value) = self { Some(value) } else { None }
    }

    /// The same outcome after a change to its expressions.
    pub fn map(self, change: impl Fn(&Expr) -> Expr) -> Outcome {
        match self {
            Outcome::Value(value) => Outcome::Value(change(&value)),
            Outcome::DoesNotExist(obstacle) => Outcome::DoesNotExist(obstacle.map(change)),
            Outcome::Unknown => Outcome::Unknown,
        }
    }
}

impl From<Attempt> for Outcome {
    fn from(attempt: Attempt) -> Outcome {
        match attempt {
            Ok(value) => Outcome::Value(value),
            Err(Failure::Shown(obstacle)) => Outcome::DoesNotExist(obstacle),
            Err(_) => Outcome::Unknown,
        }
    }
}

impl Obstacle {
    /// The same obstacle after a change to its expressions.
    pub fn map(self, change: impl Fn(&Expr) -> Expr) -> Obstacle {
        match self {
            Obstacle::Jump { left, right } => {
                Obstacle::Jump { left: change(&left), right: change(&right) }
            }
            Obstacle::Pole(place) => Obstacle::Pole(change(&place)),
            other => other,
        }
    }
}
