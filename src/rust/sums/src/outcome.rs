//! What becomes of a sum or a product.

use caracas_expr::{Expr, Form};

/// What is known of a sum or a product. Sums and products of data such as `y[i]` stay inside a value.
pub type Outcome = caracas_limits::Outcome<Obstacle>;

/// Why a sum or a product has no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The partial results tend neither to a number nor to plus or minus infinity.
    Divergence,
    /// The term at this index is undefined.
    Pole(Expr),
}

/// Why a method gave no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    Unknown,
    Shown(Obstacle),
}

impl Failure {
    pub const DIVERGENCE: Failure = Failure::Shown(Obstacle::Divergence);

    pub fn pole(place: Expr) -> Failure {
        Failure::Shown(Obstacle::Pole(place))
    }

    /// The same failure after a change of the index.
    pub fn map_place(self, change: impl FnOnce(&Expr) -> Expr) -> Failure {
        match self {
            Failure::Shown(Obstacle::Pole(place)) => Failure::pole(change(&place)),
            other => other,
        }
    }
}

pub(crate) type Attempt<T = Expr> = Result<T, Failure>;

pub(crate) fn outcome_of(attempt: Attempt) -> Outcome {
    match attempt {
        Ok(value) => Outcome::Value(value),
        Err(Failure::Shown(obstacle)) => Outcome::DoesNotExist(obstacle),
        Err(Failure::Unknown) => Outcome::Unknown,
    }
}

/// Turns a missing value into [`Failure::Unknown`].
pub(crate) fn known<T>(value: Option<T>) -> Attempt<T> {
    value.ok_or(Failure::Unknown)
}

/// Fails with [`Failure::Unknown`] unless the condition holds.
pub(crate) fn require(holds: bool) -> Attempt<()> {
    known(holds.then_some(()))
}

/// The first attempt, or the next method if that one showed nothing.
pub(crate) fn or_try<T>(first: Attempt<T>, next: impl FnOnce() -> Attempt<T>) -> Attempt<T> {
    if matches!(first, Err(Failure::Unknown)) { next() } else { first }
}

/// A closed form, and the condition under which the series converges to it.
#[derive(Clone, Debug)]
pub(crate) struct Closed {
    pub value: Expr,
    pub condition: Expr,
    /// Whether the series is known to diverge where the condition fails.
    pub is_sharp: bool,
}

impl From<Expr> for Closed {
    fn from(value: Expr) -> Closed {
        Closed { value, condition: Expr::truth(true), is_sharp: true }
    }
}

impl Closed {
    pub fn map(self, change: impl FnOnce(&Expr) -> Expr) -> Closed {
        Closed { value: change(&self.value), ..self }
    }

    pub fn is_conditional(&self) -> bool {
        self.condition.as_truth() != Some(true)
    }

    /// The sum of several series. It is unknown when their divergence might cancel.
    pub fn total(parts: impl IntoIterator<Item = Attempt<Closed>>) -> Attempt<Closed> {
        let (mut found, mut shown) = (Vec::new(), Vec::new());
        for part in parts {
            match part {
                Ok(closed) => found.push(closed),
                Err(Failure::Shown(obstacle)) => shown.push(obstacle),
                Err(Failure::Unknown) => return Err(Failure::Unknown),
            }
        }
        let value = Expr::sum(found.iter().map(|part| part.value.clone()));
        let conditional = found.iter().filter(|part| part.is_conditional()).count();
        let infinite: Vec<&Expr> = found
            .iter()
            .map(|part| &part.value)
            .filter(|v| is_infinite(v) && v.as_pieces().is_none())
            .collect();
        let agree = infinite.len() < 2 || value.infinity_sign().is_some();
        match &shown[..] {
            [] if agree && (infinite.is_empty() || conditional == 0) => Ok(Closed {
                value: if let [only] = infinite[..] { only.clone() } else { value },
                condition: Form::And
                    .apply(found.iter().map(|part| part.condition.clone()).collect::<Vec<_>>()),
                is_sharp: conditional <= 1 && found.iter().all(|part| part.is_sharp),
            }),
            [only] if infinite.is_empty() && conditional == 0 => Err(Failure::Shown(only.clone())),
            _ => Err(Failure::Unknown),
        }
    }
}

/// Whether a value is or may be infinite or undefined. The bounds of a held sum do not count.
pub(crate) fn is_infinite(value: &Expr) -> bool {
    value.has_non_finite()
        && value.as_binding().is_none()
        && (value.children().next().is_none() || value.children().any(is_infinite))
}
