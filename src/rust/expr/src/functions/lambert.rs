//! Lambert's W function, the inverse of `w exp(w)`, with its branch as a second argument.

use caracas_ball::{Complex, special};

use super::{Definition, Expansions, Inverse, Names, Symmetry, any_value};
use crate::Function::{LambertW, Log};
use crate::{Domain, Expr, Singularities};

pub static LAMBERT_W: Definition = Definition {
    names: Names::of("LambertW").in_latex(&[r"W@\left(#1\right)", r"W@_{#2}\left(#1\right)"]),
    arity: 1..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| match args {
        [z, branch] if branch.is_zero() => Some(LambertW.of(z)),
        [z, branch] => exact(z, branch.to_i64()?),
        _ => exact(&args[0], 0),
    },
    derivative: |args, place| {
        let w = LambertW.call(args);
        (place == 0).then(|| &w / (&args[0] * (&w + 1)))
    },
    numeric: |z| match z.get(1).map_or(Some(0), Complex::to_i64) {
        Some(branch) => special::lambert_w(&z[0], branch),
        None => Complex::indeterminate(z[0].precision()),
    },
    domain: |args| match args {
        [z] => z.domain().image(&[Domain::POSITIVE, Domain::ZERO].map(|part| (part, part))),
        _ => any_value(args),
    },
    singularities: |args| {
        let (z, branch) = (&args[0], &args[1..]);
        Singularities::branched([z.clone(), z + Expr::from(-1).exp()], z).for_fixed(branch)
    },
    inverse: Inverse::Left(|w| w * w.exp()),
    pieces: None,
    expansions: Expansions::NONE,
};

fn exact(z: &Expr, branch: i64) -> Option<Expr> {
    if z.is_zero() {
        return Some(if branch == 0 { Expr::zero() } else { -Expr::infinity() });
    }
    if z.infinity_sign() == Some(1) && branch == 0 {
        return Some(z.clone());
    }
    if !matches!(branch, 0 | -1) || z.has_float() {
        return None;
    }
    if *z == -Expr::pi() / 2 {
        return Some(Expr::i() * Expr::pi() * (2 * branch + 1) / 2);
    }
    // `z` may show a real `w` as an exponent or as a logarithm, up to sign.
    let shown = z
        .symbolic_factors()
        .iter()
        .filter_map(|factor| factor.as_exp().or_else(|| factor.argument_of(Log).map(|_| factor)));
    let side = if branch == 0 { Domain::NONNEGATIVE } else { Domain::NONPOSITIVE };
    shown.flat_map(|w| [w.clone(), -w]).find(|w| (w + 1).is(side) && w * w.exp() == *z)
}
