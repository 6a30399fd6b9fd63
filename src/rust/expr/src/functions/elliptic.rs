//! Legendre's elliptic integrals, whose last argument is the parameter `m = k^2`.

use caracas_ball::special;

use super::expansions::in_quarters;
use super::{Definition, Expansions, Inverse, Names, Pfq, Symmetry, any_value, when_all};
use crate::Function::{self, EllipticE, EllipticF, EllipticK, Gamma};
use crate::{Domain, Expr, Singularities};

pub static ELLIPTIC_K: Definition = Definition {
    names: Names::of("elliptic_k").in_latex(&[r"K@\left(#1\right)"]),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match args[0].to_i64() {
        Some(0) => Some(Expr::pi() / 2),
        Some(1) => Some(Expr::complex_infinity()),
        Some(-1) => Some(Gamma.of(&Expr::ratio(1, 4)).powi(2) / (Expr::pi() * 32).sqrt()),
        _ if args[0] == Expr::ratio(1, 2) => {
            Some(Expr::pi().pow(&Expr::ratio(3, 2)) * 8 / Gamma.of(&Expr::ratio(-1, 4)).powi(2))
        }
        _ => args[0].is(Domain::INFINITE).then(Expr::zero),
    },
    derivative: |args, _| {
        let m = &args[0];
        Some((EllipticE.of(m) - (1 - m) * EllipticK.of(m)) / (m * 2 * (1 - m)))
    },
    numeric: |z| special::elliptic_k(&z[0]),
    domain,
    singularities: |args| Singularities::branched([1 - &args[0]], &args[0]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::at_zero(|args, pfq| near_zero(1, args, pfq)),
};

pub static ELLIPTIC_E: Definition = Definition {
    names: Names::of("elliptic_e")
        .in_latex(&[r"E@\left(#1\right)", r"E@\left(#1\middle| #2\right)"]),
    arity: 1..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match args {
        [z, m] => incomplete(EllipticE, EllipticE, z, m),
        _ if args[0].is_zero() => Some(Expr::pi() / 2),
        _ => args[0].is_one().then(Expr::one),
    },
    derivative: |args, place| {
        Some(match (args, place) {
            ([z, m], 0) => radical(z, m),
            ([_, m], _) => (EllipticE.call(args) - EllipticF.call(args)) / (m * 2),
            _ => (EllipticE.call(args) - EllipticK.call(args)) / (&args[0] * 2),
        })
    },
    numeric: |z| match z {
        [amplitude, m] => special::elliptic_e(amplitude, m),
        _ => special::complete_elliptic_e(&z[0]),
    },
    domain,
    singularities,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::at_zero(|args, pfq| near_zero(-1, args, pfq)),
};

pub static ELLIPTIC_F: Definition = Definition {
    names: Names::of("elliptic_f").in_latex(&[r"F@\left(#1\middle| #2\right)"]),
    arity: 2..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| incomplete(EllipticF, EllipticK, &args[0], &args[1]),
    derivative: |args, place| {
        let (z, m) = (&args[0], &args[1]);
        Some(match place {
            0 => radical(z, m).recip(),
            _ => {
                EllipticE.call(args) / (m * 2 * (1 - m))
                    - EllipticF.call(args) / (m * 2)
                    - (z * 2).sin() / ((1 - m) * 4 * radical(z, m))
            }
        })
    },
    numeric: |z| special::elliptic_f(&z[0], &z[1]),
    domain,
    singularities,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

fn radical(z: &Expr, m: &Expr) -> Expr {
    (1 - m * z.sin().powi(2)).sqrt()
}

fn incomplete(function: Function, complete: Function, z: &Expr, m: &Expr) -> Option<Expr> {
    if z.is_zero() || m.is_zero() {
        return Some(z.clone());
    }
    let quarter_turns = z * 2 / Expr::pi();
    if quarter_turns.is(Domain::INTEGER) {
        return Some(quarter_turns * complete.of(m));
    }
    z.looks_negative().then(|| -function.call([-z, m.clone()]))
}

/// A complete integral as Gauss's series (DLMF 19.5.1, 19.5.2).
fn near_zero(sign: i64, args: &[Expr], pfq: Pfq) -> Option<Expr> {
    let [m] = args else { return None };
    Some(Expr::pi() / 2 * in_quarters(pfq, &[2 * sign, 2], &[4], m))
}

fn singularities(args: &[Expr]) -> Singularities {
    match args {
        [z, m] => Singularities::branched([1 - m * z.sin().powi(2)], z).for_fixed(&args[1..]),
        _ => Singularities::branched([1 - &args[0]], &args[0]),
    }
}

fn domain(args: &[Expr]) -> Domain {
    match (1 - &args[args.len() - 1]).is(Domain::POSITIVE) {
        true if args.len() == 1 => Domain::POSITIVE,
        true => when_all(args, Domain::REAL, Domain::REAL),
        false => any_value(args),
    }
}
