//! Shorter forms of an antiderivative, which may differ from it by a constant between branch points.

use caracas_algebra::{distribute, factor_terms, together};
use caracas_expr::{Expr, Function, Function::*, Kind};

use crate::fractions::{Fractions, with_short_fractions};
use crate::linearity::grouped;
use crate::search::Search;
use crate::shape::{as_radical, is_rational, shortest, times_terms, weight};

/// Undoes what a substitution leaves behind, as in `log(exp(x))` and `atan(tan(x))`.
pub fn unwrapped(result: &Expr, x: &Expr) -> Expr {
    Expr::sum(result.terms().iter().map(|term| {
        let (constant, call) = term.split_factors(x);
        let plain = match call.as_call() {
            Some((Log, [argument])) => Some(logarithm(argument, x)),
            Some((Atan, [argument])) => argument.argument_of(Tan).cloned(),
            Some((Atanh, [argument])) => argument.argument_of(Tanh).cloned(),
            Some((Ei, [argument])) => argument.argument_of(Log).map(|inner| Li.of(inner)),
            _ => None,
        };
        plain.map_or(term.clone(), |plain| times_terms(&constant, &plain))
    }))
}

fn logarithm(argument: &Expr, x: &Expr) -> Expr {
    let split = |product: &Expr| {
        let factors = product.split_factors(x).1.factors();
        Expr::sum(factors.iter().map(|factor| match factor.as_power() {
            (base, exponent) if exponent.depends_on(x) && base.depends_on(x) => factor.log(),
            (base, exponent) => exponent * base.log(),
        }))
    };
    let whole = argument.split_factors(x).1.log();
    shortest([split(argument), whole, split(&together(argument))])
}

/// The terms, with products of sums that are not rational multiplied out.
fn flattened(expr: &Expr, x: &Expr) -> Vec<Expr> {
    let terms = expr.terms().into_iter().flat_map(|term| {
        let is_open = |factor: &&Expr| factor.is_sum() && !is_rational(factor, x);
        match term.symbolic_factors().iter().find(is_open) {
            Some(sum) => flattened(&times_terms(&(&term / sum), sum), x),
            None => vec![term],
        }
    });
    terms.collect()
}

/// Adds up the rational coefficients of like terms, and drops the constant.
pub fn regrouped(result: &Expr, x: &Expr) -> Expr {
    let terms = flattened(result, x).into_iter().filter(|term| term.depends_on(x)).map(|term| {
        let kernel =
            Expr::product(term.factors().iter().filter_map(|factor| match as_radical(factor) {
                _ if is_rational(factor, x) => None,
                Some((base, exponent)) if is_rational(base, x) => {
                    Some(base.pow(&exponent.fract().into()))
                }
                _ => Some(factor.clone()),
            }));
        (kernel, term)
    });
    Expr::sum(grouped(terms).iter().map(|(kernel, sum)| {
        let coefficient = times_terms(&kernel.recip(), sum);
        let Some((ring, [fraction])) = Fractions::of(x, [&coefficient]) else { return sum.clone() };
        let joined = ring.times_powers(&fraction, kernel);
        if !kernel.is_one() {
            return shortest([joined, ring.value(&fraction) * kernel, sum.clone()]);
        }
        // A sum of powers or of partial fractions reads better than a product of about its size.
        let expanded = shortest([sum.clone(), distribute(sum).split_terms(x).1]);
        if 3 * weight(&joined) < 2 * weight(&expanded) { joined } else { expanded }
    }))
}

pub fn shortened(search: &Search, result: &Expr) -> Expr {
    let x = &search.x;
    if result.as_pieces().is_some() {
        return result.clone();
    }
    let plain = result.replace(|node| match node.kind() {
        Kind::Call(Log | Atan | Atanh, _) => Some(node.map_children(|argument| {
            shortest([
                argument.clone(),
                with_short_fractions(argument, x),
                factor_terms(&together(argument)),
            ])
        })),
        _ => None,
    });
    let plain = regrouped(&unwrapped(&plain, x), x);
    let plain =
        Expr::sum(plain.terms().iter().map(|term| real_form(search, term).unwrap_or(term.clone())));
    let factored = factor_terms(&plain);
    let best = if 4 * weight(&factored) < 3 * weight(&plain) { factored } else { plain };
    if weight(&best) <= weight(result) + 2 { best } else { result.clone() }
}

/// A form of a logarithm or an `atanh` that is real where the integrand is.
fn real_form(search: &Search, term: &Expr) -> Option<Expr> {
    let (constant, call) = term.split_factors(&search.x);
    let is_negative = |expr: &Expr| search.samples.usual_sign(expr) == Some(-1);
    let (function, argument): (Function, Expr) = match call.as_call()? {
        (Log, [argument]) if is_negative(argument) => (Log, -argument),
        (Atanh, [argument]) if is_negative(&(1 - argument.powi(2))) => (Atanh, argument.recip()),
        _ => return None,
    };
    Some(constant * function.of(&argument))
}

/// The result for an integrand with floats: its coefficients become floats.
pub fn with_floats(result: &Expr, x: &Expr, precision: u32) -> Expr {
    let _ = x;
    result.rounded(precision)
}
