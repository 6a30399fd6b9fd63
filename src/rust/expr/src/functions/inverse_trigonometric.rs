//! The inverse trigonometric functions, with SymPy's branch cuts.

use caracas_ball::elementary;

use super::trigonometric::{SINES, TANGENTS, Table};
use super::{Definition, Expansions, Inverse, Names, Symmetry, any_value, over_i};
use crate::{Domain, Expr, Function, Singularities};

pub static ASIN: Definition = Definition {
    names: Names::of("asin").in_r("asin"),
    arity: 1..=1,
    symmetry: Symmetry::Odd,
    period: None,
    special_value: |args| {
        arcsine(&args[0]).or_else(|| Some(Expr::i() * Function::Asinh.of(&over_i(&args[0])?)))
    },
    derivative: |args, _| Some((1 - args[0].powi(2)).sqrt().recip()),
    numeric: |z| elementary::asin(&z[0]),
    domain: any_value,
    singularities: |args| Singularities::like_asin(&args[0]),
    inverse: Inverse::Left(|y| Function::Sin.of(y)),
    pieces: None,
    expansions: Expansions::NONE,
};

pub static ACOS: Definition = Definition {
    names: Names::of("acos").in_r("acos"),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| Some(Expr::pi() / 2 - arcsine(&args[0])?),
    derivative: |args, _| Some(-(1 - args[0].powi(2)).sqrt().recip()),
    numeric: |z| elementary::acos(&z[0]),
    domain: any_value,
    singularities: |args| Singularities::like_asin(&args[0]),
    inverse: Inverse::Left(|y| Function::Cos.of(y)),
    pieces: None,
    expansions: Expansions::NONE,
};

pub static ATAN: Definition = Definition {
    names: Names::of("atan").in_r("atan"),
    arity: 1..=1,
    symmetry: Symmetry::Odd,
    period: None,
    special_value: |args| {
        arctangent(&args[0]).or_else(|| Some(Expr::i() * Function::Atanh.of(&over_i(&args[0])?)))
    },
    derivative: |args, _| Some((args[0].powi(2) + 1).recip()),
    numeric: |z| elementary::atan(&z[0]),
    domain: keeps_sign,
    singularities: |args| Singularities::branched([], &args[0]),
    inverse: Inverse::Left(|y| Function::Tan.of(y)),
    pieces: None,
    expansions: Expansions::NONE,
};

pub static ACOT: Definition = Definition {
    names: Names::of("acot"),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match &args[0] {
        x if x.is_zero() => Some(Expr::pi() / 2),
        x if x.is(Domain::INFINITE) => Some(Expr::zero()),
        // It is odd everywhere but at 0.
        x if x.looks_negative() && x.is(Domain::NONZERO) => Some(-Function::Acot.of(&-x)),
        x => Some(Expr::pi() / 2 - arctangent(x).filter(|_| x.is(Domain::POSITIVE))?),
    },
    derivative: |args, _| Some(-(args[0].powi(2) + 1).recip()),
    numeric: |z| elementary::acot(&z[0]),
    domain: |args| {
        args[0]
            .domain()
            .image(&[(Domain::NONNEGATIVE, Domain::POSITIVE), (Domain::NEGATIVE, Domain::NEGATIVE)])
    },
    singularities: |args| Singularities::like_log(&args[0]),
    inverse: Inverse::Left(|y| Function::Cot.of(y)),
    pieces: None,
    expansions: Expansions::NONE,
};

pub static ASEC: Definition = Definition {
    names: Names::of("asec"),
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| Some(Expr::pi() / 2 - arccosecant(&args[0])?),
    derivative: |args, _| Some(args[0].powi(-2) / (1 - args[0].powi(-2)).sqrt()),
    numeric: |z| elementary::asec(&z[0]),
    domain: any_value,
    singularities: |args| Singularities::like_asec(&args[0]),
    inverse: Inverse::Left(|y| Function::Sec.of(y)),
    pieces: None,
    expansions: Expansions::NONE,
};

