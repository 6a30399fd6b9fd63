//! What becomes of a sum or a product.

use caracas_expr::Expr;

/// What is known of a sum or a product.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The value. It may be infinite, or a `Piecewise` over conditions on the parameters whose last
    /// case is infinite or unevaluated. Sums and products of data such as `y[i]` stay inside it.
    Value(Expr),
    /// It has been shown that there is no value.
    DoesNotExist(Obstacle),
    /// No method applied within the allowed work.
    Unknown,
}

/// Why a sum or a product has no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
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
}

/// Why a method gave no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    Unknown,
    Shown(Obstacle),
}

pub(crate) type Attempt<T = Expr> = Result<T, Failure>;

impl From<Attempt> for Outcome {
    fn from(attempt: Attempt) -> Outcome {
        match attempt {
            Ok(value) => Outcome::Value(value),
            Err(Failure::Shown(obstacle)) => Outcome::DoesNotExist(obstacle),
            Err(Failure::Unknown) => Outcome::Unknown,
        }
    }
}
