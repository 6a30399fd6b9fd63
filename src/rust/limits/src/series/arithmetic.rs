//! Sums, products and composition of series, with their remainders.

use std::cmp::Ordering;

use caracas_assume::{Attempt, Failure, Known};
use caracas_expr::Expr;
use caracas_runtime::budget::spend;
use caracas_runtime::limits::Limit;

use super::coefficients::{Column, dot};
use super::dense::{Grid, common_step};
use super::{Series, SeriesTerm};
use crate::context::Context;

/// Series with fewer terms than this are multiplied term by term.
const FEW_TERMS: usize = 6;
/// So are those of whose evenly spaced exponents fewer than one in this many occur.
const SPARSENESS: usize = 4;

/// How much of each intermediate series is kept.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Precision {
    /// This many terms, which suits limits, whose exponents may be symbolic.
    Terms(usize),
    /// The terms whose exponents exceed the first by less than this.
    Span(i64),
}

#[derive(Clone, Copy)]
pub(crate) struct Arithmetic<'a> {
    pub context: &'a Context,
    pub precision: Precision,
}

/// Products that wait to be summed, by rising exponent.
type Buckets<'t> = Vec<(Expr, Vec<(&'t Expr, &'t Expr)>)>;

impl Arithmetic<'_> {
    pub fn compare(&self, a: &Expr, b: &Expr) -> Attempt<Ordering> {
        match (a.as_rational(), b.as_rational()) {
            (Some(a), Some(b)) => Ok(a.cmp(b)),
            _ => Ok(self.context.constant_sign(&(a - b))?.cmp(&0)),
        }
    }

    /// Whether a term with this exponent comes before the remainder.
    pub fn precedes(&self, exponent: &Expr, order: Option<&Expr>) -> Attempt<bool> {
        order.map_or(Ok(true), |order| Ok(self.compare(exponent, order)?.is_lt()))
    }

    pub fn lower(&self, a: Option<Expr>, b: Option<Expr>) -> Attempt<Option<Expr>> {
        Ok(match &a {
            Some(first) if self.precedes(first, b.as_ref())? => a,
            _ => b,
        })
    }

    /// The sum of the series, each times its weight.
    pub fn combination(&self, parts: &[(&Series, Expr)]) -> Attempt<Series> {
        let parts = || parts.iter().filter(|(_, weight)| !weight.is_zero());
        let order = parts().try_fold(None, |low, (part, _)| self.lower(low, part.order.clone()))?;
        let mut buckets = Buckets::new();
        for (part, weight) in parts() {
            for term in &part.terms {
                if !self.precedes(&term.exponent, order.as_ref())? {
                    break;
                }
                self.insert(&mut buckets, term.exponent.clone(), (&term.coefficient, weight))?;
            }
        }
        self.gather(buckets, order, |pairs| dot(&pairs))
    }

    pub fn sum(&self, a: &Series, b: &Series) -> Attempt<Series> {
        self.combination(&[(a, Expr::one()), (b, Expr::one())])
    }

    pub fn product(&self, a: &Series, b: &Series) -> Attempt<Series> {
        self.product_below(a, b, None)
    }

    fn product_below(&self, a: &Series, b: &Series, cut: Option<Expr>) -> Attempt<Series> {
        let (Some(low_a), Some(low_b)) = (a.valuation(), b.valuation()) else {
            return Ok(Series::constant(Expr::zero()));
        };
        let own = self.lower(
            a.order.as_ref().map(|order| order + low_b),
            b.order.as_ref().map(|order| order + low_a),
        )?;
        let order = self.lower(own, cut)?;
        if let Some((grid, [a, b])) = as_columns(a, b, order.as_ref()) {
            let places = (0..a.values.len()).map(|place| (grid.exponent(place), place));
            return self.gather(places, order, |place| a.times_at(&b, place));
        }
        let mut buckets = Buckets::new();
        for left in &a.terms {
            for right in &b.terms {
                let exponent = &left.exponent + &right.exponent;
                if !self.precedes(&exponent, order.as_ref())? {
                    break;
                }
                self.insert(&mut buckets, exponent, (&left.coefficient, &right.coefficient))?;
            }
        }
        self.gather(buckets, order, |pairs| dot(&pairs))
    }

    /// A positive whole power, by repeated squaring.
    pub fn whole_power(&self, base: &Series, count: u64) -> Attempt<Series> {
        if count == 1 {
            return Ok(base.clone());
        }
        let half = self.whole_power(base, count / 2)?;
        let square = self.product(&half, &half)?;
        if count.is_multiple_of(2) { Ok(square) } else { self.product(&square, base) }
    }

    /// How many powers, from the 0th, of a series with this positive valuation are wanted.
    pub fn powers_wanted(&self, valuation: &Expr) -> Attempt<usize> {
        let count = match self.precision {
            Precision::Terms(count) => count,
            Precision::Span(span) => {
                let count = (span / valuation).to_f64().known()?;
                count.ceil() as usize
            }
        };
        Limit::Size.require(count as u64);
        Ok(count)
    }

    /// The power series whose first coefficients these are, at a series that tends to 0.
    pub fn composed(&self, coefficients: Vec<Expr>, small: &Series) -> Attempt<Series> {
        let Some(valuation) = small.valuation() else {
            return Ok(Series::constant(coefficients.first().known()?.clone()));
        };
        let cut = Some(valuation * coefficients.len() as i64);
        if let ([only], None) = (&small.terms[..], &small.order) {
            let is_plain = only.coefficient.is_one();
            let known = (0..).zip(coefficients).filter(|(_, value)| !value.is_zero());
            let terms = known.map(|(k, value)| SeriesTerm {
                exponent: valuation * k,
                coefficient: if is_plain { value } else { value * only.coefficient.powi(k) },
            });
            return Ok(Series { terms: terms.collect(), order: cut });
        }
        let mut powers = vec![Series::constant(Expr::one())];
        while powers.len() < coefficients.len() {
            powers.push(self.product_below(&powers[powers.len() - 1], small, cut.clone())?);
        }
        let remainder = Series { terms: Vec::new(), order: cut };
        let parts = powers.iter().zip(coefficients).chain([(&remainder, Expr::one())]);
        self.combination(&parts.collect::<Vec<_>>())
    }

    fn insert<'t>(
        &self,
        buckets: &mut Buckets<'t>,
        exponent: Expr,
        pair: (&'t Expr, &'t Expr),
    ) -> Attempt<()> {
        spend(20);
        let (mut low, mut high) = (0, buckets.len());
        while low < high {
            let middle = usize::midpoint(low, high);
            match self.compare(&exponent, &buckets[middle].0)? {
                Ordering::Less => high = middle,
                Ordering::Greater => low = middle + 1,
                Ordering::Equal => {
                    buckets[middle].1.push(pair);
                    return Ok(());
                }
            }
        }
        buckets.insert(low, (exponent, vec![pair]));
        Ok(())
    }

    /// Works out the coefficients of rising exponents, as far as the precision reaches.
    fn gather<T>(
        &self,
        places: impl IntoIterator<Item = (Expr, T)>,
        order: Option<Expr>,
        coefficient: impl Fn(T) -> Expr,
    ) -> Attempt<Series> {
        let mut terms: Vec<SeriesTerm> = Vec::new();
        for (exponent, place) in places {
            let is_full = match (self.precision, terms.first()) {
                (Precision::Terms(count), _) => terms.len() >= count,
                (Precision::Span(span), Some(first)) => {
                    self.compare(&exponent, &(&first.exponent + span))?.is_ge()
                }
                _ => false,
            };
            if is_full {
                return Ok(Series { terms, order: Some(exponent) });
            }
            let coefficient = coefficient(place);
            if !coefficient.is_zero() {
                terms.push(SeriesTerm { exponent, coefficient });
            }
        }
        Ok(Series { terms, order })
    }

    /// The first term that is not 0, and `e` such that the series is that term times `1 + e`.
    pub fn normalised(&self, series: &Series) -> Attempt<(SeriesTerm, Series)> {
        for (place, term) in series.terms.iter().enumerate() {
            if !self.context.vanishes(&term.coefficient)? {
                let rest = series.after(place + 1);
                return Ok((term.clone(), rest.times(&term.coefficient.recip(), &-&term.exponent)));
            }
        }
        Err(if series.order.is_some() { Failure::Precision } else { Failure::Unknown })
    }

    /// The terms that grow, the coefficient of `w^0`, and the part that tends to 0.
    pub fn separated(&self, series: &Series) -> Attempt<(Vec<SeriesTerm>, Expr, Series)> {
        let (zero, mut growing) = (Expr::zero(), Vec::new());
        if !self.precedes(&zero, series.order.as_ref())? {
            return Err(Failure::Precision);
        }
        for (place, term) in series.terms.iter().enumerate() {
            match self.compare(&term.exponent, &zero)? {
                Ordering::Less if self.context.vanishes(&term.coefficient)? => {}
                Ordering::Less => growing.push(term.clone()),
                Ordering::Equal => {
                    return Ok((growing, term.coefficient.clone(), series.after(place + 1)));
                }
                Ordering::Greater => return Ok((growing, zero, series.after(place))),
            }
        }
        Ok((growing, zero, series.after(series.terms.len())))
    }

    /// The coefficient of `w^0` and the part that tends to 0, of a series that does not grow.
    pub fn centred(&self, series: &Series) -> Attempt<(Expr, Series)> {
        let (growing, centre, small) = self.separated(series)?;
        if growing.is_empty() { Ok((centre, small)) } else { Err(Failure::Unknown) }
    }
}

/// The exponents of the product below `order`, and as many coefficients of each factor, if both
/// are long and dense.
fn as_columns(a: &Series, b: &Series, order: Option<&Expr>) -> Option<(Grid, [Column; 2])> {
    if a.terms.len().min(b.terms.len()) < FEW_TERMS {
        return None;
    }
    let (low_a, low_b) = (a.valuation()?.as_rational()?, b.valuation()?.as_rational()?);
    let step = common_step(a, low_a)?.gcd(&common_step(b, low_b)?);
    let grid = |origin| Grid { origin, step: step.clone() };
    let product = grid(low_a + low_b);
    let whole = product.count_below(&(&a.terms.last()?.exponent + &b.terms.last()?.exponent))? + 1;
    let count = order.map_or(Some(whole), |order| product.count_below(order))?.min(whole);
    let column = |series, low| Column::new(grid(low).coefficients(series, count));
    (count <= SPARSENESS * (a.terms.len() + b.terms.len()))
        .then(|| (product, [column(a, low_a.clone()), column(b, low_b.clone())]))
}