pub static ACSC: Definition = Definition {
    names: Names::of("acsc"),
    arity: 1..=1,
    symmetry: Symmetry::Odd,
    period: None,
    special_value: |args| arccosecant(&args[0]),
    derivative: |args, _| Some(-args[0].powi(-2) / (1 - args[0].powi(-2)).sqrt()),
    numeric: |z| elementary::acsc(&z[0]),
    domain: any_value,
    singularities: |args| Singularities::like_asec(&args[0]),
    inverse: Inverse::Left(|y| Function::Csc.of(y)),
    pieces: None,
    expansions: Expansions::NONE,
};

pub static ATAN2: Definition = Definition {
    names: Names::of("atan2").in_r("atan2"),
    arity: 2..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| quadrant_angle(&args[0], &args[1]),
    derivative: |args, place| {
        let numerator = if place == 0 { args[1].clone() } else { -&args[0] };
        Some(numerator / (args[0].powi(2) + args[1].powi(2)))
    },
    numeric: |z| elementary::atan2(&z[0], &z[1]),
    domain: |args| {
        (args[0].domain() | args[1].domain()).image(&[(Domain::EXTENDED_REAL, Domain::REAL)])
    },
    singularities: |args| Singularities::jumps(args.to_vec()),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

/// The domain of an odd function that is positive and finite on the positive axis.
pub(super) fn keeps_sign(args: &[Expr]) -> Domain {
    args[0]
        .domain()
        .image(&[Domain::ZERO, Domain::POSITIVE, Domain::NEGATIVE].map(|part| (part, part)))
}

fn look_up(table: &Table, value: &Expr) -> Option<Expr> {
    let find = |value: &Expr| {
        table
            .iter()
            .find(|(_, known)| known == value)
            .map(|(k, _)| Expr::from(k.clone()) * Expr::pi())
    };
    value.is_numeric().then(|| find(value).or_else(|| Some(-find(&-value)?)))?
}

/// The angle within a quarter turn of 0 at which `function`, the sine or the tangent, has `value`,
/// if that is written as this function or its cofunction of a constant real angle.
fn undone(function: Function, value: &Expr) -> Option<Expr> {
    if value.coefficient().to_i64() == Some(-1) && value.is_product() {
        return Some(-undone(function, &-value)?);
    }
    let angle = match (function, value.as_call()?) {
        (_, (called, [angle])) if called == function => angle.clone(),
        (Function::Sin, (Function::Cos, [angle])) | (Function::Tan, (Function::Cot, [angle])) => {
            Expr::pi() / 2 - angle
        }
        _ => return None,
    };
    if !angle.is_numeric() || !angle.is(Domain::REAL) {
        return None;
    }
    let turns = Function::Floor.of(&(&angle / Expr::pi() + Expr::ratio(1, 2)));
    let is_reflected = !turns.as_integer()?.is_even() && function == Function::Sin;
    let rest = angle - turns * Expr::pi();
    Some(if is_reflected { -rest } else { rest })
}

pub(super) fn arcsine(value: &Expr) -> Option<Expr> {
    match value.infinity_sign() {
        Some(_) => Some(-Expr::i() * value),
        None if value.is(Domain::INFINITE) => Some(Expr::complex_infinity()),
        None => look_up(&SINES, value).or_else(|| undone(Function::Sin, value)),
    }
}

fn arccosecant(value: &Expr) -> Option<Expr> {
    value.is_numeric().then(|| arcsine(&value.recip()))?
}

fn arctangent(value: &Expr) -> Option<Expr> {
    match value.infinity_sign() {
        Some(sign) => Some(Expr::pi() * i64::from(sign) / 2),
        None if value.is(Domain::INFINITE) => Some(Expr::nan()),
        None => look_up(&TANGENTS, value).or_else(|| undone(Function::Tan, value)),
    }
}

fn quadrant_angle(y: &Expr, x: &Expr) -> Option<Expr> {
    if !y.is(Domain::EXTENDED_REAL) {
        return None;
    }
    Some(match x.known_sign()? {
        1 => (y / x).atan(),
        0 if y.is_zero() => Expr::nan(),
        0 => Expr::pi() * i64::from(y.known_sign()?) / 2,
        _ if y.is(Domain::NONNEGATIVE) => (y / x).atan() + Expr::pi(),
        _ => (y / x).atan() + Expr::pi() * i64::from(y.known_sign()?),
    })
}
