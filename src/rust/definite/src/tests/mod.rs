//! Tests of the crate's interface, against stated answers and against quadrature.

mod problems;

use caracas_expr::{Domain, Expr};

/// Reads an expression in which `a` to `c` and `p` to `s` are positive, `m`, `t` and `u` are real,
/// and `j`, `k` and `n` are positive integers. Other names are plain.
fn read(text: &str) -> Expr {
    let whole = Domain::POSITIVE & Domain::INTEGER;
    let declared = [("abcpqrs", Domain::POSITIVE), ("mtu", Domain::REAL), ("jkn", whole)];
    let pairs = declared.into_iter().flat_map(|(names, domain)| {
        let names = names.chars().map(String::from);
        names.map(move |name| (Expr::symbol(&name), Expr::symbol_in(&name, domain)))
    });
    caracas_notation::expr(text).subs(&pairs.collect::<Vec<_>>())
}
