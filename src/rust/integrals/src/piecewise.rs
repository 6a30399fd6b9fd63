//! Absolute values, signs, steps, minima, maxima and `Piecewise`: the line is cut where they
//! switch, and constants make the result continuous there.

use caracas_algebra::{cancel, numer_denom, roots};
use caracas_expr::{Direction, Domain, Expr, Form, Function::*, Kind, Relation};
use caracas_limits::{in_floors, limit};
use caracas_pattern::{Linear, slope};

use crate::fractions::with_short_fractions;
use crate::search::{Search, Solution};
use crate::shape::{calls, is_rational, shortest};
use crate::step::Rule;
use crate::tidy::regrouped;
use crate::trigonometric::waves;

/// The expressions whose signs decide which formula a node stands for.
fn deciders(node: &Expr) -> Vec<Expr> {
    match node.kind() {
        Kind::Call(Abs | Sign | Heaviside, args) => vec![args[0].clone()],
        Kind::Call(Min | Max, args) => {
            let later = |place: usize| args[place + 1..].iter().map(move |b| &args[place] - b);
            (0..args.len()).flat_map(later).collect()
        }
        Kind::Form(Form::Relation(_), args) => vec![&args[0] - &args[1]],
        _ => Vec::new(),
    }
}

fn is_switch(node: &Expr, x: &Expr) -> bool {
    let is_listed =
        matches!(node.as_call(), Some((Abs | Sign | Heaviside | Min | Max | DiracDelta, _)));
    (is_listed || node.as_pieces().is_some()) && node.depends_on(x)
}

pub fn has_switch(f: &Expr, x: &Expr) -> bool {
    f.any(|node| is_switch(node, x))
}

