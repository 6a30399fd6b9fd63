//! Heaviside's step, and the deltas of Dirac and Kronecker.

use caracas_ball::Complex;

use super::{Definition, Symmetry, UNARY};
use crate::Function::{DiracDelta, Heaviside};
use crate::{Domain, Expr};

/// A second argument is the value at 0, which is `1/2` without one.
pub static HEAVISIDE: Definition = Definition {
    name: "Heaviside",
    arity: 1..=2,
    special_value: |args| match (args[0].known_sign(), args.get(1)) {
        (Some(0), Some(middle)) => Some(middle.clone()),
        (Some(sign), _) => Some(Expr::ratio(i64::from(sign) + 1, 2)),
        (None, middle) => (*middle? == Expr::ratio(1, 2)).then(|| Heaviside.of(&args[0])),
    },
    derivative: |args, place| (place == 0).then(|| DiracDelta.of(&args[0])),
    numeric: |z| match (z[0].re.sign().filter(|_| z[0].is_real()), z.get(1)) {
        (Some(0), Some(middle)) => middle.clone(),
        (Some(sign), _) => Complex::from_integer(sign + 1, z[0].precision()).scaled(-1),
        (None, _) => Complex::indeterminate(z[0].precision()),
    },
    domain: |args| {
        (Domain::NONNEGATIVE & Domain::RATIONAL) | args.get(1).map_or(Domain::EMPTY, Expr::domain)
    },
    ..UNARY
};

/// A second argument is the order of a derivative.
pub static DIRAC_DELTA: Definition = Definition {
    name: "DiracDelta",
    arity: 1..=2,
    special_value: |args| match args {
        _ if args[0].is(!Domain::ZERO) => Some(Expr::zero()),
        [x, order] if order.is_zero() => Some(DiracDelta.of(x)),
        [x, order] => x
            .looks_negative()
            .then(|| Expr::from(-1).pow(order) * DiracDelta.call([-x, order.clone()])),
        _ => args[0].looks_negative().then(|| DiracDelta.of(&-&args[0])),
    },
    derivative: |args, place| {
        let order = args.get(1).map_or_else(Expr::one, |order| order + 1);
        (place == 0).then(|| DiracDelta.call([args[0].clone(), order]))
    },
    numeric: |z| zero_away_from_zero(&z[0]),
    domain: |_| Domain::REAL,
    ..UNARY
};

pub static KRONECKER_DELTA: Definition = Definition {
    name: "KroneckerDelta",
    arity: 2..=2,
    symmetry: Symmetry::Unordered,
    special_value: |args| Some(i64::from((&args[0] - &args[1]).ask(Domain::ZERO)?).into()),
    derivative: |_, _| Some(Expr::zero()),
    numeric: |z| match &z[0] - &z[1] {
        gap if gap.is_exact_zero() => Complex::one(gap.precision()),
        gap => zero_away_from_zero(&gap),
    },
    domain: |_| Domain::NONNEGATIVE & Domain::INTEGER,
    ..UNARY
};

fn zero_away_from_zero(z: &Complex) -> Complex {
    if z.contains_zero() {
        Complex::indeterminate(z.precision())
    } else {
        Complex::zero(z.precision())
    }
}
