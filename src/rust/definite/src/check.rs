//! A numeric check of a closed form, for one choice of the parameters.

use caracas_algebra::rational_points;
use caracas_assume::Facts;
use caracas_ball::Complex;
use caracas_expr::{Evaluator, Expr, Form};
use caracas_runtime::budget::{MILLISECOND, attempt};

use crate::integral::Integral;

/// The work for a value that needs the check, and for any other.
const WORK: u64 = 120 * MILLISECOND;
const CHEAP_WORK: u64 = 10 * MILLISECOND;
const BITS: u32 = 40;
/// The relative difference that is put down to quadrature.
const TOLERANCE: f64 = 1e-7;

/// Whether a value may be given. Quadrature must confirm one that is in doubt, and must not refute
/// any other between numeric bounds. Divergence follows from a limit, and needs no check.
pub fn passes(integral: &Integral, value: &Expr, facts: &Facts, is_in_doubt: bool) -> bool {
    let has_numeric_ends = integral.ends().iter().all(|(end, _)| end.free_symbols().is_empty());
    let verdict = |work| attempt(work, || agrees(integral, value, facts)).flatten();
    match () {
        () if value.has_non_finite() => true,
        () if is_in_doubt => verdict(WORK) == Some(true),
        () => !has_numeric_ends || verdict(CHEAP_WORK) != Some(false),
    }
}

/// Whether quadrature gives the same value, if it gives any.
fn agrees(integral: &Integral, value: &Expr, facts: &Facts) -> Option<bool> {
    let Integral { f, x, lower, upper } = integral;
    let unevaluated = Form::Integral.apply([f, x, lower, upper].map(Expr::clone));
    let gaps = facts.known.iter().map(|fact| fact.gap.clone());
    let all =
        Form::Undefined("all".into()).apply(gaps.chain([unevaluated.clone()]).collect::<Vec<_>>());
    let fits = |point: &[_]| facts.known.iter().all(|fact| fact.gap.subs(point).is(fact.signs));
    let point = rational_points(&all.free_symbols()).find(|point| fits(point))?;
    let exact = Evaluator::new(4 * BITS).value(&value.subs(&point)).filter(Complex::is_finite)?;
    let numeric =
        Evaluator::new(BITS).value(&unevaluated.subs(&point)).filter(Complex::is_finite)?;
    let tolerance = TOLERANCE * exact.upper().to_f64().max(1e-3);
    let gap = exact - numeric;
    let is_close = gap.upper().to_f64() < tolerance;
    (is_close || gap.lower().to_f64() > tolerance).then_some(is_close)
}
