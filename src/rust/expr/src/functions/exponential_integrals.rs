//! The exponential, logarithmic, trigonometric and hyperbolic integrals.

use caracas_ball::special;

use super::gamma::positive_along_the_axis;
use super::{
    Definition, Inverse, MOST_EXPANDED, SIGN_KEPT, Symmetry, odd_limits, over_i, when_all,
};
use crate::Function::{Expint, Shi, Si, UpperGamma};
use crate::{Domain, Expr, Singularities};

pub static EI: Definition = Definition {
    name: "Ei",
    r_name: None,
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| at_ends(&args[0], Expr::zero, Expr::infinity),
    derivative: |args, _| Some(args[0].exp() / &args[0]),
    numeric: |z| special::ei(&z[0]),
    domain: |args| {
        args[0]
            .domain()
            .image(&[(Domain::NEGATIVE, Domain::NEGATIVE), (Domain::REAL, Domain::REAL)])
    },
    singularities: |args| Singularities::like_log(&args[0]),
    inverse: Inverse::Unknown,
    pieces: None,
};

pub static EXPINT: Definition = Definition {
    name: "expint",
    r_name: None,
    arity: 2..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match (&args[0], &args[1]) {
        (_, z) if z.infinity_sign() == Some(1) => Some(Expr::zero()),
        (order, z) if z.is_zero() => {
            Some(if (order - 1).known_sign()? > 0 { (order - 1).recip() } else { Expr::infinity() })
        }
        (order, z) => {
            let twice = (order * 2).to_i64().filter(|twice| twice.abs() < MOST_EXPANDED - 2)?;
            let is_elementary = (twice <= 0 || twice % 2 != 0) && !z.has_non_finite();
            is_elementary.then(|| z.pow(&(order - 1)) * UpperGamma.call([1 - order, z.clone()]))
        }
    },
    derivative: |args, place| (place == 1).then(|| -Expint.call([&args[0] - 1, args[1].clone()])),
    numeric: |z| special::expint(&z[0], &z[1]),
    domain: positive_along_the_axis,
    singularities: |args| Singularities::like_log(&args[1]),
    inverse: Inverse::Unknown,
    pieces: None,
};

pub static LI: Definition = Definition {
    name: "li",
    r_name: None,
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match &args[0] {
        x if x.is_one() => Some(-Expr::infinity()),
        x => (x.is_zero() || x.infinity_sign() == Some(1)).then(|| x.clone()),
    },
    derivative: |args, _| Some(args[0].log().recip()),
    numeric: |z| special::li(&z[0]),
    domain: |args| when_all(args, Domain::NONNEGATIVE, Domain::REAL),
    singularities: |args| Singularities::branched([args[0].clone(), &args[0] - 1], &args[0]),
    inverse: Inverse::Unknown,
    pieces: None,
};

pub static SI: Definition = Definition {
    name: "Si",
    r_name: None,
    arity: 1..=1,
    symmetry: Symmetry::Odd,
    period: None,
    special_value: |args| {
        let turned = || Some(Expr::i() * Shi.of(&over_i(&args[0])?));
        odd_limits(&args[0], || Expr::pi() / 2).or_else(turned)
    },
    derivative: |args, _| Some(args[0].sin() / &args[0]),
    numeric: |z| special::si(&z[0]),
    domain: |args| args[0].domain().image(&SIGN_KEPT),
    singularities: |_| Singularities::ENTIRE,
    inverse: Inverse::Unknown,
    pieces: None,
};

pub static SHI: Definition = Definition {
    name: "Shi",
    r_name: None,
    arity: 1..=1,
    symmetry: Symmetry::Odd,
    period: None,
    special_value: |args| {
        let turned = || Some(Expr::i() * Si.of(&over_i(&args[0])?));
        odd_limits(&args[0], Expr::infinity).or_else(turned)
    },
    derivative: |args, _| Some(args[0].sinh() / &args[0]),
    numeric: |z| special::shi(&z[0]),
    domain: |args| args[0].domain().image(&SIGN_KEPT),
    singularities: |_| Singularities::ENTIRE,
    inverse: Inverse::Unknown,
    pieces: None,
};

pub static CI: Definition = Definition {
    name: "Ci",
    r_name: None,
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| at_ends(&args[0], || Expr::i() * Expr::pi(), Expr::zero),
    derivative: |args, _| Some(args[0].cos() / &args[0]),
    numeric: |z| special::ci(&z[0]),
    domain: |args| when_all(args, Domain::POSITIVE, Domain::REAL),
    singularities: |args| Singularities::like_log(&args[0]),
    inverse: Inverse::Unknown,
    pieces: None,
};

pub static CHI: Definition = Definition {
    name: "Chi",
    r_name: None,
    arity: 1..=1,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| at_ends(&args[0], Expr::infinity, Expr::infinity),
    derivative: |args, _| Some(args[0].cosh() / &args[0]),
    numeric: |z| special::chi(&z[0]),
    domain: |args| when_all(args, Domain::POSITIVE, Domain::REAL),
    singularities: |args| Singularities::like_log(&args[0]),
    inverse: Inverse::Unknown,
    pieces: None,
};

/// The values, at both infinities and at 0, of a function that is like `log` near 0.
fn at_ends(x: &Expr, left: fn() -> Expr, right: fn() -> Expr) -> Option<Expr> {
    if x.is_zero() {
        return Some(-Expr::infinity());
    }
    Some(if x.infinity_sign()? < 0 { left() } else { right() })
}
