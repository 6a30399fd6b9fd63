//! Proofs of zero by a normal form.
//!
//! Functions are rewritten into as few kinds as can be (exponentials, logarithms of primes,
//! unshifted gamma functions) with cancelled arguments. Known identities then hold in the ring.

use caracas_arith::Integer;
use caracas_arith::primes::partial_factors;
use caracas_expr::{Domain, Expr, Function, Kind, from_sine_and_cosine};

use crate::{Hints, Ring, as_gamma, as_logarithm, cancel, distribute, expand_with};

/// Whether the expression is 0 as a rational function of its generators. It is certainly not 0 if
/// they are all symbols.
pub(super) fn as_rational_function(expr: &Expr) -> Option<bool> {
    let ring = Ring::of([expr]);
    let vanishes = ring.fraction(expr)?.is_zero();
    (vanishes || ring.is_free()).then_some(vanishes)
}

/// The same value, in terms of fewer functions.
pub(super) fn with_few_functions(expr: &Expr) -> Expr {
    let hints = Hints { log: true, power_base: true, func: true, ..Hints::NONE };
    with_common_dummies(expr).transform(|node, recurse| match node.kind() {
        Kind::Call(..) | Kind::Power(..) | Kind::Form(..) if !crate::ring::is_root_of(node) => {
            let is_whole_power =
                matches!(node.kind(), Kind::Power(_, e) if e.as_integer().is_some());
            if is_whole_power {
                return node.map_children(recurse);
            }
            let node = node.map_children(|argument| tidy(&recurse(argument)));
            let split = expand_with(&node, hints);
            split.rewrite(|part| Some(expand_with(&definition(part)?, hints)))
        }
        _ => node.map_children(recurse),
    })
}

/// Names the variable of each sum, product and integral by how many of them lie inside it.
fn with_common_dummies(expr: &Expr) -> Expr {
    if !expr.has_form() {
        return expr.clone();
    }
    expr.rewrite(|node| {
        let (Kind::Form(form, _), own) = (node.kind(), node.as_binding()?) else { return None };
        let [lower, upper] = own.outside else { return None };
        let dummy = Expr::fresh_symbol("_i", own.variable.domain(), &[expr, own.body]);
        Some(form.apply([own.body.at(own.variable, &dummy), dummy, lower.clone(), upper.clone()]))
    })
}

fn tidy(argument: &Expr) -> Expr {
    if argument.is_sum() || argument.is_product() {
        distribute(&cancel(argument))
    } else {
        argument.clone()
    }
}

fn definition(node: &Expr) -> Option<Expr> {
    if let Kind::Power(base, exponent) = node.kind() {
        let is_exponential = node.as_exp().is_none() && exponent.as_number().is_none();
        let logarithm = || definition(&base.log()).unwrap_or_else(|| base.log());
        return (is_exponential && base.is(Domain::POSITIVE))
            .then(|| distribute(&(exponent * logarithm())).exp());
    }
    let (function, args) = node.as_call()?;
    let u = &args[0];
    let waves = |u: &Expr| {
        let rising = distribute(u).exp();
        ((&rising - rising.recip()) / 2, (&rising + rising.recip()) / 2)
    };
    Some(match function {
        Function::Sin
        | Function::Cos
        | Function::Tan
        | Function::Cot
        | Function::Sec
        | Function::Csc => {
            let (sinh, cosh) = waves(&(Expr::i() * u));
            from_sine_and_cosine(function, -Expr::i() * sinh, cosh)?
        }
        Function::Sinh
        | Function::Cosh
        | Function::Tanh
        | Function::Coth
        | Function::Sech
        | Function::Csch => {
            let (sinh, cosh) = waves(u);
            from_sine_and_cosine(function, sinh, cosh)?
        }
        Function::Ceiling => -Function::Floor.of(&-u),
        Function::Erfc => 1 - Function::Erf.of(u),
        Function::Factorial | Function::Binomial => as_gamma(function, args)?,
        Function::Log => {
            let value = u.as_rational().filter(|value| value.is_positive())?;
            by_primes(value.numerator()) - by_primes(value.denominator())
        }
        _ => as_logarithm(function, args)?,
    })
}

fn by_primes(value: &Integer) -> Expr {
    Expr::sum(partial_factors(value).into_iter().map(|(p, k)| Expr::from(p).log() * k as i64))
}
