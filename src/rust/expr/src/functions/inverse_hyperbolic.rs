//! The inverse hyperbolic functions, with SymPy's branch cuts.

use caracas_ball::elementary;

use super::inverse_trigonometric::{arcsine, keeps_sign};
use super::{Definition, Expansions, Inverse, Names, Symmetry, any_value, over_i};
use crate::{Domain, Expr, Function, Singularities};

pub static ASINH: Definition = Definition {
    names: Names::of("asinh").in_r("asinh"),
    arity: 1..=1,
    symmetry: Symmetry::Odd,
    period: None,
    special_value: |args| area_sine(&args[0]),
    derivative: |args, _| Some((args[0].powi(2) + 1).sqrt().recip()),
    numeric: |z| elementary::asinh(&z[0]),
    domain: keeps_sign,
    singularities: |args| Singularities::branched([], &args[0]),
    inverse: Inverse::Left(|y| Function::Sinh.of(y)),
    pieces: None,
    expansions: Expansions::NONE,
};

pub static ACOSH: Definition = Definition {
    names: Names::of("acosh").in_r("acosh"),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| area_cosine(&args[0]),
    derivative: |args, _| Some(((&args[0] - 1).sqrt() * (&args[0] + 1).sqrt()).recip()),
    numeric: |z| elementary::acosh(&z[0]),
    domain: any_value,
    singularities: |args| Singularities::branched([&args[0] - 1, &args[0] + 1], &args[0]),
    inverse: Inverse::Left(|y| Function::Cosh.of(y)),
    pieces: None,
    expansions: Expansions::NONE,
};

pub static ATANH: Definition = Definition {
    names: Names::of("atanh").in_r("atanh"),
    arity: 1..=1,
    symmetry: Symmetry::Odd,
    period: None,
    special_value: |args| match &args[0] {
        x if x.is_zero() => Some(Expr::zero()),
        x if x.is_one() => Some(Expr::infinity()),
        x if x.infinity_sign() == Some(1) => Some(-Expr::i() * Expr::pi() / 2),
        x => Some(Expr::i() * over_i(x)?.atan()),
    },
    derivative: |args, _| Some((1 - args[0].powi(2)).recip()),
    numeric: |z| elementary::atanh(&z[0]),
    domain: any_value,
    singularities: |args| Singularities::like_asin(&args[0]),
    inverse: Inverse::Left(|y| Function::Tanh.of(y)),
    pieces: None,
    expansions: Expansions::NONE,
};

pub static ACOTH: Definition = Definition {
    names: Names::of("acoth"),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match &args[0] {
        x if x.is_zero() => Some(Expr::i() * Expr::pi() / 2),
        x if x.is_one() => Some(Expr::infinity()),
        x if x.is(Domain::INFINITE) => Some(Expr::zero()),
        // It is odd everywhere but at 0.
        x => (x.looks_negative() && x.is(Domain::NONZERO)).then(|| -Function::Acoth.of(&-x)),
    },
    derivative: |args, _| Some((1 - args[0].powi(2)).recip()),
    numeric: |z| elementary::acoth(&z[0]),
    domain: any_value,
    singularities: |args| Singularities::like_asec(&args[0]),
    inverse: Inverse::Left(|y| Function::Coth.of(y)),
    pieces: None,
    expansions: Expansions::NONE,
};

pub static ASECH: Definition = Definition {
    names: Names::of("asech"),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match &args[0] {
        x if x.is_zero() => Some(Expr::infinity()),
        x => x.is_numeric().then(|| area_cosine(&x.recip()))?,
    },
    derivative: |args, _| {
        let reciprocal = args[0].recip();
        Some(-reciprocal.powi(2) / ((&reciprocal - 1).sqrt() * (&reciprocal + 1).sqrt()))
    },
    numeric: |z| elementary::asech(&z[0]),
    domain: any_value,
    singularities: |args| Singularities::like_log(&args[0]).and(Singularities::like_asin(&args[0])),
    inverse: Inverse::Left(|y| Function::Sech.of(y)),
    pieces: None,
    expansions: Expansions::NONE,
};

pub static ACSCH: Definition = Definition {
    names: Names::of("acsch"),
    arity: 1..=1,
    symmetry: Symmetry::Odd,
    period: None,
    special_value: |args| args[0].is_numeric().then(|| area_sine(&args[0].recip()))?,
    derivative: |args, _| Some(-args[0].powi(-2) / (1 + args[0].powi(-2)).sqrt()),
    numeric: |z| elementary::acsch(&z[0]),
    domain: keeps_sign,
    singularities: |args| Singularities::like_log(&args[0]),
    inverse: Inverse::Left(|y| Function::Csch.of(y)),
    pieces: None,
    expansions: Expansions::NONE,
};

fn area_sine(x: &Expr) -> Option<Expr> {
    match x {
        _ if x.is_zero() || x.is(Domain::INFINITE) => Some(x.clone()),
        _ if x.is_one() => Some((1 + Expr::from(2).sqrt()).log()),
        _ => Some(Expr::i() * Function::Asin.of(&over_i(x)?)),
    }
}

fn area_cosine(x: &Expr) -> Option<Expr> {
    match x {
        _ if x.is(Domain::INFINITE) => Some(Expr::infinity()),
        _ => Some(Expr::i() * (Expr::pi() / 2 - arcsine(x)?)),
    }
}
