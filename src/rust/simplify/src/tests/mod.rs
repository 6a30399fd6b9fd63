//! Tests across the crate's modules: course problems, each tool's forms, and random properties.

mod problems;
mod properties;
mod tools;

use caracas_algebra::Sampler;
use caracas_expr::{Domain, Expr};
use caracas_notation::expr;

use crate::{Recognition, nsimplify};

/// Reads a formula under assumptions such as `positive: p q; real: x`.
fn assuming(formula: &str, assumptions: &str) -> Expr {
    let groups = assumptions.split(';').filter_map(|group| group.split_once(':'));
    let pairs = groups.flat_map(|(property, names)| {
        let domain = Domain::named(property.trim()).expect("a known assumption");
        names.split_whitespace().map(move |n| (Expr::symbol(n), Expr::symbol_in(n, domain)))
    });
    expr(formula).subs(&pairs.collect::<Vec<_>>())
}

/// Reads a formula in which `p` and `q` are positive, `r` is real and `n` is whole.
fn declared(formula: &str) -> Expr {
    assuming(formula, "positive: p q; real: r; integer: n")
}

/// Whether a positive, negative or complex point shows that the values differ.
fn differ(a: &Expr, b: &Expr) -> bool {
    let exact = |x| nsimplify(x, &Recognition { rational: true, ..Recognition::default() });
    let sampler = Sampler::new(&(exact(a) - exact(b)));
    (0..sampler.points(9)).filter_map(|point| sampler.value(point, 128)).any(|v| !v.contains_zero())
}
