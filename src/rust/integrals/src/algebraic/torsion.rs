//! Pseudo-elliptic integrals `S/y`, where `y^2 = Q` has degree 3 or more and `S` has simple poles.
//!
//! Let the residues at the zeros of `p` be the two roots of `c`. An elementary integral then has a
//! term `atanh(sqrt(c)*B*y/A)` with `A^2 - c*B^2*Q` a power of `p`, as Abel showed. `A/B` is a Pade
//! approximant to `sqrt(c*Q)` modulo that power, and small powers are tried in turn.

use caracas_expr::Expr;
use caracas_poly::{Field, Poly, RationalFunction};

use super::radical::RadicalTerm;
use crate::constants::{inverse_tangent, scaled};
use crate::fractions::{Polynomial, factors, parts};
use crate::search::{Search, Solution};
use crate::step::Rule;

/// Coefficients grow fast when the search is in vain.
const HIGHEST_ORDER_WITH_PARAMETERS: usize = 4;
const HIGHEST_MODULUS: usize = 24;

/// `multiple` times the integral of `1/(1 - square*u^2)`, where `u = ratio*y`.
struct Logarithm {
    multiple: RationalFunction,
    square: RationalFunction,
    ratio: RationalFunction,
}

impl Logarithm {
    /// The derivative times `y`.
    fn derivative(&self, q: &RationalFunction) -> RationalFunction {
        let whole = |value| RationalFunction::whole(&q.variables(), value);
        let slope = self.ratio.derivative(0) * q + &self.ratio * q.derivative(0) / whole(2);
        &self.multiple * slope / (whole(1) - &self.square * self.ratio.pow(2) * q)
    }
}

pub fn integrate(search: &Search, f: &Expr, term: &RadicalTerm) -> Option<Solution> {
    let (ring, q) = (&term.ring, &term.radicand);
    let mut rest = &term.rational * q;
    let poles: Vec<Poly> = factors(rest.denominator()).into_iter().map(|(p, _)| p).collect();
    let all = Poly::product(ring.variables(), poles.clone());
    let mut logarithms = match poles.get(1).and_then(|_| at_poles(&rest, &all, q)) {
        Some(one) => vec![one],
        None => poles.iter().map(|p| at_poles(&rest, p, q)).collect::<Option<_>>()?,
    };
    rest = logarithms.iter().fold(rest, |rest, logarithm| rest - logarithm.derivative(q));
    if rest.depends_on(0) {
        logarithms.push(at_infinity(&rest, q)?);
        rest -= logarithms.last()?.derivative(q);
    }
    let terms = logarithms.iter().map(|Logarithm { multiple, square, ratio }| {
        scaled(
            &ring.value(multiple),
            &inverse_tangent(&ring.value(&-square), &term.times_root(ratio)),
        )
    });
    let solution = || Solution::direct(Rule::Residues, Expr::sum(terms));
    rest.is_zero().then(|| search.checked(f, solution()))?
}

/// The poles at infinity are those at 0 after `x` is replaced by `1/x`.
fn at_infinity(s: &RationalFunction, q: &RationalFunction) -> Option<Logarithm> {
    let degree = i64::from(q.numerator().degree(0));
    let x = RationalFunction::variable(q.variables(), 0);
    let flipped =
        |g: &RationalFunction, power: i64| Some(g.substitute(0, &x.recip())? * x.pow(power));
    let s = -flipped(s, degree / 2 - 2)?;
    if degree % 2 == 1 || s.denominator().degree(0) != 1 {
        return None;
    }
    let logarithm = at_poles(&s, x.numerator(), &flipped(q, degree)?)?;
    Some(Logarithm { ratio: flipped(&logarithm.ratio, -degree / 2)?, ..logarithm })
}

fn at_poles(s: &RationalFunction, poles: &Poly, q: &RationalFunction) -> Option<Logarithm> {
    let whole = |value: usize| RationalFunction::whole(&q.variables(), value as i64);
    let (p, radicand) = (poles.over_fractions(0), q.over_fractions(0)?);
    let (numerator, denominator) = parts(s);
    let mut root = (numerator * denominator.derivative().inverse_mod(&p)?).remainder(&p);
    let square = (&root * &root * radicand.inverse_mod(&p)?).remainder(&p);
    let square = (square.degree() == 0).then(|| square.coefficient(0))?;
    let target = radicand.scale(&square);
    let correction = root.scale(&whole(2)).inverse_mod(&p)?;

    let mut divisors = vec![Polynomial::one(p.domain())];
    for (factor, _) in factors(q.numerator()) {
        let multiples: Vec<_> = divisors.iter().map(|d| d * factor.over_fractions(0)).collect();
        divisors.extend(multiples.into_iter().filter(|d| 2 * d.degree() <= radicand.degree()));
    }
    let highest = if q.variables() > 1 { HIGHEST_ORDER_WITH_PARAMETERS } else { HIGHEST_MODULUS };
    (1..=highest.min(HIGHEST_MODULUS / p.degree())).find_map(|order| {
        let modulus = p.pow(order);
        root = (&root + (&target - &root * &root) * &correction).remainder(&modulus);
        let ratio = divisors.iter().find_map(|d| approximant(&root, &modulus, &target, d))?;
        Some(Logarithm {
            multiple: -whole(2) * &square / whole(order),
            square: square.clone(),
            ratio,
        })
    })
}

/// `B/A` with `A` a multiple of `divisor`, and `A^2 - B^2*target` a constant times
/// `divisor * modulus`.
fn approximant(
    root: &Polynomial,
    modulus: &Polynomial,
    target: &Polynomial,
    divisor: &Polynomial,
) -> Option<RationalFunction> {
    let domain = modulus.domain();
    let rest = target.quotient(divisor);
    let (mut old_a, mut old_b) = (modulus.clone(), Polynomial::zero(domain));
    let mut a = (root * divisor.inverse_mod(modulus)?).remainder(modulus);
    let mut b = Polynomial::one(domain);
    while !a.is_zero() {
        let (left, right) = (2 * a.degree() + divisor.degree(), 2 * b.degree() + rest.degree());
        if (left == right || left.max(right) == modulus.degree())
            && (&a * &a * divisor - &b * &b * &rest).degree() == modulus.degree()
        {
            return Some(b.to_fraction(0) / (a * divisor).to_fraction(0));
        }
        if right > left.max(modulus.degree()) {
            break;
        }
        let (quotient, remainder) = old_a.div_rem(&a);
        let next_b = &old_b - quotient * &b;
        (old_a, old_b, a, b) = (a, b, remainder, next_b);
    }
    None
}
