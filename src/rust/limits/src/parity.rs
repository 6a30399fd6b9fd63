//! Limits that depend on whether a whole parameter is even or odd, as that of `1/x^n` at 0 does.
//!
//! Parameters are otherwise generic, but every other whole number is no special value.

use caracas_assume::Outcome;
use caracas_expr::Function::{Cos, Cot, Csc, Mod, Sec, Sin, Tan};
use caracas_expr::{Domain, Expr, Form, Relation};

use crate::cases::{Case, Problem};
use crate::context::agree;

/// The cases for each parity of a parameter, if the `general` ones do not hold for both.
pub(crate) fn by_parity(
    problem: &Problem,
    variable: &Expr,
    general: &[Case],
    mut solve: impl FnMut(&Problem) -> Vec<Case>,
) -> Option<Vec<Case>> {
    let lacks_limit = general.iter().any(|case| matches!(case.outcome, Outcome::DoesNotExist(_)));
    let may_matter = |n: &&Expr| {
        n.is(Domain::INTEGER)
            && n.ask(Domain::EVEN).is_none()
            && !n.is_named_as(variable)
            && (lacks_limit || alternates(problem, n))
    };
    problem.symbols().iter().filter(may_matter).find_map(|n| {
        let (mut cases, mut is_needed) = (Vec::new(), false);
        for (parity, remainder) in [(Domain::EVEN, 0), (Domain::ODD, 1)] {
            let narrower = Expr::symbol_in(n.as_symbol()?.name(), n.domain() & parity);
            let class =
                Relation::Equal.between(&Mod.call([n.clone(), 2.into()]), &remainder.into());
            for Case { condition, outcome } in solve(&problem.at(n, &narrower)) {
                is_needed |= !general.iter().any(|known| {
                    is_like(&known.outcome.clone().map(|value| value.at(n, &narrower)), &outcome)
                });
                cases.push(Case {
                    condition: Form::And.apply([class.clone(), condition.at(n, n)]),
                    outcome: outcome.map(|value| value.at(n, n)),
                });
            }
        }
        is_needed.then_some(cases)
    })
}

/// Whether a sign or a wave in the problem may follow the parity of `n`.
fn alternates(problem: &Problem, n: &Expr) -> bool {
    let is_angle = |part: &Expr| part.depends_on(n) && part.contains(&Expr::pi());
    is_angle(&problem.point)
        || problem.expr.any(|node| match node.as_call() {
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
