//! Dawson's integral, `exp(-z^2)` times the integral of `exp(t^2)` from 0 to `z` (DLMF 7.2.5).

use caracas_ball::special::{asymptotic, erfi, refined};
use caracas_ball::{Complex, constants};

use super::{Definition, Expansions, Inverse, Names, SIGN_KEPT, Sector, Symmetry, odd_limits};
use crate::Function::{Dawson, Erf, Erfi};
use crate::{Expr, Singularities};

pub static DAWSON: Definition = Definition {
    names: Names::of("dawson"),
    arity: 1..=1,
    symmetry: Symmetry::Odd,
    period: None,
    special_value: |args| odd_limits(&args[0], Expr::zero),
    derivative: |args, _| Some(1 - 2 * &args[0] * Dawson.of(&args[0])),
    numeric: |z| refined([&z[0]], |[z]| far_value(z).unwrap_or_else(|| value(z))),
    domain: |args| args[0].domain().image(&SIGN_KEPT),
    singularities: |_| Singularities::ENTIRE,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE.at_infinity(Sector::Plane, |args, _, _| Some(by_erf(&args[0]))),
};

/// On the real line `erfi` keeps `I` out of the formula.
fn by_erf(z: &Expr) -> Expr {
    let integral = match z.contains(&Expr::i()) {
        true => -Expr::i() * Erf.of(&(Expr::i() * z)),
        false => Erfi.of(z),
    };
    Expr::pi().sqrt() / 2 * (-z.powi(2)).exp() * integral
}

fn gaussian(z: &Complex) -> Complex {
    (Complex::from(constants::pi(z.precision())).sqrt() * (-z.square()).exp()).scaled(-1)
}

fn value(z: &Complex) -> Complex {
    gaussian(z) * erfi(z)
}

/// The value at a large `z`, without the factors `exp(z^2)` and `exp(-z^2)` that cancel.
fn far_value(z: &Complex) -> Option<Complex> {
    let half = Complex::one(z.precision()).scaled(-1);
    let algebraic = asymptotic(&half, &half, &-z.square())? / z.scaled(1);
    Some(match z.im.sign()? {
        0 => algebraic.real_if(true),
        side => algebraic + gaussian(z).times_i() * i64::from(side),
    })
}
