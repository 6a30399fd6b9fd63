//! Splitting powers and logarithms. A factor is split off only where no branch cut is in the way,
//! unless the hints force it.

use caracas_arith::primes::partial_factors;
use caracas_arith::{Integer, Number};
use caracas_expr::{Domain, Expr, Form, Function, Kind};

use super::Hints;

pub(super) fn split_power(base: &Expr, exponent: &Expr, hints: Hints) -> Option<Expr> {
    if hints.power_exp && exponent.is_sum() && (hints.force || may_split_exponent(base, exponent)) {
        return Some(Expr::product(exponent.terms().iter().map(|term| base.pow(term))));
    }
    if !hints.power_base || !base.is_product() {
        return None;
    }
    let is_free = |factor: &Expr| {
        factor.is(Domain::NONNEGATIVE)
            || exponent.is(Domain::INTEGER)
            || (hints.force && factor.as_number().is_none())
    };
    let (mut outside, inside): (Vec<_>, Vec<_>) = base.factors().into_iter().partition(is_free);
    outside.push(Expr::product(inside));
    Some(Expr::product(outside.iter().map(|factor| factor.pow(exponent))))
}

/// `0^(u + v)` is not `0^u * 0^v` when the signs differ.
fn may_split_exponent(base: &Expr, exponent: &Expr) -> bool {
    let all_are = |domain| exponent.terms().iter().all(|term| term.is(domain));
    base.is(!Domain::ZERO) || all_are(Domain::NONNEGATIVE) || all_are(Domain::NONPOSITIVE)
}

pub(super) fn split_logarithm(call: &Expr, force: bool) -> Option<Expr> {
    let argument = call.argument_of(Function::Log)?;
    match argument.kind() {
        Kind::Number(Number::Exact(value)) if value.is_positive() => {
            Some(of_integer(value.numerator()) - of_integer(value.denominator()))
        }
        Kind::Product(_) => {
            let (mut outside, mut inside) = (Vec::new(), Vec::new());
            for factor in argument.factors() {
                if factor.is(Domain::NEGATIVE) {
                    outside.push((-factor).log());
                    inside.push(Expr::from(-1));
                } else if force || factor.is(Domain::POSITIVE) {
                    outside.push(factor.log());
                } else {
                    inside.push(factor);
                }
            }
            Some(Expr::sum(outside) + Expr::product(inside).log())
        }
        Kind::Power(base, exponent) => {
            let is_shrinking =
                exponent.as_number().is_some_and(|e| e.abs().compare(&Number::ONE).is_lt());
            let holds = is_shrinking || (base.is(Domain::POSITIVE) && exponent.is(Domain::REAL));
            (force || holds).then(|| exponent * base.log())
        }
        Kind::Form(Form::IndexedProduct, args) if force || args[0].is(Domain::POSITIVE) => {
            let logarithm =
                super::expand_with(&args[0].log(), Hints { log: true, force, ..Hints::NONE });
            let summed = |term: &Expr| {
                let (constant, varying) = term.split_factors(&args[1]);
                constant
                    * match varying.is_one() {
                        true => &args[3] - &args[2] + 1,
                        false => Form::Summation.apply([&[varying], &args[1..]].concat()),
                    }
            };
            // An infinite sum may converge while its parts do not.
            Some(match args.iter().any(Expr::has_non_finite) {
                true => Form::Summation.apply([&[logarithm], &args[1..]].concat()),
                false => Expr::sum(logarithm.terms().iter().map(summed)),
            })
        }
        _ => None,
    }
}

/// The logarithm of a whole number, with the exponent of a perfect power outside.
fn of_integer(value: &Integer) -> Expr {
    let factors = partial_factors(value);
    let power =
        factors.iter().fold(Integer::ZERO, |gcd, (_, k)| gcd.gcd(&Integer::from(*k as i64)));
    match power.to_i64().filter(|power| *power > 1) {
        Some(power) => Expr::from(value.root_floor(power as u32)).log() * power,
        None => Expr::from(value.clone()).log(),
    }
}
