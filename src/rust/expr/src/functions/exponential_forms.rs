//! What the twelve circular and hyperbolic functions have in common.

use crate::Expr;
use crate::Function::{self, *};

/// The definition of one of them, with the `special_value` and the `period` of the module that asks.
macro_rules! exponential_form {
    ($function:ident $name:ident, names: $names:expr, symmetry: $symmetry:ident,
     derivative: $derivative:expr, domain: $domain:expr, poles: [$($divisor:ident)?],
     inverse: $inverse:expr $(,)?) => {
        Definition {
            names: $names,
            arity: 1..=1,
            symmetry: super::Symmetry::$symmetry,
            period: Some(|_| period($function)),
            special_value: |args| special_value($function, &args[0]),
            derivative: |args, _| Some($derivative(&args[0])),
            numeric: |z| caracas_ball::elementary::$name(&z[0]),
            domain: $domain,
            singularities: |_args| crate::Singularities::poles([$($divisor.of(&_args[0]))?]),
            inverse: $inverse,
            pieces: None,
            expansions: super::Expansions::NONE,
        }
    };
}

pub(super) use exponential_form;

/// Both are nonnegative if `y` is between -1 and 1.
pub(super) fn within_one(y: &Expr) -> Vec<Expr> {
    vec![1 - y, 1 + y]
}

/// A circular or hyperbolic function, from the sine and cosine of its own family.
/// `None` for any other function.
pub fn from_sine_and_cosine(function: Function, sine: Expr, cosine: Expr) -> Option<Expr> {
    Some(match function {
        Sin | Sinh => sine,
        Cos | Cosh => cosine,
        Tan | Tanh => sine / cosine,
        Cot | Coth => cosine / sine,
        Sec | Sech => cosine.recip(),
        Csc | Csch => sine.recip(),
        _ => return None,
    })
}

/// The real and the imaginary part of a sine or cosine, circular or hyperbolic, at `a + b*I`.
/// `None` for any other function.
pub fn sine_or_cosine_parts(function: Function, a: &Expr, b: &Expr) -> Option<(Expr, Expr)> {
    Some(match function {
        Sin => (a.sin() * b.cosh(), a.cos() * b.sinh()),
        Cos => (a.cos() * b.cosh(), -a.sin() * b.sinh()),
        Sinh => (a.sinh() * b.cos(), a.cosh() * b.sin()),
        Cosh => (a.cosh() * b.cos(), a.sinh() * b.sin()),
        _ => return None,
    })
}
