//! Limits that depend on whether an integer parameter is even or odd, as that of `1/x^n` at 0 does.
//!
//! Parameters are otherwise generic, but every other integer is no special value.

use caracas_assume::{Case, Cases, Outcome};
use caracas_expr::Function::{Cos, Cot, Csc, Sec, Sin, Tan};
use caracas_expr::{Domain, Expr};

use crate::context::agree;

/// The cases for each parity of a parameter, if the `general` ones do not hold for both.
/// `solve` splits on the parity of the symbol that it gets.
pub(crate) fn by_parity(
    problem: &[Expr; 2],
    variable: &Expr,
    general: &Cases,
    solve: impl FnMut(&Expr) -> Cases,
) -> Option<Cases> {
    let outcomes = || general.solved.iter().map(|(_, outcome)| outcome);
    let lacks_limit = outcomes().any(|outcome| matches!(outcome, Outcome::DoesNotExist(_)));
    let may_matter = |n: &&Expr| {
        n.is(Domain::INTEGER)
            && n.ask(Domain::EVEN).is_none()
            && !n.is_named_as(variable)
            && (lacks_limit || alternates(problem, n))
    };
    let is_new = |(case, own): &(Case, Outcome)| {
        !outcomes().any(|known| is_like(&known.clone().map(|value| case.applied(value)), own))
    };
    let symbols = problem.each_ref().map(Expr::free_symbols).concat();
    symbols.iter().filter(may_matter).map(solve).find(|cases| cases.solved.iter().any(is_new))
}

/// Whether a sign or a trigonometric function in the problem may follow the parity of `n`.
fn alternates([expr, point]: &[Expr; 2], n: &Expr) -> bool {
    let is_angle = |part: &Expr| part.depends_on(n) && part.contains(&Expr::pi());
    is_angle(point)
        || expr.any(|node| match node.as_call() {
            Some((Sin | Cos | Tan | Cot | Sec | Csc, [angle])) => is_angle(angle),
            _ => node.as_power().0.to_i64() == Some(-1) && node.depends_on(n),
        })
}

fn is_like(a: &Outcome, b: &Outcome) -> bool {
    match (a, b) {
        (Outcome::Value(a), Outcome::Value(b)) => agree(a, b) == Some(true),
        _ => std::mem::discriminant(a) == std::mem::discriminant(b),
    }
}
