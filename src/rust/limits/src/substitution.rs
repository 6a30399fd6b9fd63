//! Limits by continuity, which keep the expression's own form.

use caracas_algebra::is_zero;
use caracas_expr::Function::*;
use caracas_expr::{Domain, Expr, Kind};

use crate::context::is_finite;

/// The value at a finite point, if the expression is plainly continuous there.
pub(crate) fn by_substitution(expr: &Expr, variable: &Expr, point: &Expr) -> Option<Expr> {
    if !expr.depends_on(variable) {
        return Some(expr.clone());
    }
    if !is_finite(point) {
        return None;
    }
    let at = |part: &Expr| part.at(variable, point);
    let is_continuous = |node: &Expr| match node.kind() {
        Kind::Power(base, exponent) => {
            exponent.is(Domain::INTEGER & Domain::POSITIVE) && exponent.is_numeric()
                || at(base).is(Domain::POSITIVE)
                || exponent.as_integer().is_some() && is_zero(&at(base)) == Some(false)
        }
        Kind::Call(Log | Gamma | Factorial, args) => at(&args[0]).is(Domain::POSITIVE),
        Kind::Call(Atan | Tanh | Asinh, args) => at(&args[0]).is(Domain::REAL),
        Kind::Call(Tan, args) => is_zero(&at(&args[0]).cos()) == Some(false),
        Kind::Call(function, _) => matches!(
            function,
            Sin | Cos | Sinc | Sinh | Cosh | Erf | Erfc | Abs | Re | Im | Conjugate | Min | Max
        ),
        Kind::Form(..) => false,
        _ => true,
    };
    let is_broken = expr.any(|node| node.depends_on(variable) && !is_continuous(node));
    (!is_broken).then(|| at(expr)).filter(is_finite)
}
