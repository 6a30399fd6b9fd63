//! The series that are known, by the classes of their parameters modulo 1.

use caracas_algebra::{factor, together};
use caracas_expr::Function::{
    Asin, Asinh, BesselI, BesselJ, Cosh, Ei, EllipticK, Erf, Erfi, Gamma, LowerGamma,
};
use caracas_expr::{Constant, Domain, Expr};
use caracas_simplify::shortest;

use super::series::{Series, shift};
use crate::geometric::root;

/// Known series that are contiguous to a given one.
pub(super) struct Family {
    /// Each given parameter with the one that the family has in its place.
    pub upper: Vec<(Expr, Expr)>,
    pub lower: Vec<(Expr, Expr)>,
    /// Weights with the sums of their series.
    pub members: Vec<(Expr, Expr)>,
}

/// The family of a series. It has no members if none is known, which leaves telescoping.
pub(super) fn family(series: &Series) -> Family {
    let found = match (&series.upper[..], &series.lower[..]) {
        ([], [b]) => Some(exponential(series, b)),
        ([], _) => sections(series).or_else(|| bessel(series)),
        ([a], [b]) => binomial(series, a, b).or_else(|| arcsine(series)),
        ([_, _], [_, _]) => {
            quadratic(series).or_else(|| gauss(series)).or_else(|| elliptic(series))
        }
        _ => None,
    };
    found.unwrap_or_else(|| Family {
        upper: kept(&series.upper),
        lower: kept(&series.lower),
        members: Vec::new(),
    })
}

fn half() -> Expr {
    Expr::ratio(1, 2)
}

fn kept(parameters: &[Expr]) -> Vec<(Expr, Expr)> {
    parameters.iter().map(|x| (x.clone(), x.clone())).collect()
}

/// Pairs each parameter with the wanted one from which it differs by a whole number.
fn matched(given: &[Expr], wanted: &[Expr]) -> Option<Vec<(Expr, Expr)>> {
    let mut left = given.to_vec();
    let pair = |new: &Expr| {
        let (_, place) = left
            .iter()
            .enumerate()
            .filter_map(|(place, own)| Some((shift(own, new)?.abs(), place)))
            .min()?;
        let own = left.remove(place);
        (own == *new || !matches!(own.to_i64(), Some(..=0))).then(|| (own, new.clone()))
    };
    wanted.iter().map(pair).collect()
}

fn with_parameters(
    series: &Series,
    upper: &[Expr],
    lower: &[Expr],
    members: impl FnOnce() -> Vec<(Expr, Expr)>,
) -> Option<Family> {
    Some(Family {
        upper: matched(&series.upper, upper)?,
        lower: matched(&series.lower, lower)?,
        members: members(),
    })
}

/// The lower parameter that remains beside the one that stands for `k!`.
fn beside_factorial(series: &Series) -> Option<&Expr> {
    let [first, second] = &series.lower[..] else { return None };
    let counts = [(first, second), (second, first)]
        .into_iter()
        .filter_map(|(own, other)| Some((own.to_i64().filter(|n| *n > 0)?, other)));
    counts.min_by_key(|(count, _)| *count).map(|(_, other)| other)
}

/// The members with the weights `1, k, k^2, ...` of a series that is a function of `w`, a constant
/// times a root of the argument. Multiplying by `k` is differentiating by the argument's logarithm.
fn with_moments(
    series: &Series,
    count: usize,
    (w, degree): (&Expr, i64),
    function: impl Fn(&Expr) -> Expr,
) -> Vec<(Expr, Expr)> {
    let others: Vec<&Expr> = series.upper.iter().chain(&series.lower).collect();
    let symbol = Expr::fresh_symbol("w", Domain::COMPLEX, &others);
    let moments = std::iter::successors(Some(function(&symbol)), |sum| {
        Some(&symbol * sum.derivative(&symbol) / degree)
    });
    moments
        .take(count)
        .zip(0..)
        .map(|(sum, power)| {
            (series.range.index.powi(power), without_zero_powers(&sum.at(&symbol, w)))
        })
        .collect()
}

/// A power of 0 is 0 in general. The comparison with small bounds finds the exceptions.
fn without_zero_powers(value: &Expr) -> Expr {
    value.replace(|node| node.as_power().0.is_zero().then(Expr::zero))
}

