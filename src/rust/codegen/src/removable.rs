//! The value of a real formula at a point where doubles give `NaN`.
//!
//! If something merely overflowed, balls give it. Otherwise it is the limit, taken along each
//! variable on whose line the formula is defined, and from each side on which it is real. All of
//! these must agree, and agree with the limit along a slanted line.

use caracas_expr::{Direction, Domain, Evaluator, Expr, Form, Kind};
use caracas_limits::limit;
use caracas_runtime::budget::{self, MILLISECOND};

use crate::indeterminate::is_off;

const BITS: u32 = 256;
/// For differences such as `1 - exp(-exp(-800))`.
const MOST_BITS: u32 = 4096;
/// The work allowed for the limit in all variables at once.
const JOINT_WORK: u64 = 100 * MILLISECOND;

/// A variable with its value.
type Coordinate = (Expr, Expr);

/// What a formula comes to at a point.
pub enum Continuation {
    /// Its value, or its limit.
    Value(Expr),
    /// Its limit in this variable, while the least change in another makes it infinite. So `k/p`
    /// is 0 at `k = p = 0` as the derivative of `k*log(p)`, but not as a proportion.
    Along(Expr, Expr),
}

/// `None` if there is no value, or none was found. The variables named in `fixed` do not move.
pub fn continuation(expr: &Expr, point: &[Coordinate], fixed: &[String]) -> Option<Continuation> {
    let expr = &near(expr, point);
    real_at(expr, point, BITS)?;
    let in_balls = |bits| {
        let value = real_at(expr, point, bits)?.value(expr).filter(|value| value.is_finite())?;
        (value.accurate_bits() > 53 || value.upper().to_f64() == 0.0).then(|| value.re.to_f64())
    };
    let is_regular = || !expr.subs(point).has_non_finite();
    if let Some(value) = in_balls(BITS).or_else(|| is_regular().then(|| in_balls(MOST_BITS))?) {
        return Some(Continuation::Value(crate::number(value)));
    }
    let moves = |(variable, _): &&Coordinate| {
        expr.depends_on(variable) && !fixed.contains(&super::name_of(variable))
    };
    let (mut free, mut has_pole) = (Vec::new(), false);
    for coordinate in point.iter().filter(moves) {
        let others: Vec<_> = point.iter().filter(|other| *other != coordinate).cloned().collect();
        let line = expr.subs(&others);
        if line.any(|node| node.as_power().0.is_zero() && !node.is_zero()) {
            continue;
        }
        match line.has_bare_non_finite() {
            true => has_pole |= line.contains(&Expr::complex_infinity()),
            false => free.push(coordinate),
        }
    }
    let slanted = (free.len() > 1).then_some(&free[..]);
    let mut paths = free.chunks(1).chain(slanted).map(|moving| along(expr, point, moving));
    let limits = paths.try_fold(Vec::new(), |all, own| Some([all, own?].concat()))?;
    let value = limits.first()?;
    let agrees = |other: &Expr| other == value || (other - value).to_f64() == Some(0.0);
    let holds_jointly = || {
        let all: Vec<_> = point.iter().filter(moves).collect();
        let joint = budget::attempt(JOINT_WORK, || along(expr, point, &all)).flatten();
        joint.is_some_and(|limits| !limits.is_empty() && limits.iter().all(agrees))
    };
    limits.iter().all(agrees).then(|| match has_pole && !holds_jointly() {
        true => Continuation::Along(value.clone(), free[0].0.clone()),
        false => Continuation::Value(value.clone()),
    })
}

/// The formula with the pieces that hold at a point, and without the steps that are off there.
fn near(expr: &Expr, point: &[Coordinate]) -> Expr {
    expr.transform(|node, recurse| {
        let truth = |condition: &Expr| condition.subs(point).as_truth();
        if let Some(mut pieces) = node.as_pieces() {
            let piece = pieces.find(|(_, holds)| truth(holds) != Some(false));
            let piece = piece.filter(|(_, holds)| truth(holds).is_some());
            return piece.map_or_else(Expr::nan, |(value, _)| recurse(value));
        }
        let is_flat_at_edge = |part: &Expr| {
            part.as_pieces().is_some() && has_tie(part, point) && recurse(part).is_numeric()
        };
        // Beside a pole, what counts is how the neighbouring piece approaches the constant.
        if node.symbolic_factors().len() > 1 && node.any(is_flat_at_edge) {
            return Expr::nan();
        }
        match is_off(node).and_then(|condition| truth(&condition)) {
            Some(true) => Expr::zero(),
            _ => node.map_children(recurse),
        }
    })
}

/// Whether the sides of some relation in an expression are equal at a point.
fn has_tie(expr: &Expr, point: &[Coordinate]) -> bool {
    expr.any(|node| match node.kind() {
        Kind::Form(Form::Relation(_), sides) => (&sides[0] - &sides[1]).subs(point).is_zero(),
        _ => false,
    })
}

/// An evaluator at a point, unless some part of the formula is not real there.
fn real_at(expr: &Expr, point: &[Coordinate], bits: u32) -> Option<Evaluator> {
    let mut evaluator = Evaluator::new(bits);
    for (variable, value) in point {
        if let Some(value) = evaluator.value(value) {
            evaluator.bind(variable, value);
        }
    }
    let is_complex = |node: &Expr| {
        matches!(node.kind(), Kind::Power(..) | Kind::Call(..))
            && evaluator.value(node).is_some_and(|value| !value.im.contains_zero())
    };
    (!expr.any(is_complex)).then_some(evaluator)
}

/// The limits as some coordinates move together, from the sides on which the formula is real.
fn along(expr: &Expr, point: &[Coordinate], moving: &[&Coordinate]) -> Option<Vec<Expr>> {
    let step = Expr::fresh_symbol("t", Domain::POSITIVE, &[expr]);
    let mut limits = Vec::new();
    for side in [1, -1] {
        let moved = |coordinate @ (variable, value): &Coordinate| {
            let Some(place) = moving.iter().position(|own| *own == coordinate) else {
                return coordinate.clone();
            };
            let offset = &step * Expr::ratio(7 + 4 * place as i64, 7);
            let far = value.infinity_sign().map(|sign| i64::from(sign) / &offset);
            (variable.clone(), far.unwrap_or_else(|| value + offset * side))
        };
        let path: Vec<Coordinate> = point.iter().map(moved).collect();
        let close = |(variable, value): &Coordinate| {
            (variable.clone(), value.at(&step, &Expr::from(2).powi(-80)))
        };
        if real_at(expr, &path.iter().map(close).collect::<Vec<_>>(), BITS).is_some() {
            let value = limit(&expr.subs(&path), &step, &Expr::zero(), Direction::Right).value()?;
            limits.push(value.to_f64().map(|_| value)?);
        }
    }
    Some(limits)
}
