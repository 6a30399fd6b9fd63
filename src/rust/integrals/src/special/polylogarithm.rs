//! Polylogarithms: a logarithm over a linear factor, and a polynomial times a rational function
//! of an exponential. Both rest on `z * polylog(k + 1, z)' = polylog(k, z)`.

use caracas_algebra::{cancel, distribute, is_polynomial};
use caracas_expr::{Expr, Function};
use caracas_poly::RationalFunction;

use super::poles::simple_poles;
use crate::constants::{simplest, usual_sign};
use crate::exponential::in_exponential;
use crate::fractions::{Fractions, modulo};
use crate::reduction::{Reduced, reduce};
use crate::search::{Search, Solution};
use crate::shape::{is_rational, shortest, times_terms};
use crate::step::{Rewriting, Rule};

const HIGHEST_POWER: i64 = 12;

pub fn polylogarithm(search: &Search, f: &Expr) -> Option<Solution> {
    of_polylogarithm(search, f)
        .or_else(|| of_logarithm(search, f))
        .or_else(|| of_exponential(search, f))
}

fn polylog(order: i64, z: &Expr) -> Expr {
    Function::Polylog.call([order.into(), z.clone()])
}

/// `polylog(k, z)` times a constant multiple of `z'/z`.
fn of_polylogarithm(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let (call, rest) =
        f.partition_factors(|factor| factor.argument_of(Function::Polylog).is_some());
    let [order, z] = call.as_call()?.1 else { return None };
    let multiple = cancel(&(rest * z / z.derivative(x)));
    let result = &multiple * Function::Polylog.call([order + 1, z.clone()]);
    let is_constant = !multiple.depends_on(x) && !order.depends_on(x);
    is_constant.then(|| Solution::direct(Rule::SpecialFunction, result))
}

/// `R * L^n`, where `L` has a rational derivative and `R` has residues.
fn of_logarithm(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let (rational, power) = f.partition_factors(|factor| is_rational(factor, x));
    let (logarithm, count) = power.as_power();
    let count = count.to_i64().filter(|count| (1..=HIGHEST_POWER).contains(count))?;
    let slope = logarithm.derivative(x);
    let slope = if is_rational(&slope, x) { slope } else { cancel(&slope) };
    let (ring, [fraction, slope]) = Fractions::of(x, [&rational, &slope])?;
    let Reduced { remainder, .. } = reduce(&fraction, &ring.whole(0))?;
    if remainder.is_zero() || slope.is_zero() {
        return None;
    }
    // A multiple of L' goes by substitution, and what has no residues by parts.
    let share = share_of(&remainder, &slope);
    let parts = [&fraction - &remainder, &remainder - &share, share];
    if parts.iter().filter(|part| !part.is_zero()).count() > 1 {
        let form = Expr::sum(parts.iter().map(|part| ring.value(part) * &power));
        return search.rewritten(Rewriting::PartialFractions, &form);
    }
    let zeros = simple_poles(&ring, &slope)?;
    let terms = simple_poles(&ring, &remainder)?.into_iter().map(|(pole, residue)| {
        let direct = match &zeros[..] {
            [zero] => Some(power_over_line(logarithm, count, zero, &pole, x)),
            _ => None,
        };
        let by_parts = (count == 1).then(|| over_line(search, logarithm, &zeros, &pole));
        let result = match (direct, by_parts) {
            (Some(a), Some(b)) => shortest([a, b]),
            (a, b) => a.or(b)?,
        };
        Some(times_terms(&residue, &result))
    });
    let result = Expr::sum(terms.collect::<Option<Vec<_>>>()?);
    Some(Solution::direct(Rule::SpecialFunction, result))
}

/// The multiple of `slope` that takes the poles of `slope` out of `fraction`, or 0.
fn share_of(fraction: &RationalFunction, slope: &RationalFunction) -> RationalFunction {
    let quotient = fraction / slope;
    let value = modulo(&quotient, 0, slope.denominator());
    let constant = value.filter(|value| value.degree() == 0 && slope.denominator().degree(0) > 0);
    constant.map_or(RationalFunction::zero(slope.variables()), |c| c.coefficient(0) * slope)
}

/// The integral of `L^n/(x - pole)`, where `L' = k/(x - zero)`.
fn power_over_line(
    logarithm: &Expr,
    n: i64,
    (zero, k): &(Expr, Expr),
    pole: &Expr,
    x: &Expr,
) -> Expr {
    let gap = simplest(&(pole - zero));
    if gap.is_zero() {
        return logarithm.powi(n + 1) / (k * (n + 1));
    }
    let z = line(x, zero, &gap);
    let mut factor = Expr::from(-1);
    Expr::sum((0..=n).map(|j| {
        let term = &factor * logarithm.powi(n - j) * polylog(j + 1, &z);
        factor = &factor * (j - n) * k;
        term
    }))
}

/// `(x - zero)/gap`.
fn line(x: &Expr, zero: &Expr, gap: &Expr) -> Expr {
    let slope = simplest(&gap.recip());
    shortest([&slope * x - simplest(&(zero / gap)), slope * (x - zero)])
}

/// The integral of `L/(x - pole)`, by parts.
fn over_line(search: &Search, logarithm: &Expr, zeros: &[(Expr, Expr)], pole: &Expr) -> Expr {
    let (x, own) = (&search.x, (&search.x - pole).log());
    let (mut terms, mut model) = (Vec::new(), Vec::new());
    for (zero, k) in zeros {
        let gap = simplest(&(zero - pole));
        if gap.is_zero() {
            model.push(k * &own / 2);
            continue;
        }
        let z = line(x, pole, &gap);
        model.push(-k * polylog(1, &z));
        terms.push(-k * polylog(2, &z));
    }
    let model = Expr::sum(model);
    if !search.samples.agree(logarithm, &model) {
        terms.push(times_terms(&own, &(logarithm - model)));
    }
    Expr::sum(terms)
}

/// `P(x) * R(exp(k*x))`, where `k` may be imaginary and `R(t)/t` has only simple poles.
fn of_exponential(search: &Search, f: &Expr) -> Option<Solution> {
    let (x, t) = (&search.x, search.fresh());
    let (polynomial, rest) = f.partition_factors(|factor| is_polynomial(factor, x));
    if polynomial.is_one() {
        return None;
    }
    let (mut g, mut value, mut rate) = in_exponential(&rest, x, &t)?;
    // With a pole at `x = 0`, the falling exponential gives a result that is real for positive `x`.
    if usual_sign(&rate) == Some(1) && g.at(&t, &Expr::one()).has_non_finite() {
        (g, value, rate) = (g.at(&t, &t.recip()), value.recip(), -rate);
    }
    let (ring, [over_t]) = Fractions::of(&t, [&(g / &t)])?;
    let poles =
        simple_poles(&ring, &over_t).filter(|poles| poles.iter().any(|p| !p.0.is_zero()))?;
    let mut terms = Vec::new();
    for (pole, residue) in poles {
        if pole.is_zero() {
            terms.push(times_terms(&residue, &search.integrate(&polynomial)?.result));
            continue;
        }
        let (z, mut factor, mut order) =
            (&value * simplest(&pole.recip()), -residue * &polynomial, 0);
        while !factor.is_zero() {
            (factor, order) = (factor / &rate, order + 1);
            terms.push(&factor * polylog(order, &z));
            factor = distribute(&-factor.derivative(x));
        }
    }
    Some(Solution::direct(Rule::SpecialFunction, Expr::sum(terms)))
}
