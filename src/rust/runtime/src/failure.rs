//! Why a method gave up, and how methods are chained.
//!
//! This crate knows no expressions, so a failure is generic in what it carries. `assume` names the
//! one instance that the solvers share.

/// Why a method gave no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure<Question, Obstacle> {
    /// It does not apply. Another method may.
    Unknown,
    /// What matters lies beyond the working precision. A higher one may do.
    Precision,
    /// It must know whether this holds.
    Question(Question),
    /// It has shown that there is no result.
    Shown(Obstacle),
}

/// A result, or why there is none.
pub type Attempt<T, Question, Obstacle> = Result<T, Failure<Question, Obstacle>>;

impl<Q, O> Failure<Q, O> {
    /// The same failure after a change to its obstacle.
    pub fn map_shown(self, change: impl FnOnce(O) -> O) -> Self {
        if let Failure::Shown(obstacle) = self { Failure::Shown(change(obstacle)) } else { self }
    }
}

/// Gives up unless the condition holds.
pub fn require<Q, O>(holds: bool) -> Attempt<(), Q, O> {
    holds.then_some(()).known()
}

/// Turns an `Option` into an [`Attempt`].
pub trait Known<T> {
    /// Gives up if there is no value.
    fn known<Q, O>(self) -> Attempt<T, Q, O>;
}

impl<T> Known<T> for Option<T> {
    fn known<Q, O>(self) -> Attempt<T, Q, O> {
        self.ok_or(Failure::Unknown)
    }
}

/// Chains methods.
pub trait Otherwise: Sized {
    /// Tries the next method if this one does not apply. Any other failure goes through.
    fn otherwise(self, next: impl FnOnce() -> Self) -> Self;
}

impl<T, Q, O> Otherwise for Attempt<T, Q, O> {
    fn otherwise(self, next: impl FnOnce() -> Self) -> Self {
        if let Err(Failure::Unknown) = self { next() } else { self }
    }
}
