//! The zero test, which serves pivots, limits and `==`.
//!
//! A value whose ball excludes 0 at one point refutes. A normal form proves. Failing both, an
//! analytic function that vanishes to hundreds of digits at several points counts as 0. Where a
//! branch cut or a jump could hide a region from the samples, the answer is left open.

mod analytic;
mod branches;
mod cells;
mod floats;
mod normal;
mod sampling;

use caracas_expr::{Domain, Expr, Function, Kind};
use caracas_runtime::budget::{MILLISECOND, attempt};

use crate::cancel::has_no_normal_form;
pub use cells::is_zero_everywhere;
pub use floats::are_meant_equal;
pub use sampling::{Sampler, counts_in, rational_points, value_near};

const POINTS: u64 = 8;
const WITNESSES: u64 = 3;
const QUICK_BITS: u32 = 96;
const CONVINCING_BITS: u32 = 1024;
/// A part of size `2^-n` may leave a trace as small as a low power of that, as in `cos(2^-n) - 1`.
/// So convincing takes this many bits for each one of the spread, up to [`MOST_BITS`].
const BITS_PER_SPREAD: u32 = 8;
const MOST_BITS: u32 = 1 << 15;
/// A function of an argument up to `2^4` differs from its limit within [`CONVINCING_BITS`].
const MODERATE_MAGNITUDE: i64 = 4;
const PROOF_WORK: u64 = 500 * MILLISECOND;

/// Whether the expression is 0 for all values that the assumptions allow, if that can be told.
/// Floats count as the numbers that were meant.
pub fn is_zero(expr: &Expr) -> Option<bool> {
    if let Some(answer) = expr.ask(Domain::ZERO) {
        return Some(answer);
    }
    if expr.symbolic_factors().iter().all(|factor| factor.as_power().0.as_symbol().is_some()) {
        return Some(false);
    }
    if expr.has_float() {
        return are_meant_equal(expr, &Expr::zero(), is_zero);
    }
    let sampler = Sampler::new(expr);
    if is_refuted(&sampler, 0..2, QUICK_BITS) {
        return Some(false);
    }
    if has_no_normal_form(expr) {
        return None;
    }
    let proof = attempt(PROOF_WORK, || {
        let normal_form = |expr| normal::as_rational_function(&normal::with_few_functions(expr));
        normal::as_rational_function(expr).or_else(|| normal_form(expr)).or_else(|| {
            let split = Some(branches::with_signs_outside(expr)).filter(|split| split != expr)?;
            normal::as_rational_function(&normal::with_few_functions(&split)).filter(|holds| *holds)
        })
    });
    if let Some(answer) = proof.flatten() {
        return Some(answer);
    }
    if is_refuted(&sampler, 2..3 * POINTS, QUICK_BITS)
        || is_refuted(&sampler, 0..2, CONVINCING_BITS)
    {
        return Some(false);
    }
    let extended = analytic::on_connected_region(expr);
    if !analytic::is_analytic(&extended) {
        return is_refuted_far_off(expr, &sampler).then_some(false);
    }
    // A value between the whole numbers refutes nothing.
    vanishes_convincingly(&extended).filter(|vanishes| *vanishes || extended == *expr)
}

/// Whether the expression vanishes at every sample point where it has a value, and there is one.
/// This is a quick check on a heuristic's result, not a proof.
pub fn looks_zero(expr: &Expr) -> bool {
    let sampler = Sampler::new(&expr.rationalized());
    let values =
        (0..sampler.points(POINTS)).filter_map(|point| sampler.value(point, 2 * QUICK_BITS));
    let mut is_confirmed = false;
    for value in values {
        if !value.contains_zero() {
            return false;
        }
        is_confirmed |= value.upper().magnitude() < -i64::from(QUICK_BITS);
    }
    is_confirmed
}

/// Whether the expression is certainly not 0 at any of a few sample points, and has a value at one.
/// For a constant that is a proof, by ball arithmetic alone.
pub fn looks_nonzero(expr: &Expr) -> bool {
    let sampler = Sampler::new(&expr.rationalized());
    let values = (0..sampler.points(POINTS)).filter_map(|point| sampler.value(point, QUICK_BITS));
    let mut values = values.peekable();
    values.peek().is_some() && values.all(|value| !value.contains_zero())
}

fn is_refuted(sampler: &Sampler, points: std::ops::Range<u64>, precision: u32) -> bool {
    let mut points = points.start..sampler.points(points.end);
    points.any(|point| sampler.value(point, precision).is_some_and(|value| !value.contains_zero()))
}

/// Looks for a value other than 0 at points as large and as small as the parts of the expression,
/// since a kink or a cut may lie there: `abs(x - 1000)` and `atan(tan(x/1000))`.
fn is_refuted_far_off(expr: &Expr, sampler: &Sampler) -> bool {
    if expr.is_numeric() || expr.any(|node| node.as_binding().is_some()) {
        return false;
    }
    let spread = sampler.spread(0, QUICK_BITS).min(sampling::FARTHEST) as i32;
    [spread, -spread].into_iter().any(|exponent| {
        is_refuted(&sampler.scaled(|_| exponent), 0..3 * POINTS, QUICK_BITS + 2 * spread as u32)
    })
}

/// Whether the values vanish at several points, to far more digits than the parts can explain.
fn vanishes_convincingly(expr: &Expr) -> Option<bool> {
    let mut arguments = Vec::new();
    expr.any(|node| {
        match node.kind() {
            Kind::Call(Function::Log, _) => {}
            Kind::Call(_, args) => arguments.extend_from_slice(args),
            Kind::Power(_, exponent) => arguments.push(exponent.clone()),
            _ => {}
        }
        false
    });
    let sampler = Sampler::new(expr);
    let is_moderate = |point| {
        let verdict = sampler.with_evaluator(point, QUICK_BITS, |evaluator| {
            let mut sizes = arguments.iter().map(|argument| evaluator.value(argument));
            sizes.all(|v| v.is_some_and(|v| v.upper().magnitude() <= MODERATE_MAGNITUDE)).into()
        });
        verdict == Some(true)
    };
    let (mut witnesses, wanted) = (0, sampler.points(WITNESSES));
    for point in 0..sampler.points(POINTS) {
        let needed = (witnesses < wanted && is_moderate(point))
            .then(|| sampler.spread(point, CONVINCING_BITS).saturating_mul(BITS_PER_SPREAD))
            .filter(|bits| *bits <= MOST_BITS);
        let bits = needed.unwrap_or(0).max(CONVINCING_BITS);
        let Some(value) = sampler.value(point, bits) else { continue };
        if !value.contains_zero() {
            return Some(false);
        }
        let is_tiny = value.upper().magnitude() < -i64::from(bits) * 3 / 4;
        witnesses += u64::from(needed.is_some() && is_tiny);
    }
    (witnesses >= wanted).then_some(true)
}
