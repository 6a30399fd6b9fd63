//! The error functions, their inverses, and Fresnel's integrals.

use caracas_ball::special;

use super::expansions::in_quarters;
use super::{
    Definition, Expansions, Inverse, Names, Pfq, SIGN_KEPT, Sector, Symmetry, odd_limits, over_i,
};
use crate::Function::{Erf, Erfc, Erfcinv, Erfinv, FresnelC, FresnelS};
use crate::{Domain, Expr, Singularities};

pub static ERF: Definition = Definition {
    names: Names::of("erf"),
    arity: 1..=1,
    symmetry: Symmetry::Odd,
    period: None,
    special_value: |args| match &args[0] {
        x if x.argument_of(Erfinv).is_some() => x.argument_of(Erfinv).cloned(),
        x if x.argument_of(Erfcinv).is_some() => Some(1 - x.argument_of(Erfcinv)?),
        x => odd_limits(x, Expr::one).or_else(|| over_i(x)?.infinity_sign().map(|_| x.clone())),
    },
    derivative: |args, _| Some(slope(-args[0].powi(2))),
    numeric: |z| special::erf(&z[0]),
    domain: |args| args[0].domain().image(&SIGN_KEPT),
    singularities: |_| Singularities::ENTIRE,
    inverse: Inverse::OnReals { function: Erfinv, margin: |y| 1 - y.powi(2) },
    pieces: None,
    expansions: Expansions::NONE.at_infinity(Sector::HalfPlanes, |args, side, pfq| {
        Some(side - gaussian(-args[0].powi(2), &args[0], pfq))
    }),
};

pub static ERFC: Definition = Definition {
    names: Names::of("erfc"),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match (ERF.special_value)(args) {
        Some(value) => Some(1 - value),
        None => (args[0].looks_negative() && !args[0].has_float()).then(|| 2 - Erfc.of(&-&args[0])),
    },
    derivative: |args, _| Some(-slope(-args[0].powi(2))),
    numeric: |z| special::erfc(&z[0]),
    domain: |args| args[0].domain().image(&[(Domain::REAL, Domain::POSITIVE)]),
    singularities: |_| Singularities::ENTIRE,
    inverse: Inverse::OnReals { function: Erfcinv, margin: |y| 1 - (1 - y).powi(2) },
    pieces: None,
    expansions: Expansions::NONE.at_infinity(Sector::HalfPlanes, |args, side, pfq| {
        Some(1 - side + gaussian(-args[0].powi(2), &args[0], pfq))
    }),
};

pub static ERFI: Definition = Definition {
    names: Names::of("erfi"),
    arity: 1..=1,
    symmetry: Symmetry::Odd,
    period: None,
    special_value: |args| {
        let far = || Some(Expr::i() * i64::from(over_i(&args[0])?.infinity_sign()?));
        odd_limits(&args[0], Expr::infinity).or_else(far)
    },
    derivative: |args, _| Some(slope(args[0].powi(2))),
    numeric: |z| special::erfi(&z[0]),
    domain: |args| args[0].domain().image(&SIGN_KEPT),
    singularities: |_| Singularities::ENTIRE,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE.at_infinity(Sector::RealAxis, |args, _, pfq| {
        Some(gaussian(args[0].powi(2), &args[0], pfq))
    }),
};

pub static ERFINV: Definition = Definition {
    names: Names::of("erfinv"),
    arity: 1..=1,
    symmetry: Symmetry::Odd,
    period: None,
    special_value: |args| match &args[0] {
        y if y.is_zero() => Some(Expr::zero()),
        y if y.is_one() => Some(Expr::infinity()),
        y => y.argument_of(Erf).filter(|x| x.is(Domain::REAL)).cloned(),
    },
    derivative: |args, _| Some(slope(-Erfinv.of(&args[0]).powi(2)).recip()),
    numeric: |z| special::erfinv(&z[0]),
    domain: |args| args[0].domain().image(&SIGN_KEPT),
    singularities: |args| Singularities::like_asin(&args[0]),
    inverse: Inverse::Left(|y| Erf.of(y)),
    pieces: None,
    expansions: Expansions::NONE,
};

