//! Series as users see them: Taylor, Laurent, Puiseux and asymptotic, with a remainder.

use caracas_algebra::is_zero;
use caracas_assume::{Attempt, Failure, Known};
use caracas_expr::{Direction, Expr, Form, Function};
use caracas_simplify::powsimp;

use crate::approach::Approach;
use crate::context::{Context, End, is_finite};
use crate::limit::tidied;
use crate::series::{Arithmetic, Precision, Series, SeriesTerm, exp_by_powers};
use crate::signs::real_facts;

/// How far the order is lowered for an expression that holds a remainder.
const MOST_SLACK: i64 = 32;

/// The series about a point, with a remainder `O(...)` of this order unless it is exact. It holds
/// above the point unless the direction is `Left`. `None` if there is none or none was found.
pub fn series(
    expr: &Expr,
    variable: &Expr,
    point: &Expr,
    order: i64,
    direction: Direction,
) -> Option<Expr> {
    let expansion = Expansion::new(variable, point, direction, expr)?;
    let (regular, context) = (expansion.regular(expr).ok()?, &expansion.context);
    // A remainder in the expression itself limits the order that can be reached.
    let slack = if expr.any(Expr::is_remainder) { order.clamp(0, MOST_SLACK) } else { 0 };
    let part = |(front, rest): (Expr, Expr)| {
        Some((front, (0..=slack).find_map(|less| expansion.written(&rest, order - less).ok())?))
    };
    let parts = context.separated(&regular).ok()?;
    let parts = parts.into_iter().map(part).collect::<Option<Vec<_>>>()?;
    let is_covered = |front: &Expr| {
        let mut others = parts.iter().filter(|(other, _)| other != front);
        others.any(|(other, sum)| sum.any(Expr::is_remainder) && context.is_flat(&(front / other)))
    };
    let mut terms = Vec::new();
    for (front, sum) in parts.iter().filter(|(front, _)| !is_covered(front)) {
        let factors = expansion.restored(front)?.factors().into_iter();
        let front = Expr::product(factors.map(|f| f.as_exp().map_or(f.clone(), exp_by_powers)));
        let (geometric, others): (Vec<_>, Vec<_>) =
            front.factors().into_iter().partition(|f| f.as_power().0.as_rational().is_some());
        let front = powsimp(&Expr::product(geometric), false) * Expr::product(others);
        terms.push(if front.is_one() { sum.clone() } else { front * sum });
    }
    Some(if terms.len() == 1 { terms.remove(0) } else { Expr::sum(terms) })
}

/// The terms with exponents below `order`, of an expression that has a series in powers and
/// logarithms alone. None of the coefficients is known to be 0.
pub fn series_terms(
    expr: &Expr,
    variable: &Expr,
    point: &Expr,
    order: i64,
    direction: Direction,
) -> Option<Vec<SeriesTerm>> {
    let expansion = Expansion::new(variable, point, direction, expr)?;
    let series = expansion.context.series_below(&expansion.regular(expr).ok()?, order).ok()?;
    expansion.terms_below(&series, order).ok()
}

/// The coefficient of `1/(x - point)` at a pole or a regular point. `None` at any other point.
pub fn residue(expr: &Expr, variable: &Expr, point: &Expr) -> Option<Expr> {
    let side = |direction| {
        let terms = series_terms(expr, variable, point, 1, direction)?;
        let is_laurent = |term: &SeriesTerm| {
            term.exponent.to_i64().is_some() && !term.coefficient.depends_on(variable)
        };
        let pole = terms.iter().find(|term| term.exponent.to_i64() == Some(-1));
        terms
            .iter()
            .all(is_laurent)
            .then(|| pole.map_or_else(Expr::zero, |term| term.coefficient.clone()))
    };
    // An essential singularity or a corner can look harmless from one side.
    let (right, left) = (side(Direction::Right)?, side(Direction::Left)?);
    let is_essential = expr.any(|node| {
        let argument = node.as_exp().or_else(|| {
            node.as_call().filter(|(f, _)| *f != Function::Log).map(|(_, args)| &args[0])
        });
        argument.is_some_and(|argument| {
            let value = crate::limit(argument, variable, point, Direction::Right).value();
            !value.is_some_and(|value| is_finite(&value))
        })
    });
    (is_finite(point) && !is_essential && is_zero(&(&right + left)) == Some(true)).then_some(right)
}

