//! The zero test, which serves pivots, limits and `==`.
//!
//! A value whose ball excludes 0 at one point refutes. A normal form proves. Failing both, an
//! analytic function that vanishes to hundreds of digits at several points counts as 0. Where a
//! branch cut or a jump could hide a region from the samples, the answer is left open.

mod normal;
mod sampling;

use caracas_expr::{Domain, Expr, Function, Kind};
use caracas_number::budget::{MILLISECOND, attempt};

use crate::cancel::has_no_normal_form;
pub use sampling::Sampler;

const POINTS: u64 = 8;
const QUICK_BITS: u32 = 96;
const CONVINCING_BITS: u32 = 1024;
/// A function of an argument up to `2^4` differs from its limit within [`CONVINCING_BITS`].
const MODERATE_MAGNITUDE: i64 = 4;
const PROOF_WORK: u64 = 500 * MILLISECOND;

/// Whether the expression is 0 for all values that the assumptions allow, if that can be told.
/// Floats count as their shortest decimal spelling.
pub fn is_zero(expr: &Expr) -> Option<bool> {
    if let Some(answer) = expr.ask(Domain::ZERO) {
        return Some(answer);
    }
    if expr.symbolic_factors().iter().all(|factor| factor.as_power().0.as_symbol().is_some()) {
        return Some(false);
    }
    let expr = &expr.rationalized();
    let sampler = Sampler::new(expr);
    if is_refuted(&sampler, 0..2, QUICK_BITS) {
        return Some(false);
    }
    if has_no_normal_form(expr) {
        return None;
    }
    let proof = attempt(PROOF_WORK, || {
        normal::as_rational_function(expr)
            .or_else(|| normal::as_rational_function(&normal::with_few_functions(expr)))
    });
    if let Some(answer) = proof.flatten() {
        return Some(answer);
    }
    if is_refuted(&sampler, 2..3 * POINTS, QUICK_BITS)
        || is_refuted(&sampler, 0..2, CONVINCING_BITS)
    {
        return Some(false);
    }
    (is_analytic(expr) && vanishes_convincingly(expr, &sampler.between_integers())).then_some(true)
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

fn is_refuted(sampler: &Sampler, points: std::ops::Range<u64>, precision: u32) -> bool {
    let mut points = points.start..sampler.points(points.end);
    points.any(|point| sampler.value(point, precision).is_some_and(|value| !value.contains_zero()))
}

/// Whether no branch cut or jump crosses the region where the symbols lie.
fn is_analytic(expr: &Expr) -> bool {
    use Function::*;
    !expr.any(|node| {
        let is_smooth = match node.kind() {
            Kind::Form(..) => crate::ring::is_root_of(node) && node.is_numeric(),
            _ if node.is_numeric() => true,
            Kind::Power(base, exponent) => {
                exponent.as_integer().is_some()
                    || (base.is_numeric() && !base.is_zero())
                    || stays_in(base, Domain::POSITIVE)
            }
            Kind::Call(function, args) => match function {
                Sin | Cos | Tan | Cot | Sec | Csc | Sinh | Cosh | Tanh | Coth | Sech | Csch
                | Gamma | Beta | Factorial | Binomial | RisingFactorial | FallingFactorial
                | Polygamma | Harmonic | Zeta | Erf | Erfc | Erfi | FresnelS | FresnelC | Si
                | Shi => true,
                Atan | Asinh => stays_in(&args[0], Domain::REAL),
                Log | LogGamma | LowerGamma | UpperGamma | Ei | Expint | Ci | Chi | LambertW
                | BesselJ | BesselY | BesselI | BesselK => {
                    args.iter().all(|arg| arg.is_numeric() || stays_in(arg, Domain::POSITIVE))
                }
                _ => false,
            },
            _ => true,
        };
        !is_smooth
    })
}

/// Whether a value lies in a set and has no pole, through which it would pass a branch point at
/// infinity, as `tan(x)` does in `atan(tan(x))`.
fn stays_in(value: &Expr, domain: Domain) -> bool {
    use Function::*;
    let may_have_pole = |node: &Expr| match node.kind() {
        Kind::Power(base, exponent) => {
            !exponent.is(Domain::NONNEGATIVE) && !base.is(Domain::NONZERO)
        }
        Kind::Call(Tan | Cot | Sec | Csc | Zeta, _) => true,
        Kind::Call(Coth | Csch | Gamma | Beta | Factorial | Polygamma | Harmonic, args) => {
            !args.iter().all(|arg| arg.is_numeric() || arg.is(Domain::POSITIVE))
        }
        _ => false,
    };
    value.is(domain) && !value.any(|node| !node.is_numeric() && may_have_pole(node))
}

fn vanishes_convincingly(expr: &Expr, sampler: &Sampler) -> bool {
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
    let mut witnesses = 0;
    for point in 0..sampler.points(POINTS) {
        let verdict = sampler.with_evaluator(point, CONVINCING_BITS, |evaluator| {
            let value = evaluator.value(expr)?;
            let is_moderate = arguments.iter().all(|argument| {
                evaluator
                    .value(argument)
                    .is_some_and(|v| v.upper().magnitude() <= MODERATE_MAGNITUDE)
            });
            let is_tiny = value.is_finite()
                && value.upper().magnitude() < -i64::from(CONVINCING_BITS) * 3 / 4;
            Some((value.contains_zero(), is_moderate && is_tiny))
        });
        match verdict {
            Some((false, _)) => return false,
            Some((true, true)) => witnesses += 1,
            _ => {}
        }
    }
    witnesses >= sampler.points(3)
}
