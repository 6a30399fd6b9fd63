//! Rational powers of rational numbers.
//!
//! A product of them is written over the primes and -1, each with an exponent between 0 and 1.
//! Primes with the same exponent share a radical, and `(-1)^(1/2)` is `I`.

use std::collections::BTreeMap;

use caracas_arith::primes::partial_factors;
use caracas_arith::{Integer, Number, Rational};
use caracas_runtime::limits::Limit;

use crate::{Constant, Expr, Kind};

#[derive(Default)]
struct Radicals {
    of_primes: BTreeMap<Integer, Rational>,
    of_minus_one: Rational,
}

impl Radicals {
    fn include(&mut self, base: &Rational, exponent: &Rational) {
        if base.is_negative() {
            self.of_minus_one += exponent;
        }
        for (whole, exponent) in
            [(base.numerator().abs(), exponent.clone()), (base.denominator().clone(), -exponent)]
        {
            for (prime, count) in partial_factors(&whole) {
                *self.of_primes.entry(prime).or_default() += &exponent * Rational::from(count);
            }
        }
    }

    /// The rational part, and the radicals in no particular order.
    fn finish(self) -> (Rational, Vec<Expr>) {
        let radical = |base: Integer, exponent: Rational| {
            Expr::from_kind(Kind::Power(base.into(), exponent.into()))
        };
        let mut rational =
            Rational::whole(if self.of_minus_one.floor().is_even() { 1 } else { -1 });
        let mut bases: BTreeMap<Rational, Integer> = BTreeMap::new();
        for (prime, exponent) in self.of_primes {
            let whole = exponent.floor().to_i64().unwrap_or_else(|| Limit::Digits.refuse());
            rational *= Rational::from(prime.clone()).pow(whole);
            if !exponent.is_integer() {
                *bases.entry(exponent.fract()).or_insert(Integer::ONE) *= prime;
            }
        }
        let mut radicals: Vec<Expr> =
            bases.into_iter().map(|(exponent, base)| radical(base, exponent)).collect();
        match self.of_minus_one.fract() {
            turn if turn.is_zero() => {}
            turn if turn == Rational::HALF => radicals.push(Expr::i()),
            turn => radicals.push(radical(Integer::new(-1), turn)),
        }
        (rational, radicals)
    }
}

/// The principal power of a base other than 0.
pub(super) fn power(base: &Rational, exponent: &Rational) -> Expr {
    let mut all = Radicals::default();
    all.include(base, exponent);
    let (rational, radicals) = all.finish();
    Expr::product(radicals.into_iter().chain([rational.into()]))
}

fn as_radical(factor: &Expr) -> Option<(Rational, Rational)> {
    match factor.kind() {
        Kind::Constant(Constant::I) => Some((Rational::whole(-1), Rational::HALF)),
        Kind::Power(base, exponent) => {
            Some((base.as_rational()?.clone(), exponent.as_rational()?.clone()))
        }
        _ => None,
    }
}

/// Merges the radicals among a product's factors, and tells whether there were several.
pub(super) fn merge(coefficient: &mut Number, factors: &mut Vec<Expr>) -> bool {
    if factors.iter().filter_map(as_radical).nth(1).is_none() {
        return false;
    }
    let mut all = Radicals::default();
    factors.retain(|factor| {
        as_radical(factor).map(|(base, exponent)| all.include(&base, &exponent)).is_none()
    });
    let (rational, radicals) = all.finish();
    *coefficient *= Number::from(rational);
    factors.extend(radicals);
    true
}
