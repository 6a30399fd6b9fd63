//! The last check of a solution, in the equations as they were given. Nothing that the solver did to
//! them is trusted here, not even moving one side over, which loses the pole of `x + 1/x = 1/x`.

use caracas_algebra::looks_nonzero;
use caracas_analysis::pole_of;
use caracas_expr::Expr;
use caracas_runtime::stack::descend;

use crate::check::{depends_on_any, settle, vanishes};
use crate::{Equation, Solution};

/// Whether a side of an equation has no finite value at the point.
pub fn is_undefined(equations: &[Equation], point: &Solution) -> bool {
    let unknowns: Vec<Expr> = point.iter().map(|(x, _)| x.clone()).collect();
    let mut sides = equations.iter().flat_map(|(left, right)| [left, right]);
    sides.any(|side| has_pole(side, point, &unknowns))
}

/// Whether ball arithmetic shows that the sides of an equation differ at the point. Samples of the
/// parameters count only for a point that should hold for all of them.
pub(crate) fn is_refuted(equations: &[Equation], point: &Solution, is_generic: bool) -> bool {
    let mut residuals = equations.iter().map(|(left, right)| left.subs(point) - right.subs(point));
    residuals.any(|residual| (is_generic || residual.is_numeric()) && looks_nonzero(&residual))
}

/// Of a `Piecewise`, only the piece that holds at the point counts.
fn has_pole(expr: &Expr, point: &Solution, unknowns: &[Expr]) -> bool {
    let is_pole = |node: &Expr| {
        let is_function = node.as_call().is_some() || node.as_power().1.as_number().is_none();
        let is_varying = |part: &Expr| depends_on_any(part, unknowns);
        pole_of(node).is_some_and(|u| is_varying(&u) && vanishes(&u.subs(point)))
            || (is_function && is_varying(node) && node.subs(point).has_bare_non_finite())
    };
    if let Some(pieces) = expr.as_pieces() {
        let mut verdicts =
            pieces.map(|(value, test)| (value, settle(&test.subs(point)).as_truth()));
        let taken = verdicts.find(|(_, holds)| *holds != Some(false));
        return matches!(taken, Some((value, Some(true))) if has_pole(value, point, unknowns));
    }
    if !expr.has_form() || !expr.any(|node| node.as_pieces().is_some()) {
        return expr.any(is_pole);
    }
    is_pole(expr) || descend(|| expr.children().any(|child| has_pole(child, point, unknowns)))
}
