//! Steps that make up for jumps: signs for single points, and `floor` for points that recur.
//!
//! R rounds `pi`, so two formulas may disagree about the side of a jump on which a point lies, and
//! that is just where users put their bounds. So a step is built on the very `floor`, sign or
//! tangent whose jump it makes up for.

use caracas_algebra::{cancel, distribute, factor_terms, is_zero, numer_denom};
use caracas_expr::{Direction, Domain, Expr, Function::*, Relation};
use caracas_limits::{Outcome, in_floors, limit};
use caracas_pattern::{Linear, slope};
use caracas_solve::real_zeros;
use caracas_sums::summation;

use crate::shape::{calls, kernels, moved, shortest, times_terms};
use crate::tidy::flattened;
use crate::trigonometric::{Family, in_sines, substitutions::common_angle};

/// The zeros of a periodic function in one turn of its angle.
struct Turn {
    /// Linear in the variable.
    angle: Expr,
    /// Ascending values of the angle, from about `-pi` on.
    zeros: Vec<Expr>,
}

impl Turn {
    fn of(g: &Expr, x: &Expr) -> Option<Turn> {
        let (_, angle) = common_angle(g, x).filter(|own| own.0 == Family::Circular)?;
        let (t, start) = (Expr::fresh_symbol("t", Domain::REAL, &[g]), Expr::ratio(-313, 100));
        let in_angle = moved(g, x, &place(&angle, &t, x)?);
        let zeros = real_zeros(&in_angle, &t, &start, &(&start + 2 * Expr::pi()));
        (zeros.is_complete && zeros.undecided.is_empty())
            .then_some(Turn { angle, zeros: zeros.inside })
    }

    /// For each zero, the turns that the angle has made since.
    fn phases(&self) -> Vec<Expr> {
        self.zeros.iter().map(|zero| distribute(&((&self.angle - zero) / Expr::pi() / 2))).collect()
    }

    /// The same, but two zeros that are opposite share a count of half turns.
    fn shared_phases(&self) -> Vec<Expr> {
        match &self.zeros[..] {
            [first, second] if is_zero(&(second - first - Expr::pi())) == Some(true) => {
                vec![distribute(&((&self.angle - first) / Expr::pi()))]
            }
            _ => self.phases(),
        }
    }
}

/// The point at which a line has this value.
fn place(line: &Expr, value: &Expr, x: &Expr) -> Option<Expr> {
    Some(distribute(&Linear::of(line, x)?.inverse(value)))
}

/// The sign of a periodic function, as a power of -1.
fn alternating_sign(g: &Expr, x: &Expr) -> Option<Expr> {
    let (above, below) = numer_denom(&in_sines(g, x));
    let (constant, product) = (above * below).split_factors(x);
    let (mut sign, mut floors) = (Sign.of(&constant), Vec::new());
    for factor in product.symbolic_factors().iter().filter(|f| !f.as_power().1.is(Domain::EVEN)) {
        let g = factor.as_power().0;
        let mut turn = Turn::of(g, x)?;
        let beside = |angle: Expr| place(&turn.angle, &angle, x);
        let start = turn.zeros.last().map_or(Expr::zero(), |last| last - 2 * Expr::pi());
        let ends: Vec<Expr> = [start.clone()].into_iter().chain(turn.zeros.clone()).collect();
        let middles = ends.windows(2).map(|pair| beside((&pair[0] + &pair[1]) / 2));
        let middles: Vec<Expr> = middles.collect::<Option<_>>()?;
        let first = middles.first().cloned().or_else(|| beside(start))?;
        let signs = middles.iter().map(|middle| moved(g, x, middle).known_sign());
        let signs: Vec<i32> = signs.collect::<Option<_>>()?;
        let mut changes = (0..signs.len()).map(|k| signs[k] != signs[(k + 1) % signs.len()]);
        turn.zeros.retain(|_| changes.next() == Some(true));
        let own: Vec<Expr> = turn.shared_phases().iter().map(|phase| Floor.of(phase)).collect();
        let count = moved(&Expr::sum(own.clone()), x, &first);
        sign = sign * Sign.of(&moved(g, x, &first)) * Expr::from(-1).pow(&count);
        floors.extend(own);
    }
    Some(sign * Expr::from(-1).pow(&Expr::sum(floors)))
}

