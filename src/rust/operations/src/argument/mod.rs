//! One argument, read as the type that an operation needs. Errors name the argument.

mod calls;
mod plain;
mod symbolic;

use std::borrow::Cow;
use std::fmt::Display;
use std::rc::Rc;

use caracas_expr::Value;

use crate::context::Context;
use crate::{Atom, Error, ErrorKind, Input};
pub(crate) use symbolic::as_matrix;

/// An argument, or an element of one.
#[derive(Clone)]
pub struct Argument<'a> {
    name: &'a str,
    keyword: Option<String>,
    input: Cow<'a, Input>,
    context: &'a Context<'a>,
}

impl<'a> Argument<'a> {
    pub(crate) fn new(
        name: &'a str,
        keyword: Option<&str>,
        input: &'a Input,
        context: &'a Context<'a>,
    ) -> Argument<'a> {
        Argument { name, keyword: keyword.map(str::to_owned), input: Cow::Borrowed(input), context }
    }

    /// The data as it came.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// The name that it was given in `...`, or that it has as an element.
    pub fn keyword(&self) -> Option<&str> {
        self.keyword.as_deref()
    }

    /// The same argument with other data, such as an element's name read as a formula.
    pub fn with(&self, input: Input) -> Argument<'a> {
        Argument { name: self.name, keyword: None, input: Cow::Owned(input), context: self.context }
    }

    /// The elements of a list, a tuple, a vector or a matrix. Anything else is its own only element.
    pub fn items(&self) -> Vec<Argument<'_>> {
        match self.input() {
            Input::Null => Vec::new(),
            Input::List(items) => items
                .iter()
                .map(|(keyword, item)| {
                    Argument::new(self.name, keyword.as_deref(), item, self.context)
                })
                .collect(),
            Input::Vector(vector) => {
                let keywords = vector.names.iter().cloned().chain(std::iter::repeat(None));
                let item = |(atom, keyword): (&Atom, _)| Argument {
                    keyword,
                    ..self.with(atom.clone().into())
                };
                vector.atoms.iter().zip(keywords).map(item).collect()
            }
            Input::Value(value) if !matches!(**value, Value::Scalar(_)) => {
                let parts = match &**value {
                    Value::List(items) | Value::Tuple(items) => items.clone(),
                    _ => value.entries().into_iter().map(|entry| entry.clone().into()).collect(),
                };
                parts.into_iter().map(|part| self.with(Input::Value(Rc::new(part)))).collect()
            }
            _ => vec![self.clone()],
        }
    }

    /// The error "`name` must be `expected`, not" what it is.
    pub fn must_be(&self, expected: impl Display) -> Error {
        self.error(
            ErrorKind::Argument,
            format!("must be {expected}, not {}.", self.input.describe()),
        )
    }

    /// An error whose message is the argument's name followed by `predicate`.
    pub fn error(&self, kind: ErrorKind, predicate: impl Display) -> Error {
        Error::new(kind, format!("`{}` {predicate}", self.name))
    }
}
