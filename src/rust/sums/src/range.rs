//! The whole numbers that an index runs through.

use caracas_assume::Facts;
use caracas_expr::{Domain, Expr, Form};
use caracas_pattern::Linear;

/// A range that is not reversed: `upper >= lower - 1`.
#[derive(Clone, Debug)]
pub(crate) struct Range {
    /// Declared whole, with the sign that the bounds give it.
    pub index: Expr,
    pub lower: Expr,
    pub upper: Expr,
    /// What is known of the bounds and the parameters.
    pub facts: Facts,
}

impl Range {
    pub fn new(index: &Expr, lower: &Expr, upper: &Expr, facts: &Facts) -> Range {
        let facts = facts.without(index).with(&(upper - lower + 1));
        let sign = match () {
            _ if facts.is_positive(lower) => Domain::POSITIVE,
            _ if facts.is_nonnegative(lower) => Domain::NONNEGATIVE,
            _ => Domain::REAL,
        };
        let name = index.as_symbol().expect("an index is a symbol").name();
        let index = Expr::symbol_in(name, sign & Domain::INTEGER);
        Range { index, lower: lower.clone(), upper: upper.clone(), facts }
    }

    /// The same index and facts with other bounds.
    pub fn between(&self, lower: &Expr, upper: &Expr) -> Range {
        Range::new(&self.index, lower, upper, &self.facts)
    }

    /// The same range where a further condition holds.
    pub fn given(&self, condition: &Expr) -> Range {
        Range { facts: self.facts.given(condition), ..self.clone() }
    }

    /// The facts that hold of each term: those of the range, and that the index lies in it.
    pub fn inside(&self) -> Facts {
        self.facts.with(&(&self.index - &self.lower)).with(&(&self.upper - &self.index))
    }

    pub fn count(&self) -> Expr {
        &self.upper - &self.lower + 1
    }

    pub fn is_infinite(&self) -> bool {
        self.upper.infinity_sign().is_some() || self.lower.infinity_sign().is_some()
    }

    /// The expression at a value of the index.
    pub fn at(&self, expr: &Expr, place: &Expr) -> Expr {
        expr.at(&self.index, place)
    }

    /// The expression with the index moved by `steps`.
    pub fn shifted(&self, expr: &Expr, steps: i64) -> Expr {
        self.at(expr, &(&self.index + steps))
    }

    /// The unevaluated sum or product over this range.
    pub fn held(&self, form: &Form, body: &Expr) -> Expr {
        form.apply([body, &self.index, &self.lower, &self.upper].map(Expr::clone))
    }

    /// The slope and the intercept of an expression that is linear in the index.
    pub fn linear(&self, expr: &Expr) -> Option<(Expr, Expr)> {
        Linear::of(expr, &self.index).map(|line| (line.slope, line.intercept))
    }
}
