//! Limits, from one side or both.

use caracas_algebra::{Floats, Ring, cancel, distribute, is_zero, together};
use caracas_assume::{
    Attempt, Cases, Fact, Facts, Failure, Known, Obstacle, Outcome, Piece, Splitter, joined,
};
use caracas_expr::{Direction, Domain, Expr, Form, Function};
use caracas_runtime::budget::{MILLISECOND, attempt};
use caracas_simplify::{shortest, simplify};

use crate::approach::Approach;
use crate::context::{Context, End, LeadingTerm, agree, is_finite};
use crate::parity::by_parity;
use crate::signs::real_facts;
use crate::staircases::by_cells;
use crate::substitution::by_substitution;

/// The work after which a limit is given up.
const WORK: u64 = 400 * MILLISECOND;
const TIDYING_WORK: u64 = 30 * MILLISECOND;

/// The most demanding method that a limit needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    /// The expression is continuous at the point.
    Substitution,
    /// It is a rational function: a common factor cancels, or the highest powers decide.
    Cancelling,
    /// A power series decides, as would L'Hôpital's rule.
    Series,
    /// Exponentials were compared by their growth, by Gruntz's algorithm.
    Growth,
    /// A bounded part oscillates.
    Squeeze,
}

/// The limit as a symbol tends to a point. At an infinite point the direction does not matter,
/// and a symbol that is declared an integer takes integer values only.
///
/// Parameters are generic: `a/b` is the limit of `sin(a*x)/sin(b*x)` at 0. Where their signs
/// matter they count as real, and the value is a `Piecewise`.
pub fn limit(expr: &Expr, variable: &Expr, point: &Expr, direction: Direction) -> Outcome {
    limit_with_method(expr, variable, point, direction).0
}

/// Like [`limit`], and tells which method gave it.
pub fn limit_with_method(
    expr: &Expr,
    variable: &Expr,
    point: &Expr,
    direction: Direction,
) -> (Outcome, Method) {
    let (pieces, method) = solve(expr, variable, point, direction, Cases::pieces);
    let unevaluated = || Form::Limit(direction).apply([expr, variable, point].map(Expr::clone));
    (joined(pieces, unevaluated), method)
}

/// The limit for each range of the parameters. The conditions exclude each other; where none
/// holds, the expression is undefined or a parameter is not real.
pub fn limit_cases(expr: &Expr, variable: &Expr, point: &Expr, direction: Direction) -> Vec<Piece> {
    solve(expr, variable, point, direction, Cases::exclusive_pieces).0
}

/// The term to which the expression is asymptotic; from above unless the direction is `Left`.
/// `None` if the expression is 0, oscillates, or depends on the sign of a parameter.
pub fn leading_term(
    expr: &Expr,
    variable: &Expr,
    point: &Expr,
    direction: Direction,
) -> Option<LeadingTerm> {
    let approach = Approach::new(expr, variable, point, direction)?;
    let context = Context::new(&approach.x, real_facts(&[]));
    let term = attempt(WORK, || context.leading(&context.entered(&approach, expr)?))?;
    let term = term.ok()??;
    let is_sound = !context.oscillators.may_blow_up.get()
        && ![&term.coefficient, &term.scale].iter().any(|part| context.oscillators.occur_in(part))
        && !term.scale.any(|node| context.as_tail(node).is_some());
    is_sound.then(|| LeadingTerm {
        coefficient: approach.floats.rounded(&tidied(&term.coefficient)),
        scale: approach.restored(&term.scale),
    })
}

fn solve(
    expr: &Expr,
    variable: &Expr,
    point: &Expr,
    direction: Direction,
    written: fn(&Cases) -> Vec<Piece>,
) -> (Vec<Piece>, Method) {
    let mut method = Method::Substitution;
    let floats = Floats::near([expr], &[(variable, point)]);
    let problem = [expr, point].map(|part| floats.exact(part));
    let splitter = Splitter { given: &Facts::default(), work: WORK, is_defined: is_finite };
    let mut attempted = |problem: &[Expr; 2], alternating: Option<&Expr>| {
        let mut parity = alternating.map(|n| Function::Mod.call([n.clone(), 2.into()]));
        splitter.cases(problem, |problem, facts| {
            if let Some(gap) = parity.take() {
                return Err(Failure::Question(Fact { gap, signs: Domain::ZERO }));
            }
            let mut side = |direction| {
                let (outcome, used) = match one_sided(&problem, variable, direction, facts) {
                    Err(Failure::Unknown) => {
                        (over_steps(&problem, variable, facts)?, Method::Squeeze)
                    }
                    found => found?,
                };
                method = method.max(used);
                Ok(outcome)
            };
            match direction {
                Direction::Both if is_finite(point) => {
                    Ok(both_sides(side(Direction::Left)?, side(Direction::Right)?))
                }
                _ => side(direction),
            }
        })
    };
    let mut cases_of = |alternating: Option<&Expr>| {
        let cases = attempted(&problem, alternating);
        let is_unknown = cases.solved.iter().all(|(_, outcome)| *outcome == Outcome::Unknown);
        // No series shows that two terms cancel by an identity, as `gamma(x + 1)` and `x*gamma(x)` do.
        let simpler = is_unknown.then(|| attempt(WORK / 4, || simplify(&problem[0]))).flatten();
        match simpler.filter(|simpler| *simpler != problem[0]) {
            Some(simpler) => attempted(&[simpler, problem[1].clone()], alternating),
            None => cases,
        }
    };
    let general = cases_of(None);
    let cases = by_parity(&problem, variable, &general, |n| cases_of(Some(n))).unwrap_or(general);
    let rounded = |Piece { condition, outcome }| Piece {
        condition: floats.rounded(&condition),
        outcome: outcome.map(|value| floats.rounded(value)),
    };
    (written(&cases).into_iter().map(rounded).collect(), method)
}

