//! Functions in terms of more basic ones, by identities that hold on the principal branches.
//!
//! Each takes a function with its arguments, and gives `None` if it has no such form.

use caracas_expr::Function::{self, *};
use caracas_expr::{Domain, Expr};

/// An inverse circular or hyperbolic function in logarithms and roots.
pub fn as_logarithm(function: Function, args: &[Expr]) -> Option<Expr> {
    let (x, i) = (&args[0], Expr::i());
    Some(match function {
        Asin => -&i * (&i * x + (1 - x.powi(2)).sqrt()).log(),
        Acos => Expr::pi() / 2 - as_logarithm(Asin, args)?,
        Atan => &i * ((1 - &i * x).log() - (1 + &i * x).log()) / 2,
        Atan2 => -&i * ((&args[1] + &i * x) / (x.powi(2) + args[1].powi(2)).sqrt()).log(),
        Asinh => (x + (x.powi(2) + 1).sqrt()).log(),
        Acosh => (x + (x - 1).sqrt() * (x + 1).sqrt()).log(),
        Atanh => ((1 + x).log() - (1 - x).log()) / 2,
        _ => as_logarithm(of_reciprocal(function)?, &[x.recip()])?,
    })
}

/// The inverse function that takes the reciprocal of this one's argument: `acot(x)` is `atan(1/x)`.
pub fn of_reciprocal(function: Function) -> Option<Function> {
    Some(match function {
        Acot => Atan,
        Asec => Acos,
        Acsc => Asin,
        Acoth => Atanh,
        Asech => Acosh,
        Acsch => Asinh,
        _ => return None,
    })
}

/// The arguments of the gamma functions whose quotient a call is, each with its exponent 1 or -1.
/// Where some of them are at a pole, the call may still have a value.
pub fn gamma_arguments(function: Function, args: &[Expr]) -> Option<Vec<(Expr, i64)>> {
    Some(match (function, args) {
        (Gamma, [z]) => vec![(z.clone(), 1)],
        (Factorial, [n]) => vec![(n + 1, 1)],
        (Binomial, [n, k]) => vec![(n + 1, 1), (k + 1, -1), (n - k + 1, -1)],
        (RisingFactorial, [x, k]) => vec![(x + k, 1), (x.clone(), -1)],
        (FallingFactorial, [x, k]) => vec![(x + 1, 1), (x - k + 1, -1)],
        (Beta, [a, b]) => vec![(a.clone(), 1), (b.clone(), 1), (a + b, -1)],
        _ => return None,
    })
}

/// A relative of the gamma function in terms of it, unless that shows a pole.
pub fn as_gamma(function: Function, args: &[Expr]) -> Option<Expr> {
    let form = match (function, args) {
        (Factorial2, [n]) if n.is(Domain::EVEN) => {
            Expr::from(2).pow(&(n / 2)) * Gamma.of(&(n / 2 + 1))
        }
        (Factorial2, [n]) if (n + 1).is(Domain::EVEN) => {
            Expr::from(2).pow(&((n + 1) / 2)) * Gamma.of(&(n / 2 + 1)) / Expr::pi().sqrt()
        }
        (Binomial, [n, k])
            if n.is(Domain::NEGATIVE) && k.is(Domain::INTEGER & Domain::NONNEGATIVE) =>
        {
            Expr::from(-1).pow(k) * gamma_quotient(&[(k - n, 1), (-n, -1), (k + 1, -1)])
        }
        _ => gamma_quotient(&gamma_arguments(function, args)?),
    };
    (!form.has_non_finite()).then_some(form)
}

/// The product of gamma functions with these arguments and exponents.
pub fn gamma_quotient(arguments: &[(Expr, i64)]) -> Expr {
    Expr::product(arguments.iter().map(|(z, exponent)| Gamma.of(z).powi(*exponent)))
}
