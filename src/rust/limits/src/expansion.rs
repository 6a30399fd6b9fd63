//! Series as users see them: Taylor, Laurent, Puiseux and asymptotic, with a remainder.
//!
//! A factor that no power series describes, such as `exp(x)` at infinity or `x^a` at 0, is kept
//! in front of a series of its own: `gamma(x)` is such a factor times Stirling's series.

use caracas_algebra::is_zero;
use caracas_expr::{Direction, Expr, Form, Function, Kind};
use caracas_number::stack::descend;

use crate::approach::Approach;
use crate::context::{Attempt, Context, Failure, is_finite};
use crate::gruntz::End;
use crate::limit::tidied;
use crate::series::{Arithmetic, Precision, Series, Term};

/// An expression as a sum of products `front * rest`, where each rest has a power series.
type Separated = Vec<(Expr, Expr)>;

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
    let regular = expansion.regular(expr).ok()?;
    let part = |(front, rest): &(Expr, Expr)| {
        Some(expansion.restored(front)? * expansion.written(rest, order).ok()?)
    };
    let parts = expansion.context.separated(&regular).ok()?;
    let mut parts = parts.iter().map(part).collect::<Option<Vec<_>>>()?;
    Some(if parts.len() == 1 { parts.remove(0) } else { Expr::sum(parts) })
}

/// The terms with exponents below `order`, of an expression that has a series in powers and
/// logarithms alone. None of the coefficients is known to be 0.
pub fn series_terms(
    expr: &Expr,
    variable: &Expr,
    point: &Expr,
    order: i64,
    direction: Direction,
) -> Option<Vec<Term>> {
    let expansion = Expansion::new(variable, point, direction, expr)?;
    let series = expansion.context.series_below(&expansion.regular(expr).ok()?, order).ok()?;
    expansion.terms_below(&series, order).ok()
}

/// The coefficient of `1/(x - point)` at a pole or a regular point. `None` at any other point.
pub fn residue(expr: &Expr, variable: &Expr, point: &Expr) -> Option<Expr> {
    let side = |direction| {
        let terms = series_terms(expr, variable, point, 1, direction)?;
        let is_laurent = |term: &Term| {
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
    /// The precision of the floats in the problem, which is solved exactly and then rounded.
    float_precision: Option<u32>,
}

impl Expansion {
    fn new(variable: &Expr, point: &Expr, direction: Direction, expr: &Expr) -> Option<Expansion> {
        let approach = Approach::new(variable, point, direction)?;
        let context = Context::new(&approach.x, &[]);
        let float_precision = expr.float_precision().max(point.float_precision());
        Some(Expansion { approach, context, float_precision })
    }

    fn regular(&self, expr: &Expr) -> Attempt<Expr> {
        let regular = self.context.regular(&self.approach.moved(expr))?;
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
                self.restored(&tidy.at(x, &x.log())).ok_or(Failure::Unknown)?
            }
        };
        Ok(self.float_precision.map_or_else(|| value.clone(), |precision| value.rounded(precision)))
    }

    fn terms_below(&self, series: &Series, order: i64) -> Attempt<Vec<Term>> {
        let arithmetic = Arithmetic { context: &self.context, precision: Precision::Span(order) };
        let (mut terms, order) = (Vec::new(), Expr::from(order));
        for Term { exponent, coefficient } in &series.terms {
            if !arithmetic.precedes(exponent, Some(&order))? {
                break;
            }
            terms.push(Term {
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
        let written = |Term { exponent, coefficient }: Term| {
            Expr::product(self.approach.small_power(&exponent).into_iter().chain([coefficient]))
        };
        let mut terms: Vec<Expr> =
            self.terms_below(&series, order)?.into_iter().map(written).collect();
        let is_left_out =
            |term: &Term| term.exponent.to_f64().is_none_or(|own| own >= order as f64);
        if series.order.is_some() || series.terms.last().is_some_and(is_left_out) {
            let mut bound = self.approach.small_power(&order.into())[0].clone();
            if let Some(next) =
                series.terms.iter().find(|term| term.exponent.to_i64() == Some(order))
                && matches!(context.end(&next.coefficient)?, End::Infinite(_))
                && let Some(leading) = context.leading(&next.coefficient)?
            {
                bound = bound * self.coefficient(&leading.scale)?;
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

impl Context {
    fn separated(&self, expr: &Expr) -> Attempt<Separated> {
        let whole = || Ok(vec![(Expr::one(), expr.clone())]);
        if !expr.depends_on(&self.x) {
            return whole();
        }
        descend(|| match expr.kind() {
            Kind::Sum(_) => {
                let parts = expr
                    .terms()
                    .iter()
                    .map(|term| self.separated(term))
                    .collect::<Attempt<Vec<_>>>()?;
                Ok(grouped(parts.concat()))
            }
            Kind::Product(_) => {
                expr.factors().iter().try_fold(vec![(Expr::one(), Expr::one())], |all, f| {
                    Ok(multiplied(&all, &self.separated(f)?))
                })
            }
            Kind::Power(_, exponent) if expr.as_exp().is_some() => {
                let singular = self.singular_part(exponent)?;
                if singular.is_zero() {
                    whole()
                } else {
                    Ok(vec![(singular.exp(), (exponent - singular).exp())])
                }
            }
            Kind::Power(base, exponent) => match (&self.separated(base)?[..], exponent.to_i64()) {
                ([(front, rest)], _) if exponent.is_numeric() => {
                    Ok(vec![(front.pow(exponent), rest.pow(exponent))])
                }
                ([(front, rest)], _) => {
                    let scale = self.leading(rest)?.ok_or(Failure::Unknown)?.scale;
                    Ok(vec![((front * &scale).pow(exponent), (rest / scale).pow(exponent))])
                }
                (parts, Some(count @ 1..)) => {
                    Ok((1..count).fold(parts.to_vec(), |all, _| multiplied(&all, parts)))
                }
                _ => whole(),
            },
            _ => whole(),
        })
    }

    /// The part of an exponent that makes its exponential other than a numeric power of `x`.
    fn singular_part(&self, exponent: &Expr) -> Attempt<Expr> {
        let x = &self.x;
        if matches!(self.end(exponent)?, End::Finite(_)) {
            return Ok(Expr::zero());
        }
        let mut singular = Vec::new();
        for Term { exponent, coefficient } in self.series_below(exponent, 1)?.terms {
            let coefficient = match exponent.known_sign() {
                Some(-1) => coefficient,
                Some(0) => {
                    let terms = caracas_algebra::distribute(&coefficient).terms().into_iter();
                    let growing = |term: &Expr| term.depends_on(x) && !(term / x).is_numeric();
                    Expr::sum(terms.filter(growing))
                }
                _ => break,
            };
            singular.push(coefficient.at(x, &x.log()) * x.pow(&-exponent));
        }
        Ok(Expr::sum(singular))
    }
}

fn multiplied(a: &[(Expr, Expr)], b: &[(Expr, Expr)]) -> Separated {
    let products = a.iter().flat_map(|(p, q)| b.iter().map(move |(r, s)| (p * r, q * s)));
    grouped(products.collect())
}

fn grouped(parts: Separated) -> Separated {
    let mut groups: Vec<(Expr, Vec<Expr>)> = Vec::new();
    for (front, rest) in parts {
        match groups.iter_mut().find(|(known, _)| *known == front) {
            Some((_, rests)) => rests.push(rest),
            None => groups.push((front, vec![rest])),
        }
    }
    groups.into_iter().map(|(front, rests)| (front, Expr::sum(rests))).collect()
}
