//! Calls operations in tests, with strings as their arguments.

use caracas_notation::{Dialect, text};

use crate::{Answer, Atom, Result, operate};

/// The answer of an operation.
pub(crate) fn call(name: &str, arguments: &[&str]) -> Result<Answer> {
    let inputs = arguments.iter().map(|&text| (None, Atom::Text(text.into()).into()));
    operate(name, inputs.collect(), Dialect::default())
}

/// The text of an operation's answer, which must be a symbol.
#[track_caller]
pub(crate) fn symbolic(name: &str, arguments: &[&str]) -> String {
    match call(name, arguments) {
        Ok(Answer::Value(value)) => text(&value),
        other => panic!("`{name}` gave {other:?}"),
    }
}

/// The message of an operation that must fail.
#[track_caller]
pub(crate) fn error(name: &str, arguments: &[&str]) -> String {
    call(name, arguments).expect_err("the operation fails").to_string()
}
