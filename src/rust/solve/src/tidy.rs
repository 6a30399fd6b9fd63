//! The forms in which values are returned.

use std::f64::consts::PI;

use caracas_algebra::{Hints, cancel, distribute, expand_with, is_zero};
use caracas_expr::{Expr, Function, Kind};
use caracas_number::budget::{MILLISECOND, attempt};
use caracas_simplify::{Simplifier, powdenest, shortest};

const EFFORT: u64 = 200 * MILLISECOND;
/// Angles are recognised up to this denominator.
const FINEST_ANGLE: i64 = 120;

/// The shortest form that can be found at once.
pub(crate) fn tidy(value: &Expr, simplifier: &mut Simplifier) -> Expr {
    let is_polynomial = !value.any(|node| match node.kind() {
        Kind::Power(_, exponent) => !exponent.to_i64().is_some_and(|power| power > 0),
        kind => matches!(kind, Kind::Call(..) | Kind::Form(..)),
    });
    if is_polynomial && distribute(value) == *value {
        return value.clone();
    }
    if let Some(angle) = familiar_angle(value) {
        return angle;
    }
    let value = shortest(value.clone(), [value.rewrite(without_exponential_of_lambert)]);
    simplifier.simplify(&value)
}

/// A rational multiple of `pi`, if a constant with inverse trigonometric functions is one.
fn familiar_angle(value: &Expr) -> Option<Expr> {
    use Function::{Acos, Asin, Atan, Atan2};
    let is_inverse = |node: &Expr| matches!(node.as_call(), Some((Asin | Acos | Atan | Atan2, _)));
    let half_turns = (value.is_numeric() && value.any(is_inverse)).then(|| value.to_f64())?? / PI;
    (1..=FINEST_ANGLE).find_map(|parts| {
        let count = half_turns * parts as f64;
        let angle = || Expr::pi() * Expr::ratio(count.round() as i64, parts);
        ((count - count.round()).abs() < 1e-11).then(angle).filter(|a| is_zero(&(a - value)) == Some(true))
    })
}

/// `exp(W(z))` is `z/W(z)`.
fn without_exponential_of_lambert(node: &Expr) -> Option<Expr> {
    let exponent = node.as_exp()?;
    distribute(exponent).terms().iter().find_map(|term| {
        let (count, w) = term.split_coefficient();
        let power = (w.argument_of(Function::LambertW)? / &w).powi(count.to_i64()?);
        Some(distribute(&(exponent - term)).exp() * power)
    })
}

/// Powers of powers and of products multiplied out as if all bases were positive, if that is
/// shorter. The result needs a check.
pub(crate) fn with_flat_powers(value: &Expr, simplifier: &mut Simplifier) -> Option<Expr> {
    let is_fractional = |node: &Expr| node.as_power().1.as_integer().is_none() && node.as_exp().is_none();
    value.any(|node| is_fractional(node) && node.as_power().0.any(is_fractional)).then_some(())?;
    let flat = attempt(EFFORT, || {
        let spread = Hints { power_base: true, force: true, ..Hints::NONE };
        let flat = (0..3).fold(value.clone(), |v, _| powdenest(&expand_with(&v, spread), true));
        flat.rewrite(|node| Some(node.as_power().0.pow(&cancel(node.as_power().1))))
    })?;
    Some(shortest(value.clone(), [simplifier.simplify(&flat)])).filter(|flat| flat != value)
}