/// Writes signs of periodic functions with `floor`, and makes up for the jumps of each `floor`.
pub fn with_joined_floors(primitive: &Expr, x: &Expr) -> Option<Expr> {
    let outer = kernels(primitive, x);
    let signed = primitive.replace(|node| {
        let g = node
            .argument_of(Abs)
            .filter(|g| outer.contains(node) && common_angle(g, x).is_some())?;
        Some(in_sines(g, x) * Sign.of(g))
    });
    let primitive = in_floors(&signed, x).replace(|node| {
        let (base, power) = node.as_power();
        let sign = alternating_sign(base.argument_of(Sign).filter(|g| g.depends_on(x))?, x)?;
        Some(sign.powi(power.to_i64()? & 1))
    });
    let floors = primitive.find(|node| node.argument_of(Floor).is_some() && node.depends_on(x));
    let lines: Vec<&Expr> = floors.iter().filter_map(|floor| floor.argument_of(Floor)).collect();
    let k = Expr::fresh_symbol("k", Domain::INTEGER, &[&primitive]);
    let mut total = vec![primitive.clone()];
    for (own, floor) in floors.iter().enumerate() {
        let point = place(lines[own], &k, x)?;
        // Floors that step at the same point do so in turn, as the first one rises.
        let other = |(index, line): (usize, &&Expr)| {
            let value = distribute(&line.at(x, &point));
            let rises = (slope(line, x)? / slope(lines[0], x)?).known_sign()? > 0;
            let is_high = (index < own) == rises;
            let level = if is_high { Floor.of(&value) } else { Ceiling.of(&value) - 1 };
            Some((floors[index].clone(), level))
        };
        let mut levels: Vec<_> = lines.iter().enumerate().map(other).collect::<Option<_>>()?;
        let terms = flattened(&primitive, x).into_iter().filter(|term| term.contains(floor));
        let terms = Expr::sum(terms);
        let [above, below] = [k.clone(), &k - 1].map(|level| {
            levels[own].1 = level;
            terms.replace(|node| Some(levels.iter().find(|own| own.0 == *node)?.1.clone()))
        });
        let jump = moved(&(above - below), x, &point);
        // At a pole there is nothing to join.
        if !jump.has_non_finite() {
            total.push(-accumulated(&jump, &k, floor)?);
        }
    }
    (!floors.is_empty()).then(|| Expr::sum(total))
}

/// The sum of the jumps for `k` from 1 to `count`, which may be negative.
fn accumulated(jump: &Expr, k: &Expr, count: &Expr) -> Option<Expr> {
    let sign = Expr::from(-1).pow(k);
    let [even, odd] = [1, -1].map(|value| {
        jump.rewrite(|node| {
            let (base, power) = node.as_power();
            let rate = slope(power, k).filter(|_| base.to_i64() == Some(-1))?.to_i64()?;
            Some(Expr::from(value).powi(rate) * node.at(k, &Expr::zero()))
        })
    });
    let [mean, swing] = [&even + &odd, even - odd].map(|twice| distribute(&(twice / 2)));
    if mean.has_non_finite() || swing.has_non_finite() {
        return None;
    }
    if !mean.depends_on(k) && !swing.depends_on(k) {
        return Some(times_terms(&mean, count) + swing * (sign.at(k, count) - 1) / 2);
    }
    let jump = mean + times_terms(&sign, &swing);
    let n = Expr::fresh_symbol("n", Domain::INTEGER, &[&jump]);
    let sum = summation(&jump, k, &Expr::one(), &n).value()?;
    let is_held = sum.any(|node| node.as_binding().is_some());
    let has_pole = (-3..=0).any(|value: i64| sum.at(&n, &value.into()).has_non_finite());
    (!is_held && !has_pole).then(|| sum.at(&n, count))
}

