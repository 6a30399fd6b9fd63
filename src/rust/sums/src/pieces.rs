//! Terms whose formula changes inside the range: `Piecewise`, `abs`, `sign`, `Min`, `Max`, steps and
//! deltas with linear arguments. The range is cut where they change.

use caracas_algebra::{coefficients, distribute};
use caracas_analysis::{deciders, integer_zeros, on_side};
use caracas_assume::{Attempt, Failure, as_excess, comparison, require};
use caracas_expr::Function::*;
use caracas_expr::Relation::{self, Equal, Greater, GreaterEqual, Less, LessEqual, Unequal};
use caracas_expr::{Domain, Expr, Form, Kind, Singularity};
use caracas_limits::in_floors;
use caracas_pattern::Linear;
use caracas_simplify::{piecewise_fold, shortest};

use crate::outcome::{is_infinite, pole};
use crate::range::Range;
use crate::setting::Operator;

const LONGEST_PERIOD: i64 = 12;

/// The sum or product by cases, if the body has any that can be told apart.
pub(crate) fn split(operator: &Operator, body: &Expr, range: &Range) -> Option<Attempt> {
    let spelled = range.inside().settle(&as_pieces(body, range));
    let Some(comparison) = first_comparison(&spelled, range) else {
        let resolved = (spelled != *body).then(|| (operator.closed_form)(&spelled, range));
        return resolved.or_else(|| by_residues(operator, body, range));
    };
    let cases = Cases { operator, body: &spelled, comparison: &comparison, range };
    match comparison.kind() {
        _ if !comparison.depends_on(&range.index) => Some(cases.by_parameters()),
        Kind::Form(Form::Relation(relation @ (Equal | Unequal)), sides) => {
            let (slope, intercept) = range.linear(&(&sides[0] - &sides[1]))?;
            Some(cases.at_point(&(-intercept / slope), *relation == Equal))
        }
        _ => {
            let (excess, is_strict) = as_excess(&comparison)?;
            let (slope, intercept) = range.linear(&excess)?;
            let (rises, place) = (slope.known_sign()? > 0, -intercept / slope);
            let last = if rises == is_strict { Floor.of(&place) } else { Ceiling.of(&place) - 1 };
            Some(cases.around(&last, rises))
        }
    }
}

/// Removes a floor or a ceiling by taking each class of the index modulo its denominator.
fn by_residues(operator: &Operator, body: &Expr, range: &Range) -> Option<Attempt> {
    let period = |node: &Expr| {
        let (Floor | Ceiling, [x]) = node.as_call()? else { return None };
        let (slope, intercept) =
            range.linear(x).filter(|_| range.lower.infinity_sign().is_none())?;
        slope
            .as_rational()
            .filter(|_| intercept.is_numeric())?
            .denominator()
            .to_i64()
            .filter(|period| (2..=LONGEST_PERIOD).contains(period))
    };
    let period = body.find(|node| period(node).is_some()).iter().find_map(period)?;
    let class = |residue: i64| {
        let bound = |end: &Expr| (end - residue) / period;
        let part =
            range.between(&Ceiling.of(&bound(&range.lower)), &Floor.of(&bound(&range.upper)));
        (operator.closed_form)(&range.at(body, &(&part.index * period + residue)), &part).ok()
    };
    let parts: Vec<Expr> = (0..period).map(class).collect::<Option<_>>()?;
    let is_finite = !parts.iter().any(is_infinite);
    let total = piecewise_fold(&(operator.combine)(parts));
    // Classes that diverge in opposite directions may cancel.
    (is_finite || total.infinity_sign().is_some()).then_some(Ok(total))
}

