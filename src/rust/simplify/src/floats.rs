//! Working on expressions with floats, by way of the exact numbers that they stand for.

use std::cell::RefCell;

use caracas_expr::Expr;
use caracas_number::Number;

use crate::nsimplify::{Recognition, nsimplify};
use crate::size::shortest;

/// The expression with the number that each float was meant to be. R rounds `1/3`, `pi/2` and
/// `sqrt(2)` before the engine sees them, and a pole or a cancellation does not survive that.
pub fn as_meant(expr: &Expr) -> Expr {
    nsimplify(expr, &Recognition::default())
}

/// Applies `tool` to the exact form of the expression, and turns the fractions that it brings
/// about into floats. The result is kept only if it is shorter.
pub(crate) fn exactly(expr: &Expr, tool: impl FnOnce(&Expr) -> Expr) -> Expr {
    let Some(precision) = expr.float_precision() else { return tool(expr) };
    let exact = nsimplify(expr, &Recognition { rational: true, ..Recognition::default() });
    let result = tool(&exact);
    let given = RefCell::new(Vec::new());
    expr.map_numbers(|number| {
        given.borrow_mut().extend(number.as_rational().map(|value| value.denominator().clone()));
        number.clone()
    });
    let given = given.into_inner();
    let rounded = result.map_numbers(|number| match number.as_rational() {
        Some(value) if !value.is_integer() && !given.contains(value.denominator()) => {
            Number::from(number.to_float(precision))
        }
        _ => number.clone(),
    });
    shortest(expr.clone(), [rounded])
}
