//! Factorials, binomial coefficients and Fibonacci numbers.

use caracas_arith::{Integer, binomial, factorial};
use caracas_ball::{Complex, constants, elementary, special};
use caracas_runtime::budget::spend;
use caracas_runtime::limits::{Limit, require_bits};

use super::gamma::{digamma, gamma_domain, is_pole};
use super::{Definition, Expansions, Inverse, Names, Symmetry, when_all};
use crate::Function::{Binomial, Factorial, FallingFactorial, Gamma, RisingFactorial};
use crate::{Domain, Expr, Singularities};

pub static FACTORIAL: Definition = Definition {
    names: Names::of("factorial")
        .in_latex(&["%1!@"])
        .in_r("factorial")
        .in_r_as(|args, is_real| (!is_real).then(|| Gamma.of(&(&args[0] + 1)))),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| {
        let n = &args[0];
        let is_known = n.to_i64().is_some() || n.infinity_sign() == Some(1) || is_pole(&(n + 1));
        is_known.then(|| Gamma.of(&(n + 1)))
    },
    derivative: |args, _| Some(Gamma.of(&(&args[0] + 1)) * digamma(&(&args[0] + 1))),
    numeric: |z| special::gamma(&(&z[0] + 1)),
    domain: |args| gamma_domain(&(&args[0] + 1)),
    singularities: |args| Singularities::of_gamma([&args[0] + 1]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static FACTORIAL2: Definition = Definition {
    names: Names::of("factorial2").in_latex(&["%1!!@"]),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| {
        let n = args[0].to_i64()?;
        let power = Expr::from(2).powi(n.div_euclid(2) + n.rem_euclid(2));
        let root = if n % 2 == 0 { Expr::one() } else { Expr::pi().sqrt() };
        Some(power * Gamma.of(&(&args[0] / 2 + 1)) / root)
    },
    derivative: |_, _| None,
    numeric: |z| {
        let (half, pi) = (z[0].scaled(-1), Complex::from(constants::pi(z[0].precision())));
        let oddness = elementary::sin_cos_pi(&half).0.square().scaled(-1);
        let power = Complex::from_integer(2, half.precision()).pow(&half);
        power * (2 / pi).pow(&oddness) * special::gamma(&(half + 1))
    },
    domain: |args| {
        when_all(args, Domain::INTEGER & Domain::NONNEGATIVE, Domain::INTEGER & Domain::POSITIVE)
    },
    singularities: |args| Singularities::of_gamma([&args[0] / 2 + 1]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static BINOMIAL: Definition = Definition {
    names: Names::of("binomial")
        .in_latex(&[r"{\binom{#1}{#2}}@"])
        .in_r("choose")
        .in_r_as(binomial_in_r),
    arity: 2..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| exact_binomial(&args[0], &args[1]),
    derivative: |args, place| {
        let slope = digamma(&(&args[place] + 1)) - digamma(&(&args[0] - &args[1] + 1));
        Some(Binomial.call(args) * if place == 0 { slope } else { -slope })
    },
    numeric: |z| special::binomial(&z[0], &z[1]),
    domain: |args| match when_all(args, Domain::INTEGER, Domain::INTEGER) {
        Domain::INTEGER if args[0].is(Domain::NONNEGATIVE) => Domain::INTEGER & Domain::NONNEGATIVE,
        Domain::INTEGER => Domain::INTEGER,
        _ => when_all(args, Domain::REAL, Domain::REAL),
    },
    singularities: |args| Singularities::of_gamma([&args[0] + 1]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static RISING_FACTORIAL: Definition = Definition {
    names: Names::of("RisingFactorial").in_latex(&[r"{%1}^{\left(#2\right)}"]),
    arity: 2..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match args {
        [x, k] if x.is_one() => Some(Factorial.of(k)),
        _ => stepped(&args[0], args[1].to_i64()?, 1),
    },
    derivative: |args, place| {
        let start = if place == 0 { digamma(&args[0]) } else { Expr::zero() };
        Some(RisingFactorial.call(args) * (digamma(&(&args[0] + &args[1])) - start))
    },
    numeric: |z| special::rising_factorial(&z[0], &z[1]),
    domain: |args| {
        let is_positive = args[0].is(Domain::POSITIVE) && args[1].is(Domain::NONNEGATIVE);
        if is_positive { Domain::POSITIVE } else { when_all(args, Domain::REAL, Domain::REAL) }
    },
    singularities: |args| Singularities::of_gamma([&args[0] + &args[1]]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static FALLING_FACTORIAL: Definition = Definition {
    names: Names::of("FallingFactorial").in_latex(&[r"{\left(#1\right)}_{%2}"]),
    arity: 2..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match args {
        [x, k] if x == k && x.is(Domain::INTEGER) => Some(Factorial.of(k)),
        _ => stepped(&args[0], args[1].to_i64()?, -1),
    },
    derivative: |args, place| {
        let end = digamma(&(&args[0] - &args[1] + 1));
        let slope = if place == 0 { digamma(&(&args[0] + 1)) - end } else { end };
        Some(FallingFactorial.call(args) * slope)
    },
    numeric: |z| special::rising_factorial(&(&z[0] - &z[1] + 1), &z[1]),
    domain: |args| when_all(args, Domain::REAL, Domain::REAL),
    singularities: |args| Singularities::of_gamma([&args[0] + 1]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static FIBONACCI: Definition = Definition {
    names: Names::of("fibonacci").in_latex(&["F_{#1}@"]),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| {
        if args[0].infinity_sign() == Some(1) {
            return Some(Expr::infinity());
        }
        let n = args[0].to_i64()?;
        require_bits(n.unsigned_abs() / 10 * 7);
        let size = fibonacci_pair(n.unsigned_abs()).0;
        Some(if n < 0 && n % 2 == 0 { -size } else { size }.into())
    },
    derivative: |_, _| None,
    numeric: |z| {
        let root = Complex::from_integer(5, z[0].precision()).sqrt();
        let power = ((&root + 1) / 2).pow(&z[0]);
        (&power - elementary::sin_cos_pi(&z[0]).1 / &power) / root
    },
    domain: |args| {
        let counting = Domain::INTEGER & Domain::POSITIVE;
        args[0].domain().image(&[counting, Domain::INTEGER, Domain::REAL].map(|part| (part, part)))
    },
    singularities: |_| Singularities::ENTIRE,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

/// `x (x + step) ...` with `count` factors, or the reciprocal of those before `x` if it is negative.
fn stepped(x: &Expr, count: i64, step: i64) -> Option<Expr> {
    if count < 0 {
        return Some(stepped(&(x - step), count.checked_neg()?, -step)?.recip());
    }
    Limit::Size.require(count as u64);
    Some(Expr::product((0..count).map(|k| x + k * step)))
}

/// `choose()` takes no complex numbers, and would round a fraction.
fn binomial_in_r(args: &[Expr], is_real: bool) -> Option<Expr> {
    let (n, k) = (&args[0], &args[1]);
    (!is_real || k.is_numeric() && k.as_integer().is_none()).then(|| binomial_by_gamma(n, k))
}

fn binomial_by_gamma(n: &Expr, k: &Expr) -> Expr {
    Gamma.of(&(n + 1)) / (Gamma.of(&(k + 1)) * Gamma.of(&(n - k + 1)))
}

fn exact_binomial(n: &Expr, k: &Expr) -> Option<Expr> {
    let rest = n - k;
    let is_symmetric = n.is(Domain::NONNEGATIVE) || n.ask(Domain::INTEGER) == Some(false);
    if k.is_zero() || (is_symmetric && rest.is_zero()) {
        return Some(Expr::one());
    }
    if k.is_one() || (is_symmetric && rest.is_one()) {
        return Some(n.clone());
    }
    if k.is(Domain::INTEGER) {
        let is_beyond = n.is(Domain::INTEGER & Domain::NONNEGATIVE) && rest.is(Domain::NEGATIVE);
        if k.is(Domain::NEGATIVE) || is_beyond {
            return Some(Expr::zero());
        }
        let count = k.to_i64().filter(|_| n.is_numeric())?;
        return Some(match n.as_integer() {
            Some(top) => binomial(top, count as u64).into(),
            None => stepped(n, count, -1)? / Expr::from(factorial(count as u64)),
        });
    }
    let is_exact = k.as_rational().is_some() && !n.has_float();
    is_exact.then(|| binomial_by_gamma(n, k))
}

/// The Fibonacci numbers of index `n` and `n + 1`, by doubling.
fn fibonacci_pair(n: u64) -> (Integer, Integer) {
    if n == 0 {
        return (Integer::ZERO, Integer::ONE);
    }
    spend(10);
    let (a, b) = fibonacci_pair(n / 2);
    let (even, odd) = (&a * (&b + &b - &a), &a * &a + &b * &b);
    if n.is_multiple_of(2) { (even, odd) } else { (odd.clone(), even + odd) }
}
