//! The gamma and beta functions, with their incomplete forms.

use caracas_arith::{Integer, Rational, factorial};
use caracas_ball::{Complex, special};

use super::{Definition, Inverse, MOST_EXPANDED, Symmetry, any_value, when_all};
use crate::Function::{Beta, Erf, Erfc, Expint, Gamma, Polygamma, RisingFactorial};
use crate::{Domain, Expr, Singularities};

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
    name: "gamma",
    r_name: Some("gamma"),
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
};

pub static LOG_GAMMA: Definition = Definition {
    name: "loggamma",
    r_name: Some("lgamma"),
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
};

pub static BETA: Definition = Definition {
    name: "beta",
    r_name: Some("beta"),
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
};

pub static LOWER_GAMMA: Definition = Definition {
    name: "lowergamma",
    r_name: None,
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
};

pub static UPPER_GAMMA: Definition = Definition {
    name: "uppergamma",
    r_name: None,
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
};

pub static BETAINC: Definition = Definition {
    name: "betainc",
    r_name: None,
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
};

pub static BETAINC_REGULARIZED: Definition = Definition {
    name: "betainc_regularized",
    r_name: None,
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

fn gamma_integrand(args: &[Expr]) -> Expr {
    args[1].pow(&(&args[0] - 1)) * (-&args[1]).exp()
}

/// An incomplete gamma function of whole or half-whole order, by parts: `sign` times the terms
/// that this splits off, and for a half-whole order the multiple of `error_function` that is left.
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
