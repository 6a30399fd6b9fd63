//! The derivative of a `Piecewise`. It is taken piece by piece, except where a piece holds at one
//! point only, as in `ifelse(x == 0, 1, sin(x)/x)`: the slope there comes from the pieces around.

use super::Differentiator;
use crate::{Domain, Expr, Form, Function, Kind, Relation};

/// How many pieces before it may narrow a piece to a point.
const NEARBY: usize = 4;

type Piece = (Expr, Expr);

impl Differentiator {
    pub(super) fn of_pieces(&mut self, expr: &Expr) -> Option<Expr> {
        let mut pieces = separate_pieces(expr)?;
        let mut slopes: Vec<_> = (0..pieces.len()).map(|at| self.at_point(&pieces, at)).collect();
        if slopes.iter().all(Option::is_none) {
            pieces =
                expr.as_pieces()?.map(|(value, holds)| (value.clone(), holds.clone())).collect();
            slopes = vec![None; pieces.len()];
        }
        let piece = |((value, holds), slope): (Piece, Option<Expr>)| {
            (slope.unwrap_or_else(|| self.of(&value)), holds)
        };
        Some(Expr::piecewise(pieces.into_iter().zip(slopes).map(piece)))
    }

    /// The slope where the piece at a place holds, if it holds at isolated points only.
    fn at_point(&mut self, pieces: &[Piece], place: usize) -> Option<Expr> {
        let x = self.variable.clone();
        let (value, holds) = &pieces[place];
        let marker = isolating_marker(&pieces[place.saturating_sub(NEARBY)..=place], &x)?;
        let is_nearby = |at: usize| at > place || at < place && pieces[at].1.depends_on(&x);
        let nearby = (0..pieces.len()).filter(|&at| is_nearby(at)).map(|at| &pieces[at]);
        let around = Expr::piecewise(
            nearby.map(|(value, holds)| (value.clone(), decided(holds, &marker, None))),
        );
        let rate = self.of(&marker);
        let by_definition = self.slope_at_zero.filter(|_| !rate.depends_on(&x)).and_then(|slope| {
            let point = -marker.at(&x, &Expr::zero()) / &rate;
            let step = Expr::fresh_symbol("h", Domain::REAL, &[&around, value, &point]);
            let rise = around.at(&x, &(&point + &step)) - value.at(&x, &point);
            slope(&rise.subs(&fixed_by(holds, &x)), &step)
        });
        let slope = by_definition.unwrap_or_else(|| self.of(&around));
        // With `a` at 0, `a*x == 0` holds everywhere.
        let is_flat = Relation::Equal.between(&rate, &Expr::zero());
        Some(match rate.depends_on(&x) {
            true => slope,
            false => Expr::piecewise([(self.of(value), is_flat), (slope, Expr::truth(true))]),
        })
    }
}

/// The pieces with one for each alternative of a condition, and for each of a last `else if`.
fn separate_pieces(expr: &Expr) -> Option<Vec<Piece>> {
    let (mut pieces, mut rest) = (Vec::new(), Some(expr));
    while let Some(chain) = rest.take() {
        for (value, holds) in chain.as_pieces()? {
            if holds.as_truth() == Some(true) && value.as_pieces().is_some() {
                rest = Some(value);
                continue;
            }
            let alternatives = operands(holds, &Form::Or).iter();
            pieces.extend(alternatives.map(|holds| (value.clone(), holds.clone())));
        }
    }
    Some(pieces)
}

/// An analytic function of `x` outside whose zeros the last of these pieces is not reached.
fn isolating_marker(pieces: &[Piece], x: &Expr) -> Option<Expr> {
    let ((_, holds), earlier) = pieces.split_last()?;
    let is_reached = |marker: &Expr, sign: i32| {
        let truth = |condition: &Expr| decided(condition, marker, Some(sign)).as_truth();
        truth(holds) != Some(false) && earlier.iter().all(|(_, other)| truth(other) != Some(true))
    };
    let is_irregular = |node: &Expr| {
        node.depends_on(x)
            && match node.kind() {
                Kind::Symbol(_) => node.is(Domain::INTEGER),
                Kind::Power(base, exponent) => {
                    base.depends_on(x) && exponent.as_integer().is_none()
                }
                Kind::Call(function, _) => {
                    !matches!(function, Function::Sin | Function::Cos | Function::Log)
                }
                Kind::Form(..) => true,
                _ => false,
            }
    };
    let conditions = pieces.iter().map(|(_, holds)| holds).filter(|holds| holds.depends_on(x));
    let relations = conditions.flat_map(|holds| holds.find(|node| as_relation(node).is_some()));
    relations.filter_map(|node| Some(as_relation(&node)?.1)).find(|marker| {
        marker.depends_on(x)
            && [-1, 0, 1].map(|sign| is_reached(marker, sign)) == [false, true, false]
            && !marker.any(is_irregular)
    })
}

/// A condition where a marker has a sign, or else where it is merely known not to be 0.
fn decided(condition: &Expr, marker: &Expr, sign: Option<i32>) -> Expr {
    condition.replace(|node| {
        let (relation, gap) = as_relation(node)?;
        let side = [1, -1].into_iter().find(|&side| &gap * i64::from(side) == *marker)?;
        let is_equality = matches!(relation, Relation::Equal | Relation::Unequal);
        Some(Expr::truth(relation.holds_for(side * sign.or(is_equality.then_some(1))?)))
    })
}

/// The values that a condition gives to parameters, as `x == 0 & k == 1` does to `k`.
fn fixed_by(condition: &Expr, x: &Expr) -> Vec<(Expr, Expr)> {
    let equations = operands(condition, &Form::And).iter().filter(|part| !part.depends_on(x));
    let pair = |part: &Expr| {
        let sides = part.args_of_form(&Form::Relation(Relation::Equal))?;
        let is_parameter =
            |side: &Expr| side.as_symbol().is_some() || side.args_of_form(&Form::Indexed).is_some();
        let place = sides.iter().position(is_parameter)?;
        Some((sides[place].clone(), sides[1 - place].clone()))
    };
    equations.filter_map(pair).collect()
}

/// A comparison of quantities, and their difference.
fn as_relation(node: &Expr) -> Option<(Relation, Expr)> {
    let Kind::Form(Form::Relation(relation), sides) = node.kind() else { return None };
    (!sides.iter().any(Expr::is_condition)).then(|| (*relation, &sides[0] - &sides[1]))
}

fn operands<'a>(condition: &'a Expr, connective: &Form) -> &'a [Expr] {
    condition.args_of_form(connective).unwrap_or(std::slice::from_ref(condition))
}
