//! The real zeros of an expression on an interval.
//!
//! The solver runs with as many periods as can reach into the interval. A factor without a closed
//! form may still be shown to have no zeros, by bisection with balls.

use caracas_algebra::{Floats, sort_by_value};
use caracas_analysis::{Interval, RealZeros};
use caracas_assume::Facts;
use caracas_expr::{Domain, Expr, Relation};
use caracas_runtime::budget::{MILLISECOND, attempt};

use crate::check::{may_lie_in, place, settle, vanishes};
use crate::solver::{Solver, Turns};

const WORK: u64 = 2_000 * MILLISECOND;

/// The real zeros of `expr` strictly between the bounds, which may be infinite or symbolic, with
/// `lower` the lesser.
pub fn real_zeros(expr: &Expr, variable: &Expr, lower: &Expr, upper: &Expr) -> RealZeros {
    let floats = Floats::near([expr], &[(variable, lower), (variable, upper)]);
    let (lower, upper) = (floats.exact(lower), floats.exact(upper));
    let mut interval = Interval { x: variable.clone(), lower, upper };
    let domain = interval.domain(&Facts::default());
    interval.x = Expr::fresh_symbol("_x", domain, &[expr, &interval.lower, &interval.upper]);
    let expr = floats.exact(expr).at(variable, &interval.x);
    let mut zeros = RealZeros { is_complete: !expr.is_zero(), ..RealZeros::default() };
    if !collect(&expr, &interval, &mut zeros) {
        let factors =
            Solver::new(Turns::Near(0)).proper_factors(&expr, std::slice::from_ref(&interval.x));
        let mut is_complete = factors.is_some();
        for factor in factors.into_iter().flatten() {
            is_complete &= collect(&factor, &interval, &mut zeros);
        }
        zeros.is_complete = is_complete;
    }
    sort_by_value(&mut zeros.inside, |zero| zero);
    zeros
}

/// Adds the zeros that can be found, and tells whether they are all.
fn collect(expr: &Expr, interval: &Interval, zeros: &mut RealZeros) -> bool {
    let mut solver = Solver::new(Turns::Within(interval.clone()));
    let (equations, unknowns) =
        (&[(expr.clone(), Expr::zero())], std::slice::from_ref(&interval.x));
    let solutions = attempt(WORK, || solver.solutions(equations, unknowns).ok()).flatten();
    let is_listed = solutions.as_ref().is_some_and(|all| all.iter().all(|s| !s.is_empty()));
    let earlier = [zeros.inside.clone(), zeros.undecided.clone()].concat();
    for (_, value) in solutions.into_iter().flatten().flatten() {
        // A guarded value is a zero for some values of the parameters.
        let guarded =
            value.as_pieces().and_then(|mut pieces| pieces.next()).map(|(own, _)| own.clone());
        let zero = guarded.clone().unwrap_or(value);
        match contains(interval, &zero) {
            Some(false) => {}
            _ if earlier.iter().any(|other| vanishes(&(other - &zero))) => {}
            Some(true) if guarded.is_none() => zeros.inside.push(zero),
            _ => zeros.undecided.push(zero),
        }
    }
    (is_listed && !solver.is_partial && !solver.assumes_real) || interval.excludes_zero(expr)
}

fn contains(interval: &Interval, point: &Expr) -> Option<bool> {
    if !may_lie_in(point, Domain::REAL) {
        return Some(false);
    }
    let is_real = place(point).within(Domain::REAL);
    let precedes = |a: &Expr, b: &Expr| match a.infinity_sign().or(b.infinity_sign()) {
        Some(_) => is_real.then_some(true),
        None => settle(&Relation::Less.between(a, b)).as_truth(),
    };
    match (precedes(&interval.lower, point), precedes(point, &interval.upper)) {
        (Some(false), _) | (_, Some(false)) => Some(false),
        (above, below) => above.and(below),
    }
}
