//! Numerators and denominators, read off without cancelling or expanding.

use caracas_arith::Number;
use caracas_expr::{Domain, Expr, Kind};
use caracas_runtime::stack::descend;
use rustc_hash::FxHashMap;

use crate::together::content_of;

/// A numerator and a denominator whose quotient is the expression. Nothing is cancelled.
pub fn numer_denom(expr: &Expr) -> Quotient {
    quotient(expr, &mut FxHashMap::default())
}

type Quotient = (Expr, Expr);

fn quotient(expr: &Expr, known: &mut FxHashMap<Expr, Quotient>) -> Quotient {
    if let Some(found) = known.get(expr) {
        return found.clone();
    }
    let found = descend(|| quotient_from(expr, &mut |part| quotient(part, known)));
    known.insert(expr.clone(), found.clone());
    found
}

fn quotient_from(expr: &Expr, parts: &mut dyn FnMut(&Expr) -> Quotient) -> Quotient {
    match expr.kind() {
        Kind::Number(Number::Exact(value)) => {
            (value.numerator().clone().into(), value.denominator().clone().into())
        }
        Kind::Product(_) => {
            let (above, below): (Vec<_>, Vec<_>) = expr.factors().iter().map(parts).unzip();
            (Expr::product(above), Expr::product(below))
        }
        Kind::Power(base, exponent) => {
            let (above, below) = match parts(base) {
                split if exponent.is(Domain::INTEGER) || split.1.is(Domain::POSITIVE) => split,
                _ => (base.clone(), Expr::one()),
            };
            if exponent.looks_negative() {
                (below.pow(&-exponent), above.pow(&-exponent))
            } else {
                (above.pow(exponent), below.pow(exponent))
            }
        }
        Kind::Sum(_) => quotient_of_sum(&expr.terms(), parts),
        _ => (expr.clone(), Expr::one()),
    }
}

fn quotient_of_sum(terms: &[Expr], parts: &mut dyn FnMut(&Expr) -> Quotient) -> Quotient {
    let scale = Expr::from(content_of(terms, true).denominator().clone());
    let mut over: FxHashMap<Expr, Vec<Expr>> = FxHashMap::default();
    for term in terms {
        let (above, below) = parts(&(term * &scale));
        over.entry(below).or_default().push(above);
    }
    let numerator = Expr::sum(over.iter().map(|(own, above)| {
        let others = over.keys().filter(|below| *below != own).cloned();
        Expr::product(others.chain([Expr::sum(above.iter().cloned())]))
    }));
    (numerator, Expr::product(over.into_keys().chain([scale])))
}

/// The factors with positive exponents, and the reciprocal of the others. Sums are not entered.
pub fn split_quotient(expr: &Expr) -> Quotient {
    let (mut above, mut below) = (Vec::new(), Vec::new());
    for factor in expr.factors() {
        match factor.as_rational() {
            Some(value) => {
                above.push(value.numerator().clone().into());
                below.push(value.denominator().clone().into());
            }
            None if factor.as_power().1.coefficient().is_negative() => below.push(factor.recip()),
            None => above.push(factor),
        }
    }
    (Expr::product(above), Expr::product(below))
}
