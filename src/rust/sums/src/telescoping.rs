//! Parts of a term that are shifts of each other, and so cancel except at the ends of the range.

use caracas_algebra::{cancel, distribute, expand};
use caracas_assume::{Attempt, Otherwise, require};
use caracas_expr::Expr;
use caracas_simplify::radsimp;

use crate::convergence::at_infinity;
use crate::outcome::{Closed, is_infinite};
use crate::range::Range;

const LONGEST_SHIFT: i64 = 6;

/// A part with its coefficient in a sum, or its exponent in a product.
pub(crate) type Multiple = (Expr, Expr);

/// What remains of some parts after each was shifted down to the first of its kind.
#[derive(Default)]
pub(crate) struct Telescoped {
    /// Values at the lower end.
    pub start: Vec<Multiple>,
    /// Values at the upper end, with the index standing for the upper bound.
    pub end: Vec<Multiple>,
    /// The parts that still run over the range.
    pub left: Vec<Multiple>,
}

pub(crate) fn telescoped(parts: &[Multiple], range: &Range) -> Telescoped {
    let shifts: Vec<Vec<Expr>> = parts
        .iter()
        .map(|(part, _)| {
            (0..=LONGEST_SHIFT).map(|steps| expand(&range.shifted(part, steps))).collect()
        })
        .collect();
    let mut found = Telescoped::default();
    let mut totals = vec![Expr::zero(); parts.len()];
    for (own, (_, multiple)) in shifts.iter().zip(parts) {
        let sources = shifts.iter().enumerate().filter_map(|(place, other)| {
            Some((other.iter().position(|shifted| *shifted == own[0])?, place))
        });
        let (steps, place) = sources.max().expect("a part is a shift of itself");
        let first = &parts[place].0;
        totals[place] = &totals[place] + multiple;
        found
            .start
            .extend((0..steps as i64).map(|j| (range.at(first, &(&range.lower + j)), -multiple)));
        found.end.extend((1..=steps as i64).map(|j| (range.shifted(first, j), multiple.clone())));
    }
    found.left = parts
        .iter()
        .zip(totals)
        .map(|((part, _), total)| (part.clone(), cancel(&total)))
        .filter(|(_, total)| !total.is_zero())
        .collect();
    found
}

/// The sum of a term that telescopes whole, as it stands or once its denominator is free of roots.
pub(crate) fn sum(body: &Expr, range: &Range) -> Attempt<Closed> {
    of_terms(body, range).otherwise(|| of_terms(&radsimp(body), range)).map(Closed::from)
}

fn of_terms(body: &Expr, range: &Range) -> Attempt {
    let (constant, varying) = distribute(body).split_terms(&range.index);
    let parts: Vec<Multiple> = varying
        .terms()
        .iter()
        .map(|term| term.split_factors(&range.index))
        .map(|(c, part)| (part, c))
        .collect();
    let Telescoped { start, end, left } = telescoped(&parts, range);
    require(left.is_empty())?;
    let total =
        |parts: Vec<Multiple>| Expr::sum(parts.into_iter().map(|(part, multiple)| part * multiple));
    let partial = total(start) + total(end) + constant * (&range.index - &range.lower + 1);
    require(!is_infinite(&partial))?;
    if range.is_infinite() {
        at_infinity(&partial, range)
    } else {
        Ok(range.at(&partial, &range.upper))
    }
}
