//! Quantiles of the gamma and beta distributions, and of the counting distributions whose
//! probabilities are incomplete gamma and beta functions.
//!
//! Bisection finds the place. For a continuous distribution, Newton's method then encloses it.

use super::{beta, fraction, gamma, incomplete_beta, lower_gamma, refined, upper_gamma};
use crate::Complex;
use crate::newton::enclosed_root;

/// The `x` at which `lower_gamma(shape, x) / gamma(shape)` is `p`.
pub fn gamma_quantile(p: &Complex, shape: &Complex) -> Complex {
    refined([p, shape], |[p, a]| {
        if !is_probability(p) || !a.is_positive() {
            return Complex::indeterminate(p.precision());
        }
        let (whole, is_low) = (gamma(a), p.re.to_f64() < 0.5);
        let excess = |x: &Complex| match is_low {
            true => lower_gamma(a, x) - p * &whole,
            false => (1 - p) * &whole - upper_gamma(a, x),
        };
        positive_root(a, &excess, &|x| x.pow(&(a - 1)) * (-x).exp())
    })
}

/// The `x` at which `incomplete_beta(a, b, x) / beta(a, b)` is `p`.
pub fn beta_quantile(p: &Complex, a: &Complex, b: &Complex) -> Complex {
    refined([p, a, b], |[p, a, b]| {
        if !is_probability(p) || !a.is_positive() || !b.is_positive() {
            return Complex::indeterminate(p.precision());
        }
        let (whole, half) = (beta(a, b), fraction(1, 2, p));
        let below_half = |p: &Complex, a: &Complex, b: &Complex| {
            let excess = |x: &Complex| incomplete_beta(a, b, x) - p * &whole;
            let slope = |x: &Complex| x.pow(&(a - 1)) * (1 - x).pow(&(b - 1));
            positive_root(&fraction(5, 8, p), &excess, &slope)
        };
        match (incomplete_beta(a, b, &half) - p * &whole).is_positive() {
            true => below_half(p, a, b),
            false => 1 - below_half(&(1 - p), b, a),
        }
    })
}

/// The least count at which the Poisson distribution function reaches `p`.
pub fn poisson_quantile(p: &Complex, mean: &Complex) -> Complex {
    least_count(p, mean.is_positive(), &|k| upper_gamma(&(k + 1), mean) / gamma(&(k + 1)))
}

/// The least count at which the binomial distribution function reaches `p`.
pub fn binomial_quantile(p: &Complex, size: &Complex, chance: &Complex) -> Complex {
    let is_valid = size.to_i64().is_some_and(|size| size >= 0) && is_probability(chance);
    least_count(p, is_valid, &|k| match (size - k).is_positive() {
        true => beta_tail(&(size - k), &(k + 1), &(1 - chance)),
        false => Complex::one(p.precision()),
    })
}

/// The least count at which the negative binomial distribution function reaches `p`.
pub fn nbinomial_quantile(p: &Complex, size: &Complex, chance: &Complex) -> Complex {
    let is_valid = size.is_positive() && is_probability(chance);
    least_count(p, is_valid, &|k| beta_tail(size, &(k + 1), chance))
}

fn beta_tail(a: &Complex, b: &Complex, x: &Complex) -> Complex {
    incomplete_beta(a, b, x) / beta(a, b)
}

fn is_probability(p: &Complex) -> bool {
    p.is_positive() && (1 - p).is_positive()
}

/// The zero of an increasing function of a positive number, sought from `start` on a log scale.
fn positive_root(
    start: &Complex,
    excess: &dyn Fn(&Complex) -> Complex,
    slope: &dyn Fn(&Complex) -> Complex,
) -> Complex {
    let at = |t: f64| (start * Complex::from_f64(t, 0.0, start.precision()).exp()).centre();
    let starts_above = excess(&at(0.0)).is_positive();
    let is_crossed = |t: f64| excess(&at(t)).is_positive() != starts_above;
    let direction = if starts_above { -1.0 } else { 1.0 };
    let Some(mut far) = (-3..20).map(|k| direction * 2f64.powi(k)).find(|&t| is_crossed(t)) else {
        return Complex::indeterminate(start.precision());
    };
    let mut near = 0.0;
    while (far - near).abs() > 1e-6 {
        let middle = (near + far) / 2.0;
        *(if is_crossed(middle) { &mut far } else { &mut near }) = middle;
    }
    enclosed_root(&at(far), &|x| (excess(x), slope(x)))
}

/// A probability that agrees with `p` to nearly the whole precision counts as reaching it.
fn least_count(p: &Complex, is_valid: bool, up_to: &dyn Fn(&Complex) -> Complex) -> Complex {
    let count = |k: i64| Complex::from_integer(k, p.precision());
    let is_reached = |k: i64| {
        let gap = up_to(&count(k)) - p;
        let is_tie = || gap.upper() < p.lower().min((1 - p).lower()).scaled(-48);
        gap.re.sign().map(|sign| sign >= 0).or_else(|| is_tie().then_some(true))
    };
    let search = || {
        let (mut short, mut enough) = (-1, 0);
        while !is_reached(enough)? {
            (short, enough) = (enough, enough.checked_mul(2)? + 1);
        }
        while enough - short > 1 {
            let middle = short + (enough - short) / 2;
            *(if is_reached(middle)? { &mut enough } else { &mut short }) = middle;
        }
        Some(count(enough))
    };
    let found = (is_valid && is_probability(p)).then(search).flatten();
    found.unwrap_or_else(|| Complex::indeterminate(p.precision()))
}