/// The expression without its remainders `O(...)`.
pub fn without_remainder(expr: &Expr) -> Expr {
    expr.replace(|node| node.is_remainder().then(Expr::zero))
}

struct Expansion {
    approach: Approach,
    context: Context,
}

impl Expansion {
    fn new(variable: &Expr, point: &Expr, direction: Direction, expr: &Expr) -> Option<Expansion> {
        let approach = Approach::new(expr, variable, point, direction)?;
        let context = Context::new(&approach.x, real_facts(&[]));
        Some(Expansion { approach, context })
    }

    fn regular(&self, expr: &Expr) -> Attempt<Expr> {
        let regular = self.context.entered(&self.approach, expr)?;
        if self.context.oscillators.may_blow_up.get() { Err(Failure::Unknown) } else { Ok(regular) }
    }

    fn restored(&self, expr: &Expr) -> Option<Expr> {
        let resolved = self.context.oscillators.resolved(expr)?;
        let has_tail =
            resolved.has_form() && resolved.any(|node| self.context.as_tail(node).is_some());
        (!has_tail).then(|| self.approach.restored(&resolved))
    }

    fn coefficient(&self, raw: &Expr) -> Attempt<Expr> {
        let x = &self.context.x;
        let value = match raw {
            _ if raw.as_number().is_some() => raw.clone(),
            _ => {
                let is_nested =
                    raw.any(|node| node.is_sum() && node.children().any(|c| c.any(Expr::is_sum)));
                let tidy = if is_nested || raw.is_sum() && is_zero(raw) == Some(true) {
                    tidied(raw)
                } else {
                    raw.clone()
                };
                self.restored(&tidy.at(x, &x.log())).known()?
            }
        };
        Ok(self.approach.floats.rounded(&value))
    }

    fn terms_below(&self, series: &Series, order: i64) -> Attempt<Vec<SeriesTerm>> {
        let arithmetic = Arithmetic { context: &self.context, precision: Precision::Span(order) };
        let (mut terms, order) = (Vec::new(), Expr::from(order));
        for SeriesTerm { exponent, coefficient } in &series.terms {
            if !arithmetic.precedes(exponent, Some(&order))? {
                break;
            }
            terms.push(SeriesTerm {
                exponent: exponent.clone(),
                coefficient: self.coefficient(coefficient)?,
            });
        }
        terms.retain(|term| !term.coefficient.is_zero());
        Ok(terms)
    }

    fn written(&self, expr: &Expr, order: i64) -> Attempt<Expr> {
        let context = &self.context;
        // The first term that is left out tells which power of the logarithm the remainder has.
        let has_logarithm = expr.any(|node| node.argument_of(Function::Log).is_some());
        let series = context.series_below(expr, order + i64::from(has_logarithm))?;
        let written = |SeriesTerm { exponent, coefficient }: SeriesTerm| {
            self.approach.term(coefficient, &exponent)
        };
        let mut terms: Vec<Expr> =
            self.terms_below(&series, order)?.into_iter().map(written).collect();
        let is_left_out =
            |term: &SeriesTerm| term.exponent.to_f64().is_none_or(|own| own >= order as f64);
        if series.order.is_some() || series.terms.last().is_some_and(is_left_out) {
            let mut bound = self.approach.size(&order.into());
            if let Some(next) =
                series.terms.iter().find(|term| term.exponent.to_i64() == Some(order))
                && matches!(context.end(&next.coefficient)?, End::Infinite(_))
                && let Some(leading) = context.leading(&next.coefficient)?
            {
                bound *= self.coefficient(&leading.scale)?;
            }
            terms.push(Form::Order.apply([
                bound,
                self.approach.variable.clone(),
                self.approach.point.clone(),
            ]));
        }
        Ok(Expr::sum(terms))
    }
}
