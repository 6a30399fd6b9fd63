//! What each family of distributions must say about itself.

use caracas_expr::{Constant, Domain, Expr, Function, Relation};

use crate::conditions::compared_with_zero;
use crate::kernel::Kernel;
use crate::logarithm::{complement, log_of_positive};

/// A distribution whose parameters are valid. Points lie in its support.
pub(crate) trait Law {
    fn support(&self) -> Support;
    fn density(&self, x: &Expr) -> Density;
    /// The probability of the values up to `x`, or of those above it.
    fn probability(&self, x: &Expr, tail: Tail) -> Expr;
    fn quantile(&self, level: &Level) -> Expr;
    /// The derivative of the lower tail over the density, given the `rate` at which each parameter
    /// changes. `None` if a shape changes.
    fn drift(&self, _x: &Expr, _rate: Rate) -> Option<Expr> {
        None
    }
    /// The expectation of a kernel, if the family has a formula for it.
    fn moment(&self, kernel: &Kernel) -> Option<Moment>;
}

/// The derivative of a quantity by some variable.
pub(crate) type Rate<'a> = &'a dyn Fn(&Expr) -> Expr;

/// The values that a variable takes.
pub(crate) struct Support {
    pub lower: Expr,
    pub upper: Expr,
    pub is_discrete: bool,
}

impl Support {
    pub fn between(lower: Expr, upper: Expr) -> Support {
        Support { lower, upper, is_discrete: false }
    }

    pub fn line() -> Support {
        Support::between(-Expr::infinity(), Expr::infinity())
    }

    pub fn half_line() -> Support {
        Support::between(Expr::zero(), Expr::infinity())
    }

    pub fn counts_to(upper: Expr) -> Support {
        Support { lower: Expr::zero(), upper, is_discrete: true }
    }

    /// Whether no parameter moves the ends.
    pub fn is_fixed(&self) -> bool {
        self.lower.free_symbols().is_empty() && self.upper.free_symbols().is_empty()
    }

    /// Where the variable lies with probability 1.
    pub fn domain(&self) -> Domain {
        match self.is_discrete {
            true => Domain::NONNEGATIVE & Domain::INTEGER,
            false if self.lower.is(Domain::NONNEGATIVE) => Domain::POSITIVE,
            false => Domain::REAL,
        }
    }
}

/// Whether `a` is known to be above `b`. An infinity lies beyond every bound, even its equal.
pub(crate) fn exceeds(a: &Expr, b: &Expr) -> bool {
    a.infinity_sign() == Some(1) || b.infinity_sign() == Some(-1) || (a - b).is(Domain::POSITIVE)
}

/// Either side of a point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tail {
    Lower,
    Upper,
}

impl Tail {
    pub fn opposite(self) -> Tail {
        if self == Tail::Lower { Tail::Upper } else { Tail::Lower }
    }

    /// 1 for the lower tail and -1 for the upper, which mirrors a symmetric distribution.
    pub fn sign(self) -> i64 {
        if self == Tail::Lower { 1 } else { -1 }
    }

    /// This tail's probability, from the upper one's.
    pub fn given_upper(self, upper: Expr) -> Expr {
        if self == Tail::Upper { upper } else { 1 - upper }
    }
}

/// The probability of one tail.
pub(crate) struct Level {
    pub probability: Expr,
    pub tail: Tail,
}

impl Level {
    pub fn of(&self, tail: Tail) -> Expr {
        if tail == self.tail { self.probability.clone() } else { complement(&self.probability) }
    }

    pub fn log_of(&self, tail: Tail) -> Expr {
        log_of_positive(&self.of(tail))
    }
}

/// A density as a product of positive factors, and as the sum of their logarithms.
#[derive(Default)]
pub(crate) struct Density {
    factors: Vec<Expr>,
    logarithms: Vec<Expr>,
}

impl Density {
    /// Times a factor whose logarithm is known.
    pub fn with(mut self, factor: Expr, logarithm: Expr) -> Density {
        self.factors.push(factor);
        self.logarithms.push(logarithm);
        self
    }

    pub fn power(self, base: &Expr, exponent: impl Into<Expr>) -> Density {
        match exponent.into() {
            exponent if exponent.is_zero() => self,
            exponent if base.is_zero() && exponent.is(Domain::POSITIVE) => {
                self.with(Expr::zero(), -Expr::infinity())
            }
            exponent if base.is_zero() && exponent.is(Domain::NEGATIVE) => {
                self.with(Expr::infinity(), Expr::infinity())
            }
            exponent if base.as_power().1.to_i64() == Some(-1) => {
                self.power(&base.recip(), -exponent)
            }
            exponent => self.with(base.pow(&exponent), log_of_positive(base) * exponent),
        }
    }

    pub fn exp(self, exponent: Expr) -> Density {
        self.power(&Constant::E.into(), exponent)
    }

    /// Times a whole power of `gamma(x)`.
    pub fn gamma(self, x: &Expr, exponent: i64) -> Density {
        self.with(Function::Gamma.of(x).powi(exponent), Function::LogGamma.of(x) * exponent)
    }

    pub fn over_factorial(self, n: &Expr) -> Density {
        self.with(Function::Factorial.of(n).recip(), -Function::LogGamma.of(&(n + 1)))
    }

    pub fn over_beta(self, a: &Expr, b: &Expr) -> Density {
        let [of_a, of_b, of_sum] = [a, b, &(a + b)].map(|x| Function::LogGamma.of(x));
        self.with(Function::Beta.call([a.clone(), b.clone()]).recip(), of_sum - of_a - of_b)
    }

    pub fn value(self) -> Expr {
        Expr::product(self.factors)
    }

    pub fn logarithm(self) -> Expr {
        Expr::sum(self.logarithms)
    }
}

/// An expectation, which exists exactly where the conditions hold.
#[derive(Clone)]
pub(crate) struct Moment {
    pub value: Expr,
    pub conditions: Vec<Expr>,
}

impl Moment {
    pub fn if_positive(mut self, quantity: &Expr) -> Moment {
        self.conditions.push(compared_with_zero(Relation::Greater, quantity));
        self
    }

    pub fn map(self, change: impl FnOnce(Expr) -> Expr) -> Moment {
        Moment { value: change(self.value), conditions: self.conditions }
    }

    /// Whether a condition is known to fail.
    pub fn is_impossible(&self) -> bool {
        self.conditions.iter().any(|condition| condition.as_truth() == Some(false))
    }

    /// Whether all conditions are known to hold.
    pub fn is_certain(&self) -> bool {
        self.conditions.iter().all(|condition| condition.as_truth() == Some(true))
    }
}

impl From<Expr> for Moment {
    fn from(value: Expr) -> Moment {
        Moment { value, conditions: Vec::new() }
    }
}
