//! What shows from a formula and its declarations alone: that it is smooth, or what it divides by.

use caracas_expr::{Domain, Expr, Function, Kind, Singularities};

pub(crate) fn all_singularities(
    expr: &Expr,
    x: &Expr,
    is_counted: impl Fn(&Expr) -> bool,
) -> Option<Vec<Singularities>> {
    let nodes = expr.find(|node| node.depends_on(x) && is_counted(node));
    nodes.iter().map(|node| node.singularities(x)).collect()
}

/// Whether the expression is plainly continuous wherever `x` may be.
pub fn is_regular(expr: &Expr, x: &Expr) -> bool {
    is_regular_besides(expr, x, |node| {
        node.argument_of(Function::Abs).is_some_and(|u| u.is(Domain::REAL))
    })
}

/// The same, but for the singularities of the operations that are exempt.
pub fn is_regular_besides(expr: &Expr, x: &Expr, is_exempt: impl Fn(&Expr) -> bool) -> bool {
    let is_harmless = |own: &Singularities| {
        own.markers.iter().all(|marker| marker.is(Domain::NONZERO))
            && own.cut.as_ref().is_none_or(|u| u.is(Domain::REAL))
    };
    all_singularities(expr, x, |node| !is_exempt(node))
        .is_some_and(|all| all.iter().all(is_harmless))
}

/// Whether the function is real and differentiable wherever `x` may be.
pub fn is_smooth_and_real(expr: &Expr, x: &Expr) -> bool {
    expr.is(Domain::REAL) && is_regular_besides(expr, x, |_| false)
}

/// What must not be 0 for an expression to have a value.
pub fn poles(expr: &Expr) -> Vec<Expr> {
    expr.find(|node| pole_of(node).is_some()).iter().filter_map(pole_of).collect()
}

/// What must not be 0 for the outermost operation to have a value.
pub fn pole_of(node: &Expr) -> Option<Expr> {
    match node.kind() {
        Kind::Power(base, exponent) if exponent.is(Domain::NEGATIVE) => Some(base.clone()),
        Kind::Call(Function::Log, args) => Some(args[0].clone()),
        Kind::Call(Function::Tan | Function::Sec, args) => Some(args[0].cos()),
        Kind::Call(Function::Cot | Function::Csc, args) => Some(args[0].sin()),
        _ => None,
    }
}
