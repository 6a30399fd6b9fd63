//! Inequalities that are taken to hold, and what follows from them.
//!
//! An expression is shown to be nonnegative by taking away positive multiples of a few facts, as in
//! Fourier-Motzkin elimination, until the declared assumptions settle the rest.

use caracas_algebra::{distribute, factor};
use caracas_expr::Function::{Ceiling, Floor};
use caracas_expr::{Domain, Expr, Form, Kind, Relation};
use caracas_number::budget::spend;

/// How many facts one proof may use.
const LONGEST_PROOF: u32 = 3;

#[derive(Clone, Debug, PartialEq)]
struct Fact {
    excess: Expr,
    /// Whether `excess` is above 0, and not just at least 0.
    is_strict: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Facts {
    inequalities: Vec<Fact>,
    /// Expressions that are not 0.
    nonzero: Vec<Expr>,
}

impl Facts {
    /// These facts, and that `excess >= 0`.
    pub fn with(&self, excess: &Expr) -> Facts {
        self.extended(excess, false)
    }

    /// These facts, and the inequalities that a condition asserts.
    pub fn given(&self, condition: &Expr) -> Facts {
        match condition.kind() {
            Kind::Form(Form::And, parts) => {
                parts.iter().fold(self.clone(), |facts, part| facts.given(part))
            }
            Kind::Form(Form::Relation(Relation::Unequal), sides) => {
                let nonzero = [&self.nonzero[..], &[&sides[0] - &sides[1]]].concat();
                Facts { nonzero, ..self.clone() }
            }
            _ => match as_excess(condition) {
                Some((excess, is_strict)) => self.extended(&excess, is_strict),
                None => self.clone(),
            },
        }
    }

    fn extended(&self, excess: &Expr, is_strict: bool) -> Facts {
        let mut facts = self.clone();
        let excess = distribute(excess);
        if !excess.has_non_finite() && !excess.is_numeric() {
            facts.inequalities.push(match excess.is(Domain::INTEGER) {
                true => {
                    Fact { excess: tightened(&(excess - i64::from(is_strict))), is_strict: false }
                }
                false => Fact { excess, is_strict },
            });
        }
        facts
    }

    /// The facts that say nothing of `symbol`.
    pub fn without(&self, symbol: &Expr) -> Facts {
        let mut facts = self.clone();
        facts.inequalities.retain(|fact| !fact.excess.depends_on(symbol));
        facts.nonzero.retain(|gap| !gap.depends_on(symbol));
        facts
    }

    pub fn conditions(&self) -> Vec<Expr> {
        let relation =
            |fact: &Fact| if fact.is_strict { Relation::Greater } else { Relation::GreaterEqual };
        self.inequalities
            .iter()
            .map(|fact| relation(fact).between(&fact.excess, &Expr::zero()))
            .collect()
    }

    /// Whether values for some symbols contradict none of the facts.
    pub fn allow(&self, values: &[(Expr, Expr)]) -> bool {
        self.inequalities.iter().all(|fact| {
            let broken = if fact.is_strict { Domain::NONPOSITIVE } else { Domain::NEGATIVE };
            !fact.excess.subs(values).is(broken)
        })
    }

    pub fn is_nonnegative(&self, expr: &Expr) -> bool {
        self.shows(expr, false)
    }

    pub fn is_positive(&self, expr: &Expr) -> bool {
        self.shows(expr, true)
    }

    fn shows(&self, expr: &Expr, is_strict: bool) -> bool {
        if expr.has_non_finite() {
            return expr.is(Domain::EXTENDED_POSITIVE);
        }
        if expr.is_numeric() {
            return self.derives(expr, is_strict, 0);
        }
        // A positive whole number is at least 1.
        let counts =
            expr.free_symbols().into_iter().filter(|s| s.is(Domain::INTEGER & Domain::POSITIVE));
        let all = counts.fold(self.clone(), |facts, count| facts.with(&(count - 1)));
        let all = expr
            .find(|node| matches!(node.as_call(), Some((Floor | Ceiling, _))))
            .iter()
            .fold(all, |facts, call| facts.with_rounding(call));
        all.derives(&distribute(expr), is_strict, LONGEST_PROOF) || all.by_factors(expr, is_strict)
    }

    /// These facts, and that a floor or a ceiling lies within 1 of its argument.
    fn with_rounding(&self, call: &Expr) -> Facts {
        let Some((function, [x])) = call.as_call() else { return self.clone() };
        let gap = if function == Floor { x - call } else { call - x };
        self.with(&gap).extended(&(1 - gap), true)
    }

