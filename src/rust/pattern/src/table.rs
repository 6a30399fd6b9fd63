//! Tables of rules. A row is one line, such as
//!
//! ```text
//! polygamma(n, u) => polygamma(n - 1, u) if n is integer and n is positive
//! ```
//!
//! and has the `name:` and the `source:` that last stood above it. Its head is the function that
//! it starts with, and it is parsed when an expression with that head is first looked up.

use std::sync::OnceLock;

use caracas_expr::{Domain, Expr, Function};
use caracas_notation::expr;
use caracas_runtime::budget::unmetered;

use crate::forms::slope;
use crate::matcher::Bindings;

/// Rules, in the order in which they are tried.
pub struct Table {
    text: &'static str,
    rows: OnceLock<Vec<Row>>,
}

/// One rule.
pub struct Row {
    /// What a worked solution calls it.
    pub name: &'static str,
    /// Where it is stated, or how it is derived.
    pub source: &'static str,
    head: &'static str,
    pub(crate) text: &'static str,
    parsed: OnceLock<Rule>,
}

pub(crate) struct Rule {
    pub pattern: Expr,
    result: Expr,
    conditions: Vec<(Expr, Domain)>,
}

/// A row, with values for the symbols of its pattern.
pub struct Match<'a> {
    /// The row.
    pub row: &'a Row,
    pub(crate) bindings: Bindings,
}

impl Table {
    pub(crate) const fn new(text: &'static str) -> Table {
        Table { text, rows: OnceLock::new() }
    }

    pub(crate) fn rows(&self) -> &[Row] {
        self.rows.get_or_init(|| {
            let (mut name, mut source, mut rows) = ("", "", Vec::new());
            for text in self.text.lines().filter(|line| !line.starts_with('#')) {
                match text.split_once(['(', ':']) {
                    Some(("name", rest)) => name = rest.trim(),
                    Some(("source", rest)) => source = rest.trim(),
                    Some((head, _)) => {
                        rows.push(Row { name, source, head, text, parsed: OnceLock::new() });
                    }
                    None => assert!(text.is_empty(), "`{text}` has no head"),
                }
            }
            rows
        })
    }

    /// The rows whose pattern fits, whether or not their conditions hold.
    pub fn matches<'a>(&'a self, expr: &'a Expr) -> impl Iterator<Item = Match<'a>> {
        let calls = expr.symbolic_factors().iter().filter_map(|part| part.as_power().0.as_call());
        let rows = calls.flat_map(|(f, _)| self.rows().iter().filter(move |r| r.head == f.name()));
        rows.flat_map(move |row| {
            let ways = Bindings::default().matching(&row.rule().pattern, expr);
            ways.into_iter().map(move |bindings| Match { row, bindings })
        })
    }
}

impl Row {
    pub(crate) fn rule(&self) -> &Rule {
        let condition = |text: &str| {
            let (value, domain) = text.split_once(" is ").expect("a condition says `x is real`");
            (expr(value), Domain::named(domain).expect("a condition names an assumption"))
        };
        let parse = || {
            let (pattern, rest) = self.text.split_once(" => ").expect("a row has a result");
            let (result, conditions) = rest.split_once(" if ").unwrap_or((rest, ""));
            let conditions = conditions.split_terminator(" and ").map(condition).collect();
            Rule { pattern: expr(pattern), result: expr(result), conditions }
        };
        self.parsed.get_or_init(|| unmetered(parse))
    }
}

impl Match<'_> {
    /// The row's result, for these values.
    pub fn result(&self) -> Expr {
        self.bindings.apply(&self.row.rule().result)
    }

    /// Whether the conditions follow from the declarations.
    pub fn holds(&self) -> bool {
        let mut conditions = self.row.rule().conditions.iter();
        conditions.all(|(value, domain)| self.bindings.apply(value).is(*domain))
    }

    /// Whether the row's result is written with this function.
    pub fn introduces(&self, function: Function) -> bool {
        self.row.rule().result.any(|node| node.as_call().is_some_and(|(own, _)| own == function))
    }

    /// The value of a symbol, if the values of all the others are free of `x`.
    pub fn argument(&self, name: &str, x: &Expr) -> Option<&Expr> {
        let symbol = Expr::symbol(name);
        let varies = |(own, value): &(Expr, Expr)| *own != symbol && value.depends_on(x);
        self.bindings.get(&symbol).filter(|_| !self.bindings.0.iter().any(varies))
    }

    /// Gives a value to a symbol that is not in the pattern.
    pub fn with(mut self, name: &str, value: &Expr) -> Self {
        self.bindings.0.push((Expr::symbol(name), value.clone()));
        self
    }

    /// What the conditions want positive: first what bounds a symbol below, then above.
    pub fn bounds_on(&self, name: &str) -> [Vec<Expr>; 2] {
        let symbol = Expr::symbol(name);
        let mut bounds = [Vec::new(), Vec::new()];
        for (value, domain) in &self.row.rule().conditions {
            debug_assert!(*domain == Domain::POSITIVE);
            let falls = slope(value, &symbol).is_some_and(|slope| slope.is(Domain::NEGATIVE));
            bounds[usize::from(falls)].push(self.bindings.apply(value));
        }
        bounds
    }
}
