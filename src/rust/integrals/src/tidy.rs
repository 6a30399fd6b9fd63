//! Shorter forms of an antiderivative, which may differ from it by a constant between branch points.

use caracas_algebra::{cancel, coefficients, distribute, factor_terms, is_polynomial, together};
use caracas_expr::{Expr, Function::*, Kind};
use caracas_pattern::slope;
use caracas_simplify::size;

use crate::constants::usual_sign;
use crate::fractions::{Fractions, with_short_fractions};
use crate::samples::Samples;
use crate::shape::{as_radical, grouped, is_rational, outside_kernels, shortest, times_terms};
use crate::trigonometric;

/// The shortest form that is found, with the integrand's spelling of reciprocal functions.
pub fn shortened(result: &Expr, integrand: &Expr, x: &Expr, samples: &Samples) -> Expr {
    if result.as_pieces().is_some() {
        return result.clone();
    }
    let plain = result.replace(|node| {
        let is_kept = !matches!(node.kind(), Kind::Call(Log | Atan | Atanh, _));
        (!is_kept).then(|| node.map_children(|argument| short_argument(argument, x)))
    });
    let terms = flattened(&plain, x).into_iter().map(|term| with_one_sign(&term, x, samples));
    let plain = regrouped(&unwrapped(&Expr::sum(terms), x), x);
    let homogeneous = trigonometric::with_homogeneous_logarithms(&plain, x);
    let plain = shortest([homogeneous, plain].map(|sum| with_paired_logarithms(&sum, x)));
    let terms = plain
        .terms()
        .into_iter()
        .map(|term| real_form(&term, integrand, x, samples).unwrap_or(term));
    let plain = Expr::sum(terms);
    let factored = outside_kernels(&plain, x, |sum| factor_terms(sum) * Expr::one());
    let best = if 4 * size(&factored) < 3 * size(&plain) { factored } else { plain };
    let best = if 4 * size(&best) <= 5 * size(result) { best } else { result.clone() };
    trigonometric::spelled_like(&best, integrand)
}

/// Merges the roots of squares in a term, as in `sqrt(x^2)*sqrt(x^(-2))`.
fn with_one_sign(term: &Expr, x: &Expr, samples: &Samples) -> Expr {
    let formal = |factor: &Expr| {
        let (base, exponent) = as_radical(factor).filter(|_| factor.depends_on(x))?;
        let power = base.as_power().1 * Expr::from(exponent.clone());
        power.as_integer().map(|_| base.as_power().0.pow(&power))
    };
    let (roots, rest) = term.partition_factors(|factor| formal(factor).is_some());
    let plain = Expr::product(roots.symbolic_factors().iter().filter_map(formal));
    shortest([term.clone(), Expr::product([samples.branch_factor(&roots, &plain), plain, rest])])
}

pub fn short_argument(argument: &Expr, x: &Expr) -> Expr {
    let joined = outside_kernels(argument, x, together);
    let reduced = outside_kernels(argument, x, |hidden| with_short_fractions(hidden, x));
    shortest([argument.clone(), reduced, joined])
}

/// Undoes what a substitution leaves behind, as in `log(exp(x))` and `atan(tan(x))`.
pub fn unwrapped(result: &Expr, x: &Expr) -> Expr {
    Expr::sum(result.terms().iter().map(|term| {
        let (constant, call) = term.split_factors(x);
        let plain = match call.as_call() {
            Some((Log, [argument])) => Some(logarithm(argument, x)),
            Some((Atan, [u])) => {
                u.argument_of(Tan).cloned().or_else(|| u.argument_of(Cot).map(|v| -v))
            }
            Some((Atanh, [u])) => u.argument_of(Tanh).or(u.argument_of(Coth)).cloned(),
            Some((Ei, [u])) => u.argument_of(Log).map(|inner| Li.of(inner)),
            _ => None,
        };
        plain.map_or(term.clone(), |plain| times_terms(&constant, &plain))
    }))
}

fn logarithm(argument: &Expr, x: &Expr) -> Expr {
    if let Some(plain) = trigonometric::logarithm_of_norm(argument) {
        return plain;
    }
    let split = |product: &Expr| {
        let factors = product.split_factors(x).1.factors();
        Expr::sum(factors.iter().map(|factor| match factor.as_power() {
            (base, exponent) if exponent.depends_on(x) && base.depends_on(x) => factor.log(),
            (base, exponent) => exponent * base.log(),
        }))
    };
    let whole = argument.split_factors(x).1;
    if !whole.is_sum() && !whole.is_product() {
        return split(&whole);
    }
    shortest([split(argument), whole.log(), split(&outside_kernels(argument, x, together))])
}

