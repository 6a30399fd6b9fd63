//! Tests across the crate's modules: forms as users see them, and properties on random input.

mod forms;
mod properties;
mod zero;

use caracas_expr::Expr;
use caracas_notation::text;
use caracas_testing::assuming;

fn declared(formula: &str) -> Expr {
    assuming(formula, "positive: p q; real: r; integer: n")
}

/// Checks the printed result for each formula, and reports all that differ.
#[track_caller]
fn check(operation: impl Fn(&Expr) -> Expr, cases: &[(&str, &str)]) {
    let results =
        cases.iter().map(|(input, wanted)| (input, wanted, text(&operation(&declared(input)))));
    let failures: Vec<_> = results.filter(|(_, wanted, got)| **wanted != *got).collect();
    assert!(failures.is_empty(), "{failures:#?}");
}
