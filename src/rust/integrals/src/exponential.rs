//! Exponentials: `u = exp(k*x)`, products with sines, and reduction of rational multiples.

use caracas_algebra::{cancel, distribute, is_zero};
use caracas_arith::primes::partial_factors;
use caracas_expr::{Expr, Function};
use caracas_pattern::slope;

use crate::constants::simplest;
use crate::fractions::{Fractions, with_short_fractions};
use crate::reduction::{Reduced, reduce};
use crate::search::{Search, Solution};
use crate::shape::{
    calls, common_unit, has_simple_radicals, is_exponential, is_rational, ratio, times_terms,
};
use crate::special::exponential::{incomplete_gamma, of_exponential};
use crate::step::{Rewriting, Rule};
use crate::trigonometric::{Family, in_terms_of, waves};

/// Writes the functions of one family with exponentials.
pub fn in_exponentials(expr: &Expr, x: &Expr, chosen: Family) -> Expr {
    in_terms_of(expr, x, |family, angle| {
        if family != chosen {
            return [0, 1].map(|place| family.functions()[place].of(angle));
        }
        let unit = if family == Family::Circular { Expr::i() } else { Expr::one() };
        let [up, down] = [1, -1].map(|sign| distribute(&(sign * &unit * angle)).exp());
        [(&up - &down) / unit / 2, (up + down) / 2]
    })
}

/// An expression in `u` alone, the exponential that `u` stands for, and that exponential's rate.
pub fn in_one_exponential(expr: &Expr, x: &Expr, u: &Expr) -> Option<(Expr, Expr, Expr)> {
    let powers = expr.find(|node| is_exponential(node, x));
    let rate = |power: &Expr| Some(slope(power.as_power().1, x)? * logarithm(power.as_power().0));
    let rates: Vec<Expr> = powers.iter().map(rate).collect::<Option<_>>()?;
    let unit = common_unit(&rates)?;
    let is_falling = rates.iter().all(Expr::looks_negative);
    let unit = if unit.looks_negative() == is_falling { unit } else { -unit };
    let g = expr.replace(|node| {
        let multiple = ratio(&rates[powers.iter().position(|power| power == node)?], &unit)?;
        Some(node.at(x, &Expr::zero()) * u.pow(&multiple.into()))
    });
    let (base, exponent) = powers[0].as_power();
    let value = base.pow(&(slope(exponent, x)? * Expr::from(ratio(&unit, &rates[0])?) * x));
    (!g.depends_on(x)).then_some((g, value, unit))
}

/// A logarithm in a form that shows `log(4)` to be twice `log(2)`.
fn logarithm(base: &Expr) -> Expr {
    let Some(value) = base.as_rational().filter(|value| value.is_positive()) else {
        return base.log();
    };
    let of = |whole| {
        let primes = partial_factors(whole).into_iter();
        Expr::sum(primes.map(|(prime, count)| count as i64 * Expr::from(prime).log()))
    };
    of(value.numerator()) - of(value.denominator())
}

pub fn by_substitution(search: &Search, f: &Expr) -> Option<Solution> {
    let (x, u) = (&search.x, search.fresh());
    let families: Vec<Family> = waves(f, x).iter().filter_map(|w| Some(Family::of(w)?.0)).collect();
    let plain = in_exponentials(f, x, Family::Hyperbolic);
    if let Some((g, value, rate)) = in_one_exponential(&plain, x, &u) {
        return search.substituted(&u, &value, &with_short_fractions(&(g / rate / &u), &u));
    }
    let is_mixed = families.contains(&Family::Circular) || f.any(|node| is_exponential(node, x));
    let is_worth_it = is_mixed && families.contains(&Family::Hyperbolic);
    is_worth_it.then(|| search.rewritten(Rewriting::Exponentials, &distribute(&plain)))?
}

