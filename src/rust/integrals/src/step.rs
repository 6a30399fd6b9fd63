//! The record of how an integral was done.

use std::sync::Arc;

use caracas_expr::Expr;

/// One integral, the rule that did it, and the integrals that the rule led to.
#[derive(Clone, Debug)]
pub struct Step {
    /// What was done.
    pub rule: Rule,
    /// What was integrated.
    pub integrand: Expr,
    /// The variable of integration.
    pub variable: Expr,
    /// An antiderivative, in terms of `variable`. It may be a shorter form of what the rule gives,
    /// and differ from that by a constant.
    pub result: Expr,
    /// The integrals that remained after the rule, in order.
    pub steps: Vec<Arc<Step>>,
}

/// A rule of integration. Each variant's comment says what its [`Step::steps`] are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    /// The integrand is constant. No steps.
    Constant,
    /// The power rule, for a linear base. No steps.
    Power,
    /// A known integral, with the name that a worked solution gives it. No steps.
    Table(&'static str),
    /// This factor does not change with the variable, but for jumps. One step: the other factors.
    ConstantMultiple(Expr),
    /// One step for each term, or group of terms.
    Sum,
    /// One step: the same integrand in another form.
    Rewrite(Rewriting),
    /// One step: the integral in terms of `variable`, which stands for `value`.
    Substitution {
        /// The new variable.
        variable: Expr,
        /// Its value in terms of the old one.
        value: Expr,
    },
    /// Integration by parts. Two steps: `dv`, and `v du`.
    Parts {
        /// The factor that is differentiated.
        u: Expr,
        /// The factor that is integrated.
        dv: Expr,
    },
    /// Parts, repeated until the polynomial `u` is gone. The steps are the repeated integrals of `dv`.
    RepeatedParts {
        /// The factor that is differentiated.
        u: Expr,
        /// The factor that is integrated.
        dv: Expr,
    },
    /// Parts lead back to the integral itself, and the equation is solved for it. The steps are
    /// `dv`, and the other terms of `v du`; or none for an exponential times a sine or cosine.
    CyclicParts {
        /// The factor that is differentiated.
        u: Expr,
        /// The factor that is integrated.
        dv: Expr,
    },
    /// A reduction formula takes out this part of the result. One step, if an integral remains.
    Reduction(Expr),
    /// The square is completed in a quadratic, which leaves a standard integral. No steps.
    CompletedSquare(Expr),
    /// Logarithms and inverse tangents, with the residues as their coefficients. No steps.
    Residues,
    /// The integral defines a special function. No steps.
    SpecialFunction,
    /// One step for each piece of the line, and constants that join them.
    Pieces,
    /// One step: an antiderivative that jumps. The result differs from it by steps.
    WithoutJumps,
    /// The Risch-Norman method: a form is assumed and its coefficients are solved for. No steps.
    UndeterminedCoefficients,
}

impl Rule {
    pub(crate) const STANDARD: Rule = Rule::Table("the standard integral");
}

/// How an integrand was brought into another form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewriting {
    /// Products and powers are multiplied out.
    Expand,
    /// Terms are put over one denominator, or factors are cancelled.
    Combine,
    /// Long division and partial fractions.
    PartialFractions,
    /// Radicals are cleared from the denominator.
    Rationalize,
    /// Products and powers of sines and cosines become sums.
    ProductToSum,
    /// Other identities of trigonometric or hyperbolic functions.
    TrigonometricIdentity,
    /// Trigonometric or hyperbolic functions are written with exponentials.
    Exponentials,
    /// Laws of powers and logarithms.
    Powers,
}