    fn by_factors(&self, expr: &Expr, is_strict: bool) -> bool {
        let is_linear = |term: &Expr| {
            term.symbolic_factors().iter().all(|f| f.as_symbol().is_some())
                && term.symbolic_factors().len() < 2
        };
        if expr.terms().iter().all(is_linear) {
            return false;
        }
        let sign = |part: &Expr| {
            let (base, exponent) = part.as_power();
            let has = |e: &Expr, is_strict| self.derives(&distribute(e), is_strict, LONGEST_PROOF);
            let is_real = exponent.is(Domain::REAL);
            if has(part, is_strict) || (is_real && has(base, is_strict)) {
                return Some(1);
            }
            exponent
                .to_i64()
                .filter(|_| has(&-base, is_strict))
                .map(|power| 1 - 2 * power.rem_euclid(2))
        };
        let signs = |e: &Expr| e.factors().iter().map(sign).product::<Option<i64>>();
        signs(expr).or_else(|| signs(&factor(expr))) == Some(1)
    }

    fn derives(&self, expr: &Expr, is_strict: bool, steps: u32) -> bool {
        spend(20);
        if expr.is(if is_strict { Domain::POSITIVE } else { Domain::NONNEGATIVE }) {
            return true;
        }
        let Some(steps) = steps.checked_sub(1) else { return false };
        let own: Vec<_> = expr.terms().iter().map(Expr::split_coefficient).collect();
        self.inequalities.iter().any(|fact| {
            fact.excess.terms().iter().map(Expr::split_coefficient).any(|(weight, term)| {
                own.iter().any(|(coefficient, other)| {
                    *other == term && !term.is_one() && coefficient.signum() == weight.signum() && {
                        let multiple = Expr::from(coefficient.clone()) / Expr::from(weight.clone());
                        self.derives(
                            &(expr - multiple * &fact.excess),
                            is_strict && !fact.is_strict,
                            steps,
                        )
                    }
                })
            })
        })
    }

    /// The expression with every comparison that the facts decide replaced by its truth value.
    pub fn settle(&self, expr: &Expr) -> Expr {
        if !expr.has_form() {
            return expr.clone();
        }
        expr.transform(|node, recurse| match node.kind() {
            Kind::Form(Form::Relation(relation @ (Relation::Equal | Relation::Unequal)), sides) => {
                let gap = &sides[0] - &sides[1];
                let differ = [-&gap, gap]
                    .iter()
                    .any(|gap| self.nonzero.contains(gap) || self.is_positive(gap));
                if differ { Expr::truth(*relation == Relation::Unequal) } else { node.clone() }
            }
            _ => match as_excess(node) {
                Some((excess, is_strict)) if self.shows(&excess, is_strict) => Expr::truth(true),
                Some((excess, is_strict)) if self.shows(&-&excess, !is_strict) => {
                    Expr::truth(false)
                }
                _ if node.has_form() => node.map_children(recurse),
                _ => node.clone(),
            },
        })
    }
}

/// An inequality as `excess >= 0`, or as `excess > 0` if it is strict.
pub(crate) fn as_excess(condition: &Expr) -> Option<(Expr, bool)> {
    let Kind::Form(Form::Relation(relation), sides) = condition.kind() else { return None };
    let excess = match (relation.holds_for(-1), relation.holds_for(1)) {
        (false, true) => &sides[0] - &sides[1],
        (true, false) => &sides[1] - &sides[0],
        _ => return None,
    };
    Some((excess, !relation.holds_for(0)))
}

/// Rounds an inequality in one whole quantity: `2*n + 1 >= 0` becomes `n >= 0`.
fn tightened(excess: &Expr) -> Expr {
    let (constant, rest) = excess.split_constant();
    let multiple = Expr::from(rest.coefficient().abs());
    let unit = &rest / &multiple;
    if unit.is(Domain::INTEGER) {
        unit + Floor.of(&(Expr::from(constant) / multiple))
    } else {
        excess.clone()
    }
}

/// A comparison that has a number, if any, alone on the right.
pub(crate) fn comparison(left: &Expr, relation: Relation, right: &Expr) -> Expr {
    if left.is_numeric() && !right.is_numeric() {
        let mirrored = match relation {
            Relation::Less => Relation::Greater,
            Relation::LessEqual => Relation::GreaterEqual,
            Relation::Greater => Relation::Less,
            Relation::GreaterEqual => Relation::LessEqual,
            same => same,
        };
        return comparison(right, mirrored, left);
    }
    let (constant, rest) = left.split_constant();
    match right.is_numeric() && rest.looks_negative() {
        true => comparison(&(Expr::from(constant) - right), relation, &-rest),
        false if right.is_numeric() => relation.between(&rest, &(right - Expr::from(constant))),
        false => relation.between(left, right),
    }
}
