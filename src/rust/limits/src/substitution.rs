//! Limits by continuity, which keep the expression's own form.

use caracas_algebra::is_zero;
use caracas_expr::{Domain, Expr, Kind, Singularity};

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
        Kind::Call(function, _) if function.is_entire() => true,
        Kind::Call(function, args) => {
            let own = (function.definition().singularities)(&Vec::from_iter(args.iter().map(at)));
            // With parameters the general method gives plainer values: `1/a` for `beta(1, a)`.
            matches!(own.kind, Singularity::Kink | Singularity::Conjugation)
                || *function.definition().arity.end() == 1
                    && own.are_avoided(|value, domain| {
                        value.is(domain)
                            || domain == Domain::NONZERO && is_zero(value) == Some(false)
                    })
        }
        Kind::Form(..) => false,
        _ => true,
    };
    let is_broken = expr.any(|node| node.depends_on(variable) && !is_continuous(node));
    (!is_broken).then(|| at(expr)).filter(is_finite)
}
