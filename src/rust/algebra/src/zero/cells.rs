//! The zero test for expressions with kinks, jumps and branch points: a cylindrical decomposition
//! along the breakpoints that are linear in a symbol.
//!
//! A real `x` is below a breakpoint `c`, at it or above it, so it is `c - t`, `c` or `c + t` for a
//! positive `t`. A positive `x` is `c/(1 + t)`, `c` or `c*(1 + t)`. In each such cell the signs show
//! from the assumptions alone, and the expression is simpler.

use caracas_expr::Function::{Heaviside, Max, Min};
use caracas_expr::{Domain, Expr, Form, Kind, Relation};
use caracas_runtime::budget::{MILLISECOND, attempt};

use super::analytic::on_connected_region;
use super::branches::{powers_in, with_signs_outside};
use super::{are_meant_equal, is_zero};
use crate::coefficients;

const WORK: u64 = 500 * MILLISECOND;
const MOST_CUTS: u32 = 8;

/// Like [`is_zero`], but it decides more. A difference at a single point counts, unless the
/// expression has no value there. So this is no test for a pivot.
pub fn is_zero_everywhere(expr: &Expr) -> Option<bool> {
    if expr.has_float() {
        return are_meant_equal(expr, &Expr::zero(), is_zero_everywhere);
    }
    is_zero(expr).or_else(|| {
        let is_held = |node: &Expr| {
            matches!(node.kind(), Kind::Form(..))
                && node.as_pieces().is_none()
                && !node.is_condition()
        };
        (!expr.any(is_held)).then_some(())?;
        attempt(WORK, || {
            if special_points(expr).iter().any(|point| is_refuted_at(expr, point)) {
                return Some(false);
            }
            // A value between the whole numbers refutes nothing.
            let extended = on_connected_region(expr);
            in_cells(&extended, MOST_CUTS).filter(|holds| *holds || extended == *expr)
        })?
    })
}

/// Where a jump may hide that no sample hits: at 0 or 1 for all symbols, and at the breakpoints.
fn special_points(expr: &Expr) -> Vec<Vec<(Expr, Expr)>> {
    let symbols = expr.free_symbols();
    let everywhere = |value: i64| symbols.iter().map(|x| (x.clone(), value.into())).collect();
    let mut points: Vec<Vec<(Expr, Expr)>> = vec![everywhere(0), everywhere(1)];
    for (marker, _) in markers(expr) {
        let zeros = symbols.iter().filter_map(|x| {
            let [offset, slope] = line(&marker, x)?;
            slope.is(Domain::NONZERO).then(|| vec![(x.clone(), -offset / slope)])
        });
        points.extend(zeros);
    }
    points.iter_mut().for_each(|point| point.retain(|(x, value)| value.is(x.domain())));
    points
}

fn is_refuted_at(expr: &Expr, point: &[(Expr, Expr)]) -> bool {
    let rest = expr.subs(point);
    !rest.has_non_finite() && is_zero(&rest) == Some(false)
}

fn in_cells(expr: &Expr, cuts: u32) -> Option<bool> {
    let expr = with_signs_outside(expr);
    is_zero(&expr).or_else(|| {
        let markers = (cuts > 0).then(|| markers(&expr))?;
        let (x, cells) =
            markers.iter().find_map(|(marker, is_ordered)| cut_at(marker, *is_ordered))?;
        let mut answer = Some(true);
        for cell in cells {
            let part = expr.at(&x, &cell);
            if !cell.depends_on(&x) && part.has_non_finite() && !part.has_form() {
                continue;
            }
            match in_cells(&part, cuts - 1) {
                Some(false) => return Some(false),
                verdict => answer = answer.and(verdict),
            }
        }
        answer
    })
}

/// The expressions at whose zeros are the breakpoints, each with whether it stands in an order, and
/// so has to be real.
fn markers(expr: &Expr) -> Vec<(Expr, bool)> {
    let of_node = |node: &Expr| {
        let is_ordered = match node.kind() {
            Kind::Form(Form::Relation(own), _) => {
                !matches!(own, Relation::Equal | Relation::Unequal)
            }
            kind => matches!(kind, Kind::Call(Max | Min | Heaviside, _)),
        };
        let found = node.free_symbols().iter().find_map(|x| node.singularities(x));
        found.into_iter().flat_map(|own| own.markers).map(move |marker| (marker, is_ordered))
    };
    expr.find(|node| !node.is_sum() && !node.is_product()).iter().flat_map(of_node).collect()
}

/// The offset and the slope, if the expression is linear in `x`.
fn line(expr: &Expr, x: &Expr) -> Option<[Expr; 2]> {
    coefficients(expr, x)?.try_into().ok()
}

/// A symbol, and its values in the cells that the zero of a factor of `marker` makes.
fn cut_at(marker: &Expr, is_ordered: bool) -> Option<(Expr, Vec<Expr>)> {
    let factors: Vec<Expr> = powers_in(marker).map(|(base, _)| base).collect();
    let is_real = |factor: &Expr| {
        let is_alone = || factors.iter().all(|other| other == factor || other.is(Domain::REAL));
        factor.is(Domain::REAL) || (is_ordered && is_alone())
    };
    let open = factors.iter().filter(|factor| factor.known_sign().is_none() && is_real(factor));
    let mut lines = open.flat_map(|f| f.free_symbols().into_iter().map(move |x| (f, x)));
    lines.find_map(|(factor, x)| {
        let [offset, slope] = line(factor, &x)?;
        if slope.known_sign().is_none() {
            return cut_at(&slope, false);
        }
        let (point, t) =
            (-offset / slope, Expr::symbol_in(x.as_symbol()?.name(), Domain::POSITIVE));
        let cells = match x.known_sign() {
            Some(sign) if point.known_sign() == Some(sign) => {
                vec![&point / (&t + 1), &point * (t + 1), point]
            }
            Some(_) => return cut_at(&point, false),
            None if x.is(Domain::NONNEGATIVE) => vec![t, Expr::zero()],
            None if x.is(Domain::NONPOSITIVE) => vec![-t, Expr::zero()],
            None if x.is(Domain::REAL) && !point.is(Domain::REAL) => return None,
            None => vec![&point - &t, &point + t, point],
        };
        Some((x, cells))
    })
}
