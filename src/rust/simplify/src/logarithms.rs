//! The laws of logarithms, each applied only where it holds on the principal branch.
//!
//! `log(x*y) = log(x) + log(y)` needs one positive factor, and `log(x^a) = a*log(x)` a positive
//! `x` with a real `a`.

use caracas_algebra::{distribute, factor};
use caracas_arith::{Number, Rational};
use caracas_expr::{Domain, Expr, Function, Kind};

use crate::parts::{at_each_level, grouped, map_kernels, partition_factors};
use crate::powers::primes_of;
use crate::rational::rational_form;
use crate::size::shortest;

/// Whole multiples up to this are moved into a logarithm's argument by `simplify`.
const HIGHEST_POWER: i64 = 16;

/// Gathers sums and multiples of logarithms into single ones, where that is valid.
/// With `force`, all arguments are taken to be positive and all multiples to be real.
pub fn logcombine(expr: &Expr, force: bool) -> Expr {
    at_each_level(expr, |level| {
        level.transform(|node, recurse| match node.kind() {
            Kind::Sum(_) | Kind::Product(_) if node.children().any(has_logarithm) => {
                let terms = node.terms().into_iter().map(|term| {
                    if as_multiple(&term).is_some() { term } else { term.map_children(recurse) }
                });
                combined(terms, force)
            }
            _ => node.map_children(recurse),
        })
    })
}

fn logarithm_of(expr: &Expr) -> Option<&Expr> {
    expr.argument_of(Function::Log)
}

fn has_logarithm(expr: &Expr) -> bool {
    expr.any(|node| logarithm_of(node).is_some())
}

/// `(c, x)`, if the term is `c*log(x)` in just one way.
fn as_multiple(term: &Expr) -> Option<(Expr, Expr)> {
    let mut arguments = term.symbolic_factors().iter().filter_map(logarithm_of);
    let argument = arguments.next().filter(|_| arguments.next().is_none())?;
    Some((term / argument.log(), argument.clone()))
}

fn combined(terms: impl Iterator<Item = Expr>, force: bool) -> Expr {
    let (mut rest, mut logarithms) = (Vec::new(), Vec::new());
    for term in terms {
        let Some((multiple, argument)) = as_multiple(&term) else {
            rest.push(term);
            continue;
        };
        let is_inside = |factor: &Expr| {
            (force || factor.is(Domain::REAL) && argument.is(Domain::NONNEGATIVE))
                && !has_logarithm(factor)
        };
        let (inside, outside) = partition_factors(&multiple, is_inside);
        logarithms.push((outside, (inside, argument)));
    }
    let sums = grouped(logarithms).into_iter().map(|(scale, group)| scale * joined(&group, force));
    Expr::sum(sums.chain(rest))
}

/// The sum of `c*log(x)` over the pairs, with as few logarithms as is valid.
fn joined(pairs: &[(Expr, Expr)], force: bool) -> Expr {
    let (mut inside, mut outside) = (Vec::new(), Vec::new());
    // One argument may be anything, since positive factors leave its angle alone.
    let mut has_free_place = true;
    for (multiple, argument) in pairs {
        if force
            || argument.is(Domain::NONNEGATIVE)
            || (multiple.is_one() && std::mem::take(&mut has_free_place))
        {
            inside.push(argument.pow(multiple));
        } else {
            outside.push(multiple * argument.log());
        }
    }
    Expr::sum(outside) + Expr::product(inside).log()
}

/// The shortest form that splitting and joining the logarithms among the kernels gives.
pub(crate) fn logarithmic_form(expr: &Expr, kernels: &[Expr]) -> Option<Expr> {
    let count = kernels.iter().filter_map(logarithm_of).count();
    if count == 0 {
        return None;
    }
    let apart = map_kernels(expr, |kernel| Some(split(&factor(logarithm_of(kernel)?))));
    let mut forms = vec![];
    if apart != *expr {
        forms.push(rational_form(&apart));
    }
    if count > 1 || apart != *expr {
        forms.extend([gathered(expr), gathered(&distribute(&apart))]);
    }
    Some(shortest(expr.clone(), forms))
}

/// `log(argument)` as a sum over the factors whose sign is known, and over primes.
fn split(argument: &Expr) -> Expr {
    let (mut terms, mut inside) = (Vec::new(), Vec::new());
    for factor in argument.factors() {
        let (base, exponent) = factor.as_power();
        let is_shrinking =
            exponent.as_number().is_some_and(|n| n.abs().compare(&Number::ONE).is_lt());
        if let Some(value) = factor.as_rational() {
            terms.extend(primes_of(&value.abs()).map(|(prime, count)| prime.log() * count));
            inside.push(i64::from(value.signum()).into());
        } else if base.is(Domain::NONNEGATIVE) && exponent.is(Domain::REAL) {
            terms.push(if exponent.is_one() { base.log() } else { exponent * split(base) });
        } else if base.is(Domain::NONPOSITIVE) && exponent.is(Domain::INTEGER) {
            terms.push(exponent * (-base).log());
            inside.push(Expr::from(-1).pow(exponent));
        } else if is_shrinking && factor == *argument {
            terms.push(exponent * base.log());
        } else {
            inside.push(factor.clone());
        }
    }
    Expr::sum(terms) + rational_form(&Expr::product(inside)).log()
}

/// Joins the logarithms of a sum whose multiples are in small whole ratios.
fn gathered(sum: &Expr) -> Expr {
    let (mut rest, mut logarithms) = (Vec::new(), Vec::new());
    for term in sum.terms() {
        let (number, bare) = term.split_coefficient();
        match (as_multiple(&bare), number) {
            (Some((scale, argument)), Number::Exact(number)) => {
                logarithms.push((scale, (number, argument)))
            }
            _ => rest.push(term),
        }
    }
    let sums = grouped(logarithms).into_iter().map(|(scale, group)| {
        let apart = Expr::sum(group.iter().map(|(n, x)| Expr::from(n.clone()) * &scale * x.log()));
        let step = group.iter().fold(Rational::ZERO, |step, (number, _)| step.gcd(number));
        let forms = [step.clone(), -step].into_iter().filter_map(|step| {
            let pairs = group.iter().map(|(number, argument)| {
                let count = (number / &step).to_i64().filter(|n| n.abs() <= HIGHEST_POWER)?;
                Some((count.into(), argument.clone()))
            });
            let joined = joined(&pairs.collect::<Option<Vec<_>>>()?, false);
            let tidy = map_kernels(&joined, |k| Some(rational_form(logarithm_of(k)?).log()));
            Some(Expr::product([step.into(), scale.clone(), tidy]))
        });
        shortest(apart, forms)
    });
    Expr::sum(sums.chain(rest))
}
