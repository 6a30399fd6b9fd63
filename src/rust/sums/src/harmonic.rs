//! Sums with a harmonic number as a factor: summation by parts, and Euler's sums.

use caracas_algebra::{apart, collect, distribute};
use caracas_assume::{Attempt, Known, Otherwise};
use caracas_expr::Function::{Harmonic, Zeta};
use caracas_expr::{Domain, Expr};

use crate::outcome::{Closed, is_infinite};
use crate::range::Range;
use crate::sum::closed;
use crate::terms::HypergeometricTerm;
use crate::tidy::tidied;

pub(crate) fn sum(term: &HypergeometricTerm, range: &Range) -> Attempt<Closed> {
    let (call, power) = term.rest.as_power();
    let (_, args) = call.as_call().filter(|(function, _)| *function == Harmonic).known()?;
    range
        .linear(&args[0])
        .filter(|(slope, _)| slope.is_one() && matches!(power.to_i64(), Some(1..)))
        .known()?;
    let order = args.get(1).cloned().unwrap_or_else(Expr::one);
    let growth = distribute(&(&term.rest - (call - args[0].pow(&-order)).pow(power)));
    let whole = |term: &HypergeometricTerm| {
        euler(term, range).known().map(Closed::from).otherwise(|| by_parts(term, &growth, range))
    };
    whole(term).otherwise(|| {
        let fractions = apart(&term.weight, &range.index).filter(Expr::is_sum).known()?.terms();
        Closed::total(
            fractions
                .into_iter()
                .map(|weight| whole(&HypergeometricTerm { weight, ..term.clone() })),
        )
    })
}

/// The sums of `harmonic(k)/k^s` from 1.
fn euler(term: &HypergeometricTerm, range: &Range) -> Option<Expr> {
    let (multiple, power) = term.weight.split_factors(&range.index);
    let fits = term.rest == Harmonic.of(&range.index)
        && term.ratio.is_one()
        && term.gammas.is_empty()
        && range.lower.is_one();
    let s = -power.as_power().1.to_i64().filter(|_| fits && *power.as_power().0 == range.index)?;
    let zeta = |n: i64| Zeta.of(&n.into());
    let value = match (s, range.is_infinite()) {
        (1, false) => {
            (Harmonic.of(&range.upper).powi(2) + Harmonic.call([range.upper.clone(), 2.into()])) / 2
        }
        (2.., true) => {
            (zeta(s + 1) * (s + 2) - Expr::sum((1..s - 1).map(|j| zeta(j + 1) * zeta(s - j)))) / 2
        }
        _ => return None,
    };
    Some(&term.scale * multiple * value)
}

/// `growth` is the backward difference of the harmonic factor.
fn by_parts(term: &HypergeometricTerm, growth: &Expr, range: &Range) -> Attempt<Closed> {
    let other = HypergeometricTerm { rest: Expr::one(), ..term.clone() }.value(range);
    let j =
        Expr::fresh_symbol("j", Domain::INTEGER, &[&term.value(range), &range.lower, &range.upper]);
    let part = |lower: &Expr, upper: &Expr| {
        let found = closed(&range.at(&other, &j), &Range::new(&j, lower, upper, &range.inside()))
            .ok()
            .known()?;
        let is_simpler = !is_infinite(&found.value)
            && !found
                .value
                .any(|node| node.argument_of(Harmonic).is_some() || node.as_pieces().is_some());
        is_simpler.then_some(found).known()
    };
    if range.is_infinite() {
        let tail = part(&range.index, &range.upper)?;
        let first = tail.clone().map(|tail| range.at(&(tail * &term.rest), &range.lower));
        let later =
            closed(&(&tail.value * growth), &range.between(&(&range.lower + 1), &range.upper))?;
        return Ok(Closed {
            value: tidied(&(first.value + later.value), &other),
            is_sharp: false,
            ..tail
        });
    }
    let before = part(&range.lower, &(&range.index - 1))?.value;
    let last = range.at(&(range.shifted(&before, 1) * &term.rest), &range.upper);
    // The first term of the other sum is 0, and is left out only if it reads as 0/0.
    let start = if is_infinite(&range.at(growth, &range.lower)) {
        &range.lower + 1
    } else {
        range.lower.clone()
    };
    let others = closed(&(before * growth), &range.between(&start, &range.upper)).ok().known()?;
    let calls = last.find(|node| node.argument_of(Harmonic).is_some());
    Ok(others.map(|others| collect(&distribute(&(last - others)), &calls)))
}