fn as_pieces(body: &Expr, range: &Range) -> Expr {
    let (zero, otherwise, inside) = (Expr::zero(), Expr::truth(true), range.inside());
    let is_linear = |x: &Expr| {
        range.linear(x).is_some_and(|(slope, _)| slope.known_sign().is_some())
            && !x.contains(&Expr::i())
            && x.ask(Domain::REAL) != Some(false)
    };
    let can_split = |x: &Expr| is_linear(x) || inside.is_positive(x) || inside.is_positive(&-x);
    let spelled = |node: &Expr| {
        let [gap] = &deciders(node, &range.index)[..] else { return None };
        (node.as_call().is_some() && can_split(gap)).then_some(())?;
        let piece = |gap: &Expr, side, holds| Some((on_side(node, gap, side)?, holds));
        let above = |gap: &Expr| piece(gap, 1, Greater.between(gap, &zero));
        if node.singularities(&range.index)?.kind != Singularity::Kink {
            let below = piece(gap, -1, Less.between(gap, &zero))?;
            return Some(Expr::piecewise([above(gap)?, below, piece(gap, 0, otherwise.clone())?]));
        }
        // Where the two agree either will do, so the cut comes at a floor.
        let falls =
            Linear::of(gap, &range.index).is_some_and(|own| own.slope.known_sign() == Some(-1));
        let gap = if falls { &-gap } else { gap };
        Some(Expr::piecewise([above(gap)?, piece(gap, -1, otherwise.clone())?]))
    };
    let delta = |a: &Expr, b: &Expr| {
        Expr::piecewise([(Expr::one(), Equal.between(a, b)), (zero.clone(), otherwise.clone())])
    };
    body.transform(|node, recurse| {
        if !node.depends_on(&range.index) || node.as_binding().is_some() {
            return node.clone();
        }
        let node = node.map_children(recurse);
        match node.as_call() {
            Some((KroneckerDelta, [a, b])) if is_linear(&(a - b)) => delta(a, b),
            Some((KroneckerDelta, [a, b])) if has_rational_coefficients(&(a - b), range) => {
                let zeros = integer_zeros(&(a - b), &range.index);
                Expr::sum(zeros.iter().map(|zero| delta(&range.index, zero)))
            }
            Some((Frac | Mod, [x, ..])) if is_linear(x) => in_floors(&node, &range.index),
            Some((Sinc, [x])) if range.linear(x).is_some_and(|(slope, _)| slope.is_numeric()) => {
                let at_zero = (Expr::one(), Equal.between(x, &zero));
                Expr::piecewise([at_zero, (x.sin() / x, otherwise.clone())])
            }
            _ => match node.as_power() {
                (base, x) if base.is_zero() && is_linear(x) && inside.is_nonnegative(x) => {
                    delta(x, &zero)
                }
                _ => spelled(&node).unwrap_or(node.clone()),
            },
        }
    })
}

fn has_rational_coefficients(polynomial: &Expr, range: &Range) -> bool {
    coefficients(polynomial, &range.index)
        .is_some_and(|all| all.len() > 1 && all.iter().all(|own| own.as_rational().is_some()))
}

/// A comparison in a `Piecewise` that varies with the index, one free of the index if there is one.
fn first_comparison(body: &Expr, range: &Range) -> Option<Expr> {
    let mut found = Vec::new();
    body.replace(|node| {
        if !node.has_form() || !node.depends_on(&range.index) || node.as_binding().is_some() {
            return Some(node.clone());
        }
        for (_, condition) in node.as_pieces().into_iter().flatten() {
            found.extend(
                condition.find(|part| matches!(part.kind(), Kind::Form(Form::Relation(_), _))),
            );
        }
        None
    });
    let is_usable = |comparison: &Expr| {
        let sides: Vec<&Expr> = comparison.children().collect();
        !comparison.depends_on(&range.index) || range.linear(&(sides[0] - sides[1])).is_some()
    };
    found.into_iter().filter(is_usable).min_by_key(|comparison| comparison.depends_on(&range.index))
}

/// A condition, and how to find the value where it holds.
type Case<'a> = (Expr, &'a dyn Fn(&Range) -> Attempt);

struct Cases<'a> {
    operator: &'a Operator,
    body: &'a Expr,
    comparison: &'a Expr,
    range: &'a Range,
}

