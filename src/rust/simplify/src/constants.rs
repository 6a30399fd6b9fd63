//! Constants, whose digits can suggest a form and can refute one.

use caracas_algebra::{is_zero, looks_nonzero};
use caracas_expr::{Expr, Kind};

use crate::nsimplify::{Recognition, nsimplify};
use crate::size::{LEAF, size};

/// The precision, in bits, from which a constant is recognised.
const GUESS_BITS: u32 = 100;
/// Shorter constants have nothing to gain.
const LEAST_SIZE: u64 = 5 * LEAF;

/// The new form, unless ball arithmetic shows that it is another constant than the old one.
pub(crate) fn checked(old: &Expr, new: Expr) -> Expr {
    let is_exact_constant = old.is_numeric() && !old.has_float() && !old.has_form();
    if new != *old && is_exact_constant && looks_nonzero(&(old - &new)) { old.clone() } else { new }
}

/// 0 for a sum that vanishes, and a closed form for a constant such as Cardano's formula gives.
pub(crate) fn constant_form(expr: &Expr, kernels: &[Expr]) -> Option<Expr> {
    // The exact tools are complete for rational functions of symbols.
    kernels.iter().find(|kernel| kernel.as_symbol().is_none())?;
    let is_compound =
        |kernel: &Expr| kernel.children().any(|part| !matches!(part.kind(), Kind::Number(_)));
    let is_candidate = expr.is_numeric() && !expr.has_form() && size(expr) >= LEAST_SIZE;
    let guess = if is_candidate && kernels.iter().any(is_compound) {
        nsimplify(&expr.rounded(GUESS_BITS), &Recognition::default())
    } else {
        expr.is_sum().then(Expr::zero)?
    };
    (size(&guess) < size(expr) && is_zero(&(expr - &guess)) == Some(true)).then_some(guess)
}