/// The terms, with products of sums that are not rational multiplied out.
pub fn flattened(expr: &Expr, x: &Expr) -> Vec<Expr> {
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
    let irrational_part = |factor: &Expr| match as_radical(factor) {
        _ if is_rational(factor, x) => None,
        Some((base, exponent)) if is_rational(base, x) => Some(base.pow(&exponent.fract().into())),
        _ => Some(factor.clone()),
    };
    let terms = flattened(result, x).into_iter().filter(|term| term.depends_on(x));
    let terms = terms.map(|t| (Expr::product(t.factors().iter().filter_map(irrational_part)), t));
    Expr::sum(grouped(terms).iter().map(|(kernel, sum)| {
        let coefficient = times_terms(&kernel.recip(), sum);
        let Some((ring, [fraction])) = Fractions::of(x, [&coefficient]) else { return sum.clone() };
        let joined = ring.times_powers(&fraction, kernel);
        if !kernel.is_one() && kernel.as_power().0 != x {
            return shortest([joined, ring.value(&fraction) * kernel, sum.clone()]);
        }
        // A sum of powers or of partial fractions reads better than a product of about its size.
        if !is_polynomial(sum, x) && 3 * size(&joined) < 2 * size(sum) {
            joined
        } else {
            sum.clone()
        }
    }))
}

/// Writes `log(b + u) - log(b - u)` as `2*atanh(u/b)`, unless `u` is rational.
fn with_paired_logarithms(sum: &Expr, x: &Expr) -> Expr {
    let as_logarithm = |term: &Expr| {
        let (constant, call) = term.split_factors(x);
        Some((constant, call.argument_of(Log).filter(|u| !is_rational(u, x))?.clone()))
    };
    let paired = |first: &Expr, second: &Expr| {
        let ((c, p), (d, q)) = (as_logarithm(first)?, as_logarithm(second)?);
        let (plus, minus) = (c == -d).then(|| (distribute(&(&p + &q)), distribute(&(p - q))))?;
        let argument = if plus.depends_on(x) { plus / minus } else { minus / plus };
        Some(2 * c * Atanh.of(&argument)).filter(|pair| size(pair) < size(&(first + second)))
    };
    let (mut terms, mut done) = (sum.terms(), Vec::new());
    while let Some(term) = terms.pop() {
        let mut pairs = terms.iter().enumerate();
        match pairs.find_map(|(place, other)| Some((place, paired(&term, other)?))) {
            Some((place, pair)) => {
                terms.remove(place);
                done.push(pair);
            }
            None => done.push(term),
        }
    }
    Expr::sum(done)
}

/// A form of a logarithm or an `atanh` that is real where the integrand is.
fn real_form(term: &Expr, integrand: &Expr, x: &Expr, samples: &Samples) -> Option<Expr> {
    let (constant, call) = term.split_factors(x);
    let is_negative = |expr: &Expr| samples.usual_sign(expr) == Some(-1);
    let real = match call.as_call()? {
        (Log, [argument]) if is_negative(argument) || is_mirrored(argument, integrand, x) => {
            (-argument).log()
        }
        (Atanh, [argument]) if is_negative(&(1 - argument.powi(2))) => Atanh.of(&argument.recip()),
        _ => return None,
    };
    Some(constant * real)
}

/// Whether a line that is negative at 0 divides a polynomial in the integrand that is positive
/// there and negative far out, as `x - 1` does `1 - x^2`.
fn is_mirrored(line: &Expr, integrand: &Expr, x: &Expr) -> bool {
    let at_zero = |sum: &Expr| usual_sign(&sum.at(x, &Expr::zero()));
    let is_multiple = |sum: &Expr| {
        let falls = || coefficients(sum, x).and_then(|all| usual_sign(all.last()?)) == Some(-1);
        sum.is_sum()
            && falls()
            && at_zero(sum) == Some(1)
            && is_polynomial(&cancel(&(sum / line)), x)
    };
    slope(line, x).is_some() && at_zero(line) == Some(-1) && integrand.any(is_multiple)
}
