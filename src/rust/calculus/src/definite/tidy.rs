//! The form in which a value is given.

use caracas_algebra::{Hints, distribute, expand_with};
use caracas_expr::Expr;
use caracas_number::budget::{MILLISECOND, attempt};
use caracas_simplify::{simplify, size};

use crate::cases::Facts;

const WORK: u64 = 60 * MILLISECOND;

/// The value as a sum of terms, unless simplifying makes it clearly shorter.
pub fn tidied(value: &Expr, facts: &Facts) -> Expr {
    let value = facts.refined(value);
    if value.has_non_finite() || value.size() < 4 {
        return value;
    }
    let expanded = || distribute(&expand_with(&value, Hints { log: true, ..Hints::NONE }));
    let plain = match attempt(WORK, expanded) {
        Some(expanded) if 2 * size(&expanded) <= 3 * size(&value) => expanded,
        _ => value,
    };
    match attempt(WORK, || simplify(&plain)) {
        Some(short) if !plain.is_sum() || 4 * size(&short) <= 3 * size(&plain) => short,
        _ => plain,
    }
}
