//! R's `d`, `p` and `q` functions as formulas.

use caracas_expr::{Domain, Expr, Value};
use caracas_notation::calls::{Call, CallError};

use crate::Distribution;
use crate::distribution::{completed, family_named, for_each_entry};
use crate::families::Family;
use crate::law::{Level, Support, Tail, exceeds};
use crate::probability::probability;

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
type Formula = fn(&Distribution, &Expr, Tail, bool) -> Expr;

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
    let at = |x: &Expr, distribution: &Distribution| formula(distribution, x, tail, is_log);
    for_each_entry(family, &call, matched[0].value()?, parameters, |x, distribution| {
        let inputs = || distribution.parameters().chain([x]);
        if x.is_nan() {
            x.clone()
        } else if inputs().all(Expr::is_numeric) && inputs().any(Expr::has_float) {
            // In floats, `1 - p` would lose a tail.
            at(&x.rationalized(), &distribution.map(Expr::rationalized)).approximate(DIGITS)
        } else {
            at(x, distribution)
        }
    })
}

/// The formula on the support. Only a point that is known to lie outside is treated as such.
fn density(distribution: &Distribution, x: &Expr, _: Tail, is_log: bool) -> Expr {
    let law = distribution.law();
    let support = law.support();
    let is_between_counts =
        support.is_discrete && x.is_numeric() && x.ask(Domain::INTEGER) == Some(false);
    if exceeds(&support.lower, x) || exceeds(x, &support.upper) || is_between_counts {
        return if is_log { -Expr::infinity() } else { Expr::zero() };
    }
    if is_log { law.density(x).logarithm() } else { law.density(x).value() }
}

fn quantile(distribution: &Distribution, p: &Expr, tail: Tail, is_log: bool) -> Expr {
    let law = distribution.law();
    let Support { lower, upper, .. } = law.support();
    let level = Level { probability: if is_log { p.exp() } else { p.clone() }, tail };
    match level.of(Tail::Lower) {
        p if exceeds(&Expr::zero(), &p) || exceeds(&p, &Expr::one()) => Expr::nan(),
        p if p.is_zero() || lower == upper => lower,
        p if p.is_one() => upper,
        _ => law.quantile(&level),
    }
}
