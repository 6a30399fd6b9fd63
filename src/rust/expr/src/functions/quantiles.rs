//! Quantiles without a closed form. SymPy has none of them; the arguments are in R's order.

use caracas_ball::special;

use super::{Definition, Expansions, Inverse, Names, Symmetry};
use crate::Function::{Beta, BetaQuantile, Gamma, GammaQuantile};
use crate::{Domain, Expr, Singularities};

pub static GAMMA: Definition = Definition {
    names: Names::of("gamma_quantile"),
    arity: 2..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| at_ends(args, Expr::infinity()),
    derivative: |args, place| {
        let x = GammaQuantile.call(args);
        (place == 0).then(|| Gamma.of(&args[1]) * x.pow(&(1 - &args[1])) * x.exp())
    },
    numeric: |z| special::gamma_quantile(&z[0], &z[1]),
    domain: |_| Domain::NONNEGATIVE,
    singularities: Singularities::unknown,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static BETA: Definition = Definition {
    names: Names::of("beta_quantile"),
    arity: 3..=3,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| {
        let is_centre = args[1] == args[2] && args[0] == Expr::ratio(1, 2);
        if is_centre { Some(args[0].clone()) } else { at_ends(args, Expr::one()) }
    },
    derivative: |args, place| {
        let (x, a, b) = (BetaQuantile.call(args), &args[1], &args[2]);
        (place == 0).then(|| Beta.call(&args[1..]) * x.pow(&(1 - a)) * (1 - &x).pow(&(1 - b)))
    },
    numeric: |z| special::beta_quantile(&z[0], &z[1], &z[2]),
    domain: |_| Domain::NONNEGATIVE,
    singularities: Singularities::unknown,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static POISSON: Definition = Definition {
    names: Names::of("poisson_quantile"),
    arity: 2..=2,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| at_ends(args, Expr::infinity()),
    derivative: |_, _| None,
    numeric: |z| special::poisson_quantile(&z[0], &z[1]),
    domain: count,
    singularities: Singularities::unknown,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static BINOMIAL: Definition = Definition {
    names: Names::of("binomial_quantile"),
    arity: 3..=3,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| at_ends(args, args[1].clone()),
    derivative: |_, _| None,
    numeric: |z| special::binomial_quantile(&z[0], &z[1], &z[2]),
    domain: count,
    singularities: Singularities::unknown,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

pub static NBINOMIAL: Definition = Definition {
    names: Names::of("nbinomial_quantile"),
    arity: 3..=3,
    symmetry: Symmetry::None,
    period: None,
    special_value: |args| at_ends(args, Expr::infinity()),
    derivative: |_, _| None,
    numeric: |z| special::nbinomial_quantile(&z[0], &z[1], &z[2]),
    domain: count,
    singularities: Singularities::unknown,
    inverse: Inverse::Unknown,
    pieces: None,
    expansions: Expansions::NONE,
};

fn at_ends(args: &[Expr], greatest: Expr) -> Option<Expr> {
    if args[0].is_zero() { Some(Expr::zero()) } else { args[0].is_one().then_some(greatest) }
}

fn count(_: &[Expr]) -> Domain {
    Domain::NONNEGATIVE & Domain::INTEGER
}