pub static ERFCINV: Definition = Definition {
    names: Names::of("erfcinv"),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match args[0].to_i64() {
        Some(0..=2) => Some(Erfinv.of(&(1 - &args[0]))),
        _ => args[0].argument_of(Erfc).filter(|x| x.is(Domain::REAL)).cloned(),
    },
    derivative: |args, _| Some(-slope(-Erfcinv.of(&args[0]).powi(2)).recip()),
    numeric: |z| special::erfcinv(&z[0]),
    domain: |args| args[0].domain().image(&[(Domain::POSITIVE, Domain::REAL)]),
    singularities: |args| Singularities::branched([args[0].clone(), 2 - &args[0]], &args[0]),
    inverse: Inverse::Left(|y| Erfc.of(y)),
    pieces: None,
    expansions: Expansions::NONE,
};

pub static FRESNEL_S: Definition = Definition {
    names: Names::of("fresnels").in_latex(&[r"S@\left(#1\right)"]),
    arity: 1..=1,
    symmetry: Symmetry::Odd,
    period: None,
    special_value: |args| {
        odd_limits(&args[0], half).or_else(|| Some(-Expr::i() * FresnelS.of(&over_i(&args[0])?)))
    },
    derivative: |args, _| Some(phase(&args[0]).sin()),
    numeric: |z| special::fresnel_s(&z[0]),
    domain: |args| args[0].domain().image(&SIGN_KEPT),
    singularities: |_| Singularities::ENTIRE,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE.at_infinity(Sector::RealAxis, |args, side, pfq| {
        let ([f, g], phase) = (auxiliary(&args[0], pfq), phase(&args[0]));
        Some(half() * side - f * phase.cos() - g * phase.sin())
    }),
};

pub static FRESNEL_C: Definition = Definition {
    names: Names::of("fresnelc").in_latex(&[r"C@\left(#1\right)"]),
    arity: 1..=1,
    symmetry: Symmetry::Odd,
    period: None,
    special_value: |args| {
        odd_limits(&args[0], half).or_else(|| Some(Expr::i() * FresnelC.of(&over_i(&args[0])?)))
    },
    derivative: |args, _| Some(phase(&args[0]).cos()),
    numeric: |z| special::fresnel_c(&z[0]),
    domain: |args| args[0].domain().image(&SIGN_KEPT),
    singularities: |_| Singularities::ENTIRE,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE.at_infinity(Sector::RealAxis, |args, side, pfq| {
        let ([f, g], phase) = (auxiliary(&args[0], pfq), phase(&args[0]));
        Some(half() * side + f * phase.sin() - g * phase.cos())
    }),
};

fn slope(exponent: Expr) -> Expr {
    exponent.exp() * 2 / Expr::pi().sqrt()
}

fn half() -> Expr {
    Expr::ratio(1, 2)
}

fn phase(x: &Expr) -> Expr {
    Expr::pi() * x.powi(2) / 2
}

/// `erfc(u)` if `square` is `-u^2`, and `erfi(u)` if it is `u^2`, up to a constant (DLMF 7.12).
fn gaussian(square: Expr, u: &Expr, pfq: Pfq) -> Expr {
    in_quarters(pfq, &[2, 4], &[], &square.recip()) * square.exp() / (u * Expr::pi().sqrt())
}

/// The auxiliary functions `f` and `g` of Fresnel's integrals (DLMF 7.12), continued as odd ones.
fn auxiliary(u: &Expr, pfq: Pfq) -> [Expr; 2] {
    let (pi, z) = (Expr::pi(), -4 / phase(u).powi(2));
    let f = in_quarters(pfq, &[1, 3, 4], &[], &z) / (&pi * u);
    [f, in_quarters(pfq, &[3, 4, 5], &[], &z) / (pi.powi(2) * u.powi(3))]
}