/// Makes up for the jumps at the zeros of `marker`.
pub fn levelled(primitive: &Expr, marker: &Expr, x: &Expr) -> Option<Expr> {
    let result = match Turn::of(marker, x) {
        Some(turn) => at_recurring_points(primitive, turn.shared_phases(), x)
            .or_else(|| at_recurring_points(primitive, turn.phases(), x)),
        None => at_single_points(primitive, marker, x),
    };
    result.filter(|result| result != primitive)
}

fn at_recurring_points(primitive: &Expr, phases: Vec<Expr>, x: &Expr) -> Option<Expr> {
    // At the points themselves, a sign or a floor would not take the side that a cotangent takes.
    if primitive.any(|node| calls(node, |f| matches!(f, Sign | Floor)) && node.depends_on(x)) {
        return None;
    }
    let k = Expr::fresh_symbol("k", Domain::INTEGER, &[primitive]);
    let t = Expr::fresh_symbol("t", Domain::REAL, &[primitive]);
    let mut total = vec![primitive.clone()];
    for phase in phases {
        let angle = distribute(&(Expr::pi() * &phase));
        let near = moved(primitive, x, &place(&phase, &(&k + &t / Expr::pi()), x)?);
        let floor = phase - Expr::ratio(1, 2) + Cot.of(&angle).atan() / Expr::pi();
        total.push(-accumulated(&jump_at(&near, &t, &Expr::zero())?, &k, &floor)?);
    }
    Some(Expr::sum(total))
}

fn at_single_points(primitive: &Expr, marker: &Expr, x: &Expr) -> Option<Expr> {
    let zeros = real_zeros(marker, x, &-Expr::infinity(), &Expr::infinity());
    let points = zeros.is_complete.then(|| [zeros.inside, zeros.undecided].concat())?;
    let (mut result, mut joined) = (primitive.clone(), Vec::new());
    for point in &points {
        let jump = jump_at(&result, x, point)?;
        if jump.is_zero() {
            continue;
        }
        let own = Some(Sign.of(marker)).filter(|own| points.len() == 1 && result.contains(own));
        let sign = own.unwrap_or_else(|| Sign.of(&(x - point)));
        let sum = &result - jump / jump_at(&sign, x, point)? * sign;
        result = shortest([sum.clone(), factor_terms(&sum)]);
        joined.push(point.clone());
    }
    with_limits_at(&joined, result, x)
}

/// Gives the formula a value where a `sinc` of the integrand has one only as a limit.
pub fn without_holes(primitive: &Expr, f: &Expr, x: &Expr) -> Option<Expr> {
    let centre = |node: &Expr| place(node.argument_of(Sinc)?, &Expr::zero(), x);
    let is_hole = |point: &Expr| {
        moved(primitive, x, point).has_non_finite() && !moved(f, x, point).has_non_finite()
    };
    let centres = f.find(|node| centre(node).is_some());
    let mut holes: Vec<Expr> = centres.iter().filter_map(centre).filter(is_hole).collect();
    holes.dedup();
    (!holes.is_empty()).then(|| with_limits_at(&holes, primitive.clone(), x))?
}

fn with_limits_at(points: &[Expr], result: Expr, x: &Expr) -> Option<Expr> {
    let mut pieces = Vec::new();
    for point in points {
        let value = limit(&result, x, point, Direction::Right).value()?;
        let actual = result.at(x, point);
        if actual.has_non_finite() || is_zero(&(actual - &value)) != Some(true) {
            pieces.push((value, Relation::Equal.between(x, point)));
        }
    }
    Some(Expr::piecewise(pieces.into_iter().chain([(result, Expr::truth(true))])))
}

/// The limit from above less that from below, or 0 if one of them is infinite.
fn jump_at(expr: &Expr, x: &Expr, point: &Expr) -> Option<Expr> {
    match [Direction::Right, Direction::Left].map(|side| limit(expr, x, point, side)) {
        [Outcome::Value(above), Outcome::Value(below)]
            if !above.has_form() && !below.has_form() =>
        {
            let jump = cancel(&(above - below));
            let is_none = jump.has_non_finite() || is_zero(&jump) == Some(true);
            Some(if is_none { Expr::zero() } else { jump })
        }
        _ => None,
    }
}
