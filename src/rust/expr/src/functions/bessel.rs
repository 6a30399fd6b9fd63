//! Bessel functions, with the order as the first argument.

use caracas_ball::special;

use super::gamma::positive_along_the_axis;
use super::{Definition, Inverse, Symmetry};
use crate::Function::{self, BesselI, BesselJ, BesselK, BesselY};
use crate::{Domain, Expr, Singularities};

macro_rules! bessel {
    ($function:ident, $name:literal, $numeric:ident, $signs:expr, $domain:expr) => {
        Definition {
            name: $name,
            arity: 2..=2,
            r_name: None,
            symmetry: Symmetry::None,
            period: None,
            special_value: |args| special_value($function, &args[0], &args[1]),
            derivative: |args, place| (place == 1).then(|| neighbours($function, args, $signs)),
            numeric: |z| special::$numeric(&z[0], &z[1]),
            domain: $domain,
            singularities: |args| match matches!($function, BesselJ | BesselI) {
                true if args[0].is(Domain::INTEGER) => Singularities::ENTIRE,
                _ => Singularities::like_log(&args[1]),
            },
            inverse: Inverse::Unknown,
            pieces: None,
        }
    };
}

pub static BESSEL_J: Definition = bessel!(BesselJ, "besselj", bessel_j, [1, -1], first_kind);
pub static BESSEL_Y: Definition =
    bessel!(BesselY, "bessely", bessel_y, [1, -1], real_along_the_axis);
pub static BESSEL_I: Definition = bessel!(BesselI, "besseli", bessel_i, [1, 1], modified);
pub static BESSEL_K: Definition =
    bessel!(BesselK, "besselk", bessel_k, [-1, -1], positive_along_the_axis);

/// The mean of the functions of the orders below and above, with these signs.
fn neighbours(function: Function, args: &[Expr], [below, above]: [i64; 2]) -> Expr {
    let shifted = |step: i64| function.call([&args[0] + step, args[1].clone()]);
    (shifted(-1) * below + shifted(1) * above) / 2
}

fn special_value(function: Function, order: &Expr, z: &Expr) -> Option<Expr> {
    let is_regular = matches!(function, BesselJ | BesselI);
    if z.infinity_sign() == Some(1) {
        return Some(if function == BesselI { z.clone() } else { Expr::zero() });
    }
    if z.is_zero() {
        return Some(match (function, order.known_sign()?) {
            (BesselY, 0) => -Expr::infinity(),
            (BesselK, 0) => Expr::infinity(),
            (_, 0) => Expr::one(),
            (_, sign) if is_regular && (sign > 0 || order.is(Domain::INTEGER)) => Expr::zero(),
            (BesselY, -1) if (order * 2).is(Domain::ODD) => Expr::zero(),
            (BesselY, -1) if order.as_rational().is_none() => return None,
            _ => (order.as_rational().is_some() || !is_regular).then(Expr::complex_infinity)?,
        });
    }
    let parity = || Expr::from(-1).pow(order);
    if !order.is(Domain::INTEGER) {
        None
    } else if order.looks_negative() {
        let mirrored = function.call([-order, z.clone()]);
        Some(if matches!(function, BesselJ | BesselY) { parity() * mirrored } else { mirrored })
    } else {
        (is_regular && z.looks_negative()).then(|| parity() * function.call([order.clone(), -z]))
    }
}

fn real_along_the_axis(args: &[Expr]) -> Domain {
    match positive_along_the_axis(args) {
        Domain::POSITIVE => Domain::REAL,
        other => other,
    }
}

fn first_kind(args: &[Expr]) -> Domain {
    let is_entire = args[0].is(Domain::INTEGER) && args[1].is(Domain::REAL);
    if is_entire { Domain::REAL } else { real_along_the_axis(args) }
}

fn modified(args: &[Expr]) -> Domain {
    let is_positive = args[0].is(Domain::NONNEGATIVE) && args[1].is(Domain::POSITIVE);
    if is_positive { Domain::POSITIVE } else { first_kind(args) }
}
