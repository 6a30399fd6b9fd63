//! Rational functions: long division, partial fractions, Hermite's reduction, and logarithms and
//! inverse tangents for what is left.

mod logarithms;
pub mod roots;

use std::sync::Arc;

use caracas_algebra::{coefficients, from_coefficients, is_polynomial};
use caracas_expr::Expr;
use caracas_pattern::Linear;
use caracas_poly::{Poly, RationalFunction};
use caracas_simplify::size;

use crate::fractions::{Fractions, Polynomial, partial_fractions};
use crate::reduction::{Reduced, reduce};
use crate::search::{Search, Solution};
use crate::step::{Rewriting, Rule, Step};
use crate::substitution;

/// A power of a sum up to this is multiplied out when it stands beside other factors.
const HIGHEST_EXPANDED: i64 = 4;

pub fn polynomial(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    if f.is_sum() || !is_polynomial(f, x) {
        return None;
    }
    let power = |factor: &&Expr| factor.as_power().1.to_i64();
    let sums = f.symbolic_factors().iter().filter(|factor| factor.as_power().0.is_sum());
    let highest = sums.max_by_key(power).filter(|factor| power(factor) > Some(1));
    if highest.is_some()
        && let Some(solution) = substitution::of_inner_function(search, f)
    {
        return Some(solution);
    }
    if let Some(highest) = highest.filter(|factor| power(factor) > Some(HIGHEST_EXPANDED))
        && let (base, exponent) = highest.as_power()
        && let Some(line) = Linear::of(base, x)
    {
        let u = search.fresh();
        let rest = (f / highest).at(x, &line.inverse(&u)) / line.slope;
        let rest = coefficients(&rest, &u)?;
        if Some(rest.len() as i64) <= exponent.to_i64() {
            let terms = rest.iter().zip(0..).map(|(c, power)| c * u.pow(&(exponent + power)));
            return search.substituted(&u, base, &Expr::sum(terms));
        }
    }
    search.rewritten(Rewriting::Expand, &from_coefficients(&coefficients(f, x)?, x))
}

pub fn integrate(search: &Search, f: &Expr) -> Option<Solution> {
    let (ring, [fraction]) = Fractions::of(&search.x, [f])?;
    let solution = by_partial_fractions(search, f, &ring, &fraction)?;
    // Constants such as `sin(a)` and `cos(a)` may be related in ways that the ring does not know.
    if ring.is_free() { Some(solution) } else { search.checked(f, solution) }
}

fn by_partial_fractions(
    search: &Search,
    f: &Expr,
    ring: &Fractions,
    fraction: &RationalFunction,
) -> Option<Solution> {
    let (whole, poles) = partial_fractions(fraction)?;
    let mut steps = Vec::new();
    if !whole.is_zero() || poles.is_empty() {
        steps.push(search.integrate(&ring.polynomial(&whole))?);
    }
    for (numerator, factor, order) in poles {
        match factor.degree(0) {
            1 => steps.extend(at_linear_pole(search, ring, numerator, &factor, order)?),
            _ => steps.push(at_other_pole(search, ring, &numerator, &factor, order)?),
        }
    }
    if let [only] = &steps[..] {
        let Step { rule, result, steps, .. } = Step::clone(only);
        if size(&only.integrand) >= size(f) {
            return Some(Solution { rule, result, steps });
        }
        return Some(Solution::sum(Rule::Rewrite(Rewriting::Combine), vec![only.clone()]));
    }
    let form = Expr::sum(steps.iter().map(|step| step.integrand.clone()));
    let sum = search.step(&form, Solution::sum(Rule::Sum, steps));
    Some(Solution::sum(Rule::Rewrite(Rewriting::PartialFractions), vec![sum]))
}

fn at_linear_pole(
    search: &Search,
    ring: &Fractions,
    mut numerator: Polynomial,
    factor: &Poly,
    order: u32,
) -> Option<Vec<Arc<Step>>> {
    let (base, divisor) = (ring.expr(factor), factor.over_fractions(0));
    let mut steps = Vec::new();
    for power in (1..=i64::from(order)).rev() {
        let (higher, digit) = numerator.div_rem(&divisor);
        if !digit.is_zero() {
            steps.push(search.integrate(&(ring.polynomial(&digit) * base.powi(-power)))?);
        }
        numerator = higher;
    }
    Some(steps)
}

fn at_other_pole(
    search: &Search,
    ring: &Fractions,
    numerator: &Polynomial,
    factor: &Poly,
    order: u32,
) -> Option<Arc<Step>> {
    let fraction = numerator.to_fraction(0) / RationalFunction::from(factor.pow(order));
    let f = ring.value(&fraction);
    if order == 1 {
        return Some(search.step(&f, logarithms::integrate(ring, numerator, factor)?));
    }
    let Reduced { integrated, remainder } = reduce(&fraction, &ring.whole(0))?;
    let integrated = ring.value(&integrated);
    let mut solution = Solution::direct(Rule::Reduction(integrated.clone()), integrated);
    if !remainder.is_zero() {
        let numerator = (remainder * RationalFunction::from(factor.clone())).over_fractions(0)?;
        let step = at_other_pole(search, ring, &numerator, factor, 1)?;
        solution.result += &step.result;
        solution.steps.push(step);
    }
    Some(search.step(&f, solution))
}
