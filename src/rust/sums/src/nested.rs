//! Sums and products inside the terms of others.

use caracas_assume::{Attempt, Facts, Failure, Obstacle};
use caracas_expr::{Expr, Form, Kind};

use crate::outcome::DIVERGENCE;
use crate::{PRODUCT, SUM};

/// The expression with its outermost sums and products evaluated where that is possible.
/// The last case of a `Piecewise` stays, since it holds what could not be done before.
pub(crate) fn with_inner_evaluated(expr: &Expr, given: &Facts) -> Attempt {
    if !expr.has_form() {
        return Ok(expr.clone());
    }
    let mut shown = None;
    let evaluated = expr.replace(|node| {
        let (operator, args) = match node.kind() {
            Kind::Form(Form::Summation, args) => (SUM, args),
            Kind::Form(Form::IndexedProduct, args) => (PRODUCT, args),
            Kind::Form(..) => return Some(node.clone()),
            _ => return None,
        };
        match operator.evaluate(&args[0], &args[1], &args[2], &args[3], given) {
            Ok(value) => return Some(value),
            Err(Failure::Shown(Obstacle::Divergence)) => shown = Some(DIVERGENCE),
            Err(_) => {}
        }
        Some(node.clone())
    });
    shown.map_or(Ok(evaluated), Err)
}