/// The exponential series, its integrals, and its tails.
fn exponential(series: &Series, b: &Expr) -> Family {
    let (z, k, one) = (&series.argument, &series.range.index, Expr::one);
    // The series of `x^k/(k!*(k + 1/2))`.
    let error_function = |x: &Expr| {
        let (w, is_negated) = root(x, 2);
        Expr::pi().sqrt() * (if is_negated { Erf } else { Erfi }).of(&w) / w
    };
    let whole = with_parameters(series, &[], &[one()], || {
        let mut members = vec![(one(), z.exp())];
        if z.is(Domain::REAL) {
            members.push((
                (k + 1).powi(-2),
                (Ei.of(z) - z.abs().log() - Expr::from(Constant::EulerGamma)) / z,
            ));
        }
        members.extend(series.offsets().iter().filter(|c| c.as_integer().is_none()).map(|c| {
            match shift(c, &half()) {
                Some(_) => ((k + half()).recip(), error_function(z)),
                None => ((k + c).recip(), LowerGamma.call([c.clone(), -z]) / (-z).pow(c)),
            }
        }));
        members
    });
    let halved = || {
        with_parameters(series, &[], &[half() * 3], || {
            vec![(one(), z.exp() * error_function(&-z) / 2)]
        })
    };
    whole.or_else(halved).unwrap_or_else(|| {
        let incomplete =
            |order: Expr| z.pow(&(1 - b)) * z.exp() * LowerGamma.call([order, z.clone()]);
        let sum = if series.range.facts.is_positive(&(b - 1)) {
            (b - 1) * incomplete(b - 1)
        } else {
            incomplete(b.clone()) + 1
        };
        Family { upper: Vec::new(), lower: kept(&series.lower), members: vec![(one(), sum)] }
    })
}

/// Every `m`-th term of the exponential series, which for 2 gives sines and cosines.
fn sections(series: &Series) -> Option<Family> {
    let m = Some(series.lower.len() as i64).filter(|m| (2..=6).contains(m))?;
    let lower: Vec<Expr> = (1..=m).map(|j| Expr::ratio(j, m)).collect();
    let (w, is_negated) = root(&(&series.argument * Expr::from(m).powi(m)), m);
    with_parameters(series, &[], &lower, || {
        with_moments(series, m as usize, (&w, m), |w| {
            let angles = (0..m).map(|j| Expr::pi() * Expr::ratio(2 * j + i64::from(is_negated), m));
            let wave = |angle: Expr| Cosh.of(&(w * angle.cos())) * (w * angle.sin()).cos();
            let spiral = |angle: Expr| (w * angle.cos()).exp() * (w * angle.sin()).cos();
            Expr::sum(angles.map(|angle| if m % 2 == 0 { wave(angle) } else { spiral(angle) })) / m
        })
    })
}

fn bessel(series: &Series) -> Option<Family> {
    let given = beside_factorial(series)?;
    let count = series.lower.iter().filter_map(Expr::to_i64).min()?;
    let b = if given.as_integer().is_some() { given - count + 1 } else { given.clone() };
    let (w, is_negated) = root(&series.argument, 2);
    let function = if is_negated { BesselJ } else { BesselI };
    let of_order = |order: Expr| Gamma.of(&b) * w.pow(&(1 - &b)) * function.call([order, &w * 2]);
    let moment = of_order(b.clone()) * &w * if is_negated { -1 } else { 1 };
    with_parameters(series, &[], &[Expr::one(), b.clone()], || {
        vec![(Expr::one(), of_order(&b - 1)), (series.range.index.clone(), moment)]
    })
}

/// `asin(sqrt(z))/sqrt(z)`.
fn arcsine_ratio(z: &Expr) -> Expr {
    let (w, is_negated) = root(z, 2);
    (if is_negated { Asinh } else { Asin }).of(&w) / w
}

fn complement(z: &Expr) -> Expr {
    let plain = 1 - z;
    shortest(plain.clone(), [together(&plain), factor(&plain)])
}