/// `H'/H` for a product `H`, if it is rational.
pub fn log_derivative(product: &Expr, x: &Expr) -> Option<Expr> {
    let terms = product.factors().into_iter().map(|factor| match factor.as_power() {
        _ if !factor.depends_on(x) => Some(Expr::zero()),
        _ if is_rational(&factor, x) => Some(factor.derivative(x) / &factor),
        (base, exponent) if !base.depends_on(x) => Some(exponent.derivative(x) * base.log()),
        (base, exponent) if !exponent.depends_on(x) && !exponent.is_one() => {
            Some(exponent * log_derivative(base, x)?)
        }
        _ => None,
    });
    Some(Expr::sum(terms.collect::<Option<Vec<_>>>()?)).filter(|sum| is_rational(sum, x))
}

/// A product of exponentials of linear arguments, with at most one sine or cosine of another.
pub fn times_sinusoid(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let is_sinusoid = |factor: &Expr| calls(factor, |g| matches!(g, Function::Sin | Function::Cos));
    let (sinusoid, growth) = f.partition_factors(is_sinusoid);
    let rate = log_derivative(&growth, x).filter(|rate| !rate.depends_on(x))?;
    if sinusoid.is_one() {
        let result = if is_zero(&rate) == Some(true) { f * x } else { f / rate };
        return Some(Solution::direct(Rule::STANDARD, result));
    }
    let frequency = slope(&sinusoid.as_call()?.1[0], x)?;
    let norm = simplest(&(rate.powi(2) + frequency.powi(2)));
    let result = times_terms(&(&growth / norm), &(rate * &sinusoid - sinusoid.derivative(x)));
    Some(Solution::direct(Rule::CyclicParts { u: sinusoid, dv: growth }, result))
}

/// A rational function times exponentials and powers with any constant exponents.
pub fn by_reduction(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let (rational, rest) = f.partition_factors(|factor| is_rational(factor, x));
    if has_simple_radicals(&rest, x) {
        return None;
    }
    let Some(slope) = log_derivative(&rest, x) else { return incomplete_gamma(search, f) };
    let (ring, [rational, slope]) = Fractions::of(x, [&rational, &cancel(&slope)])?;
    let Reduced { integrated, remainder } = reduce(&rational, &slope)?;
    let part = ring.times_powers(&integrated, &rest);
    if remainder.is_zero() {
        return search.reduced(part, &Expr::zero());
    }
    let is_plain_exponential = rest.symbolic_factors().iter().all(|power| is_exponential(power, x));
    if is_plain_exponential && slope.over_fractions(0).is_some_and(|slope| slope.degree() <= 1) {
        return match integrated.is_zero() {
            true => of_exponential(search, &ring, &remainder, &rest, &slope),
            false => search.reduced(part, &(ring.value(&remainder) * rest)),
        };
    }
    incomplete_gamma(search, f).or_else(|| {
        (!integrated.is_zero()).then(|| search.reduced(part, &(ring.value(&remainder) * rest)))?
    })
}

/// Euler's formula, for a sine or cosine that multiplies exponentials and powers.
pub fn by_euler_formula(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let is_sine = |g| matches!(g, Function::Sin | Function::Cos | Function::Sinh | Function::Cosh);
    let (sinusoid, rest) = f.partition_factors(|factor| calls(factor, is_sine));
    let (family, _) = Family::of(&sinusoid)?;
    log_derivative(&rest, x)?;
    search.rewritten(
        Rewriting::Exponentials,
        &times_terms(&rest, &distribute(&in_exponentials(&sinusoid, x, family))),
    )
}

/// An expression as a rational function of `t`, the exponential that `t` stands for, and that
/// exponential's rate, which may be imaginary.
pub fn in_exponential(expr: &Expr, x: &Expr, t: &Expr) -> Option<(Expr, Expr, Expr)> {
    let plain = in_exponentials(&in_exponentials(expr, x, Family::Circular), x, Family::Hyperbolic);
    let (g, value, rate) = in_one_exponential(&plain, x, t)?;
    let (ring, [fraction]) = Fractions::of(t, [&g])?;
    let parts = [fraction.numerator(), fraction.denominator()];
    if parts.iter().any(|part| part.terms().any(|(exponents, _)| exponents[0] % 2 == 1)) {
        return Some((g, value, rate));
    }
    let [above, below] = parts.map(|part| part.map_exponents(|exponents| exponents[0] /= 2));
    Some((ring.expr(&above) / ring.expr(&below), value.powi(2), 2 * rate))
}
