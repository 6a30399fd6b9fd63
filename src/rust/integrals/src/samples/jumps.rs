//! Where an antiderivative jumps: it is compared on both sides of each singular point that
//! Newton's method finds.

use std::cell::LazyCell;

use caracas_algebra::real_and_imaginary;
use caracas_expr::{Domain, Expr, Function::*, Singularities};
use num_complex::Complex64;

use super::points::{Points, Row};

/// The distances from a point at which a function is looked at, relative to the point's size.
const OFFSETS: [f64; 4] = [-1e-6, -1e-9, 1e-9, 1e-6];
/// An integrand that grows by this factor between the two distances has a pole.
const POLE_GROWTH: f64 = 400.0;
const MOST_POINTS: usize = 10;
const BITS: u32 = 160;

/// A place at which finite one-sided limits differ.
pub struct Jump {
    /// An expression that vanishes there.
    pub marker: Expr,
    /// 0 if an earlier marker has led to the same place.
    pub height: f64,
}

/// The jumps of an antiderivative of `f`, in real symbols, over several settings of the parameters.
/// Short markers come first. The ends of the intervals on which `f` is real are passed over.
pub fn jumps(primitive: &Expr, f: &Expr, x: &Expr) -> impl Iterator<Item = Jump> {
    let points = LazyCell::new(|| Points::for_integrand(f, x));
    // A piece may begin far from 0, beyond the nearest points.
    let has_pieces = primitive.any(|node| node.as_pieces().is_some());
    let most = if has_pieces { 6 * MOST_POINTS } else { MOST_POINTS };
    let zeros = markers(primitive, x).into_iter().flat_map(move |marker| {
        let place = |row: Row| (marker.clone(), row, points.at(OFFSETS.map(|own| row.moved(own))));
        points.zeros(&marker, most).into_iter().map(place).collect::<Vec<_>>()
    });
    let mut seen: Vec<Row> = Vec::new();
    zeros.filter_map(move |(marker, row, around)| {
        if seen.iter().any(|old| old.is_near(row)) {
            return Some(Jump { marker, height: 0.0 });
        }
        let gap = is_passable(&around, f).then(|| step(&around, primitive))??;
        seen.push(row);
        Some(Jump { marker, height: gap.l1_norm() })
    })
}

fn markers(primitive: &Expr, x: &Expr) -> Vec<Expr> {
    let mut found = Vec::new();
    for node in primitive.find(|node| node.depends_on(x)) {
        let Singularities { mut markers, cut, .. } = node.singularities(x).unwrap_or_default();
        let (base, exponent) = node.as_power();
        if base.is_sum() && exponent.as_integer().is_none() && !base.is(Domain::NONZERO) {
            // Newton's method finds a double zero better as a zero of the derivative.
            markers.push(base.derivative(x));
        }
        if let Some(u) = cut.filter(|u| u.contains(&Expr::i())) {
            let (re, im) = real_and_imaginary(&u);
            markers.push(if matches!(node.as_call(), Some((Atan | Asinh, _))) { re } else { im });
        }
        for factor in markers.iter().flat_map(Expr::factors) {
            let base = factor.as_power().0;
            if base.depends_on(x) && !factor.is(Domain::NONZERO) && !found.contains(base) {
                found.push(base.clone());
            }
        }
    }
    found.sort_by_key(Expr::size);
    found
}

/// Whether the integrand may be real and integrable around a point.
fn is_passable(around: &Points, f: &Expr) -> bool {
    let column = around.true_values().of(f);
    let is_pole = |far: usize, near: usize| {
        column[far].is_useful()
            && column[near].value.norm() > POLE_GROWTH * column[far].value.norm()
    };
    let is_real = f.contains(&Expr::i()) || column.iter().all(|v| !v.is_useful() || v.is_real());
    is_real && !is_pole(0, 1) && !is_pole(3, 2)
}

/// The difference of two levels, if the values settle on one at each side.
fn step(around: &Points, expr: &Expr) -> Option<Complex64> {
    let v: Vec<Complex64> = around.precise_values(expr, BITS).collect::<Option<_>>()?;
    let (gap, drift) = (v[2] - v[1], (v[0] - v[1]).norm() + (v[3] - v[2]).norm());
    (gap.norm() > 10.0 * drift + 1e-12 * v[1].norm() + 1e-30).then_some(gap)
}
