//! Tests across the crate's modules: course problems, each tool's forms, and random properties.

mod problems;
mod properties;
mod tools;

use caracas_algebra::Sampler;
use caracas_expr::Expr;
use caracas_testing::assuming;

use crate::{Recognition, nsimplify};

fn declared(formula: &str) -> Expr {
    assuming(formula, "positive: p q; real: r; integer: n")
}

/// Whether a positive, negative or complex point shows that the values differ.
fn differ(a: &Expr, b: &Expr) -> bool {
    let exact = |x| nsimplify(x, &Recognition { rational: true, ..Recognition::default() });
    let sampler = Sampler::new(&(exact(a) - exact(b)));
    (0..sampler.points(9)).filter_map(|point| sampler.value(point, 128)).any(|v| !v.contains_zero())
}
