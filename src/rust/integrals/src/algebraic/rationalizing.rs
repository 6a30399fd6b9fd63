//! Substitutions `u = r * y^i`, with `r` rational, that make `R * y` a rational function of `u`.
//!
//! A power `w` of `u` is rational in `x`, and the substitution works when a certain rational
//! function of `x` is one of `w`. This covers roots of linear fractions, Chebyshev's binomial
//! differentials, and many pseudo-elliptic integrals.

use caracas_arith::Integer;
use caracas_poly::{Poly, RationalFunction};
use rustc_hash::FxHashSet;

use super::radical::RadicalTerm;
use crate::echelon::combination;
use crate::fractions::{Polynomial, factors, modulo, parts, rationalized};
use crate::search::{Search, Solution};
use crate::step::Rule;

const MOST_FLIPPED: usize = 3;
const MOST_POWERS: usize = 4;
const MOST_COMBINED: usize = 24;

/// `u = factor * y^power`, and its rational power `w`.
pub struct Candidate {
    power: i64,
    factor: RationalFunction,
    w: RationalFunction,
}

impl Candidate {
    /// `j`, and the rational function `S` with `u^(j - 1) du = S * y dx`.
    fn differential(&self, term: &RadicalTerm) -> Option<(i64, RationalFunction)> {
        let n = term.degree;
        let j = (1..n).find(|j| j * self.power % n == 1)?;
        let excess = term.radicand.pow((j * self.power - 1) / n) * self.factor.pow(j);
        let slope = excess * self.w.derivative(0) / (term.ring.whole(n) * &self.w);
        (!slope.is_zero()).then_some((j, slope))
    }

    /// Integrates `g(u^n) * u^(j - 1)`.
    fn integrate(
        &self,
        search: &Search,
        term: &RadicalTerm,
        g: &RationalFunction,
        j: i64,
    ) -> Option<Solution> {
        let u = search.fresh();
        let g = term.ring.value(g).at(&search.x, &u.powi(term.degree)) * u.powi(j - 1);
        search.substituted(&u, &term.times_power(&self.factor, self.power), &g)
    }
}

pub fn integrate(
    search: &Search,
    term: &RadicalTerm,
    candidates: &[Candidate],
) -> Option<Solution> {
    let ring = &term.ring;
    candidates.iter().find_map(|candidate| {
        let (j, slope) = candidate.differential(term)?;
        let g = rationalized(ring, &ring.reduce(&term.rational / slope)?, |_| true)?;
        let g = as_function_of(&g, &candidate.w)?;
        candidate.integrate(search, term, &g, j)
    })
}

/// Splits the term into multiples of `u^(j - 1) du/(u^n - value)` for several `u`, where each
/// `value` is that of `u^n` at a pole of the term or at infinity.
pub fn in_combination(
    search: &Search,
    term: &RadicalTerm,
    candidates: &[Candidate],
) -> Option<Solution> {
    let ring = &term.ring;
    let poles = factors((&term.rational * &term.radicand).denominator());
    let highest = 2 * degree(&term.radicand);

    let mut parts = Vec::new();
    for candidate in candidates.iter().filter(|candidate| degree(&candidate.w) <= highest) {
        let (above, below) = self::parts(&candidate.w);
        let at_poles = poles.iter().filter_map(|(pole, _)| modulo(&candidate.w, 0, pole));
        let at_infinity = (above.degree() == below.degree()).then(|| above.quotient(&below));
        let values =
            at_poles.chain(at_infinity).filter(|value| value.degree() == 0 && !value.is_zero());
        for value in values.map(|value| value.coefficient(0)) {
            let Some((j, slope)) = candidate.differential(term) else { continue };
            let part = slope / (&candidate.w - &value);
            let has_few_poles = factors(part.denominator()).iter().all(|(factor, _)| {
                poles.iter().any(|pole| pole.0 == *factor)
                    || term.radicand.numerator().div_exact(factor).is_some()
                    || (factor.degree(0) == 1 && degree(&candidate.w) <= degree(&term.radicand))
            });
            parts.extend(has_few_poles.then_some((part, candidate, value, j)));
        }
    }
    parts.truncate(MOST_COMBINED);
    let all: Vec<_> =
        parts.iter().map(|part| part.0.clone()).chain([term.rational.clone()]).collect();
    let (_, mut columns) = RationalFunction::common_denominator(ring.variables(), &all);
    let target = columns.pop()?;
    let steps =
        combination(columns, &target, &[0])?.into_iter().map(|(place, multiple)| {
            let (part, candidate, value, j) = &parts[place];
            let g = &multiple / (RationalFunction::variable(ring.variables(), 0) - value);
            Some(search.step(
                &term.times_root(&(multiple * part)),
                candidate.integrate(search, term, &g, *j)?,
            ))
        });
    Some(Solution::sum(Rule::Sum, steps.collect::<Option<_>>()?))
}

fn degree(fraction: &RationalFunction) -> u32 {
    fraction.numerator().degree(0).max(fraction.denominator().degree(0))
}

/// The candidates, by ascending degree of `w`.
pub fn candidates(term: &RadicalTerm) -> Vec<Candidate> {
    let (ring, n) = (&term.ring, term.degree);
    let zeros = factors(term.radicand.numerator());

    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let is_coprime = |power: &i64| Integer::from(*power).gcd(&n.into()).is_one();
    let lowest = |power: &i64| zeros.iter().map(|(_, m)| power * i64::from(*m) % n).sum::<i64>();
    let mut powers: Vec<i64> = (1..n).filter(is_coprime).collect();
    powers.sort_by_key(lowest);
    for power in powers.into_iter().take(MOST_POWERS) {
        let reduced = zeros.iter().map(|(p, count)| p.pow((power * i64::from(*count) % n) as u32));
        let lines = lines(term, &Poly::product(ring.variables(), reduced));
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
                if !seen.contains(&w.recip()) && seen.insert(w.clone()) {
                    found.push(Candidate { power, factor, w });
                }
            }
        }
    }
    found.sort_by_key(|candidate| degree(&candidate.w));
    found
}

/// Linear polynomials that may belong in a substitution with the root of `radicand`.
fn lines(term: &RadicalTerm, radicand: &Poly) -> Vec<RationalFunction> {
    let mut center = radicand.clone();
    while center.degree(0) > 1 {
        center = center.derivative(0);
    }
    let mut lines = vec![Poly::variable(radicand.variables(), 0)];
    // The tangents to the root at the poles.
    let growth = RationalFunction::new(radicand.derivative(0), radicand.scale(&term.degree.into()));
    let tangents = factors(term.rational.denominator()).into_iter().filter_map(|(pole, _)| {
        let slope = (pole.degree(0) == 1).then(|| modulo(&growth, 0, &pole))??;
        let tangent = slope * pole.over_fractions(0).monic() + Polynomial::one(&pole.variables());
        Some(tangent.to_fraction(0).into_parts().0)
    });
    let tangents: Vec<Poly> = tangents.collect();
    let given = [&center, radicand, term.rational.numerator(), term.rational.denominator()];
    for poly in given.into_iter().chain(&tangents) {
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
