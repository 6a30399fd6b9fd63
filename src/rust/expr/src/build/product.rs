//! Products: nested products are flattened, and powers of one base are merged where their
//! exponents are multiples of each other. So `x^a * x^a` is `x^(2*a)`, but `x^a * x^b` stays.

use caracas_arith::Number;
use caracas_runtime::budget::spend;
use caracas_runtime::stack::descend;
use rustc_hash::FxHashMap;

use super::{radicals, remainder};
use crate::{Constant, Domain, Expr, Kind, Product};

impl Expr {
    /// The product of any number of expressions.
    pub fn product(factors: impl IntoIterator<Item = Expr>) -> Expr {
        let mut all = Factors { coefficient: Number::ONE, list: Vec::new() };
        factors.into_iter().for_each(|factor| all.include(factor));
        all.finish()
    }

    /// The product with a number, which is distributed over a sum.
    pub fn scaled(&self, factor: &Number) -> Expr {
        match self.kind() {
            _ if factor.is_one() => self.clone(),
            Kind::Number(number) => (number * factor).into(),
            _ if self.has_non_finite() || self.has_form() || factor.is_zero() => {
                Expr::product([self.clone(), factor.clone().into()])
            }
            _ => distribute(self.coefficient() * factor, self.symbolic_factors().to_vec()),
        }
    }

    /// The product with a number, which stays outside a sum: `2*(x + 1)`. This is for results
    /// that are shown factored; any arithmetic on them distributes the number again.
    pub fn scaled_outside(&self, factor: &Number) -> Expr {
        if self.is_sum() && !factor.is_zero() {
            return assemble_product(factor.clone(), vec![self.clone()]);
        }
        self.scaled(factor)
    }
}

/// The product of factors that are already merged and in internal order.
pub(crate) fn assemble_product(coefficient: Number, mut factors: Vec<Expr>) -> Expr {
    match factors.len() {
        0 => coefficient.into(),
        1 if coefficient.is_one() => factors.remove(0),
        _ => Expr::from_kind(Kind::Product(Product { coefficient, factors: factors.into() })),
    }
}

fn distribute(coefficient: Number, factors: Vec<Expr>) -> Expr {
    match &factors[..] {
        [only] if only.is_sum() && !coefficient.is_one() => {
            Expr::linear_combination([(only.clone(), coefficient)])
        }
        _ => assemble_product(coefficient, factors),
    }
}

fn base_hash(factor: &Expr) -> u64 {
    factor.as_power().0.summary().hash
}

struct Factors {
    coefficient: Number,
    list: Vec<Expr>,
}

impl Factors {
    fn include(&mut self, factor: Expr) {
        match factor.kind() {
            Kind::Number(number) => self.coefficient *= number,
            Kind::Product(product) => {
                self.coefficient *= &product.coefficient;
                self.list.extend_from_slice(&product.factors);
            }
            _ => self.list.push(factor),
        }
    }

    fn finish(mut self) -> Expr {
        spend(4 * self.list.len() as u64);
        if self.list.iter().any(Expr::has_non_finite) && !self.absorb_into_infinity() {
            return Expr::nan();
        }
        if self.coefficient.is_zero() {
            return Expr::zero();
        }
        if let Some(remainder) = remainder::multiply(&self.list) {
            return remainder;
        }
        if self.list.len() > 1 {
            self.sort();
            if let Some(merged) = self.merge_like_bases().or_else(|| self.merge_like_exponents()) {
                return descend(|| {
                    Expr::product(merged.into_iter().chain([self.coefficient.into()]))
                });
            }
            if radicals::merge(&mut self.coefficient, &mut self.list) {
                self.sort();
            }
        }
        distribute(self.coefficient, self.list)
    }

    fn sort(&mut self) {
        self.list.sort_by_key(|factor| (base_hash(factor), factor.summary().hash));
    }

    /// The factors after one round of merging, unless there is nothing to merge.
    fn merge_like_bases(&self) -> Option<Vec<Expr>> {
        let share_base = |a: &Expr, b: &Expr| a.as_power().0 == b.as_power().0;
        if !self.list.windows(2).any(|pair| share_base(&pair[0], &pair[1])) {
            return None;
        }
        let mut merged = Vec::with_capacity(self.list.len());
        for run in self.list.chunk_by(share_base) {
            for group in grouped(run, |factor| direction(factor.as_power().1)) {
                merged.push(match group[..] {
                    [only] => only.clone(),
                    _ => run[0]
                        .as_power()
                        .0
                        .pow(&Expr::sum(group.iter().map(|f| f.as_power().1.clone()))),
                });
            }
        }
        (merged.len() < self.list.len()).then_some(merged)
    }

    /// Turns `2^x * 3^x` into `6^x`.
    fn merge_like_exponents(&self) -> Option<Vec<Expr>> {
        let is_exponential = |factor: &Expr| {
            let (base, exponent) = factor.as_power();
            base.as_number().is_some_and(Number::is_positive) && exponent.as_number().is_none()
        };
        self.list.iter().filter(|factor| is_exponential(factor)).nth(1)?;
        let (exponentials, mut merged): (Vec<_>, Vec<_>) =
            self.list.iter().cloned().partition(is_exponential);
        for group in grouped(&exponentials, |factor| factor.as_power().1.clone()) {
            let base = Expr::product(group.iter().map(|factor| factor.as_power().0.clone()));
            merged.push(base.pow(group[0].as_power().1));
        }
        (merged.len() < self.list.len()).then_some(merged)
    }

    /// Lets an infinite factor swallow those of known sign. False means that it is undefined.
    fn absorb_into_infinity(&mut self) -> bool {
        let holds = |constant| self.list.iter().any(|factor| factor.is_constant(constant));
        if holds(Constant::NaN) {
            return false;
        }
        if self.coefficient.is_zero() {
            return !self.list.iter().any(|factor| factor.is(Domain::INFINITE));
        }
        if holds(Constant::ComplexInfinity) {
            self.coefficient = Number::ONE;
            self.list.retain(|factor| !factor.is(!Domain::ZERO) || !factor.is_numeric());
            self.list.push(Expr::complex_infinity());
        } else if holds(Constant::Infinity) {
            let negatives =
                self.list.iter().filter(|factor| factor.is(Domain::EXTENDED_NEGATIVE)).count();
            self.coefficient =
                (self.coefficient.signum() * if negatives % 2 == 0 { 1 } else { -1 }).into();
            self.list.retain(|factor| {
                !factor.is(Domain::EXTENDED_POSITIVE) && !factor.is(Domain::EXTENDED_NEGATIVE)
            });
            self.list.push(Expr::infinity());
        }
        true
    }
}

/// The same expression for all numeric multiples of an exponent.
fn direction(exponent: &Expr) -> Expr {
    match exponent.kind() {
        Kind::Number(_) => Expr::one(),
        Kind::Sum(sum) if !exponent.has_float() => {
            exponent.scaled(&(Number::ONE / &sum.terms[0].1))
        }
        Kind::Sum(sum) if sum.terms[0].1.is_negative() => -exponent,
        _ => exponent.split_coefficient().1,
    }
}

/// The factors by their keys, in the order in which the keys first occur.
fn grouped(factors: &[Expr], key: impl Fn(&Expr) -> Expr) -> Vec<Vec<&Expr>> {
    if let [only] = factors {
        return vec![vec![only]];
    }
    let mut places = FxHashMap::default();
    let mut groups: Vec<Vec<&Expr>> = Vec::new();
    for factor in factors {
        let place = *places.entry(key(factor)).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(factor);
    }
    groups
}
