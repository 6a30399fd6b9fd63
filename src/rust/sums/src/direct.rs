//! Sums and products term by term.

use caracas_assume::{Attempt, Facts, Known, require};
use caracas_expr::Expr;
use caracas_expr::Function::{Betainc, Harmonic, Polygamma, UpperGamma, Zeta};
use caracas_runtime::budget::{MILLISECOND, attempt};

use crate::nested::with_inner_evaluated;
use crate::outcome::{is_infinite, pole};
use crate::setting::Operator;

const WORK: u64 = 1500 * MILLISECOND;
const LONGEST: i64 = 1_000_000;
/// The most terms that are written out if they are not plain numbers.
const LONGEST_FORMULA: i64 = 10_000;
/// Terms are combined in groups of this size, so that big fractions meet only each other.
const GROUP: usize = 16;

/// The sum or the product of `count` terms.
pub(crate) fn combined(
    operator: &Operator,
    body: &Expr,
    index: &Expr,
    lower: &Expr,
    count: &Expr,
) -> Attempt {
    let count = count.to_i64().filter(|count| *count <= LONGEST).known()?;
    let is_finite = !is_infinite(body);
    let facts = Facts::default();
    let term = |step: i64| {
        let value = with_inner_evaluated(&body.at(index, &(lower + step)), &facts)?;
        let is_undefined =
            value.as_pieces().is_none() && is_infinite(&value) && value.infinity_sign().is_none();
        if is_finite && is_undefined { Err(pole(lower + step)) } else { Ok(value) }
    };
    let all = || {
        let is_too_long = count > LONGEST_FORMULA && term(count - 2)?.as_number().is_none();
        require(!is_too_long)?;
        let mut parts = (0..count).map(term).collect::<Attempt<Vec<_>>>()?;
        while parts.len() > GROUP && parts.iter().all(|part| part.as_number().is_some()) {
            parts = parts.chunks(GROUP).map(|group| (operator.combine)(group.to_vec())).collect();
        }
        Ok((operator.combine)(parts))
    };
    attempt(WORK, all).known()?
}

/// Whether the plain terms would say more than a closed form that merely names their sum.
pub(crate) fn is_better(body: &Expr, index: &Expr, closed: &Expr) -> bool {
    let names_a_sum = |node: &Expr| {
        matches!(node.as_call(), Some((Betainc | Harmonic | Polygamma | UpperGamma | Zeta, _)))
            || node.as_binding().is_some()
    };

    body.free_symbols().iter().all(|symbol| symbol.is_named_as(index)) && closed.any(names_a_sum)
}
