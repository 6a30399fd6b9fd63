//! Writes expressions as R code.
//!
//! [`translate`] turns an expression into a [`graph`] of R calls in which equal calls are one
//! node. The graph then becomes statements, with a temporary for each call that is used twice.

mod complex;
mod data;
mod derivatives;
mod distributions;
mod exponentials;
mod forms;
mod functions;
mod graph;
mod indeterminate;
mod pieces;
mod removable;
mod stable;
mod translate;

use std::collections::{BTreeMap, BTreeSet};

use caracas_expr::{Expr, Form, Kind};

use crate::{Error, ErrorKind, Result};
pub(crate) use graph::{Layout, Node};
pub(crate) use indeterminate::{careful, is_within_domain, with_powers_joined};
pub(crate) use removable::{Continuation, continuation};
pub(crate) use translate::{AtNan, Translator};

/// R refuses much longer names.
const LONGEST_NAME: usize = 2000;

/// What the code for some expressions must know about the names around it.
pub(crate) struct Names {
    /// All symbols, bound ones too.
    symbols: BTreeSet<String>,
    /// The functions of which only the name is known.
    pub functions: BTreeSet<String>,
    /// The symbols that are indexed, and so stand for whole vectors.
    pub indexed: BTreeSet<String>,
    /// Whether the package's functions can be called without `caracas::`.
    is_attached: bool,
    /// Whether the code is a function's body, which can call the package's internal functions.
    is_function: bool,
    /// In a function, the vectors that are whole samples, with their sizes.
    samples: BTreeMap<String, Expr>,
    /// The start of each temporary's name, and of no symbol's.
    prefix: String,
}

impl Names {
    /// The names in `expressions`, and `others` that the code must leave alone.
    pub fn of(expressions: &[Expr], others: &[String], is_attached: bool) -> Result<Names> {
        let mut symbols: BTreeSet<String> = others.iter().cloned().collect();
        let (mut functions, mut indexed) = (BTreeSet::new(), BTreeSet::new());
        for expr in expressions {
            expr.any(|node| {
                match node.kind() {
                    Kind::Symbol(symbol) => symbols.extend([symbol.name().to_owned()]),
                    Kind::Form(Form::Undefined(name), _) => functions.extend([name.to_string()]),
                    Kind::Form(Form::Indexed, args) => indexed.extend([name_of(&args[0])]),
                    _ => {}
                }
                false
            });
        }
        if let Some(name) = symbols.iter().chain(&functions).find(|name| !is_variable_name(name)) {
            let start: String = name.chars().take(40).collect();
            let message = format!("R cannot have a variable named `{}`.", start.escape_debug());
            return Err(Error::new(ErrorKind::Argument, message));
        }
        let mut prefix = String::from(".t");
        while symbols.iter().chain(&functions).any(|name| name.starts_with(&prefix)) {
            prefix.push('t');
        }
        Ok(Names {
            symbols,
            functions,
            indexed,
            is_attached,
            is_function: false,
            samples: BTreeMap::new(),
            prefix,
        })
    }

    /// The same for the body of a function with these `parameters`.
    pub fn in_function(expressions: &[Expr], parameters: &[String]) -> Result<Names> {
        let mut names = Names { is_function: true, ..Names::of(expressions, parameters, true)? };
        if !names.indexed.is_empty() {
            names.samples = data::samples(expressions);
        }
        Ok(names)
    }
}

/// `...` and `..1` would reach for the caller's arguments.
fn is_variable_name(name: &str) -> bool {
    let is_dots =
        name.strip_prefix("..").is_some_and(|rest| rest == "." || rest.parse::<i64>().is_ok());
    !is_dots && (1..=LONGEST_NAME).contains(&name.len()) && !name.contains('\0')
}

/// The name of a symbol.
pub(crate) fn name_of(symbol: &Expr) -> String {
    symbol.as_symbol().expect("this is a symbol").name().to_owned()
}
