//! Reading formulas in R's or SymPy's spelling. Text is parsed and never evaluated as code.

mod error;
mod lexer;
mod parser;
mod pasted;
mod scope;
mod slips;

use caracas_expr::{Expr, Value};

use crate::Dialect;
pub use error::ParseError;
pub(crate) use lexer::is_plain_name;
pub use lexer::names_in;
pub use scope::{CallHook, NameHook, Scope};

/// Reads a formula in which every name but the constants' is a plain symbol.
pub fn parse(text: &str) -> Result<Value, ParseError> {
    parse_with(text, &Scope::default())
}

/// Reads a formula, asking `scope` what its names and unknown functions mean.
pub fn parse_with(text: &str, scope: &Scope) -> Result<Value, ParseError> {
    let value = pasted::garbled(text).map_or_else(|| parser::formula(text, scope), Err);
    value.map_err(|fault| ParseError::new(text, fault))
}

/// Reads a formula written in source code, where `E` is Euler's number. Panics if it is malformed.
#[track_caller]
pub fn value(text: &str) -> Value {
    match parse_with(text, &Scope { dialect: Dialect::SymPy, ..Scope::default() }) {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

/// Like [`value`], for a single expression.
#[track_caller]
pub fn expr(text: &str) -> Expr {
    value(text).as_scalar().expect("the formula is a single expression").clone()
}
