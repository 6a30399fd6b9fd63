//! Conditions, as they are read, shortened and written.

use caracas_arith::Number;
use caracas_expr::{Domain, Expr, Form, Kind, Relation};
use caracas_runtime::budget::spend;

use crate::deduction::signs_where;
use crate::facts::Fact;

/// The condition that `left` stands in a relation to `right`, written as by [`Fact::condition`].
pub fn comparison(left: &Expr, relation: Relation, right: &Expr) -> Expr {
    Fact { gap: left - right, signs: signs_where(relation) }.condition()
}

/// An inequality as `excess >= 0`, or as `excess > 0` if it is strict.
pub fn as_excess(condition: &Expr) -> Option<(Expr, bool)> {
    let Kind::Form(Form::Relation(relation), sides) = condition.kind() else { return None };
    let excess = match (relation.holds_for(-1), relation.holds_for(1)) {
        (false, true) => &sides[0] - &sides[1],
        (true, false) => &sides[1] - &sides[0],
        _ => return None,
    };
    Some((excess, !relation.holds_for(0)))
}

impl Fact {
    /// The fact as people write it: `r > t` for `r - t > 0`, and `v < 2` for `1 - v/2 > 0`.
    pub fn condition(&self) -> Expr {
        let Fact { gap, signs } = self;
        if *signs == Domain::POSITIVE && gap.is(Domain::INTEGER) && gap.split_constant().0.is_one()
        {
            return Fact { gap: gap - 1, signs: Domain::NONNEGATIVE }.condition();
        }
        let (numbers, others): (Vec<_>, Vec<_>) =
            gap.terms().into_iter().partition(Expr::is_numeric);
        let lead = others.iter().find(|term| !term.looks_negative()).or(others.first());
        let scale =
            lead.map_or_else(Expr::one, |lead| match lead.partition_factors(Expr::is_numeric).0 {
                constant if others.len() == 1 && constant.known_sign().is_some() => constant,
                _ => lead.coefficient().into(),
            });
        let (right, left): (Vec<_>, Vec<_>) =
            others.iter().map(|term| term / &scale).partition(Expr::looks_negative);
        let signs = if scale.known_sign() == Some(-1) { -*signs } else { *signs };
        let relation = match [1, 0, -1].map(|sign| signs.meets(Domain::with_sign(sign))) {
            [true, false, false] => Relation::Greater,
            [true, true, _] => Relation::GreaterEqual,
            [true, false, true] => Relation::Unequal,
            [false, true, true] => Relation::LessEqual,
            [false, false, _] => Relation::Less,
            [false, true, false] => Relation::Equal,
        };
        relation.between(&Expr::sum(left), &(-Expr::sum(right) - Expr::sum(numbers) / scale))
    }
}

/// The condition, shortened by facts that hold and by what its own parts say of each other.
pub fn assuming(condition: &Expr, facts: &[Expr]) -> Expr {
    spend(10 * facts.len() as u64);
    match condition.kind() {
        _ if facts.contains(condition) => Expr::truth(true),
        Kind::Form(form @ (Form::And | Form::Or), parts) => {
            let mut parts = parts.to_vec();
            for place in 0..parts.len() {
                let others = parts.iter().enumerate().filter(|(other, _)| *other != place);
                let others = others.map(|(_, p)| {
                    if *form == Form::And { p.clone() } else { Form::Not.apply([p.clone()]) }
                });
                parts[place] =
                    assuming(&parts[place], &[facts, &others.collect::<Vec<_>>()].concat());
            }
            form.apply(parts)
        }
        Kind::Form(Form::Relation(relation), sides) => {
            let difference = &sides[0] - &sides[1];
            let possible = facts.iter().fold(Domain::ANY, |all, f| all & implied(f, &difference));
            possible.decides(holding(*relation)).map_or_else(|| condition.clone(), Expr::truth)
        }
        _ => condition.clone(),
    }
}

/// Where `left - right` lies when the relation holds.
fn holding(relation: Relation) -> Domain {
    if relation == Relation::Unequal { !Domain::ZERO } else { signs_where(relation) }
}

/// Where a fact puts `value`, if that is a linear function of what the fact compares.
pub fn implied(fact: &Expr, value: &Expr) -> Domain {
    let Kind::Form(Form::Relation(relation), sides) = fact.kind() else { return Domain::ANY };
    let known = &sides[0] - &sides[1];
    if known.has_non_finite() || value.has_non_finite() {
        return Domain::ANY;
    }
    let slope_of = |term: &Expr| {
        let (slope, variable) = term.split_coefficient();
        let own = value.terms().into_iter().find(|own| own.split_coefficient().1 == variable)?;
        Some(own.coefficient() / slope)
    };
    let slope: Option<Number> = known.terms().iter().filter(|t| !t.is_numeric()).find_map(slope_of);
    slope.map_or(Domain::ANY, |slope| {
        Domain::of_number(&slope) * holding(*relation) + (value - known.scaled(&slope)).domain()
    })
}
