//! What is known while one expression is studied as its variable tends to plus infinity.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use caracas_algebra::is_zero;
use caracas_assume::{Attempt, Facts, Failure};
use caracas_expr::{Expr, Kind};
use caracas_runtime::stack::descend;
use rustc_hash::FxHashMap;

use crate::oscillators::Oscillators;

/// An expression is asymptotic to `coefficient * scale`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LeadingTerm {
    /// A constant that is not 0, for generic values of its parameters.
    pub coefficient: Expr,
    /// A positive product of powers, logarithms and exponentials of the variable.
    pub scale: Expr,
}

/// Where an expression ends up. Either value may hold oscillators.
#[derive(Clone, Debug)]
pub(crate) enum End {
    Finite(Expr),
    /// With the leading coefficient, which gives the direction.
    Infinite(Expr),
}

/// A function that is known only by its power series at 0.
#[derive(Clone)]
pub(crate) struct Tail {
    /// The family and the parameters, by which equal tails are recognised.
    pub key: (&'static str, Vec<Expr>),
    /// The coefficient of each power, as far as it is known.
    pub coefficient: Rc<dyn Fn(i64) -> Option<Expr>>,
}

/// Remembers the results of a recursion on expressions.
pub(crate) struct Memo<T>(RefCell<FxHashMap<Expr, T>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Memo(RefCell::default())
    }
}

impl<T: Clone> Memo<T> {
    pub fn get_or(&self, key: &Expr, compute: impl FnOnce() -> Attempt<T>) -> Attempt<T> {
        if let Some(known) = self.0.borrow().get(key) {
            return Ok(known.clone());
        }
        let value = descend(compute)?;
        self.0.borrow_mut().insert(key.clone(), value.clone());
        Ok(value)
    }
}

pub(crate) struct Context {
    /// The positive variable that tends to infinity.
    pub x: Expr,
    pub facts: Facts,
    pub oscillators: Oscillators,
    pub tails: RefCell<Vec<Tail>>,
    /// Whether a scale other than the powers of the variable was needed.
    pub has_changed_scale: Cell<bool>,
    pub regular_forms: Memo<Expr>,
    pub leading_terms: Memo<Option<LeadingTerm>>,
    pub ends: Memo<End>,
    pub complex_parts: Memo<(Expr, Expr)>,
}

impl Context {
    pub fn new(x: &Expr, facts: Facts) -> Context {
        Context {
            x: x.clone(),
            facts,
            oscillators: Oscillators::default(),
            tails: RefCell::default(),
            has_changed_scale: Cell::new(false),
            regular_forms: Memo::default(),
            leading_terms: Memo::default(),
            ends: Memo::default(),
            complex_parts: Memo::default(),
        }
    }

    /// Whether the value changes with the variable, if only through an oscillator.
    pub fn varies(&self, expr: &Expr) -> bool {
        expr.depends_on(&self.x) || self.oscillators.occur_in(expr)
    }
}

/// Whether no infinity or NaN takes part in the value. The bounds of an integral do not.
pub(crate) fn is_finite(expr: &Expr) -> bool {
    !expr.has_non_finite()
        || match expr.kind() {
            Kind::Constant(_) => false,
            Kind::Form(..) => true,
            _ => descend(|| expr.children().all(is_finite)),
        }
}

/// Whether two limits are the same, if that can be told.
pub(crate) fn agree(a: &Expr, b: &Expr) -> Option<bool> {
    if is_finite(a) && is_finite(b) { is_zero(&(a - b)) } else { Some(a == b) }
}

/// The value, unless it is infinite or undefined.
pub(crate) fn finite(value: Expr) -> Attempt<Expr> {
    if is_finite(&value) { Ok(value) } else { Err(Failure::Unknown) }
}
