//! Heaviside's step, and the deltas of Dirac and Kronecker.

use caracas_ball::Complex;

use super::{Definition, Expansions, Inverse, Names, Symmetry};
use crate::Function::{self, DiracDelta, Heaviside};
use crate::{Domain, Expr, Relation, Singularities};

/// A second argument is the value at 0, which is `1/2` without one.
pub static HEAVISIDE: Definition = Definition {
    names: Names::of("Heaviside").in_latex(&[r"\theta\left(#*\right)"]),
    arity: 1..=2,
    symmetry: Symmetry::None,
    period: None,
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
    singularities: |args| Singularities::jumps([args[0].clone()]),
    inverse: Inverse::Unknown,
    pieces: Some(|args| by_sign(Heaviside, args)),
    expansions: Expansions::NONE,
};

/// A second argument is the order of a derivative.
pub static DIRAC_DELTA: Definition = Definition {
    names: Names::of("DiracDelta")
        .in_latex(&[r"\delta\left(#1\right)", r"\delta^{\left( #2 \right)}\left( #1 \right)"]),
    arity: 1..=2,
    symmetry: Symmetry::None,
    period: None,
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
    singularities: |args| Singularities::jumps([args[0].clone()]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static KRONECKER_DELTA: Definition = Definition {
    names: Names::of("KroneckerDelta").in_latex(&[r"\delta_{%1 %2}"]),
    arity: 2..=2,
    symmetry: Symmetry::Unordered,
    period: None,
    special_value: |args| Some(i64::from((&args[0] - &args[1]).ask(Domain::ZERO)?).into()),
    derivative: |_, _| Some(Expr::zero()),
    numeric: |z| match &z[0] - &z[1] {
        gap if gap.is_exact_zero() => Complex::one(gap.precision()),
        gap => zero_away_from_zero(&gap),
    },
    domain: |_| Domain::NONNEGATIVE & Domain::INTEGER,
    singularities: |args| Singularities::jumps([&args[0] - &args[1]]),
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

/// The pieces of a function that depends only on the sign of its first argument.
pub(super) fn by_sign(function: Function, args: &[Expr]) -> Vec<(Expr, Expr)> {
    let piece = |(sign, relation): (i64, Relation)| {
        let value = function.call([&[Expr::from(sign)], &args[1..]].concat());
        (value, relation.between(&args[0], &Expr::zero()))
    };
    [(-1, Relation::Less), (0, Relation::Equal), (1, Relation::Greater)].map(piece).into()
}

fn zero_away_from_zero(z: &Complex) -> Complex {
    if z.contains_zero() {
        Complex::indeterminate(z.precision())
    } else {
        Complex::zero(z.precision())
    }
}
