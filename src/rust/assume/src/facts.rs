//! What is assumed of the parameters, and what follows without any question.

use std::cell::RefCell;
use std::rc::Rc;

use caracas_algebra::distribute;
use caracas_expr::{Domain, Expr, Form, Function::*, Kind, Relation};
use rustc_hash::FxHashMap;

use crate::deduction::signs_where;

/// That an expression in the parameters has one of some signs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fact {
    /// The expression.
    pub gap: Expr,
    /// Some of the three signs, or all numbers other than 0.
    pub signs: Domain,
}

/// What is assumed of the parameters besides their declarations.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    /// The assumptions.
    pub known: Vec<Fact>,
    /// Whether a function of real arguments counts as real if nothing tells otherwise.
    pub(crate) are_calls_real: bool,
    pub(crate) deduced: Rc<RefCell<FxHashMap<Expr, Domain>>>,
}

impl Facts {
    /// These assumptions.
    pub fn new(known: Vec<Fact>) -> Facts {
        Facts { known, ..Facts::default() }
    }

    /// The same, where values such as `f(a)` and `zeta(a)` count as real for a real `a`.
    pub fn with_real_calls(known: Vec<Fact>) -> Facts {
        Facts { known, are_calls_real: true, ..Facts::default() }
    }

    pub(crate) fn replaced(&self, known: impl Iterator<Item = Fact>) -> Facts {
        Facts { known: known.collect(), are_calls_real: self.are_calls_real, ..Facts::default() }
    }

    fn and(&self, gap: &Expr, signs: Domain) -> Facts {
        if gap.has_non_finite() || gap.is_numeric() {
            return self.clone();
        }
        self.replaced(self.known.iter().cloned().chain([Fact { gap: distribute(gap), signs }]))
    }

    /// These facts, and that `excess >= 0`.
    pub fn with(&self, excess: &Expr) -> Facts {
        self.and(excess, Domain::NONNEGATIVE)
    }

    /// These facts, and the inequalities that a condition asserts.
    pub fn given(&self, condition: &Expr) -> Facts {
        match condition.kind() {
            Kind::Form(Form::And, parts) => {
                parts.iter().fold(self.clone(), |facts, part| facts.given(part))
            }
            Kind::Form(Form::Relation(relation), sides) => match relation {
                Relation::Equal => self.clone(),
                Relation::Unequal => self.and(&(&sides[0] - &sides[1]), Domain::NONZERO),
                _ => self.and(&(&sides[0] - &sides[1]), signs_where(*relation)),
            },
            _ => self.clone(),
        }
    }

    /// The facts that say nothing of `symbol`.
    pub fn without(&self, symbol: &Expr) -> Facts {
        self.replaced(self.known.iter().filter(|fact| !fact.gap.depends_on(symbol)).cloned())
    }

    /// The facts after a change to their expressions.
    pub fn map(&self, change: impl Fn(&Expr) -> Expr) -> Facts {
        self.replaced(self.known.iter().map(|fact| Fact { gap: change(&fact.gap), ..*fact }))
    }

    /// Whether values for some symbols contradict none of the facts.
    pub fn allow(&self, values: &[(Expr, Expr)]) -> bool {
        self.known.iter().all(|fact| fact.gap.subs(values).domain().meets(fact.signs))
    }

    /// Whether the value certainly has one of these signs.
    pub fn proves(&self, value: &Expr, wanted: Domain) -> bool {
        self.signs(value).within(wanted)
    }

    /// Whether the value is certainly above 0. It may be infinite.
    pub fn is_positive(&self, value: &Expr) -> bool {
        self.decides(value, Relation::Greater) == Some(true)
    }

    /// Whether the value is certainly at least 0. It may be infinite.
    pub fn is_nonnegative(&self, value: &Expr) -> bool {
        self.decides(value, Relation::GreaterEqual) == Some(true)
    }

    /// Whether the value stands in this relation to 0, if the facts tell.
    fn decides(&self, value: &Expr, relation: Relation) -> Option<bool> {
        if value.has_non_finite() {
            let halves = [(Domain::EXTENDED_POSITIVE, 1), (Domain::EXTENDED_NEGATIVE, -1)];
            let (_, sign) = halves.into_iter().find(|(half, _)| value.is(*half))?;
            return Some(relation.holds_for(sign));
        }
        let excludes_zero = |fact: &Fact| {
            fact.signs == Domain::NONZERO
                && [value.clone(), -value].map(|own| distribute(&own)).contains(&fact.gap)
        };
        if matches!(relation, Relation::Equal | Relation::Unequal)
            && self.known.iter().any(excludes_zero)
        {
            return Some(relation == Relation::Unequal);
        }
        let signs = Some(self.signs(value)).filter(|signs| signs.within(Domain::REAL))?;
        signs.decides(signs_where(relation))
    }

    /// The expression with every comparison that the facts decide replaced by its truth value.
    pub fn settle(&self, expr: &Expr) -> Expr {
        if !expr.has_form() {
            return expr.clone();
        }
        expr.replace(|node| match node.kind() {
            Kind::Form(Form::Relation(relation), sides) => {
                self.decides(&(&sides[0] - &sides[1]), *relation).map(Expr::truth)
            }
            _ => (!node.has_form()).then(|| node.clone()),
        })
    }

    /// The expression without the moduli, signs and logarithms of negatives that the facts settle.
    pub fn refined(&self, expr: &Expr) -> Expr {
        expr.rewrite(|node| {
            let (function @ (Abs | Sign | Log | Heaviside), [u]) = node.as_call()? else {
                return None;
            };
            let signs = self.signs(u);
            match function {
                Abs if signs.within(Domain::NONNEGATIVE) => Some(u.clone()),
                Abs if signs.within(Domain::NONPOSITIVE) => Some(-u),
                Sign | Heaviside if signs == Domain::POSITIVE => Some(Expr::one()),
                Sign | Heaviside if signs == Domain::NEGATIVE => Some(function.of(&(-1).into())),
                Log if signs == Domain::NEGATIVE => Some((-u).log() + Expr::pi() * Expr::i()),
                _ => None,
            }
        })
    }
}
