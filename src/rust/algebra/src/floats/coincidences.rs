//! Sums that were meant to vanish at a point, as `f(x) - f(a)` is when R computes `f(a)`.
//!
//! The points are those that the solver names, the zeros of linear parts, and the places where
//! roots of a polynomial huddle. If a sum and its first derivatives are mere noise there, some of
//! its coefficients are moved, within that noise, to the values that make them exactly 0.

use caracas_arith::Float;
use caracas_expr::Expr;
use caracas_runtime::budget::{MILLISECOND, attempt};

use super::{Floats, Reading, SHAKES};
use crate::{coefficients, distribute, is_zero, roots};

/// A larger sum, or a problem with more points, is data and is not searched.
const LARGEST_SUM: u32 = 200;
const MOST_PLACES: usize = 12;
const WORK: u64 = 100 * MILLISECOND;
/// Noise splits a root of multiplicity 6 by about this much, relative to its size.
const HUDDLE: f64 = 0.02;
/// No coefficient is moved by more than this, relative to its size.
const FARTHEST_MOVE: f64 = 1e-11;

/// A value of a variable.
#[derive(Clone)]
pub(super) struct Place {
    variable: Expr,
    point: Expr,
    shaken: Vec<Expr>,
}

impl Floats {
    pub(super) fn with_places(mut self, points: Vec<(Expr, Expr)>) -> Floats {
        if self.meanings.values().any(|meaning| meaning.is_measured) {
            let named = points.iter().filter(|(_, point)| !point.has_non_finite());
            let mut places: Vec<Place> =
                named.map(|(x, point)| self.place(x, |r| self.replaced(point, r))).collect();
            let is_small = |node: &Expr| node.is_sum() && node.size() <= LARGEST_SUM;
            let mut sums: Vec<Expr> = self.problem.iter().flat_map(|e| e.find(is_small)).collect();
            sums.sort_by_key(Expr::size);
            if sums.len() <= MOST_PLACES {
                let zeros = attempt(WORK, || sums.iter().flat_map(|sum| self.zeros(sum)).collect());
                places.extend::<Vec<Place>>(zeros.unwrap_or_default());
            }
            let mut distinct: Vec<Place> = Vec::new();
            for place in places {
                let is_same = |other: &Place| {
                    let shaken = place.shaken.iter().zip(&other.shaken).map(|(a, b)| a - b);
                    other.variable == place.variable
                        && self.is_within(&(&place.point - &other.point), shaken, 1)
                };
                if !distinct.iter().any(is_same) {
                    distinct.push(place);
                }
            }
            self.places = distinct;
        }
        Floats { points, ..self }
    }

    fn place(&self, variable: &Expr, point: impl Fn(Reading) -> Expr) -> Place {
        let shaken = (0..SHAKES).map(|seed| point(Reading::Shaken(seed))).collect();
        Place { variable: variable.clone(), point: point(Reading::Whole), shaken }
    }