/// The binomial theorem, and its integrals.
fn binomial(series: &Series, a: &Expr, b: &Expr) -> Option<Family> {
    let (z, k, one) = (&series.argument, &series.range.index, Expr::one);
    b.as_integer()?;
    let a = if shift(a, &half()).is_some() { half() } else { a.clone() };
    with_parameters(series, std::slice::from_ref(&a), &[one()], || {
        let mut members = Vec::new();
        if !z.is_one() {
            members.push((one(), complement(z).pow(&-&a)));
        }
        if a == half() {
            members.push(((k + half()).recip(), arcsine_ratio(z) * 2));
            members
                .push(((k + half()) / (k + 1).powi(2), (2 / ((1 - z).sqrt() + 1)).log() * 2 / z));
        }
        if z.is_one() {
            let beta = |c: &Expr| Gamma.of(c) * Gamma.of(&(1 - &a)) / Gamma.of(&(c + 1 - &a));
            members.extend(series.offsets().iter().map(|c| ((k + c).recip(), beta(c))));
        }
        members
    })
}

/// Series with a central binomial coefficient below.
fn arcsine(series: &Series) -> Option<Family> {
    let (z, k, one) = (&series.argument, &series.range.index, Expr::one);
    with_parameters(series, &[one()], &[half() * 3], || {
        vec![
            (one(), arcsine_ratio(z) / (1 - z).sqrt()),
            ((k + 1).recip(), arcsine_ratio(z).powi(2)),
        ]
    })
}

/// Upper parameters `a` and `a + 1/2`: every other term of a binomial series, and the powers of the
/// generating function of Catalan's numbers.
fn quadratic(series: &Series) -> Option<Family> {
    let (z, one) = (&series.argument, Expr::one);
    let [a, b] = &series.upper[..] else { return None };
    let a = if shift(&(b - a), &half())? >= 0 { a } else { b };
    let upper = [a.clone(), a + half()];
    let even = with_parameters(series, &upper, &[one(), half()], || {
        let (w, is_negated) = root(z, 2);
        let w = if is_negated { w * Expr::i() } else { w };
        let count = if z.is_one() { 1 } else { 2 };
        with_moments(series, count, (&w, 2), |w| {
            ((1 + w).pow(&(a * -2)) + (1 - w).pow(&(a * -2))) / 2
        })
    });
    even.filter(|_| series.is_terminating || !z.is_one()).or_else(|| {
        (!series.is_terminating && !z.is_one()).then_some(())?;
        with_parameters(series, &upper, &[one(), a * 2 + 1], || {
            with_moments(series, 2, (z, 1), |z| (2 / ((1 - z).sqrt() + 1)).pow(&(a * 2)))
        })
    })
}

/// Gauss's theorem for the argument 1, which is Chu and Vandermonde's if the series terminates.
fn gauss(series: &Series) -> Option<Family> {
    series.argument.is_one().then_some(())?;
    let [a, b] = &series.upper[..] else { return None };
    let mut c = beside_factorial(series)?.clone();
    let facts = &series.range.facts;
    let stops = |x: &Expr| x.is(Domain::INTEGER) && facts.is_nonnegative(&(1 - x));
    let sum = if series.is_terminating {
        let ends = [(a, b), (b, a)];
        let (a, b) = ends
            .iter()
            .find(|(a, _)| stops(a))
            .or_else(|| ends.iter().find(|(a, _)| a.is(Domain::INTEGER)))?;
        // The rising factorial, by gamma functions that are not at their poles.
        let rising = |x: &Expr| {
            let last = x - *a - 1;
            let is_negative = facts.is_positive(&-&last)
                || (!last.is_numeric()
                    && last
                        .split_constant()
                        .1
                        .terms()
                        .iter()
                        .all(|t| t.coefficient().is_negative()));
            if is_negative {
                Expr::from(-1).pow(&-*a) * Gamma.of(&(1 - x)) / Gamma.of(&-last)
            } else {
                Gamma.of(&(last + 1)) / Gamma.of(x)
            }
        };
        rising(&(&c - *b)) / rising(&c)
    } else {
        if let Some(excess @ ..=0) = (&c - a - b).to_i64() {
            c = c + (1 - excess);
        }
        Gamma.of(&c) * Gamma.of(&(&c - a - b)) / (Gamma.of(&(&c - a)) * Gamma.of(&(&c - b)))
    };
    with_parameters(series, &series.upper, &[Expr::one(), c], || vec![(Expr::one(), sum)])
}

fn elliptic(series: &Series) -> Option<Family> {
    with_parameters(series, &[half(), half()], &[Expr::one(), Expr::one()], || {
        with_moments(series, 2, (&series.argument, 1), |z| EllipticK.of(z) * 2 / Expr::pi())
    })
}
