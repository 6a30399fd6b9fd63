//! Absolute values, signs, steps, minima, maxima and `Piecewise`: the line is cut at their
//! breakpoints, and constants make the result continuous there.

use caracas_algebra::numer_denom;
use caracas_analysis::{Analysis, Interval, deciders, has_piecewise, is_piecewise, on_side};
use caracas_assume::Facts;
use caracas_expr::{Direction, Domain, Expr, Function::*, Relation};
use caracas_limits::{in_floors, limit};
use caracas_pattern::{Linear, slope};
use caracas_solve::real_zeros;

use crate::fractions::with_short_fractions;
use crate::search::{Search, Solution};
use crate::shape::{calls, is_rational, shortest};
use crate::step::Rule;
use crate::tidy::regrouped;
use crate::trigonometric::waves;

/// Absolute values and signs as roots of squares, which can be differentiated without knowing that
/// their arguments are real. `None` if there are other pieces.
pub fn with_roots(expr: &Expr, x: &Expr) -> Option<Expr> {
    let is_other = |node: &Expr| is_piecewise(node, x) && !calls(node, |f| matches!(f, Abs | Sign));
    if !has_piecewise(expr, x) {
        return Some(expr.clone());
    }
    let root = |node: &Expr| match node.as_call().filter(|_| node.depends_on(x))? {
        (Abs, [g]) => Some(g.powi(2).sqrt()),
        (Sign, [g]) => Some(g.powi(2).sqrt() / g),
        _ => None,
    };
    (!expr.any(is_other)).then(|| expr.rewrite(root))
}

pub fn by_pieces(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    if !has_piecewise(f, x) {
        return None;
    }
    if f.any(|node| node.argument_of(DiracDelta).is_some()) {
        return of_impulse(f, x);
    }
    let all = innermost_deciders(f, x);
    if all.is_empty() {
        return by_cases(search, f);
    }
    if !all.iter().all(|g| search.samples.real_share(g) > 0.0) {
        return None;
    }
    let breakpoints = breakpoints(&all, x);
    // A substitution may still find the breakpoints of a function that is not periodic.
    if breakpoints.is_none() && waves(&all[0], x).is_empty() {
        return None;
    }
    by_sign(search, f, &all[0], breakpoints.as_deref())
        .or_else(|| by_intervals(search, f, &breakpoints?))
}

/// Integrates with each `floor` of a line held fixed. The result jumps where that steps.
pub fn between_steps(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let f = in_floors(f, x);
    let is_step = |node: &Expr| node.argument_of(Floor).is_some_and(|u| slope(u, x).is_some());
    let (floor, level) = (f.find(is_step).pop()?, search.fresh());
    let fixed = f.replace(|node| (*node == floor).then(|| level.clone()));
    let step = search.with_parameter(&level, &floor).integrate(&fixed)?;
    Some(Solution::direct(Rule::Pieces, step.result.at(&level, &floor)))
}

/// An integral in `sign(g)`, which jumps at the zeros of `g` since they are not known.
pub fn with_unknown_breaks(search: &Search, f: &Expr) -> Option<Solution> {
    let g = innermost_deciders(f, &search.x).into_iter().next()?;
    by_sign(search, f, &g, None).or_else(|| on_both_sides(search, f, &g))
}

/// Joins the integrals for the two signs of a periodic `g`.
fn on_both_sides(search: &Search, f: &Expr, g: &Expr) -> Option<Solution> {
    let x = &search.x;
    (!waves(g, x).is_empty() && search.samples.real_share(g) == 1.0).then_some(())?;
    let integral = |side: i64| {
        let piece = on_one_side(f, g, side);
        let step = (!has_piecewise(&piece, x)).then(|| search.integrate(&piece))??;
        (search.check(&step.result, &piece) != Some(false)).then_some(step)
    };
    let (above, below) = (integral(1)?, integral(-1)?);
    let result = &above.result * (1 + Sign.of(g)) / 2 + &below.result * (1 - Sign.of(g)) / 2;
    Some(Solution { rule: Rule::Pieces, result, steps: vec![above, below] })
}

fn innermost_deciders(f: &Expr, x: &Expr) -> Vec<Expr> {
    let mut all = Vec::new();
    f.any(|node| {
        all.extend(
            deciders(node, x).into_iter().filter(|g| g.depends_on(x) && !has_piecewise(g, x)),
        );
        false
    });
    all
}

fn of_impulse(f: &Expr, x: &Expr) -> Option<Solution> {
    let (impulse, rest) = f.partition_factors(|factor| factor.argument_of(DiracDelta).is_some());
    let [line] = impulse.as_call()?.1 else { return None };
    let line = Linear::of(line, x)?;
    let place = line.root();
    let result = rest.at(x, &place) * Heaviside.of(&(x - place)) / line.slope.abs();
    Some(Solution::direct(Rule::STANDARD, result))
}

/// A `Piecewise` whose conditions are about the parameters alone.
fn by_cases(search: &Search, f: &Expr) -> Option<Solution> {
    let choice = f.find(|node| node.as_pieces().is_some() && node.depends_on(&search.x)).pop()?;
    let (mut steps, mut pieces) = (Vec::new(), Vec::new());
    for (value, condition) in choice.as_pieces()? {
        let step = search.integrate(&f.replace(|node| (*node == choice).then(|| value.clone())))?;
        pieces.push((step.result.clone(), condition.clone()));
        steps.push(step);
    }
    Some(Solution { rule: Rule::Pieces, result: Expr::piecewise(pieces), steps })
}

