//! What becomes of a sum or a product.

use caracas_assume::{Attempt, Failure, Obstacle};
use caracas_expr::{Expr, Form};

pub(crate) const DIVERGENCE: Failure = Failure::Shown(Obstacle::Divergence);

pub(crate) fn pole(place: Expr) -> Failure {
    Failure::Shown(Obstacle::Pole(place))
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
                Err(other) => return Err(other),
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
