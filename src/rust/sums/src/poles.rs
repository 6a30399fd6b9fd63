//! Undefined terms inside a range.

use caracas_analysis::integer_zeros;
use caracas_assume::{Attempt, Failure};
use caracas_expr::Function::{Factorial, Gamma, Harmonic, Log, LogGamma};
use caracas_expr::{Domain, Expr, Kind};

use crate::outcome::{is_infinite, pole};
use crate::range::Range;

/// How many terms at the start are inspected, whatever their form.
const FIRST_TERMS: i64 = 4;

/// Fails if a term is undefined, or would be once a symbolic upper bound is large enough.
/// A pole whose place depends on parameters counts only if it surely lies in the range.
pub(crate) fn check(body: &Expr, range: &Range) -> Attempt<()> {
    if is_infinite(body) {
        return Ok(());
    }
    let facts = range.facts.with(&(&range.upper - &range.lower));
    let first = (0..FIRST_TERMS).map(|step| &range.lower + step);
    let places = first.chain([range.upper.clone()]).chain(suspects(body, range));
    for place in places.filter(|place| !place.has_non_finite()) {
        let (before, after) = (&place - &range.lower, &range.upper - &place);
        let may_be_inside = facts.is_nonnegative(&before) && !facts.is_positive(&-&after);
        if !may_be_inside || !is_infinite(&range.at(body, &place)) {
            continue;
        }
        return Err(if facts.is_nonnegative(&after) { pole(place) } else { Failure::Unknown });
    }
    Ok(())
}

/// The integers at which a denominator or the argument of a logarithm vanishes, and at which
/// the poles of a gamma function begin.
fn suspects(body: &Expr, range: &Range) -> Vec<Expr> {
    let critical = |node: &Expr| match node.kind() {
        Kind::Power(base, exponent) if !exponent.is(Domain::NONNEGATIVE) => Some(base.clone()),
        Kind::Call(Log | Gamma | LogGamma, args) => Some(args[0].clone()),
        Kind::Call(Factorial | Harmonic, args) => Some(&args[0] + 1),
        _ => None,
    };
    let nodes = body.find(|node| critical(node).is_some_and(|part| part.depends_on(&range.index)));
    nodes.iter().filter_map(critical).flat_map(|part| integer_zeros(&part, &range.index)).collect()
}
