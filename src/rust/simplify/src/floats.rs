//! Simplifying an expression with floats, by way of the exact numbers that they stand for.

use caracas_algebra::Floats;
use caracas_expr::Expr;

use crate::size::shortest;

/// Applies `tool` to the exact form of the expression. The result is kept only if it is shorter.
pub(crate) fn exactly(expr: &Expr, mut tool: impl FnMut(&Expr) -> Expr) -> Expr {
    if !expr.has_float() {
        return tool(expr);
    }
    // `sin(x + pi)` needs the closed form, and `(x^2 - 2)/(x - sqrt(2))` a fraction.
    let floats = Floats::of([expr]);
    let readings = floats.without_closed_forms().into_iter().chain([floats]);
    shortest(expr.clone(), readings.map(|floats| floats.restored(&tool(&floats.exact(expr)))))
}
