//! What a function has to say about itself. No field has a default.

use std::ops::RangeInclusive;

use caracas_ball::Complex;

use super::{Expansions, Names};
use crate::{Domain, Expr, Function, Singularities};

/// Something that follows from the arguments of a call.
type OfCall<T> = fn(&[Expr]) -> T;

/// Everything that the engine knows about one function.
pub struct Definition {
    /// What it is called.
    pub names: Names,
    /// How many arguments it takes.
    pub arity: RangeInclusive<usize>,
    /// How its value follows from other arguments.
    pub symmetry: Symmetry,
    /// Its least period in the first argument, which may be imaginary.
    pub period: Option<OfCall<Expr>>,
    /// The simpler form that a call takes by itself, if any.
    pub special_value: OfCall<Option<Expr>>,
    /// The partial derivative by the argument at a place, if it has a closed form.
    pub derivative: fn(&[Expr], usize) -> Option<Expr>,
    /// The numeric value.
    pub numeric: fn(&[Complex]) -> Complex,
    /// Where the value lies.
    pub domain: OfCall<Domain>,
    /// Where it is not analytic.
    pub singularities: OfCall<Singularities>,
    /// Where its first argument must be for it to take a value.
    pub inverse: Inverse,
    /// Its values for real arguments, each with its whole condition, if they are finitely many
    /// smooth pieces. Pieces overlap only where they agree.
    pub pieces: Option<OfCall<Vec<(Expr, Expr)>>>,
    /// Its behaviour at 0 and at infinity. Elsewhere its series follows from its derivative.
    pub expansions: Expansions,
}

/// A symmetry that calls are normalised by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symmetry {
    /// None.
    None,
    /// `f(-x) = f(x)`.
    Even,
    /// `f(-x) = -f(x)`.
    Odd,
    /// The order of the arguments does not matter.
    Unordered,
}

/// The solutions `u` of `f(u) = y`.
#[derive(Clone, Copy)]
pub enum Inverse {
    /// They have no closed form.
    Unknown,
    /// There is at most one: this `g` has `g(f(u)) = u` everywhere.
    Left(fn(&Expr) -> Expr),
    /// They repeat with the period.
    Periodic {
        /// Those of one period.
        values: fn(&Expr) -> Vec<Expr>,
        /// None of these is negative if there is a real one.
        margins: fn(&Expr) -> Vec<Expr>,
    },
    /// They are those of `g(u) = 1/y`, for this `g`.
    OfReciprocal(Function),
    /// At most one is real, and the others have no closed form.
    OnReals {
        /// The function of `y` that gives the real one.
        function: Function,
        /// Positive if there is one.
        margin: fn(&Expr) -> Expr,
    },
}
