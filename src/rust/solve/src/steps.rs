//! A record of what the solver did.

use caracas_expr::{Expr, Function};

/// A move that a teacher could name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// Moved terms and factors to the other side.
    Isolate,
    /// Multiplied by the denominators.
    ClearDenominators,
    /// Factored; each of the equations shown is an alternative.
    Factor,
    /// Used the quadratic formula.
    QuadraticFormula,
    /// Took the roots of an irreducible polynomial of a higher degree.
    PolynomialRoots,
    /// Named a repeated part: the first equation defines the name, and the second uses it.
    Substitute,
    /// Applied the inverse of this function to both sides.
    Invert(Function),
    /// Took logarithms of both sides.
    TakeLogarithms,
    /// Raised both sides to a power.
    RaiseToPower,
    /// Merged logarithms and took exponentials.
    CombineLogarithms,
    /// Rewrote the equation by an identity.
    Rewrite,
    /// Brought the equation to the form `w*exp(w) = c`, which Lambert's W solves.
    Lambert,
    /// Found a root by trial, which is the only one because the function is monotonic.
    Monotonic,
    /// Took one case of an absolute value or a `Piecewise`.
    Case,
    /// Took what does not depend on the index out of sums.
    SplitSums,
    /// Expressed an unknown by the others, and put that into the other equations.
    Eliminate,
    /// Solved a linear system by row reduction.
    RowReduce,
    /// Computed a Gröbner basis, which is no method for a classroom.
    Groebner,
    /// Dropped a candidate that fails the original equations or the assumptions.
    Reject,
}

/// A rule, and the equations that it gave, as left and right sides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// What was done.
    pub rule: Rule,
    /// What came of it.
    pub equations: Vec<(Expr, Expr)>,
}

impl Step {
    /// A step that gave equations with 0 on the right.
    pub(crate) fn zeros(rule: Rule, sides: impl IntoIterator<Item = Expr>) -> Step {
        Step { rule, equations: sides.into_iter().map(|side| (side, Expr::zero())).collect() }
    }

    /// A step that gave alternative values for `left`.
    pub(crate) fn values(rule: Rule, left: &Expr, values: &[Expr]) -> Step {
        Step { rule, equations: values.iter().map(|value| (left.clone(), value.clone())).collect() }
    }
}
