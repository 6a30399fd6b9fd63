//! Substitutions `u = r * y^i`, with `r` rational, that make `R * y` a rational function of `u`.
//!
//! A power `w` of `u` is rational in `x`, and the substitution works when a certain rational
//! function of `x` is one of `w`. This covers roots of linear fractions, Chebyshev's binomial
//! differentials, and many pseudo-elliptic integrals.

use caracas_number::Integer;
use caracas_poly::{Poly, RationalFunction};

use super::radical::Term;
use crate::fractions::{Polynomial, factors, parts};
use crate::search::{Search, Solution};

const MOST_FLIPPED: usize = 3;
const MOST_POWERS: usize = 4;

struct Candidate {
    power: i64,
    factor: RationalFunction,
    w: RationalFunction,
}

pub fn integrate(search: &Search, term: &Term) -> Option<Solution> {
    let (ring, n, u) = (&term.ring, term.degree, search.fresh());
    candidates(term).iter().find_map(|Candidate { power, factor, w }| {
        // u^j is y times a rational function.
        let j = (1..n).find(|j| j * power % n == 1)?;
        let excess = term.radicand.pow((j * power - 1) / n) * factor.pow(j);
        let g = &term.rational / excess * ring.whole(n) * w / w.derivative(0);
        let g = ring.value(&as_function_of(&g, w)?).at(ring.x(), &u.powi(n)) * u.powi(j - 1);
        search.substituted(&u, &term.times_power(factor, *power), &g)
    })
}

fn degree(fraction: &RationalFunction) -> u32 {
    fraction.numerator().degree(0).max(fraction.denominator().degree(0))
}

/// The candidates, by ascending degree of `w`.
fn candidates(term: &Term) -> Vec<Candidate> {
    let (ring, n) = (&term.ring, term.degree);
    let zeros = factors(term.radicand.numerator());
    let lines = lines(term);
    let mut found: Vec<Candidate> = Vec::new();
    let is_coprime = |power: &i64| Integer::from(*power).gcd(&n.into()).is_one();
    let lowest = |power: &i64| zeros.iter().map(|(_, m)| power * i64::from(*m) % n).sum::<i64>();
    let mut powers: Vec<i64> = (1..n).filter(is_coprime).collect();
    powers.sort_by_key(lowest);
    for power in powers.into_iter().take(MOST_POWERS) {
        let flips = if zeros.len() <= MOST_FLIPPED { 1 << zeros.len() } else { 1 };
        for flipped in 0..flips {
            let base = zeros.iter().enumerate().fold(ring.whole(1), |all, (place, (p, count))| {
                let exponent = power * i64::from(*count) / n + (flipped >> place & 1);
                all * RationalFunction::from(p.clone()).pow(-exponent)
            });
            let w = term.radicand.pow(power) * base.pow(n);
            let balance =
                (i64::from(w.denominator().degree(0)) - i64::from(w.numerator().degree(0))) / n;
            let exponents = [-1, -2].into_iter().chain((balance < -2).then_some(balance));
            let extras = exponents.flat_map(|e| lines.iter().map(move |line| line.pow(e)));
            for extra in [ring.whole(1)].into_iter().chain(extras) {
                let (factor, w) = (&base * &extra, &w * extra.pow(n));
                if found.iter().all(|other| other.w != w && !(&other.w * &w).is_one()) {
                    found.push(Candidate { power, factor, w });
                }
            }
        }
    }
    found.sort_by_key(|candidate| degree(&candidate.w));
    found
}

/// Linear polynomials that may belong in the substitution.
fn lines(term: &Term) -> Vec<RationalFunction> {
    let radicand = term.radicand.numerator();
    let mut center = radicand.clone();
    while center.degree(0) > 1 {
        center = center.derivative(0);
    }
    let mut lines = vec![Poly::variable(radicand.variables(), 0)];
    for poly in [&center, radicand, term.rational.numerator(), term.rational.denominator()] {
        for (factor, _) in factors(poly) {
            if factor.degree(0) == 1 && !lines.contains(&factor) {
                lines.push(factor);
            }
        }
    }
    lines.into_iter().map(RationalFunction::from).collect()
}

/// `G` with `g = G(w)`, if there is one.
fn as_function_of(g: &RationalFunction, w: &RationalFunction) -> Option<RationalFunction> {
    if !degree(g).is_multiple_of(degree(w)) {
        return None;
    }
    let (order, (a, b), (above, below)) = ((degree(g) / degree(w)) as usize, parts(w), parts(g));
    let in_w = |poly: Polynomial| -> Option<RationalFunction> {
        let mut digits = match a.degree() {
            0 => homogeneous(poly, &b, &a, order)?,
            _ => homogeneous(poly, &a, &b, order)?,
        };
        if a.degree() == 0 {
            digits.reverse();
        }
        Some(Polynomial::new(a.domain(), digits).to_fraction(0))
    };
    Some(in_w(above)? / in_w(below)?)
}

/// The constants `c` with `poly = sum of c[i] * a^i * b^(order - i)`, if there are such.
fn homogeneous(
    mut poly: Polynomial,
    a: &Polynomial,
    b: &Polynomial,
    order: usize,
) -> Option<Vec<RationalFunction>> {
    let mut digits = Vec::new();
    for power in (0..=order).rev() {
        let basis = b.pow(power);
        let digit =
            poly.remainder(a).leading_coefficient() / basis.remainder(a).leading_coefficient();
        let (quotient, remainder) = (poly - basis.scale(&digit)).div_rem(a);
        if !remainder.is_zero() {
            return None;
        }
        digits.push(digit);
        poly = quotient;
    }
    poly.is_zero().then_some(digits)
}
