//! Limits at infinity with several floors of lines, whose steps may cancel.
//!
//! If the slopes are commensurable, the steps repeat with a common period and cut it into cells.
//! Within a cell, each floor is a multiple of the count of periods plus a constant. The limit is
//! the value that all cells agree on; there is none if two sequences of points disagree.

use caracas_algebra::distribute;
use caracas_arith::Rational;
use caracas_assume::{Obstacle, Outcome};
use caracas_expr::{Domain, Expr, Function::*};
use caracas_pattern::Linear;

use crate::context::agree;

const MOST_STEPS: i64 = 60;

/// Writes the other functions of `x` that step at whole numbers with `floor`.
pub fn in_floors(expr: &Expr, x: &Expr) -> Expr {
    expr.rewrite(|node| match node.as_call().filter(|_| node.depends_on(x))? {
        (Ceiling, [u]) => Some(-Floor.of(&-u)),
        (Frac, [u]) => Some(u - Floor.of(u)),
        (Mod, [u, modulus]) => Some(u - modulus * Floor.of(&(u / modulus))),
        _ => None,
    })
}

/// `floor(slope*x + intercept)`, with real numbers for both.
struct Staircase {
    call: Expr,
    slope: Expr,
    intercept: Expr,
}

impl Staircase {
    fn of(call: &Expr, x: &Expr) -> Option<Staircase> {
        let Linear { slope, intercept } = Linear::of(call.argument_of(Floor)?, x)?;
        let is_real = slope.to_f64().is_some() && intercept.to_f64().is_some();
        is_real.then(|| Staircase { call: call.clone(), slope, intercept })
    }

    /// Where it steps, from 0 up to the period.
    fn steps(&self, period: &Expr) -> Option<Vec<Expr>> {
        let width = self.slope.abs().recip();
        let count = (period / &width).to_i64().filter(|count| *count <= MOST_STEPS)?;
        let zero = -&self.intercept / &self.slope;
        let first = &zero - &width * Floor.of(&(&zero / &width));
        Some((0..count).map(|k| &first + k * &width).collect())
    }
}

/// The limit as `x` tends to plus infinity. `limit` finds that of an expression in a given symbol.
pub(crate) fn by_cells(
    expr: &Expr,
    x: &Expr,
    mut limit: impl FnMut(&Expr, &Expr) -> Option<Outcome>,
) -> Option<Outcome> {
    let expr = in_floors(expr, x);
    let floors = expr.find(|node| node.depends_on(x) && node.argument_of(Floor).is_some());
    let stairs: Vec<_> = floors.iter().filter_map(|call| Staircase::of(call, x)).collect();
    let is_whole = x.is(Domain::INTEGER);
    let period = common_period(&stairs, is_whole)?;
    let points = if is_whole { residues(&period, x)? } else { cells(&stairs, &period)? };

    let m = Expr::fresh_symbol("m", Domain::INTEGER & Domain::POSITIVE, &[&expr]);
    let in_cell = |point: &Expr, count: &Expr| {
        expr.replace(|node| {
            let Staircase { slope, intercept, .. } = stairs.iter().find(|own| own.call == *node)?;
            Some(slope * &period * count + Floor.of(&distribute(&(slope * point + intercept))))
        })
    };
    let mut common: Option<Expr> = None;
    for point in &points {
        let value = match limit(&in_cell(point, &m).at(x, &(&period * &m + point)), &m)? {
            Outcome::Value(value) if value == Expr::complex_infinity() => return None,
            Outcome::Value(value) => value,
            other => return Some(other),
        };
        if !agree(common.get_or_insert(value.clone()), &value)? {
            return Some(Outcome::DoesNotExist(Obstacle::Oscillation));
        }
    }
    let (common, count) = (common?, Floor.of(&(x / &period)));
    for point in points.iter().filter(|_| !is_whole) {
        agree(&limit(&in_cell(point, &count), x)?.value()?, &common)?.then_some(())?;
    }
    Some(Outcome::Value(common))
}

fn common_period(stairs: &[Staircase], is_whole: bool) -> Option<Expr> {
    let unit = if is_whole { Expr::one() } else { stairs.first()?.slope.abs() };
    let share = stairs
        .iter()
        .try_fold(Rational::ONE, |all, own| Some(all.gcd((&own.slope / &unit).as_rational()?)))?;
    (!stairs.is_empty()).then(|| (unit * Expr::from(share)).recip())
}

fn residues(period: &Expr, n: &Expr) -> Option<Vec<Expr>> {
    let count = period.to_i64().filter(|count| *count <= MOST_STEPS)?;
    n.ask(Domain::EVEN).is_none().then(|| (0..count).map(Expr::from).collect())
}

/// Each step within the period, and a point between each two.
fn cells(stairs: &[Staircase], period: &Expr) -> Option<Vec<Expr>> {
    let steps = stairs.iter().map(|own| own.steps(period)).collect::<Option<Vec<_>>>()?;
    let mut edges = [steps.concat(), vec![Expr::zero(), period.clone()]].concat();
    edges.sort_by(|a, b| (a - b).known_sign().unwrap_or(0).cmp(&0));
    edges.dedup();
    let halves = edges.windows(2).map(|pair| [pair[0].clone(), (&pair[0] + &pair[1]) / 2]);
    Some(halves.flatten().collect())
}
