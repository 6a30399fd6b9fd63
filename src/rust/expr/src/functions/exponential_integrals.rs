//! The exponential, logarithmic, trigonometric and hyperbolic integrals.

use caracas_ball::special;

use super::expansions::in_quarters;
use super::gamma::{entire_ei, euler, positive_along_the_axis, upper_far, upper_near_zero};
use super::{
    Definition, Expansions, Inverse, MOST_EXPANDED, Names, Pfq, SIGN_KEPT, Sector, Symmetry,
    odd_limits, over_i, when_all,
};
use crate::Function::{Ei, Expint, Shi, Si, UpperGamma};
use crate::{Domain, Expr, Singularities};

/// Its expansions leave the side of the cut to the caller: on it the value is the mean of both.
pub static EI: Definition = Definition {
    names: Names::of("Ei"),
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
    expansions: Expansions::at_zero(|args, pfq| {
        Some(euler() + args[0].log() + entire_ei(&args[0], pfq))
    })
    .at_infinity(Sector::Plane, |args, _, pfq| {
        Some(args[0].exp() / &args[0] * in_quarters(pfq, &[4, 4], &[], &args[0].recip()))
    }),
};

pub static EXPINT: Definition = Definition {
    names: Names::of("expint").in_latex(&[r"\operatorname{E}_{#1}@\left(#2\right)"]),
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
    expansions: Expansions::at_zero(|args, pfq| Some(as_upper_gamma(args, upper_near_zero, pfq)))
        .at_infinity(Sector::Plane, |args, _, pfq| Some(as_upper_gamma(args, upper_far, pfq))),
};

pub static LI: Definition = Definition {
    names: Names::of("li"),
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
    expansions: Expansions::NONE,
};

pub static SI: Definition = Definition {
    names: Names::of("Si"),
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
    expansions: Expansions::NONE.at_infinity(Sector::RealAxis, |args, side, pfq| {
        let (u, [f, g]) = (&args[0], auxiliary(&args[0], pfq));
        Some(Expr::pi() / 2 * side - f * u.cos() - g * u.sin())
    }),
};

pub static SHI: Definition = Definition {
    names: Names::of("Shi"),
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
    expansions: Expansions::NONE.at_infinity(Sector::RealAxis, |args, side, _| {
        let v = &args[0] * side;
        Some((Ei.of(&v) - Ei.of(&-v)) / 2 * side)
    }),
};

pub static CI: Definition = Definition {
    names: Names::of("Ci"),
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
    expansions: Expansions::at_zero(|args, pfq| Some(cosine_near_zero(&args[0], -1, pfq)))
        .at_infinity(Sector::RealAxis, |args, side, pfq| {
            let (u, [f, g]) = (&args[0], auxiliary(&args[0], pfq));
            Some(f * u.sin() - g * u.cos() + u.log() - (u * side).log())
        }),
};

pub static CHI: Definition = Definition {
    names: Names::of("Chi").in_latex(&[r"\operatorname{Chi}@\left(#1\right)"]),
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
    expansions: Expansions::at_zero(|args, pfq| Some(cosine_near_zero(&args[0], 1, pfq)))
        .at_infinity(Sector::RealAxis, |args, side, _| {
            let v = &args[0] * side;
            Some((Ei.of(&v) + Ei.of(&-&v)) / 2 + args[0].log() - v.log())
        }),
};

/// The values, at both infinities and at 0, of a function that is like `log` near 0.
fn at_ends(x: &Expr, left: fn() -> Expr, right: fn() -> Expr) -> Option<Expr> {
    if x.is_zero() {
        return Some(-Expr::infinity());
    }
    Some(if x.infinity_sign()? < 0 { left() } else { right() })
}

/// `expint` by an expansion of the upper incomplete gamma function (DLMF 8.19.1).
fn as_upper_gamma(args: &[Expr], upper: fn(&Expr, &Expr, Pfq) -> Expr, pfq: Pfq) -> Expr {
    upper(&(1 - &args[0]), &args[1], pfq) * args[1].pow(&(&args[0] - 1))
}

/// `Ci` if the sign is -1, and `Chi` if it is 1 (DLMF 6.6).
fn cosine_near_zero(u: &Expr, sign: i64, pfq: Pfq) -> Expr {
    let z = u.powi(2) / (4 * sign);
    euler() + u.log() + &z * in_quarters(pfq, &[4, 4], &[8, 8, 6], &z)
}

/// The auxiliary functions `f` and `g` of the sine and cosine integrals (DLMF 6.12).
fn auxiliary(u: &Expr, pfq: Pfq) -> [Expr; 2] {
    let z = -4 / u.powi(2);
    [in_quarters(pfq, &[2, 4, 4], &[], &z) / u, in_quarters(pfq, &[4, 4, 6], &[], &z) / u.powi(2)]
}
