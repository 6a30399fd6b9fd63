//! Terms as a constant, times powers with constant exponents, times one exponential.

use caracas_algebra::{Hints, cancel, distribute, expand_with, factor, numer_denom};
use caracas_arith::primes::partial_factors;
use caracas_expr::{Domain, Expr, Function};

/// A multiple becomes the degree of a polynomial, which must stay within reach.
const HIGHEST_MULTIPLE: i64 = 400;

/// `constant * product(base^exponent) * exp(growth + shift)`, where only bases and growth hold the unknown.
#[derive(Clone)]
pub(super) struct Monomial {
    pub constant: Expr,
    pub powers: Vec<(Expr, Expr)>,
    pub growth: Expr,
    /// The constant part of the exponent.
    pub shift: Expr,
    /// Whether a power was split as if its factors were positive.
    pub is_forced: bool,
}

impl Monomial {
    fn new(term: &Expr, x: &Expr) -> Monomial {
        let mut monomial = Monomial {
            constant: Expr::one(),
            powers: Vec::new(),
            growth: Expr::zero(),
            shift: Expr::zero(),
            is_forced: false,
        };
        monomial.include(term, &Expr::one(), x);
        monomial
    }

    /// Multiplies by `part^outer`.
    fn include(&mut self, part: &Expr, outer: &Expr, x: &Expr) {
        let (base, exponent) = part.as_power();
        let is_whole = outer.as_integer().is_some();
        if !part.depends_on(x) {
            self.constant = &self.constant * part.pow(outer);
        } else if part.is_product() && (is_whole || !part.looks_negative()) {
            let (constant, varying) = part.split_factors(x);
            let factors = [vec![constant], varying.factors()].concat();
            self.is_forced |=
                !is_whole && factors.iter().filter(|f| !f.is(Domain::POSITIVE)).count() > 1;
            factors.iter().for_each(|factor| self.include(factor, outer, x));
        } else if exponent.depends_on(x) {
            self.is_forced |= !is_whole && !part.is(Domain::POSITIVE);
            let logarithm = expand_with(&base.log(), Hints { log: true, ..Hints::NONE });
            let (constant, varying) = distribute(&(exponent * outer)).split_terms(x);
            if base.depends_on(x) {
                self.include(base, &constant, x);
            } else if part.as_exp().is_some() {
                self.shift = &self.shift + constant;
            } else {
                self.constant = &self.constant * base.pow(&constant);
            }
            self.growth = &self.growth + distribute(&(varying * in_primes(&logarithm)));
        } else if !exponent.is_one()
            && (is_whole || !exponent.is(Domain::EVEN) || base.is(Domain::POSITIVE))
        {
            self.is_forced |= !is_whole && !base.is(Domain::POSITIVE);
            self.include(base, &(exponent * outer), x);
        } else {
            match self.powers.iter_mut().find(|(own, _)| own == part) {
                Some((_, total)) => *total = cancel(&(&*total + outer)),
                None => self.powers.push((part.clone(), outer.clone())),
            }
            self.powers.retain(|(_, exponent)| !exponent.is_zero());
        }
    }

    pub fn over(&self, other: &Monomial, x: &Expr) -> Monomial {
        let mut quotient = Monomial {
            constant: &self.constant / &other.constant,
            powers: self.powers.clone(),
            growth: &self.growth - &other.growth,
            shift: &self.shift - &other.shift,
            is_forced: self.is_forced || other.is_forced,
        };
        other.powers.iter().for_each(|(base, exponent)| quotient.include(base, &-exponent, x));
        quotient
    }

    /// The terms of an equation's numerator, merged where they differ by a rational factor.
    pub fn terms(equation: &Expr, x: &Expr) -> Vec<Monomial> {
        let mut groups: Vec<(Monomial, Vec<Expr>)> = Vec::new();
        for term in distribute(&numer_denom(equation).0).terms() {
            let own = Monomial::new(&term, x);
            let joined = groups.iter_mut().find_map(|(first, cofactors)| {
                let ratio = own.over(first, x);
                let is_rational = ratio.growth.is_zero()
                    && ratio.powers.iter().all(|(_, e)| e.as_integer().is_some());
                is_rational.then(|| {
                    first.is_forced |= own.is_forced;
                    let powers = ratio.powers.iter().map(|(base, exponent)| base.pow(exponent));
                    cofactors.push(&own.constant * ratio.shift.exp() * Expr::product(powers));
                })
            });
            if joined.is_none() {
                let cofactors = vec![own.constant.clone()];
                groups.push((Monomial { constant: Expr::one(), ..own }, cofactors));
            }
        }
        let merged = groups.into_iter().filter_map(|(mut first, cofactors)| {
            let is_single = cofactors.len() == 1;
            let sum = Expr::sum(cofactors);
            let cofactor = if is_single || !sum.depends_on(x) { sum } else { factor(&sum) };
            first.include(&cofactor, &Expr::one(), x);
            (!cofactor.is_zero()).then_some(first)
        });
        merged.collect()
    }
}

/// Writes logarithms of rational numbers by those of primes, which shows how they are related.
pub(super) fn in_primes(expr: &Expr) -> Expr {
    expr.rewrite(|node| {
        let value =
            node.argument_of(Function::Log)?.as_rational().filter(|value| value.is_positive())?;
        let logarithm = |whole| {
            Expr::sum(
                partial_factors(whole)
                    .into_iter()
                    .map(|(prime, k)| Expr::from(prime).log() * k as i64),
            )
        };
        Some(logarithm(value.numerator()) - logarithm(value.denominator()))
    })
}

/// A unit of which all the expressions are whole multiples, and those multiples.
pub(super) fn common_unit(exprs: &[Expr]) -> Option<(Expr, Vec<i64>)> {
    let first = exprs.iter().find(|expr| !expr.is_zero())?;
    let first = if first.looks_negative() { -first } else { first.clone() };
    let ratios = exprs.iter().map(|expr| cancel(&(expr / &first)).as_rational().cloned());
    let ratios: Vec<_> = ratios.collect::<Option<_>>()?;
    let unit = ratios.iter().cloned().reduce(|unit, ratio| unit.gcd(&ratio))?.abs();
    let counts = ratios
        .iter()
        .map(|ratio| (ratio / &unit).to_i64().filter(|count| count.abs() <= HIGHEST_MULTIPLE));
    Some((distribute(&(first * Expr::from(unit.clone()))), counts.collect::<Option<_>>()?))
}
