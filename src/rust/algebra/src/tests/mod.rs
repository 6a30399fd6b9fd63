//! Tests across the crate's modules: forms as users see them, and properties on random input.

mod forms;
mod properties;
mod zero;

use caracas_expr::{Domain, Expr};
use caracas_notation::{expr, text};

/// Reads a formula in which `p` and `q` are positive, `r` is real and `n` is whole.
fn declared(formula: &str) -> Expr {
    let domains = [
        ("p", Domain::POSITIVE),
        ("q", Domain::POSITIVE),
        ("r", Domain::REAL),
        ("n", Domain::INTEGER),
    ];
    expr(formula)
        .subs(&domains.map(|(name, domain)| (Expr::symbol(name), Expr::symbol_in(name, domain))))
}

/// Checks the printed result for each formula, and reports all that differ.
#[track_caller]
fn check(operation: impl Fn(&Expr) -> Expr, cases: &[(&str, &str)]) {
    let results =
        cases.iter().map(|(input, wanted)| (input, wanted, text(&operation(&declared(input)))));
    let failures: Vec<_> = results.filter(|(_, wanted, got)| **wanted != *got).collect();
    assert!(failures.is_empty(), "{failures:#?}");
}
