//! Error functions, exponential integrals and incomplete gamma functions.

use caracas_algebra::{distribute, factor_terms, is_zero, together};
use caracas_expr::{Expr, Function};
use caracas_pattern::{Linear, slope};
use caracas_poly::RationalFunction;

use super::poles::simple_poles;
use crate::constants::{any_root, is_usually_negative, scaled, simplest};
use crate::fractions::Fractions;
use crate::search::{Search, Solution};
use crate::shape::{grouped, is_exponential};
use crate::step::Rule;

/// A reduced fraction times an exponential whose logarithmic derivative `rate` is at most linear.
pub fn of_exponential(
    search: &Search,
    ring: &Fractions,
    fraction: &RationalFunction,
    exponential: &Expr,
    rate: &RationalFunction,
) -> Option<Solution> {
    let x = &search.x;
    let at = |point: &Expr| value_at(exponential, x, point);
    let rate = rate.over_fractions(0)?;
    let [constant, slope] = [0, 1].map(|power| ring.value(&rate.coefficient(power)));
    let result = if slope.is_zero() {
        let terms = simple_poles(ring, fraction)?.into_iter().map(|(pole, residue)| {
            residue * at(&pole) * Function::Ei.of(&distribute(&(&constant * (x - pole))))
        });
        Expr::sum(terms)
    } else {
        let peak = simplest(&(-constant / &slope));
        let (function, size) = match is_usually_negative(&slope) {
            true => (Function::Erf, -slope),
            false => (Function::Erfi, slope),
        };
        let root = any_root(&(size / 2), 2);
        let argument = scaled(&root, &factor_terms(&together(&(x - &peak))));
        let height = Some(ring.value(fraction)).filter(|height| !height.depends_on(x))? * at(&peak);
        scaled(&(Expr::pi().sqrt() / root / 2), &(height * function.of(&argument)))
    };
    Some(Solution::direct(Rule::SpecialFunction, result))
}

/// A product of exponentials at a point, with the exponents of one base added up.
fn value_at(exponential: &Expr, x: &Expr, point: &Expr) -> Expr {
    let powers = exponential.symbolic_factors().iter().map(Expr::as_power);
    let powers = grouped(powers.map(|(b, e)| (b.clone(), e.at(x, point))));
    Expr::product(powers.iter().map(|(base, exponent)| base.pow(&simplest(exponent))))
}

/// `l^s * exp(c*l^n)` for a linear `l`, and `exp(a*x^2 + b/x^2)`.
pub fn incomplete_gamma(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let (exponential, powers) = f.partition_factors(|factor| is_exponential(factor, x));
    let logarithms = exponential.symbolic_factors().iter().map(Expr::as_power);
    let exponent = Expr::sum(logarithms.map(|(base, exponent)| exponent * base.log()));
    let line = powers.symbolic_factors().first().map(|power| power.as_power().0.clone());
    let inner = || exponent.split_terms(x).1.split_factors(x).1.as_power().0.clone();
    let line = line
        .unwrap_or_else(|| Some(inner()).filter(|l| slope(l, x).is_some()).unwrap_or(x.clone()));
    let (form, t) = (Linear::of(&line, x)?, search.fresh());
    let own = powers.symbolic_factors().iter().map(Expr::as_power);
    let own = own.map(|(base, s)| (*base == line && !s.depends_on(x)).then(|| s.clone()));
    let s = Expr::sum(own.collect::<Option<Vec<_>>>()?);

    let in_t = exponent.replace(|node| (*node == line).then(|| t.clone()));
    let in_t = distribute(&in_t.at(x, &form.inverse(&t)));
    let (constant, varying) = in_t.split_terms(&t);
    let terms = varying.terms().into_iter().map(|term| term.split_factors(&t));
    let terms = grouped(terms.map(|(c, power)| (power, c)));
    let result = match &terms[..] {
        [(power, c)] if *power.as_power().0 == t => of_monomial(&t, &s, c, power.as_power().1)?,
        [_, _] => with_reciprocal(&t, &s, &terms)?,
        _ => return None,
    };
    let result = constant.exp() * result.at(&t, &line) / form.slope;
    search.checked(f, Solution::direct(Rule::SpecialFunction, result))
}

fn of_monomial(t: &Expr, s: &Expr, c: &Expr, n: &Expr) -> Option<Expr> {
    let (order, z) = (simplest(&((s + 1) / n)), -c * t.pow(n));
    if n.depends_on(t) {
        return None;
    }
    if is_zero(&order) == Some(true) {
        return Some(Function::Ei.of(&-z) / n);
    }
    // Only where it is safe do the two powers cancel.
    let scale = match (-c).known_sign() == Some(1) && n.is_one() {
        true => (-c).pow(&-&order),
        false => t.pow(&(s + 1)) * z.pow(&-&order),
    };
    Some(-scale * Function::UpperGamma.call([order, z]) / n)
}

/// `t^s * exp(-p^2*t^2 - q^2/t^2)` for `s` of 0 or -2.
fn with_reciprocal(t: &Expr, s: &Expr, terms: &[(Expr, Expr)]) -> Option<Expr> {
    let root = |power| Some(any_root(&-&terms.iter().find(|term| term.0 == t.powi(power))?.1, 2));
    let (p, q) = (root(2)?, root(-2)?);
    let [plus, minus] = [1, -1].map(|sign| {
        (2 * sign * &p * &q).exp() * Function::Erf.of(&(&p * t + sign * &q / t)) * Expr::pi().sqrt()
            / 4
    });
    match s.to_i64()? {
        0 => Some((plus + minus) / p),
        -2 => Some((minus - plus) / q),
        _ => None,
    }
}