/// The real zeros and poles in ascending order, if they and their order can be found. Parameters
/// without a declaration count as real.
fn breakpoints(deciders: &[Expr], x: &Expr) -> Option<Vec<Expr>> {
    deciders.iter().all(|g| is_rational(g, x)).then_some(())?;
    let is_freed = |own: &Expr| own == x || own.as_symbol().is_some_and(|own| !own.is_declared());
    let real = |own: &Expr| Some(Expr::symbol_in(own.as_symbol()?.name(), Domain::REAL));
    let symbols = deciders.iter().flat_map(Expr::free_symbols).filter(is_freed);
    let (entered, left): (Vec<_>, Vec<_>) =
        symbols.filter_map(|own| Some(((own.clone(), real(&own)?), (real(&own)?, own)))).unzip();
    let (facts, line) = (Facts::default(), Interval::of(&real(x)?));
    let (analysis, mut points) = (Analysis::new(&facts, real_zeros), Vec::new());
    for part in deciders.iter().flat_map(|g| <[Expr; 2]>::from(numer_denom(&g.subs(&entered)))) {
        // An antiderivative is generic, so no slope is asked about.
        match Linear::of(&part, &line.x) {
            Some(own) => points.push(own.root()),
            None => points.extend(analysis.zeros(&part, &line).ok()?),
        }
    }
    points.retain(|point| point.domain().meets(Domain::REAL) && is_inside(point, x));
    Some(analysis.ascending(points).ok()?.iter().map(|point| point.subs(&left)).collect())
}

/// Whether a point may lie strictly inside the range that `x` was declared to have.
fn is_inside(point: &Expr, x: &Expr) -> bool {
    let reaches = |sign: i32| x.domain().meets(Domain::with_sign(sign));
    point
        .known_sign()
        .is_none_or(|sign| if sign == 0 { reaches(1) && reaches(-1) } else { reaches(sign) })
}

/// The integrand where `g` has the sign `side`.
fn on_one_side(f: &Expr, g: &Expr, side: i64) -> Expr {
    f.rewrite(|node| on_side(node, g, side))
}

/// When `f` only changes its sign with `g`, the result is `sign(g)` times an integral.
fn by_sign(search: &Search, f: &Expr, g: &Expr, breakpoints: Option<&[Expr]>) -> Option<Solution> {
    let x = &search.x;
    let [above, below] = [1, -1].map(|side| on_one_side(f, g, side));
    let is_odd = above == -&below;
    if has_piecewise(&above, x) || !(is_odd || above == below) || search.samples.real_share(g) < 1.0
    {
        return None;
    }
    let zero = match breakpoints {
        Some([only]) => Some(only),
        Some(_) if is_odd => return None,
        _ => None,
    };
    let step = search
        .integrate(&above)
        .filter(|step| search.check(&step.result, &above) != Some(false))?;
    let result = if is_odd {
        let shifted = &step.result
            - zero
                .and_then(|zero| value_at(&step.result, x, zero, Direction::Right))
                .unwrap_or(Expr::zero());
        let quotient = with_short_fractions(&(&shifted / g), x);
        shortest([quotient * g.abs(), shifted * Sign.of(g)])
    } else {
        step.result.clone()
    };
    Some(Solution { rule: Rule::Pieces, result, steps: vec![step] })
}

fn by_intervals(search: &Search, f: &Expr, breakpoints: &[Expr]) -> Option<Solution> {
    let x = &search.x;
    let (mut steps, mut pieces): (_, Vec<(Expr, Expr)>) = (Vec::new(), Vec::new());
    let facts = Facts::default();
    let analysis = Analysis::new(&facts, real_zeros);
    for (place, interval) in Interval::of(x).cut_at(breakpoints).iter().enumerate() {
        let (lower, upper) =
            (place.checked_sub(1).map(|place| &breakpoints[place]), breakpoints.get(place));
        // The breakpoints of all but the innermost operations are not yet known.
        let piece = f.replace(|node| {
            let own =
                Some(deciders(node, x)).filter(|own| !own.is_empty() && node.depends_on(x))?;
            let is_innermost = !own.iter().any(|g| has_piecewise(g, x));
            is_innermost.then(|| analysis.formula_on(node, interval).unwrap_or(node.clone()))
        });
        let step = search
            .integrate(&piece)
            .filter(|step| search.check(&step.result, &piece) != Some(false))?;
        let result = regrouped(&step.result, x);
        let jump = lower.zip(pieces.last()).and_then(|(point, (before, _))| {
            Some(
                value_at(before, x, point, Direction::Left)?
                    - value_at(&result, x, point, Direction::Right)?,
            )
        });
        let condition = upper.map_or(Expr::truth(true), |upper| Relation::Less.between(x, upper));
        pieces.push((result + jump.unwrap_or(Expr::zero()), condition));
        steps.push(step);
    }
    Some(Solution { rule: Rule::Pieces, result: Expr::piecewise(pieces), steps })
}

/// The finite limit at a point from one side. Powers of 0 vanish for the usual exponents.
fn value_at(expr: &Expr, x: &Expr, point: &Expr, side: Direction) -> Option<Expr> {
    let value = expr.at(x, point).replace(|node| node.as_power().0.is_zero().then(Expr::zero));
    let value = if value.is_nan() { limit(expr, x, point, side).value()? } else { value };
    (!value.has_non_finite()).then_some(value)
}