/// Absolute values and signs as roots of squares, which can be differentiated without knowing that
/// their arguments are real. `None` if there are other switches.
pub fn with_roots(expr: &Expr, x: &Expr) -> Option<Expr> {
    let is_other = |node: &Expr| is_switch(node, x) && !calls(node, |f| matches!(f, Abs | Sign));
    if !expr.any(|node| is_switch(node, x)) {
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
    if !has_switch(f, x) {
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
    let breaks = breaks(&all, x);
    // A substitution may still find the breaks of a function that is not periodic.
    if breaks.is_none() && waves(&all[0], x).is_empty() {
        return None;
    }
    by_sign(search, f, &all[0], breaks.as_deref()).or_else(|| by_intervals(search, f, &breaks?))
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
    let integral = |side: i32| {
        let piece = on_one_side(f, x, g, side);
        let step = (!has_switch(&piece, x)).then(|| search.integrate(&piece))??;
        (search.check(&step.result, &piece) != Some(false)).then_some(step)
    };
    let (above, below) = (integral(1)?, integral(-1)?);
    let result = &above.result * (1 + Sign.of(g)) / 2 + &below.result * (1 - Sign.of(g)) / 2;
    Some(Solution { rule: Rule::Pieces, result, steps: vec![above, below] })
}

fn innermost_deciders(f: &Expr, x: &Expr) -> Vec<Expr> {
    let mut all = Vec::new();
    f.any(|node| {
        all.extend(deciders(node).into_iter().filter(|g| g.depends_on(x) && !has_switch(g, x)));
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

/// The real zeros and poles in ascending order, if they and their order can be found.
fn breaks(deciders: &[Expr], x: &Expr) -> Option<Vec<Expr>> {
    let mut found: Vec<Expr> = Vec::new();
    for decider in deciders {
        let (above, below) = is_rational(decider, x).then(|| numer_denom(decider))?;
        for part in [above, below].iter().filter(|part| part.depends_on(x)) {
            for (root, _) in roots(part, x)? {
                let is_real = as_real(&root).ask(Domain::REAL).or_else(|| is_nearly_real(&root));
                if !is_real.or(slope(part, x).map(|_| true))? || !is_inside(&root, x) {
                    continue;
                }
                let signs = found.iter().map(|other| sign_of(&(&root - other)));
                let signs: Vec<i32> = signs.collect::<Option<_>>()?;
                if !signs.contains(&0) {
                    found.insert(signs.iter().filter(|sign| **sign > 0).count(), root);
                }
            }
        }
    }
    Some(found)
}

/// Whether a point may lie strictly inside the range that `x` was declared to have.
fn is_inside(point: &Expr, x: &Expr) -> bool {
    let reaches = |sign: i32| x.domain().meets(Domain::with_sign(sign));
    point
        .known_sign()
        .is_none_or(|sign| if sign == 0 { reaches(1) && reaches(-1) } else { reaches(sign) })
}

fn is_nearly_real(number: &Expr) -> Option<bool> {
    number.is_numeric().then(|| number.to_f64().is_some())
}

/// The expression with its parameters declared real.
fn as_real(expr: &Expr) -> Expr {
    expr.replace(|node| {
        let symbol = node.as_symbol().filter(|symbol| !symbol.is_declared())?;
        Some(Expr::symbol_in(symbol.name(), Domain::REAL))
    })
}

fn sign_of(constant: &Expr) -> Option<i32> {
    cancel(constant).known_sign()
}

/// The integrand where the expressions have the signs that `sign` gives.
fn resolved(f: &Expr, x: &Expr, sign: &dyn Fn(&Expr) -> Option<i32>) -> Expr {
    f.rewrite(|node| match node.kind() {
        _ if !node.depends_on(x) => None,
        Kind::Call(Abs, args) => Some(i64::from(sign(&args[0])?) * &args[0]),
        Kind::Call(Sign, args) => Some(i64::from(sign(&args[0])?).into()),
        Kind::Call(Heaviside, args) => Some(Expr::ratio((1 + sign(&args[0])?).into(), 2)),
        Kind::Call(function @ (Min | Max), args) => {
            args[1..].iter().try_fold(args[0].clone(), |best, arg| {
                Some(if (sign(&(arg - &best))? > 0) == (*function == Max) {
                    arg.clone()
                } else {
                    best
                })
            })
        }
        Kind::Form(Form::Relation(relation), args) => {
            Some(Expr::truth(relation.holds_for(sign(&(&args[0] - &args[1]))?)))
        }
        _ => None,
    })
}

/// The integrand where `g` has the sign `side`.
fn on_one_side(f: &Expr, x: &Expr, g: &Expr, side: i32) -> Expr {
    resolved(f, x, &|own| (own == g).then_some(side).or((*own == -g).then_some(-side)))
}

/// When `f` only changes its sign with `g`, the result is `sign(g)` times an integral.
fn by_sign(search: &Search, f: &Expr, g: &Expr, breaks: Option<&[Expr]>) -> Option<Solution> {
    let x = &search.x;
    let [above, below] = [1, -1].map(|side| on_one_side(f, x, g, side));
    let is_odd = above == -&below;
    if has_switch(&above, x) || !(is_odd || above == below) || search.samples.real_share(g) < 1.0 {
        return None;
    }
    let zero = match breaks {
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

fn by_intervals(search: &Search, f: &Expr, breaks: &[Expr]) -> Option<Solution> {
    let x = &search.x;
    let (mut steps, mut pieces): (_, Vec<(Expr, Expr)>) = (Vec::new(), Vec::new());
    for place in 0..=breaks.len() {
        let (lower, upper) = (place.checked_sub(1).map(|place| &breaks[place]), breaks.get(place));
        let lower_end = lower.cloned().or(x.is(Domain::NONNEGATIVE).then(Expr::zero));
        let upper_end = upper.cloned().or(x.is(Domain::NEGATIVE).then(Expr::zero));
        let inside = match (lower_end, upper_end) {
            (Some(a), Some(b)) => (a + b) / 2,
            (a, b) => a.map(|a| a + 1).or(b.map(|b| b - 1)).unwrap_or(Expr::zero()),
        };
        let sign = |g: &Expr| {
            (is_rational(g, x) && !has_switch(g, x)).then(|| sign_of(&g.at(x, &inside)))?
        };
        let piece = resolved_once(f, x, &sign);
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

/// Resolves the innermost switches only, since the breaks of the others are not yet known.
fn resolved_once(f: &Expr, x: &Expr, sign: &dyn Fn(&Expr) -> Option<i32>) -> Expr {
    let is_innermost = |node: &Expr| {
        let own = deciders(node);
        !own.is_empty() && !own.iter().any(|g| has_switch(g, x))
    };
    f.transform(|node, recurse| match is_innermost(node) {
        true => resolved(node, x, sign),
        false => node.map_children(recurse),
    })
}

/// The finite limit at a point from one side. Powers of 0 vanish for the usual exponents.
fn value_at(expr: &Expr, x: &Expr, point: &Expr, side: Direction) -> Option<Expr> {
    let value = expr.at(x, point).replace(|node| node.as_power().0.is_zero().then(Expr::zero));
    let value = if value.is_nan() { limit(expr, x, point, side).value()? } else { value };
    (!value.has_non_finite()).then_some(value)
}
