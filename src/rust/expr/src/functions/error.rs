//! The error functions, their inverses, and Fresnel's integrals.

use caracas_ball::special;

use super::{Definition, Inverse, SIGN_KEPT, Symmetry, odd_limits, over_i};
use crate::Function::{Erf, Erfc, Erfcinv, Erfinv, FresnelC, FresnelS};
use crate::{Domain, Expr, Singularities};

pub static ERF: Definition = Definition {
    name: "erf",
    r_name: None,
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
};

pub static ERFC: Definition = Definition {
    name: "erfc",
    r_name: None,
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
};

pub static ERFI: Definition = Definition {
    name: "erfi",
    r_name: None,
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
};

pub static ERFINV: Definition = Definition {
    name: "erfinv",
    r_name: None,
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
};

pub static ERFCINV: Definition = Definition {
    name: "erfcinv",
    r_name: None,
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
};

pub static FRESNEL_S: Definition = Definition {
    name: "fresnels",
    r_name: None,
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
};

pub static FRESNEL_C: Definition = Definition {
    name: "fresnelc",
    r_name: None,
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
