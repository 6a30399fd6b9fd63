//! Conditions, as they are read and written.

use caracas_expr::{Domain, Expr, Form, Kind, Relation};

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