impl Cases<'_> {
    /// The body where the comparison has this truth value.
    fn body_if(&self, holds: bool) -> Expr {
        self.body.replace(|node| (node == self.comparison).then(|| Expr::truth(holds)))
    }

    fn over(&self, holds: bool, range: &Range) -> Attempt {
        (self.operator.closed_form)(&self.body_if(holds), range)
    }

    fn combined(&self, parts: Vec<Expr>) -> Expr {
        let whole = (self.operator.combine)(parts);
        self.range.facts.settle(&piecewise_fold(&shortest(distribute(&whole), [whole])))
    }

    /// The first case whose condition holds. Each is worked out knowing that, and that none before does.
    fn choose(&self, cases: &[Case]) -> Attempt {
        let (mut range, mut pieces) = (self.range.clone(), Vec::new());
        for (condition, value) in cases {
            let condition = range.facts.settle(condition);
            if condition.as_truth() == Some(false) {
                continue;
            }
            if condition.as_truth() == Some(true) && pieces.is_empty() {
                return value(&range);
            }
            pieces.push((value(&range.given(&condition)).ok(), condition.clone()));
            if condition.as_truth() == Some(true) {
                break;
            }
            range = range.given(&Form::Not.apply([condition]));
        }
        if pieces.iter().all(|(value, _)| value.is_none()) {
            return Err(Failure::Unknown);
        }
        let held = || self.range.held(&self.operator.form, self.body);
        Ok(piecewise_fold(&Expr::piecewise(
            pieces.into_iter().map(|(value, condition)| (value.unwrap_or_else(held), condition)),
        )))
    }

    fn by_parameters(&self) -> Attempt {
        self.choose(&[
            (self.comparison.clone(), &|range| self.over(true, range)),
            (Expr::truth(true), &|range| self.over(false, range)),
        ])
    }

    /// The comparison changes after the index `last`, to `above`.
    fn around(&self, last: &Expr, above: bool) -> Attempt {
        let Range { lower, upper, facts, .. } = self.range;
        let both = |range: &Range| {
            let parts = [
                self.over(!above, &range.between(lower, last)),
                self.over(above, &range.between(&(last + 1), upper)),
            ];
            Ok(self.combined(parts.into_iter().collect::<Attempt<_>>()?))
        };
        // An empty part does no harm, so the ends are cases only where the cut may lie beyond them.
        let beyond = |relation: Relation, end: &Expr, room: Expr| {
            if facts.is_nonnegative(&room) {
                Expr::truth(false)
            } else {
                comparison(last, relation, end)
            }
        };
        self.choose(&[
            (beyond(Less, &(lower - 1), last - lower + 1), &|range| self.over(above, range)),
            (beyond(Greater, upper, upper - last), &|range| self.over(!above, range)),
            (Expr::truth(true), &both),
        ])
    }

    /// The comparison has the value `there` at one place only. A symbol for it is taken to be whole.
    fn at_point(&self, place: &Expr, there: bool) -> Attempt {
        let Range { lower, upper, facts, .. } = self.range;
        if place.ask(Domain::INTEGER) == Some(false) {
            return self.over(!there, self.range);
        }
        require(place.terms().iter().all(|term| term.coefficient().as_integer().is_some()))?;
        let within = |relation: Relation, end: &Expr| {
            if end.has_non_finite() { Expr::truth(true) } else { comparison(place, relation, end) }
        };
        let is_inside =
            facts.settle(&Form::And.apply([within(GreaterEqual, lower), within(LessEqual, upper)]));
        let [special, usual] =
            [there, !there].map(|holds| self.range.at(&self.body_if(holds), place));
        let correction =
            (self.operator.combine)(vec![special.clone(), (self.operator.invert)(&usual)]);
        if !is_infinite(&correction) && !is_infinite(&usual) {
            let neutral = (self.operator.combine)(Vec::new());
            let correction =
                Expr::piecewise([(correction, is_inside), (neutral, Expr::truth(true))]);
            return Ok((self.operator.combine)(vec![self.over(!there, self.range)?, correction]));
        }
        let both = |range: &Range| {
            if is_infinite(&special) && special.infinity_sign().is_none() {
                return Err(pole(place.clone()));
            }
            let sides = [range.between(lower, &(place - 1)), range.between(&(place + 1), upper)];
            let parts =
                sides.iter().map(|side| self.over(!there, side)).chain([Ok(special.clone())]);
            Ok(self.combined(parts.collect::<Attempt<_>>()?))
        };
        self.choose(&[(is_inside, &both), (Expr::truth(true), &|range| self.over(!there, range))])
    }
}
