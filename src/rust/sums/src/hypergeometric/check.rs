//! Compares the closed form of a finite sum with its terms, for small values of the integer symbols.
//!
//! Identities for generic parameters can fail at a few small bounds, as the alternating sum of
//! `binomial(n, k)` does at 0. Those become cases of a `Piecewise`. Any other failure rejects the form.

use caracas_algebra::{looks_zero, rational_points};
use caracas_arith::Random;
use caracas_assume::{Attempt, Known, require};
use caracas_expr::{Domain, Evaluator, Expr, Relation};
use caracas_runtime::budget::spend;

use crate::outcome::is_infinite;
use crate::range::Range;
use crate::rational::degree;
use crate::{SUM, direct};

/// How many bounds in a row must agree after the last exception.
const AGREEING: usize = 3;
/// The bounds tried reach at least this far, and further for high degrees and shifts. They stop at
/// the greatest reach, unless the closed form is 0.
const LEAST_REACH: i64 = 6;
const GREATEST_REACH: i64 = 40;
/// How many values of the other integer symbols go with each bound.
const TRIALS: u64 = 6;
/// How many terms stand for a series that terminates.
const TERMINATING: i64 = 64;

/// A range with numbers as bounds is compared up to this length.
const LONGEST_COMPARED: i64 = 400;

pub(super) fn checked(value: &Expr, body: &Expr, range: &Range) -> Attempt {
    let mut symbols = range.count().free_symbols();
    for symbol in [&range.lower, body].into_iter().flat_map(Expr::free_symbols) {
        if !symbols.contains(&symbol) && !symbol.is_named_as(&range.index) {
            symbols.push(symbol);
        }
    }
    let (integers, others): (Vec<_>, Vec<_>) =
        symbols.into_iter().partition(|symbol| symbol.is(Domain::INTEGER));
    let generic = rational_points(&others).find(|point| range.facts.allow(point)).known()?;
    let comparison =
        Comparison { value: value.subs(&generic), body: body.subs(&generic), range, generic };

    let Some((main, integers)) = integers.split_first() else {
        let is_long = range.count().to_i64().is_none_or(|count| count > LONGEST_COMPARED);
        return (is_long || comparison.agrees(&[], true) == Some(true))
            .then(|| value.clone())
            .known();
    };
    let (mut exceptions, mut agreeing, mut random) = (Vec::new(), 0, Random::new(1));
    // A sum that is 0 in general may be 1 at any single bound, with no sign of that at the others.
    let reach = reach(body, range);
    let bounds = if value.is_zero() { -reach..=reach } else { 0..=reach.min(GREATEST_REACH) };
    let has_terms = |n: &Expr| !range.count().at(main, n).is(Domain::NONPOSITIVE);
    let is_tried = |n: &Expr| n.is(main.domain()) && (n.is(Domain::NONNEGATIVE) || has_terms(n));
    for n in bounds.inspect(|_| spend(10)).map(Expr::from).filter(is_tried) {
        let verdicts = (0..if integers.is_empty() { 1 } else { TRIALS }).filter_map(|_| {
            let rest = integers
                .iter()
                .map(|symbol| (symbol.clone(), Expr::from((random.word() % 9) as i64)));
            let point: Vec<_> = rest.chain([(main.clone(), n.clone())]).collect();
            point
                .iter()
                .all(|(symbol, value)| value.is(symbol.domain()))
                .then(|| comparison.agrees(&point, integers.is_empty()))?
        });
        match verdicts.reduce(|all, verdict| all && verdict) {
            Some(true) => agreeing += 1,
            Some(false) => {
                exceptions.push(n);
                agreeing = 0;
            }
            None => {}
        }
    }
    require(agreeing >= AGREEING)?;
    let case = |n: &Expr| {
        let at = |expr: &Expr| expr.at(main, n);
        let count = at(&range.count());
        let exact = direct::combined(&SUM, &at(body), &range.index, &at(&range.lower), &count)
            .ok()
            .known()?;
        Ok((exact, Relation::Equal.between(main, n)))
    };
    let cases = exceptions.iter().map(case).collect::<Attempt<Vec<_>>>()?;
    Ok(Expr::piecewise(cases.into_iter().chain([(value.clone(), Expr::truth(true))])))
}

/// Exceptions lie within the degree of the weight and the integers in the term and the bounds.
fn reach(body: &Expr, range: &Range) -> i64 {
    let arguments = body.find(|node| node.is_sum() || node.as_call().is_some());
    let shifts = arguments
        .iter()
        .flat_map(|node| node.children().chain([node]))
        .chain([&range.lower, &range.upper]);
    let shift = shifts
        .filter_map(|part| part.split_constant().0.to_i64())
        .map(i64::saturating_abs)
        .max()
        .unwrap_or(0);
    let weight: i64 =
        body.factors().iter().filter_map(|factor| degree(factor, &range.index)).map(i64::abs).sum();
    (LEAST_REACH + weight).saturating_add(shift)
}

struct Comparison<'a> {
    value: Expr,
    body: Expr,
    range: &'a Range,
    generic: Vec<(Expr, Expr)>,
}

impl Comparison<'_> {
    /// Whether the closed form is the sum at a point, unless the sum has no meaning there. A closed
    /// form without a value fails only if `must_have_value`.
    fn agrees(&self, point: &[(Expr, Expr)], must_have_value: bool) -> Option<bool> {
        self.range.facts.allow(point).then_some(())?;
        let at = |expr: &Expr| expr.subs(point).subs(&self.generic);
        let count =
            if self.range.is_infinite() { TERMINATING.into() } else { at(&self.range.count()) };
        count.to_i64().filter(|count| *count >= 0)?;
        let total = direct::combined(
            &SUM,
            &at(&self.body),
            &self.range.index,
            &at(&self.range.lower),
            &count,
        )
        .ok()?;
        let gap = at(&self.value) - total;
        if is_infinite(&gap) {
            return must_have_value.then_some(false);
        }
        // Data and unknown functions among the parameters take the values of the zero test.
        let numeric = Evaluator::new(128).value(&gap).map(|gap| gap.contains_zero());
        Some(gap.is_zero() || numeric.unwrap_or_else(|| looks_zero(&gap)))
    }
}
