//! From a problem as it was posed to one that the methods can take, and back.
//!
//! The methods see exact numbers, an index that is declared whole, and bounds that are whole and in
//! order. A reversed range follows Karr's convention, under which adjacent ranges always add up.

use caracas_algebra::{Floats, is_zero};
use caracas_assume::{Attempt, Facts, Failure, Otherwise};
use caracas_expr::{Domain, Expr, Form, Function};
use caracas_runtime::budget::{MILLISECOND, attempt};

use crate::outcome::is_infinite;
use crate::range::Range;
use crate::{data, direct};

/// The work after which the search for a closed form is given up.
const WORK: u64 = 800 * MILLISECOND;
/// Ranges up to this length are taken term by term at once.
const SHORT: i64 = 100;
/// The same for terms with floats, whose sums do not grow.
const SHORT_FOR_FLOATS: i64 = 20_000;

/// A sum or a product.
pub(crate) struct Operator {
    pub form: Form,
    pub combine: fn(Vec<Expr>) -> Expr,
    pub invert: fn(&Expr) -> Expr,
    pub closed_form: fn(&Expr, &Range) -> Attempt,
}

impl Operator {
    pub fn evaluate(
        &self,
        body: &Expr,
        index: &Expr,
        lower: &Expr,
        upper: &Expr,
        given: &Facts,
    ) -> Attempt {
        let body = &with_exact_steps(body);
        let count = upper - lower + 1;
        if count.is_nan()
            || (count.is_numeric() && !count.has_non_finite() && count.as_integer().is_none())
        {
            return Err(Failure::Unknown);
        }
        if count.is(Domain::EXTENDED_NEGATIVE) {
            return self
                .evaluate(body, index, &(upper + 1), &(lower - 1), given)
                .map(|value| (self.invert)(&value));
        }
        let by_terms = || direct::combined(self, body, index, lower, &count);
        let length = count.to_i64();
        if length.is_some_and(|n| n <= if body.has_float() { SHORT_FOR_FLOATS } else { SHORT }) {
            return by_terms();
        }
        let closed = attempt(WORK, || {
            if length.is_none() || !body.has_float() {
                return self.declared(body, index, lower, upper, given);
            }
            // The bound goes in after rounding, since the exact powers of a float would be huge.
            let last = Expr::fresh_symbol("n", Domain::INTEGER, &[body, index, lower]);
            let general =
                self.declared(body, index, lower, &last, given).map(|value| value.at(&last, upper));
            general.otherwise(|| self.declared(body, index, lower, upper, given))
        });
        match closed.unwrap_or(Err(Failure::Unknown)) {
            // A long sum over data is of more use than its terms.
            closed if data::occurs_in(body, index) => closed,
            Ok(value) if length.is_some() && direct::is_better(body, index, &value) => {
                by_terms().otherwise(|| Ok(value))
            }
            closed => closed.otherwise(by_terms),
        }
    }

    fn declared(
        &self,
        body: &Expr,
        index: &Expr,
        lower: &Expr,
        upper: &Expr,
        given: &Facts,
    ) -> Attempt {
        let mut whole = whole_symbols(lower, upper);
        if upper.has_non_finite() {
            whole.extend(chosen_counts(body, index));
        }
        let floats = Floats::of([body, lower, upper]);
        let declare = |expr: &Expr| floats.exact(expr).subs(&whole);
        let (first, last) = (declare(lower), declare(upper));
        let facts = given.map(declare);
        let own = match lower.depends_on(index) || upper.depends_on(index) {
            true => Expr::fresh_symbol("j", Domain::COMPLEX, &[body, lower, upper]),
            false => index.clone(),
        };
        let start = if first.is_numeric() && !first.has_non_finite() && !first.is(Domain::INTEGER) {
            first.clone()
        } else {
            Expr::zero()
        };
        let range = Range::new(&own, &(first - &start), &(last - &start), &facts);
        let exact = declare(&body.at(index, &own)).at(&own, &(&range.index + &start));
        let restore = |expr: &Expr| {
            let originals = || whole.iter().map(|(original, _)| original).chain([&own]);
            expr.replace(|node| originals().find(|original| original.is_named_as(node)).cloned())
        };
        let value = match (self.closed_form)(&exact, &range) {
            Ok(value) if value == range.held(&self.form, &exact) => return Err(Failure::Unknown),
            Ok(value)
                if value.is_nan()
                    || is_zero_times_infinity(&value)
                    || (!range.is_infinite() && is_infinite(&value) && !body.has_non_finite()) =>
            {
                return Err(Failure::Unknown);
            }
            Ok(value) => restore(&value),
            Err(failure) => {
                return Err(failure.map_shown(|pole| pole.map(|place| restore(place) + &start)));
            }
        };
        Ok(if body.has_float() { floats.rounded(&value) } else { value })
    }
}

/// No step may turn on rounding, as that of `floor(0.7*k)` would at 90.
fn with_exact_steps(body: &Expr) -> Expr {
    use Function::*;
    if !body.has_float() {
        return body.clone();
    }
    body.replace(|node| {
        let is_step = matches!(node.as_call()?.0, Floor | Ceiling | Frac | Mod | KroneckerDelta);
        is_step.then(|| Floats::of([node]).exact(node))
    })
}

/// The ring takes `log(6) - log(2) - log(3)` for a coefficient like any other.
fn is_zero_times_infinity(value: &Expr) -> bool {
    let is_endless = |factor: &Expr| factor.infinity_sign().is_some();
    let factors = value.factors();
    factors.iter().any(is_endless) && factors.iter().any(|factor| is_zero(factor) == Some(true))
}

/// The symbols of the bounds that must be whole numbers, each with a symbol declared so.
fn whole_symbols(lower: &Expr, upper: &Expr) -> Vec<(Expr, Expr)> {
    let mut pairs: Vec<(Expr, Expr)> = Vec::new();
    let (least, rest) = (upper - lower).split_constant();
    let candidates = |bound: &Expr| match bound.as_call() {
        Some((Function::Min, args)) => args.iter().flat_map(Expr::terms).collect(),
        _ => bound.terms(),
    };
    for term in [lower, upper].into_iter().flat_map(candidates) {
        let (multiple, symbol) = term.split_coefficient();
        let Some(own) = symbol.as_symbol().filter(|_| multiple.as_integer().is_some()) else {
            continue;
        };
        // In `1..n` and `0..n - 1` the count `n` is not negative.
        let is_count = rest == term && multiple.is_positive() && least.signum() <= 0;
        let domain = own.domain()
            & Domain::INTEGER
            & if is_count { Domain::NONNEGATIVE } else { Domain::REAL };
        if domain != Domain::EMPTY {
            pairs.push((symbol.clone(), Expr::symbol_in(own.name(), domain)));
        }
    }
    pairs
}

/// The `k` of each `choose(index, k)`, with a symbol declared a count, as R takes it. The first terms
/// of the series are then 0, and its sum for other `k` has no value there.
fn chosen_counts(body: &Expr, index: &Expr) -> Vec<(Expr, Expr)> {
    let declared = |node: &Expr| {
        let (Function::Binomial, [top, count]) = node.as_call()? else { return None };
        let domain = count.domain() & Domain::NONNEGATIVE & Domain::INTEGER;
        let name = count.as_symbol()?.name();
        (top.is_named_as(index) && !count.is_named_as(index) && domain != Domain::EMPTY)
            .then(|| (count.clone(), Expr::symbol_in(name, domain)))
    };
    body.find(|node| declared(node).is_some()).iter().filter_map(declared).collect()
}