    /// The zero of a linear sum in one symbol, or the centres of a polynomial's huddled roots.
    fn zeros(&self, sum: &Expr) -> Vec<Place> {
        let [x] = &sum.free_symbols()[..] else { return Vec::new() };
        let is_term = |term: &Expr| {
            let power = term.split_factors(x).1;
            let (base, exponent) = power.as_power();
            power.is_one() || base == x && exponent.to_i64().is_some_and(|n| (1..=16).contains(&n))
        };
        let parts = sum.terms().iter().all(is_term).then(|| coefficients(sum, x)).flatten();
        match parts.as_deref() {
            Some([constant, slope]) => {
                vec![self.place(x, |r| -self.replaced(constant, r) / self.replaced(slope, r))]
            }
            Some([_, _, _, ..]) if self.is_measured(sum) => {
                let centres = real_centres(&self.exact(sum), x).unwrap_or_default();
                centres.iter().map(|centre| self.place(x, |r| self.number(centre, r))).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The exact `terms` of a sum, mended so that it vanishes where it does so but for noise.
    pub(super) fn vanishing(&self, sum: &Expr, terms: &[Expr]) -> Option<Vec<Expr>> {
        if self.places.is_empty() || sum.size() > LARGEST_SUM || terms.iter().any(Expr::has_float) {
            return None;
        }
        attempt(WORK, || {
            let places = self.places.iter().filter(|place| sum.depends_on(&place.variable));
            let rows = places.flat_map(|place| self.conditions(sum, terms, place)).collect();
            let mut order: Vec<(usize, Expr)> = sum.terms().into_iter().enumerate().collect();
            order.sort_by_key(|(_, term)| {
                (!self.is_measured(&term.coefficient().into()), term.size())
            });
            let weights = weights(rows, &order.iter().map(|(i, _)| *i).collect::<Vec<_>>())?;
            Some(terms.iter().zip(weights).map(|(term, weight)| term * weight).collect())
        })?
    }

    /// The values of the terms at a place, and of their derivatives for as long as the sum's is
    /// noise. Each product of parameters has a row of its own.
    fn conditions(&self, sum: &Expr, terms: &[Expr], place: &Place) -> Vec<Vec<Expr>> {
        let (x, mut terms, mut rows) = (&place.variable, terms.to_vec(), Vec::new());
        let mut shaken: Vec<Expr> =
            (0..SHAKES).map(|seed| self.replaced(sum, Reading::Shaken(seed))).collect();
        for _ in 1..terms.len() {
            let values: Vec<Expr> = terms.iter().map(|term| term.at(x, &place.point)).collect();
            let others = shaken.iter().zip(&place.shaken).map(|(sum, point)| sum.at(x, point));
            if values.iter().any(Expr::has_non_finite)
                || !self.is_within(&Expr::sum(values.clone()), others, 2)
            {
                break;
            }
            rows.extend(by_parameters(&values));
            terms.iter_mut().chain(&mut shaken).for_each(|part| *part = part.derivative(x));
        }
        rows
    }
}

/// The means of the groups of close roots, which noise moves far less than it does each root.
fn real_centres(polynomial: &Expr, x: &Expr) -> Option<Vec<Float>> {
    let mut values: Vec<(f64, f64)> = Vec::new();
    for (root, count) in roots(polynomial, x)? {
        let (re, im) = root.rounded(Float::DOUBLE).split_constant();
        values.extend(vec![(re.to_f64(), im.coefficient().to_f64()); count as usize]);
    }
    values.retain(|(re, im)| im.abs() <= HUDDLE * re.abs());
    values.sort_by(|a, b| a.0.total_cmp(&b.0));
    let groups = values.chunk_by(|a, b| b.0 - a.0 <= HUDDLE * a.0.abs());
    let mean =
        |group: &[(f64, f64)]| group.iter().map(|root| root.0).sum::<f64>() / group.len() as f64;
    groups.filter(|group| group.len() > 1).map(|group| Float::from_f64(mean(group))).collect()
}

/// For each product of symbols in the values, its numeric coefficient in each of them.
fn by_parameters(values: &[Expr]) -> Vec<Vec<Expr>> {
    let mut rows: Vec<(Expr, Vec<Expr>)> = Vec::new();
    for (column, value) in values.iter().enumerate() {
        for term in distribute(value).terms() {
            let (number, rest) = term.partition_factors(Expr::is_numeric);
            let row = rows.iter().position(|(own, _)| *own == rest).unwrap_or_else(|| {
                rows.push((rest, vec![Expr::zero(); values.len()]));
                rows.len() - 1
            });
            rows[row].1[column] = &rows[row].1[column] + number;
        }
    }
    rows.into_iter().map(|(_, row)| row).collect()
}

/// Weights next to 1 that make each row add up to 0, by Gauss-Jordan elimination. Those early in
/// `order` are changed first. `None` if there are none, or none is needed.
fn weights(mut rows: Vec<Vec<Expr>>, order: &[usize]) -> Option<Vec<Expr>> {
    let is_nil = |entry: &Expr| is_zero(entry) == Some(true);
    let total = |row: &[Expr]| Expr::sum(row.iter().cloned());
    (!rows.iter().all(|row| is_nil(&total(row)))).then_some(())?;
    let mut pivots = Vec::new();
    for own in 0..rows.len() {
        let Some(&pivot) = order.iter().find(|&&column| !is_nil(&rows[own][column])) else {
            continue;
        };
        let source: Vec<Expr> = rows[own].iter().map(|entry| entry / &rows[own][pivot]).collect();
        for row in &mut rows {
            let factor = row[pivot].clone();
            row.iter_mut().zip(&source).for_each(|(a, b)| *a = distribute(&(&*a - &factor * b)));
            row[pivot] = Expr::zero();
        }
        rows[own] = source;
        pivots.push((own, pivot));
    }
    let mut weights = vec![Expr::one(); order.len()];
    for (row, pivot) in pivots {
        rows[row][pivot] = Expr::zero();
        weights[pivot] = -total(&rows[row]);
    }
    let is_near = |weight: &Expr| (weight - 1).to_f64().is_some_and(|by| by.abs() < FARTHEST_MOVE);
    weights.iter().all(is_near).then_some(weights)
}