fn both_sides(left: Outcome, right: Outcome) -> Outcome {
    match (left, right) {
        (Outcome::Value(left), Outcome::Value(right)) => match agree(&left, &right) {
            Some(true) => Outcome::Value(right),
            Some(false) => Outcome::DoesNotExist(Obstacle::Jump { left, right }),
            None => Outcome::Unknown,
        },
        (none @ Outcome::DoesNotExist(_), _) | (_, none @ Outcome::DoesNotExist(_)) => none,
        _ => Outcome::Unknown,
    }
}

fn one_sided(
    [expr, point]: &[Expr; 2],
    variable: &Expr,
    direction: Direction,
    facts: &Facts,
) -> Attempt<(Outcome, Method)> {
    if let Some(value) = by_substitution(expr, variable, point) {
        return Ok((Outcome::Value(value), Method::Substitution));
    }
    let approach = Approach::new(expr, variable, point, direction).known()?;
    let context = Context::new(&approach.x, real_facts(&facts.known));
    let outcome = context.outcome(context.end(&context.entered(&approach, expr)?)?)?;
    let method = if !context.oscillators.is_empty() {
        Method::Squeeze
    } else if context.has_changed_scale.get() {
        Method::Growth
    } else if Ring::with_leading(std::slice::from_ref(variable), [expr]).is_rational_in_leading() {
        Method::Cancelling
    } else {
        Method::Series
    };
    Ok((outcome, method))
}

/// A limit at infinity, cell by cell between the steps of its floors.
fn over_steps([expr, point]: &[Expr; 2], variable: &Expr, facts: &Facts) -> Attempt<Outcome> {
    let side = i64::from(point.infinity_sign().known()?);
    let kind = if variable.is(Domain::INTEGER) { variable.domain() } else { Domain::REAL };
    let x = Expr::fresh_symbol("x", (kind | -kind) & Domain::POSITIVE, &[expr]);
    let limit = |expr: &Expr, variable: &Expr| {
        Some(one_sided(&[expr.clone(), Expr::infinity()], variable, Direction::Left, facts).ok()?.0)
    };
    by_cells(&expr.at(variable, &(side * &x)), &x, limit).known()
}

impl Context {
    fn outcome(&self, end: End) -> Attempt<Outcome> {
        let (End::Finite(value) | End::Infinite(value)) = &end;
        let is_infinite = matches!(end, End::Infinite(_));
        let swings = |value: &Expr| {
            let values = self.oscillators.recurring_values(value, &self.x).unwrap_or_default();
            let values = values.into_iter().filter(is_finite);
            let values: Vec<Expr> = match is_infinite {
                true => {
                    values.filter(|v| is_zero(v) == Some(false)).map(|v| &v / v.abs()).collect()
                }
                false => values.collect(),
            };
            values.iter().any(|value| is_zero(&(value - &values[0])) == Some(false))
        };
        if self.oscillators.occur_in(value) && swings(value) {
            return Ok(Outcome::DoesNotExist(Obstacle::Oscillation));
        }
        if self.oscillators.may_blow_up.get() {
            return Err(Failure::Unknown);
        }
        if !is_infinite {
            return Ok(Outcome::Value(simplified(&self.without_oscillators(value)?)));
        }
        let direction = match self.constant_sign(value) {
            Err(Failure::Unknown) if !self.oscillators.occur_in(value) => {
                let value = tidied(value);
                shortest(Function::Sign.of(&value), [&value / value.abs()])
            }
            sign => i64::from(sign?).into(),
        };
        Ok(Outcome::Value(direction * Expr::infinity()))
    }

    /// The value of an expression in which the oscillators cancel, as in `sin(x)^2 + cos(x)^2`.
    fn without_oscillators(&self, value: &Expr) -> Attempt<Expr> {
        if !self.oscillators.occur_in(value) {
            return Ok(value.clone());
        }
        let fixed = value.replace(|node| {
            (node.as_symbol().is_some() && self.oscillators.occur_in(node)).then(Expr::zero)
        });
        let is_constant = is_finite(&fixed) && self.is_zero_constant(&(value - &fixed))?;
        if is_constant { Ok(fixed) } else { Err(Failure::Unknown) }
    }
}

/// The shortest of a few forms of a constant that series arithmetic has left.
pub(crate) fn tidied(value: &Expr) -> Expr {
    if !value.any(Expr::is_sum) && value.size() < 4 {
        return value.clone();
    }
    let shorter = || {
        if !value.is(Domain::NONZERO) && is_zero(value) == Some(true) {
            return Expr::zero();
        }
        shortest(value.clone(), [distribute(value), cancel(value), together(value)])
    };
    attempt(TIDYING_WORK, shorter).unwrap_or_else(|| value.clone())
}

/// Like [`tidied`], with a search for a shorter form.
fn simplified(value: &Expr) -> Expr {
    let tidy = tidied(value);
    let other = (tidy.size() > 4).then(|| attempt(TIDYING_WORK, || simplify(&tidy))).flatten();
    shortest(tidy, other)
}
