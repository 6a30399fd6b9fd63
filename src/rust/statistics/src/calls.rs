//! R's `d`, `p` and `q` functions as formulas.
//!
//! A formula holds on the support. Only a point that is known to lie outside is treated as such.

use caracas_expr::{Domain, Expr, Value};
use caracas_notation::calls::{Call, CallError};

use crate::Distribution;
use crate::distribution::{completed, family_named, for_each_entry};
use crate::families::Family;
use crate::law::{Law, Level, Tail};
use crate::logarithm::log_of_positive;

/// The digits of a result whose arguments were floats.
pub(crate) const DIGITS: u32 = 15;

/// The value of a call such as `pgamma(x, a, lower.tail = FALSE)`; `None` for any other name.
pub fn meaning(call: &Call) -> Option<Result<Value, CallError>> {
    let (prefix, name) = call.name.split_at_checked(1)?;
    let (point, flags, formula): (_, &[&str], Formula) = match prefix {
        "d" => ("x", &["log"], density),
        "p" => ("q", &["lower.tail", "log.p"], probability),
        "q" => ("p", &["lower.tail", "log.p"], quantile),
        _ => return None,
    };
    Some(apply(call, family_named(name)?, point, flags, formula))
}

/// Takes the point, the tail, and whether probabilities are logarithms.
type Formula = fn(&dyn Law, &Expr, Tail, bool) -> Expr;

fn apply(
    call: &Call,
    family: &'static Family,
    point: &str,
    flags: &[&str],
    formula: Formula,
) -> Result<Value, CallError> {
    let own = family.parameters.iter().map(|(name, ..)| *name);
    let names: Vec<&str> = std::iter::once(point).chain(own).chain(flags.iter().copied()).collect();
    let call = completed(call, &names)?;
    let matched = call.matched_among(&names)?;
    let (parameters, flags) = matched[1..].split_at(family.parameters.len());
    let (is_lower, is_log) = match flags {
        [lower, log] => (lower.flag_or(true)?, log.flag_or(false)?),
        _ => (true, flags[0].flag_or(false)?),
    };
    let tail = if is_lower { Tail::Lower } else { Tail::Upper };
    let at = |x: &Expr, distribution: &Distribution| formula(&*distribution.law(), x, tail, is_log);
    for_each_entry(family, &call, matched[0].value()?, parameters, |x, distribution| {
        let inputs = || distribution.parameters().chain([x]);
        if inputs().all(Expr::is_numeric) && inputs().any(Expr::has_float) {
            // In floats, `1 - p` would lose a tail.
            at(&x.rationalized(), &distribution.map(Expr::rationalized)).approximate(DIGITS)
        } else {
            at(x, distribution)
        }
    })
}

fn is_below(x: &Expr, bound: &Expr) -> bool {
    x.infinity_sign() == Some(-1) || (bound - x).is(Domain::POSITIVE)
}

fn is_above(x: &Expr, bound: &Expr) -> bool {
    is_below(&-x, &-bound)
}

fn density(law: &dyn Law, x: &Expr, _: Tail, is_log: bool) -> Expr {
    let support = law.support();
    let is_between_counts =
        support.is_discrete && x.is_numeric() && x.ask(Domain::INTEGER) == Some(false);
    if is_below(x, &support.lower) || is_above(x, &support.upper) || is_between_counts {
        return if is_log { -Expr::infinity() } else { Expr::zero() };
    }
    if is_log { law.density(x).logarithm() } else { law.density(x).value() }
}

fn probability(law: &dyn Law, x: &Expr, tail: Tail, is_log: bool) -> Expr {
    let support = law.support();
    let value = if is_below(x, &support.lower) || (!support.is_discrete && *x == support.lower) {
        tail.given_upper(Expr::one())
    } else if is_above(x, &support.upper) || *x == support.upper {
        tail.given_upper(Expr::zero())
    } else {
        law.probability(x, tail)
    };
    if is_log { log_of_positive(&value) } else { value }
}

fn quantile(law: &dyn Law, p: &Expr, tail: Tail, is_log: bool) -> Expr {
    let level = Level { probability: if is_log { p.exp() } else { p.clone() }, tail };
    match level.of(Tail::Lower) {
        p if is_below(&p, &Expr::zero()) || is_above(&p, &Expr::one()) => Expr::nan(),
        p if p.is_zero() => law.support().lower,
        p if p.is_one() => law.support().upper,
        _ => law.quantile(&level),
    }
}
