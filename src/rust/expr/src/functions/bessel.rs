//! Bessel functions, with the order as the first argument.

use caracas_ball::special;

use super::gamma::positive_along_the_axis;
use super::{Definition, Expansions, Inverse, Names, Pfq, Sector, Symmetry};
use crate::Function::{self, BesselI, BesselJ, BesselK, BesselY};
use crate::{Domain, Expr, Singularities};

macro_rules! bessel {
    ($function:ident, $name:literal, $letter:literal, $numeric:ident, $signs:expr, $domain:expr) => {
        Definition {
            names: Names::of($name)
                .in_latex(&[concat!($letter, r"@_{#1}\left(#2\right)")])
                .in_real_r(concat!("bessel", $letter)),
            arity: 2..=2,
            symmetry: Symmetry::None,
            period: None,
            special_value: |args| special_value($function, &args[0], &args[1]),
            derivative: |args, place| (place == 1).then(|| neighbours($function, args, $signs)),
            numeric: |z| special::$numeric(&z[0], &z[1]),
            domain: $domain,
            singularities: |args| match is_entire($function, &args[0]) {
                true => Singularities::ENTIRE,
                false => Singularities::like_log(&args[1]),
            },
            inverse: Inverse::Unknown,
            pieces: None,
            expansions: Expansions {
                near: Some(|args, pfq| ascending($function, &args[0], &args[1], pfq)),
                far: Some((Sector::RealAxis, |args, side, pfq| hankel($function, args, side, pfq))),
            },
        }
    };
}

pub static BESSEL_J: Definition = bessel!(BesselJ, "besselj", "J", bessel_j, [1, -1], first_kind);
pub static BESSEL_Y: Definition =
    bessel!(BesselY, "bessely", "Y", bessel_y, [1, -1], real_along_the_axis);
pub static BESSEL_I: Definition = bessel!(BesselI, "besseli", "I", bessel_i, [1, 1], modified);
pub static BESSEL_K: Definition =
    bessel!(BesselK, "besselk", "K", bessel_k, [-1, -1], positive_along_the_axis);

/// The series of the functions of the first kind (DLMF 10.2.2, 10.25.2).
fn ascending(function: Function, order: &Expr, u: &Expr, pfq: Pfq) -> Option<Expr> {
    let (_, sign) = [(BesselJ, -1), (BesselI, 1)].into_iter().find(|row| row.0 == function)?;
    let series = pfq(&[], &[order + 1], &((u / 2).powi(2) * sign));
    Some((u / 2).pow(order) / Function::Gamma.of(&(order + 1)) * series)
}

/// Hankel's expansions (DLMF 10.17, 10.40). On the left there is a cut, unless the function is entire.
fn hankel(function: Function, args: &[Expr], side: i64, pfq: Pfq) -> Option<Expr> {
    let (order, u, pi) = (&args[0], &(&args[1] * side), Expr::pi());
    (side > 0 || is_entire(function, order)).then_some(())?;
    let shapes = [Expr::ratio(1, 2) + order, Expr::ratio(1, 2) - order];
    let modified = |v: Expr| v.exp() * pfq(&shapes, &[], &(2 * v).recip());
    let scaled = match function {
        BesselI => modified(u.clone()) / (2 * pi).sqrt(),
        BesselK => modified(-u) * (pi / 2).sqrt(),
        _ => {
            let [j, y] = oscillations(order, u, &(u - &pi * &shapes[0] / 2), pfq);
            (2 / pi).sqrt() * if function == BesselJ { j } else { y }
        }
    };
    Some(Expr::from(side).pow(order) * scaled / u.sqrt())
}

/// The cosine and the sine of a phase, as Hankel's `P` and `Q` correct them for `J` and for `Y`.
pub(super) fn oscillations(order: &Expr, u: &Expr, phase: &Expr, pfq: Pfq) -> [Expr; 2] {
    let (a, b) = (Expr::ratio(1, 2) + order, Expr::ratio(1, 2) - order);
    let amplitude = |shift: i64| {
        let upper = [&a + shift, &a + shift + 1, &b + shift, &b + shift + 1].map(|p| p / 2);
        pfq(&upper, &[Expr::ratio(2 * shift + 1, 2)], &-u.powi(-2))
    };
    let (p, q) = (amplitude(0), -&a * &b / (2 * u) * amplitude(1));
    [&p * phase.cos() - &q * phase.sin(), p * phase.sin() + q * phase.cos()]
}

fn is_entire(function: Function, order: &Expr) -> bool {
    matches!(function, BesselJ | BesselI) && order.is(Domain::INTEGER)
}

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
