//! The gamma and beta functions, with their incomplete forms.

use caracas_arith::{Integer, Rational, factorial};
use caracas_ball::{Complex, special};

use super::expansions::in_quarters;
use super::{
    Definition, Expansions, Inverse, MOST_EXPANDED, Names, Pfq, Sector, Symmetry, any_value,
    when_all,
};
use crate::Function::{Beta, Erf, Erfc, Expint, Gamma, LogGamma, Polygamma, RisingFactorial};
use crate::{Constant, Domain, Expr, Singularities};

/// Where the gamma function has its poles.
pub(super) fn is_pole(arg: &Expr) -> bool {
    arg.is(Domain::INTEGER & Domain::NONPOSITIVE)
        || arg
            .as_number()
            .is_some_and(|n| n.signum() <= 0 && arg.rationalized().as_integer().is_some())
}

pub(super) fn digamma(arg: &Expr) -> Expr {
    Polygamma.call([Expr::zero(), arg.clone()])
}

pub static GAMMA: Definition = Definition {
    names: Names::of("gamma")
        .in_latex(&[r"\Gamma@\left(#*\right)"])
        .in_r("gamma")
        .in_r_as(|args, is_real| (!is_real).then(|| LogGamma.call(args).exp())),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| exact_gamma(&args[0]),
    derivative: |args, _| Some(Gamma.of(&args[0]) * digamma(&args[0])),
    numeric: |z| special::gamma(&z[0]),
    domain: |args| gamma_domain(&args[0]),
    singularities: |args| Singularities::of_gamma([args[0].clone()]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static LOG_GAMMA: Definition = Definition {
    names: Names::of("loggamma").in_real_r("lgamma"),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match &args[0] {
        arg if is_pole(arg) || arg.infinity_sign() == Some(1) => Some(Expr::infinity()),
        arg if arg.is(Domain::INFINITE) => Some(Expr::complex_infinity()),
        arg => {
            let size = arg.as_rational()?.to_f64();
            (size > 0.0 && size <= MOST_EXPANDED as f64).then(|| Some(exact_gamma(arg)?.log()))?
        }
    },
    derivative: |args, _| Some(digamma(&args[0])),
    numeric: |z| special::log_gamma(&z[0]),
    domain: |args| when_all(args, Domain::POSITIVE, Domain::REAL),
    singularities: |args| Singularities::like_loggamma(&args[0]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static BETA: Definition = Definition {
    names: Names::of("beta")
        .in_latex(&[r"\operatorname{B}@\left(#*\right)"])
        .in_r("beta")
        .in_r_as(|args, is_real| (!is_real).then(|| beta_by_gamma(&args[0], &args[1]))),
    arity: 2..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| {
        let is_exact = |arg: &Expr| arg.as_rational().is_some_and(Rational::is_positive);
        let counts =
            args.iter().enumerate().filter_map(|(place, arg)| Some((arg.to_i64()?, place)));
        let (_, place) = counts.min().filter(|_| args.iter().all(is_exact))?;
        Some(
            Gamma.of(&args[place])
                / RisingFactorial.call([args[1 - place].clone(), args[place].clone()]),
        )
    },
    derivative: |args, place| {
        Some(Beta.call(args) * (digamma(&args[place]) - digamma(&(&args[0] + &args[1]))))
    },
    numeric: |z| special::beta(&z[0], &z[1]),
    domain: |args| when_all(args, Domain::POSITIVE, Domain::POSITIVE),
    singularities: |args| Singularities::of_gamma(args.to_vec()),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static LOWER_GAMMA: Definition = Definition {
    names: Names::of("lowergamma").in_latex(&[r"\gamma@\left(#*\right)"]),
    arity: 2..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match (&args[0], &args[1]) {
        (a, _) if is_pole(a) => Some(Expr::complex_infinity()),
        (a, x) if x.is_zero() && a.is(Domain::NEGATIVE) => Some(Expr::complex_infinity()),
        (_, x) if x.is_zero() => Some(Expr::zero()),
        (a, x) if x.infinity_sign() == Some(1) => Some(Gamma.of(a)),
        (a, x) => reduced(a, x, Erf.of(&x.sqrt()), -1).map(|value| match a.as_integer() {
            Some(_) => value + Gamma.of(a),
            None => value,
        }),
    },
    derivative: |args, place| (place == 1).then(|| gamma_integrand(args)),
    numeric: |z| special::lower_gamma(&z[0], &z[1]),
    domain: |args| when_all(args, Domain::POSITIVE, Domain::POSITIVE),
    singularities: |args| {
        Singularities::like_log(&args[1]).and(Singularities::of_gamma([args[0].clone()]))
    },
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::at_zero(|args, pfq| Some(lower_near_zero(&args[0], &args[1], pfq)))
        .at_infinity(Sector::Plane, |args, _, pfq| {
            Some(Gamma.of(&args[0]) - upper_far(&args[0], &args[1], pfq))
        }),
};

pub static UPPER_GAMMA: Definition = Definition {
    names: Names::of("uppergamma").in_latex(&[r"\Gamma@\left(#*\right)"]),
    arity: 2..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match (&args[0], &args[1]) {
        (_, x) if x.infinity_sign() == Some(1) => Some(Expr::zero()),
        (a, x) if x.is_zero() => a.is(Domain::POSITIVE).then(|| Gamma.of(a)),
        (a, x) if matches!(a.to_i64(), Some(..=0)) => {
            Some(x.pow(a) * Expint.call([1 - a, x.clone()]))
        }
        (a, x) => reduced(a, x, Erfc.of(&x.sqrt()), 1),
    },
    derivative: |args, place| (place == 1).then(|| -gamma_integrand(args)),
    numeric: |z| special::upper_gamma(&z[0], &z[1]),
    domain: positive_along_the_axis,
    singularities: |args| Singularities::like_log(&args[1]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::at_zero(|args, pfq| Some(upper_near_zero(&args[0], &args[1], pfq)))
        .at_infinity(Sector::Plane, |args, _, pfq| Some(upper_far(&args[0], &args[1], pfq))),
};

pub static BETAINC: Definition = Definition {
    names: Names::of("betainc").in_latex(&[r"\operatorname{B}_{(#3, #4)}@\left(#1, #2\right)"]),
    arity: 4..=4,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| whole_or_nothing(args, || Beta.call(&args[..2])),
    derivative: beta_integrand,
    numeric: incomplete_beta,
    domain: incomplete_beta_domain,
    singularities: incomplete_beta_singularities,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static BETAINC_REGULARIZED: Definition = Definition {
    names: Names::of("betainc_regularized")
        .in_latex(&[r"\operatorname{I}_{(#3, #4)}@\left(#1, #2\right)"]),
    arity: 4..=4,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| whole_or_nothing(args, Expr::one),
    derivative: |args, place| Some(beta_integrand(args, place)? / Beta.call(&args[..2])),
    numeric: |z| incomplete_beta(z) / special::beta(&z[0], &z[1]),
    domain: incomplete_beta_domain,
    singularities: incomplete_beta_singularities,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

fn exact_gamma(arg: &Expr) -> Option<Expr> {
    if is_pole(arg) {
        return Some(Expr::complex_infinity());
    }
    if arg.infinity_sign() == Some(1) {
        return Some(arg.clone());
    }
    let twice = (arg.as_rational()? * Rational::whole(2)).to_i64()?;
    if twice % 2 == 0 {
        return Some(factorial(twice as u64 / 2 - 1).into());
    }
    let steps = (twice - 1).unsigned_abs() / 2;
    let size = Rational::new(factorial(2 * steps) / factorial(steps), &Integer::ONE << (2 * steps));
    let factor = match twice {
        1.. => size,
        _ if steps.is_multiple_of(2) => size.recip(),
        _ => -size.recip(),
    };
    Some(Expr::from(factor) * Expr::pi().sqrt())
}

pub(super) fn gamma_domain(arg: &Expr) -> Domain {
    let counting = Domain::POSITIVE & Domain::INTEGER;
    arg.domain().image(&[
        (counting, counting),
        (Domain::POSITIVE, Domain::POSITIVE),
        (Domain::REAL, Domain::NONZERO_REAL),
        (Domain::COMPLEX, Domain::NONZERO),
    ])
}

/// The domain of a function that is positive for a real order and a positive argument.
pub(super) fn positive_along_the_axis(args: &[Expr]) -> Domain {
    let known = args[0].is(Domain::REAL) && args[1].is(Domain::POSITIVE);
    if known { Domain::POSITIVE } else { any_value(args) }
}

fn beta_by_gamma(a: &Expr, b: &Expr) -> Expr {
    Gamma.of(a) * Gamma.of(b) / Gamma.of(&(a + b))
}

pub(super) fn euler() -> Expr {
    Constant::EulerGamma.into()
}

/// `Ei(u) - EulerGamma - log(u)`, which is entire.
pub(super) fn entire_ei(u: &Expr, pfq: Pfq) -> Expr {
    u * in_quarters(pfq, &[4, 4], &[8, 8], u)
}

/// DLMF 8.5.1.
fn lower_near_zero(a: &Expr, u: &Expr, pfq: Pfq) -> Expr {
    u.pow(a) / a * pfq(std::slice::from_ref(a), &[a + 1], &-u)
}

/// At a pole of `gamma(a)` it comes from the order 0 by the recurrence.
pub(super) fn upper_near_zero(a: &Expr, u: &Expr, pfq: Pfq) -> Expr {
    let Some(order @ ..=0) = a.to_i64() else { return Gamma.of(a) - lower_near_zero(a, u, pfq) };
    let first = -euler() - u.log() - entire_ei(&-u, pfq);
    (order..0).rev().fold(first, |above, k| (above - u.powi(k) * (-u).exp()) / k)
}

/// DLMF 8.11.2.
pub(super) fn upper_far(a: &Expr, u: &Expr, pfq: Pfq) -> Expr {
    u.pow(&(a - 1)) * (-u).exp() * pfq(&[1 - a, Expr::one()], &[], &-u.recip())
}

fn gamma_integrand(args: &[Expr]) -> Expr {
    args[1].pow(&(&args[0] - 1)) * (-&args[1]).exp()
}

/// An incomplete gamma function of integer or half-integer order, by parts: `sign` times the terms
/// that this splits off, and for a half-integer order the multiple of `error_function` that is left.
fn reduced(a: &Expr, x: &Expr, error_function: Expr, sign: i64) -> Option<Expr> {
    let twice = (a * 2).to_i64().filter(|twice| twice.abs() <= MOST_EXPANDED)?;
    if x.has_non_finite() || (x.has_float() && x.is_complex_number()) {
        return None;
    }
    let term = |twice: i64| x.pow(&Expr::ratio(twice, 2)) / Gamma.of(&Expr::ratio(twice + 2, 2));
    let (decay, whole) = ((-x).exp() * sign, Gamma.of(a));
    if twice % 2 == 0 {
        return Some(Expr::product([whole, Expr::sum((0..twice).step_by(2).map(term)), decay]));
    }
    let side = twice.signum();
    let powers = (twice.min(1)..twice.max(1)).step_by(2).map(|k| term(k) * &whole * side);
    Some(Expr::sum(powers) * decay + whole * error_function)
}

fn whole_or_nothing(args: &[Expr], whole: impl Fn() -> Expr) -> Option<Expr> {
    let converges = !args[..2].iter().any(|shape| shape.is(Domain::NONPOSITIVE));
    match (&args[2], &args[3]) {
        (from, to) if from == to => Some(Expr::zero()),
        (from, to) => (from.is_zero() && to.is_one() && converges).then(whole),
    }
}

fn beta_integrand(args: &[Expr], place: usize) -> Option<Expr> {
    let x = &args[place];
    let sign = [None, None, Some(-1), Some(1)][place]?;
    Some(x.pow(&(&args[0] - 1)) * (1 - x).pow(&(&args[1] - 1)) * sign)
}

fn incomplete_beta(z: &[Complex]) -> Complex {
    special::incomplete_beta(&z[0], &z[1], &z[3]) - special::incomplete_beta(&z[0], &z[1], &z[2])
}

fn incomplete_beta_singularities(args: &[Expr]) -> Singularities {
    Singularities::branched([args[3].clone(), 1 - &args[3]], &args[3]).for_fixed(&args[..3])
}

fn incomplete_beta_domain(args: &[Expr]) -> Domain {
    let is_inside = args[2..].iter().all(|x| (1 - x).is(Domain::NONNEGATIVE));
    when_all(args, if is_inside { Domain::NONNEGATIVE } else { Domain::EMPTY }, Domain::REAL)
}
