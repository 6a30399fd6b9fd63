//! Quantiles without a closed form. SymPy has none of them; the arguments are in R's order.

use caracas_ball::special;

use super::{Definition, UNARY};
use crate::Function::{Beta, BetaQuantile, Gamma, GammaQuantile};
use crate::{Domain, Expr};

pub static GAMMA: Definition = Definition {
    name: "gamma_quantile",
    arity: 2..=2,
    special_value: |args| at_ends(args, Expr::infinity()),
    derivative: |args, place| {
        let x = GammaQuantile.call(args);
        (place == 0).then(|| Gamma.of(&args[1]) * x.pow(&(1 - &args[1])) * x.exp())
    },
    numeric: |z| special::gamma_quantile(&z[0], &z[1]),
    domain: |_| Domain::NONNEGATIVE,
    ..UNARY
};

pub static BETA: Definition = Definition {
    name: "beta_quantile",
    arity: 3..=3,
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
    ..UNARY
};

pub static POISSON: Definition = Definition {
    name: "poisson_quantile",
    arity: 2..=2,
    special_value: |args| at_ends(args, Expr::infinity()),
    numeric: |z| special::poisson_quantile(&z[0], &z[1]),
    domain: count,
    ..UNARY
};

pub static BINOMIAL: Definition = Definition {
    name: "binomial_quantile",
    arity: 3..=3,
    special_value: |args| at_ends(args, args[1].clone()),
    numeric: |z| special::binomial_quantile(&z[0], &z[1], &z[2]),
    domain: count,
    ..UNARY
};

pub static NBINOMIAL: Definition = Definition {
    name: "nbinomial_quantile",
    arity: 3..=3,
    special_value: |args| at_ends(args, Expr::infinity()),
    numeric: |z| special::nbinomial_quantile(&z[0], &z[1], &z[2]),
    domain: count,
    ..UNARY
};

fn at_ends(args: &[Expr], greatest: Expr) -> Option<Expr> {
    if args[0].is_zero() { Some(Expr::zero()) } else { args[0].is_one().then_some(greatest) }
}

fn count(_: &[Expr]) -> Domain {
    Domain::NONNEGATIVE & Domain::INTEGER
}
