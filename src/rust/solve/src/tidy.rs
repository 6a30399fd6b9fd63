//! The forms in which values are returned.

use std::f64::consts::PI;

use caracas_algebra::{
    Hints, cancel, distribute, expand_with, factor, factor_terms, split_quotient,
};
use caracas_analysis::poles;
use caracas_expr::{Expr, Function};
use caracas_runtime::budget::{MILLISECOND, attempt};
use caracas_simplify::{Simplifier, powdenest, shortest, size, sqrtdenest};

use crate::check::vanishes;

const EFFORT: u64 = 200 * MILLISECOND;
/// Constants are recognised up to this denominator.
const FINEST_FRACTION: i64 = 120;
const LARGEST_CONSTANT: u32 = 80;
const LARGEST_FORMULA: u32 = 600;

/// The form of a value that comes from a rational system. Radicals stay as the formulas give them.
pub(crate) fn tidy_algebraic(value: &Expr, simplifier: &mut Simplifier) -> Expr {
    let is_root = |node: &Expr| node.as_power().1.as_rational().is_some_and(|e| !e.is_integer());
    if value.any(is_root) || value.has_form() {
        return if value.is_numeric() {
            shortest(value.clone(), [sqrtdenest(value)])
        } else {
            value.clone()
        };
    }
    if poles(value).is_empty() && distribute(value) == *value {
        return value.clone();
    }
    let factored = attempt(EFFORT, || factor(value)).unwrap_or_else(|| value.clone());
    shortest(simplifier.simplify(&factored), [value.clone()])
}

/// The shortest form that can be found at once.
pub(crate) fn tidy(value: &Expr, simplifier: &mut Simplifier) -> Expr {
    if let Some(constant) = familiar_constant(value) {
        return constant;
    }
    if is_unwieldy(value) {
        return value.clone();
    }
    let value = shortest(value.clone(), [value.rewrite(without_exponential_of_lambert)]);
    // A logarithm reads best as it was derived: `log(p/(1 - p))`, not `-log(1/p - 1)`.
    let logarithms = |expr: &Expr| expr.find(|node| node.argument_of(Function::Log).is_some());
    let simple = simplifier.simplify(&value);
    let is_turned = logarithms(&simple).len() == 1
        && logarithms(&value).len() == 1
        && logarithms(&simple) != logarithms(&value);
    if is_turned && 3 * size(&simple) > 2 * size(&value) { value } else { simple }
}

/// Cardano's and Ferrari's formulas are like this: costly to simplify, and no better for it.
fn is_unwieldy(value: &Expr) -> bool {
    value.size() > if value.is_numeric() { LARGEST_CONSTANT } else { LARGEST_FORMULA }
}

/// A fraction, or a fraction of `pi`, if a constant with inverse functions is one.
fn familiar_constant(value: &Expr) -> Option<Expr> {
    use Function::{Acos, Asin, Atan, Atan2, LambertW};
    let is_inverse =
        |node: &Expr| matches!(node.as_call(), Some((Asin | Acos | Atan | Atan2 | LambertW, _)));
    let number = (value.is_numeric() && value.any(is_inverse)).then(|| value.to_f64())??;
    [(Expr::one(), number), (Expr::pi(), number / PI)].iter().find_map(|(unit, multiple)| {
        let parts = (1..=FINEST_FRACTION).find(|&parts| {
            let count = multiple * parts as f64;
            count.abs() < 1e6 && (count - count.round()).abs() < 1e-9
        })?;
        let guess = unit * Expr::ratio((multiple * parts as f64).round() as i64, parts);
        vanishes(&(&guess - value)).then_some(guess)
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
    let is_fractional =
        |node: &Expr| node.as_power().1.as_integer().is_none() && node.as_exp().is_none();
    let is_nested = |node: &Expr| is_fractional(node) && node.as_power().0.any(is_fractional);
    (!is_unwieldy(value) && value.any(is_nested)).then_some(())?;
    let flat = attempt(EFFORT, || {
        let spread = Hints { power_base: true, force: true, ..Hints::NONE };
        let flat = (0..3).fold(value.clone(), |v, _| powdenest(&expand_with(&v, spread), true));
        flat.rewrite(|node| Some(node.as_power().0.pow(&cancel(node.as_power().1))))
    })?;
    Some(shortest(value.clone(), [simplifier.simplify(&flat)])).filter(|flat| flat != value)
}

/// One quotient, as `p/(1 - p)`, for the inside of a logarithm or a root. A value that this would
/// make much longer stays.
pub(crate) fn as_quotient(value: &Expr) -> Expr {
    let quotient = attempt(EFFORT, || {
        let (above, below) = split_quotient(&cancel(value));
        let signed = |sign: i64| {
            let part =
                |side: &Expr| shortest(distribute(&(side * sign)), [factor_terms(&(side * sign))]);
            part(&above) / part(&below)
        };
        shortest(signed(1), [signed(-1), factor(value)])
    });
    quotient
        .filter(|quotient| 2 * size(quotient) <= 3 * size(value) && !value.is_numeric())
        .unwrap_or_else(|| value.clone())
}
