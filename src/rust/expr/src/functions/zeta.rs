//! The zeta function and its kin: polygamma, harmonic and Bernoulli numbers, the polylogarithm.

use caracas_arith::{Rational, bernoulli, binomial, factorial};
use caracas_ball::{Complex, special};

use super::gamma::{digamma, is_pole};
use super::{Definition, Expansions, Inverse, MOST_EXPANDED, Names, Symmetry, any_value, when_all};
use crate::Function::{Bernoulli, Harmonic, LogGamma, Polygamma, Polylog, Zeta};
use crate::{Constant, Domain, Expr, Singularities};

/// Harmonic numbers are summed up to this index.
const MOST_SUMMED: i64 = 100_000;

pub static ZETA: Definition = Definition {
    names: Names::of("zeta").in_latex(&[r"\zeta@\left(#*\right)"]),
    arity: 1..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match args {
        [s, a] => hurwitz(s, a),
        _ => riemann(&args[0]),
    },
    derivative: |args, place| {
        (place == 1).then(|| -&args[0] * Zeta.call([&args[0] + 1, args[1].clone()]))
    },
    numeric: |z| match z {
        [s, a] => special::hurwitz_zeta(s, a),
        _ => special::zeta(&z[0]),
    },
    domain: |args| match args.iter().skip(1).all(|a| a.is(Domain::POSITIVE)) {
        true if (&args[0] - 1).is(Domain::POSITIVE) => Domain::POSITIVE,
        true => when_all(args, Domain::REAL, Domain::REAL),
        false => any_value(args),
    },
    singularities: |args| {
        let pole = Singularities::poles([&args[0] - 1]);
        args.get(1).map_or(Singularities::ENTIRE, |a| of_power_sum(&args[0], a)).and(pole)
    },
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static POLYGAMMA: Definition = Definition {
    names: Names::of("polygamma").in_real_r("psigamma"),
    arity: 2..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| exact_polygamma(args[0].to_i64()?, &args[1]),
    derivative: |args, place| (place == 1).then(|| Polygamma.call([&args[0] + 1, args[1].clone()])),
    numeric: |z| special::polygamma(&z[0], &z[1]),
    domain: |args| match (&args[0], &args[1]) {
        (n, x) if !n.is(Domain::INTEGER & Domain::NONNEGATIVE) || !x.is(Domain::REAL) => {
            any_value(args)
        }
        (n, _) if n.is(Domain::ODD) => Domain::POSITIVE,
        (n, x) if n.is(Domain::EVEN & Domain::POSITIVE) && x.is(Domain::POSITIVE) => {
            Domain::NEGATIVE
        }
        _ => Domain::REAL,
    },
    singularities: |args| of_power_sum(&args[0], &args[1]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static HARMONIC: Definition = Definition {
    names: Names::of("harmonic"),
    arity: 1..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match args {
        [n, order] if order.is_one() => Some(Harmonic.of(n)),
        _ => exact_harmonic(&args[0], args.get(1).unwrap_or(&Expr::one())),
    },
    derivative: |args, place| {
        let order = args.get(1).cloned().unwrap_or_else(Expr::one);
        (place == 0).then(|| Zeta.call([&order + 1, &args[0] + 1]) * order)
    },
    numeric: |z| special::harmonic(&z[0], z.get(1).unwrap_or(&Complex::one(z[0].precision()))),
    domain: |args| match when_all(args, Domain::POSITIVE, Domain::POSITIVE) {
        Domain::POSITIVE => Domain::POSITIVE,
        _ => when_all(args, Domain::NONNEGATIVE, Domain::NONNEGATIVE),
    },
    singularities: |args| of_power_sum(args.get(1).unwrap_or(&Expr::one()), &(&args[0] + 1)),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

/// `B_n(x)`, and `B_n(1)` without `x`, so that `bernoulli(1)` is `1/2`.
pub static BERNOULLI: Definition = Definition {
    names: Names::of("bernoulli").in_latex(&["B_{#1}@"]),
    arity: 1..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match (args[0].to_i64().and_then(|n| u64::try_from(n).ok()), args) {
        (_, [n, x]) if x.is_one() => Some(Bernoulli.of(n)),
        (Some(n), [_, x]) => Some(Expr::sum((0..=n).map(|k| {
            Expr::from(bernoulli(n - k) * Rational::from(binomial(&n.into(), k))) * x.powi(k as i64)
        }))),
        (Some(1), _) => Some(Expr::ratio(1, 2)),
        (n, _) => Some(bernoulli(n?).into()),
    },
    derivative: |args, place| {
        (place == 1).then(|| &args[0] * Bernoulli.call([&args[0] - 1, args[1].clone()]))
    },
    numeric: |z| {
        let one = Complex::one(z[0].precision());
        if z[0].is_exact_zero() {
            return one;
        }
        -&z[0] * special::hurwitz_zeta(&(1 - &z[0]), z.get(1).unwrap_or(&one))
    },
    domain: |args| when_all(args, Domain::NONNEGATIVE, Domain::REAL),
    singularities: Singularities::unknown,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static POLYLOG: Definition = Definition {
    names: Names::of("polylog").in_latex(&[r"\operatorname{Li}_{#1}@\left(#2\right)"]),
    arity: 2..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| exact_polylog(&args[0], &args[1]),
    derivative: |args, place| {
        (place == 1).then(|| Polylog.call([&args[0] - 1, args[1].clone()]) / &args[1])
    },
    numeric: |z| special::polylog(&z[0], &z[1]),
    domain: |args| {
        let is_real = args[0].is(Domain::REAL) && (1 - &args[1]).is(Domain::POSITIVE);
        if is_real { Domain::REAL } else { any_value(args) }
    },
    singularities: |args| Singularities::branched([1 - &args[1]], &args[1]).for_fixed(&args[..1]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

/// The singularities in `a` of a sum of `(a + k)^-order` over `k` from 0.
fn of_power_sum(order: &Expr, a: &Expr) -> Singularities {
    match order.to_i64() {
        Some(0..) => Singularities::of_gamma([a.clone()]),
        _ => Singularities::like_loggamma(a),
    }
}

fn riemann(s: &Expr) -> Option<Expr> {
    if s.infinity_sign() == Some(1) {
        return Some(Expr::one());
    }
    match s.to_i64().filter(|s| s.unsigned_abs() <= 10 * MOST_EXPANDED as u64)? {
        1 => Some(Expr::complex_infinity()),
        n @ ..=0 => Some(Bernoulli.of(&(1 - s)) / (n - 1)),
        n if n % 2 == 0 => {
            let factor = bernoulli(n as u64).abs() / Rational::from(factorial(n as u64));
            Some(Expr::from(factor) * (Expr::pi() * 2).powi(n) / 2)
        }
        _ => None,
    }
}

fn hurwitz(s: &Expr, a: &Expr) -> Option<Expr> {
    match (s.to_i64(), a.to_i64()) {
        (Some(1), _) | (_, Some(1)) => Some(Zeta.of(s)),
        (Some(n), _) if (-MOST_EXPANDED..=0).contains(&n) => {
            Some(Bernoulli.call([1 - s, a.clone()]) / (n - 1))
        }
        (Some(2..), Some(..=0)) => Some(Expr::complex_infinity()),
        (Some(2..), Some(2..=MOST_EXPANDED)) => {
            Some(Zeta.of(s) - Harmonic.call([a - 1, s.clone()]))
        }
        _ => (a.infinity_sign() == Some(1) && (s - 1).is(Domain::POSITIVE)).then(Expr::zero),
    }
}

/// The sum of `(start + k)^-order` for `k` from 0 below `count`, in halves.
fn reciprocal_powers(start: &Rational, count: i64, order: i64) -> Rational {
    match count {
        0 => Rational::ZERO,
        1 => start.pow(-order),
        _ => {
            let middle = start + Rational::whole(count / 2);
            reciprocal_powers(start, count / 2, order)
                + reciprocal_powers(&middle, count - count / 2, order)
        }
    }
}

fn exact_harmonic(n: &Expr, order: &Expr) -> Option<Expr> {
    if order.is_zero() || n.is_zero() {
        return Some(n.clone());
    }
    if n.infinity_sign() == Some(1) {
        return Some(if (order - 1).known_sign()? > 0 { Zeta.of(order) } else { n.clone() });
    }
    match (n.to_i64()?, order.to_i64()) {
        (..=0, Some(1..)) => Some(Expr::complex_infinity()),
        (count @ 1..=MOST_SUMMED, Some(order)) if order.unsigned_abs() <= MOST_EXPANDED as u64 => {
            Some(reciprocal_powers(&Rational::ONE, count, order).into())
        }
        (count @ 1..=MOST_EXPANDED, None) => {
            Some(Expr::sum((1..=count).map(|k| Expr::from(k).pow(&-order))))
        }
        _ => None,
    }
}

fn exact_polygamma(order: i64, x: &Expr) -> Option<Expr> {
    match order {
        -1 => return Some(LogGamma.of(x) - (Expr::pi() * 2).log() / 2),
        0..=MOST_EXPANDED => {}
        _ => return None,
    }
    if is_pole(x) {
        return Some(Expr::complex_infinity());
    }
    if x.infinity_sign() == Some(1) {
        return Some(if order == 0 { x.clone() } else { Expr::zero() });
    }
    let x = x.as_rational()?;
    let steps = x.ceil().to_i64().filter(|n| n.unsigned_abs() <= MOST_EXPANDED as u64)? - 1;
    let start = x - Rational::whole(steps);
    let passed = reciprocal_powers(x.min(&start), steps.abs(), order + 1);
    let passed = Expr::from(passed) * steps.signum();
    if order == 0 {
        return Some(gauss_digamma(&start)? + passed);
    }
    let multiple = match start.denominator().to_i64()? {
        1 => Expr::one(),
        2 => Expr::from(2).powi(order + 1) - 1,
        _ => return None,
    };
    let scale = Expr::from(factorial(order as u64)) * if order % 2 == 0 { -1 } else { 1 };
    Some(scale * (multiple * Zeta.of(&(order + 1).into()) - passed))
}

/// The digamma function at a fraction in `(0, 1]` whose denominator divides 4 or 6.
fn gauss_digamma(x: &Rational) -> Option<Expr> {
    let log = |n: i64| Expr::from(n).log();
    let logarithms = match x.denominator().to_i64()? {
        1 => return Some(-Expr::from(Constant::EulerGamma)),
        2 => log(2) * 2,
        3 => log(3) * 3 / 2,
        4 => log(2) * 3,
        6 => log(2) * 2 + log(3) * 3 / 2,
        _ => return None,
    };
    let cotangent = crate::Function::Cot.of(&(Expr::pi() * Expr::from(x.clone())));
    Some(digamma(&Expr::one()) - logarithms - Expr::pi() * cotangent / 2)
}

fn exact_polylog(s: &Expr, z: &Expr) -> Option<Expr> {
    let (pi, log_two) = (Expr::pi(), || Expr::from(2).log());
    Some(match (s.to_i64(), z.to_i64()) {
        (_, Some(0)) => Expr::zero(),
        (Some(0), _) => z / (1 - z),
        (Some(-1), _) => z / (1 - z).powi(2),
        (Some(..0), Some(1)) => Expr::complex_infinity(),
        (_, Some(1)) => Zeta.of(s),
        (Some(1), _) => -(1 - z).log(),
        (Some(_), Some(-1)) => (Expr::from(2).pow(&(1 - s)) - 1) * Zeta.of(s),
        (Some(2), Some(2)) => pi.powi(2) / 4 - Expr::i() * pi * log_two(),
        (Some(2), _) if *z == Expr::ratio(1, 2) => pi.powi(2) / 12 - log_two().powi(2) / 2,
        _ => return None,
    })
}
