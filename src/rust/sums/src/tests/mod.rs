mod data;
mod problems;

use caracas_expr::{Domain, Expr};

/// A formula with the declarations that `problems.txt` lists.
fn declared(formula: &str) -> Expr {
    let counting = Domain::INTEGER & Domain::POSITIVE;
    let groups = [("a b p q", Domain::POSITIVE), ("t u", Domain::REAL), ("m r K N", counting)];
    let pairs = groups.iter().flat_map(|(names, domain)| {
        names.split(' ').map(|name| (Expr::symbol(name), Expr::symbol_in(name, *domain)))
    });
    caracas_notation::expr(formula).subs(&pairs.collect::<Vec<_>>())
}
