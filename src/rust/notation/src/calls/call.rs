//! A call, and the matching of its arguments to parameters.

use std::fmt;

use caracas_expr::{Expr, Form, Value};

use crate::text;

/// A function's name and its arguments.
#[derive(Clone, Debug)]
pub struct Call {
    /// The name, as it was written.
    pub name: String,
    /// The arguments, in the order written.
    pub arguments: Vec<Argument>,
}

/// One argument of a call.
#[derive(Clone, Debug)]
pub struct Argument {
    /// The name before `=`, if any.
    pub name: Option<String>,
    /// What was passed.
    pub given: Given,
}

/// What an argument holds.
#[derive(Clone, Debug)]
pub enum Given {
    /// An expression or a collection.
    Value(Value),
    /// Text in quotes, as in `dir = "-"`.
    Text(String),
}

/// Why a call has no value, as a message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CallError(pub String);

/// A parameter of a called function, with the argument that it was given, if any.
#[derive(Clone, Copy, Debug)]
pub struct Parameter<'a> {
    call: &'a Call,
    name: &'a str,
    given: Option<&'a Given>,
}

impl Call {
    /// A call with positional arguments only.
    pub fn new(name: &str, values: impl IntoIterator<Item = Value>) -> Call {
        let positional = |value| Argument { name: None, given: Given::Value(value) };
        Call { name: name.into(), arguments: values.into_iter().map(positional).collect() }
    }

    /// Matches the arguments to parameters as R does: by name first, and the rest by position.
    pub fn matched<'a, const N: usize>(
        &'a self,
        names: [&'a str; N],
    ) -> Result<[Parameter<'a>; N], CallError> {
        let parameters = self.matched_among(&names)?;
        Ok(std::array::from_fn(|place| parameters[place]))
    }

    /// [`Call::matched`] for any number of parameters.
    pub fn matched_among<'a>(&'a self, names: &[&'a str]) -> Result<Vec<Parameter<'a>>, CallError> {
        let unmatched = |&name| Parameter { call: self, name, given: None };
        let mut parameters: Vec<Parameter> = names.iter().map(unmatched).collect();
        for Argument { name, given } in &self.arguments {
            let Some(name) = name else { continue };
            let parameter = parameters.iter_mut().find(|parameter| parameter.name == name);
            let parameter = parameter.ok_or_else(|| self.unknown_argument(name))?;
            if parameter.given.replace(given).is_some() {
                return Err(self.error(format!("is given `{name}` twice")));
            }
        }
        let mut open = parameters.iter_mut().filter(|parameter| parameter.given.is_none());
        for argument in self.arguments.iter().filter(|argument| argument.name.is_none()) {
            open.next().ok_or_else(|| self.wrong_count(0, names.len()))?.given =
                Some(&argument.given);
        }
        Ok(parameters)
    }

    /// The arguments of a function that takes any number of them, none by name.
    pub fn positional(&self) -> Result<Vec<Parameter<'_>>, CallError> {
        let parameters = self.arguments.iter().map(|argument| match &argument.name {
            Some(name) => Err(self.unknown_argument(name)),
            None => Ok(Parameter { call: self, name: "", given: Some(&argument.given) }),
        });
        parameters.collect()
    }

    /// The values of [`Call::positional`].
    pub fn values(&self) -> Result<Vec<&Value>, CallError> {
        self.positional()?.into_iter().map(Parameter::value).collect()
    }

    /// An error whose message goes on from the function's name: "takes two arguments".
    pub fn error(&self, predicate: impl fmt::Display) -> CallError {
        let brackets = if self.name.starts_with(char::is_alphabetic) { "()" } else { "" };
        CallError(format!("`{}{brackets}` {predicate}", self.name))
    }

    pub(super) fn wrong_count(&self, least: usize, most: usize) -> CallError {
        let given = self.arguments.len();
        let (bound, count) = if given < least { ("at least ", least) } else { ("at most ", most) };
        let bound = if least == most { "" } else { bound };
        let plural = if count == 1 { "" } else { "s" };
        self.error(format!("takes {bound}{count} argument{plural}, not {given}"))
    }

    fn unknown_argument(&self, name: &str) -> CallError {
        self.error(format!("has no argument `{name}`"))
    }
}

impl Argument {
    /// The expression, if this is a single one without a name.
    pub(super) fn as_plain(&self) -> Option<Expr> {
        match (&self.name, &self.given) {
            (None, Given::Value(Value::Scalar(expr))) => Some(expr.clone()),
            _ => None,
        }
    }
}

impl<'a> Parameter<'a> {
    /// This parameter, if an argument was given for it.
    pub fn optional(self) -> Option<Parameter<'a>> {
        self.given.map(|_| self)
    }

    /// The argument, which must not be text.
    pub fn value(self) -> Result<&'a Value, CallError> {
        match self.given {
            Some(Given::Value(value)) => Ok(value),
            _ => Err(self.needs("a formula")),
        }
    }

    /// The argument, which must be text in quotes.
    pub fn text(self) -> Result<&'a str, CallError> {
        match self.given {
            Some(Given::Text(text)) => Ok(text),
            _ => Err(self.needs("text in quotes")),
        }
    }

    /// The argument as a single quantity. A condition counts as 1 or 0, as in R.
    pub fn quantity(self) -> Result<Expr, CallError> {
        self.value()?.as_scalar().map(quantity).ok_or_else(|| self.needs("a single value"))
    }

    /// The argument, which must be a symbol.
    pub fn variable(self) -> Result<Expr, CallError> {
        let symbol = self.value()?.as_scalar().filter(|expr| expr.as_symbol().is_some());
        symbol.cloned().ok_or_else(|| self.needs("a variable"))
    }

    /// The argument, which must be `TRUE` or `FALSE` if it is given.
    pub fn flag_or(self, default: bool) -> Result<bool, CallError> {
        let Some(given) = self.optional() else { return Ok(default) };
        let truth = given.value()?.as_scalar().and_then(Expr::as_truth);
        truth.ok_or_else(|| self.needs("TRUE or FALSE"))
    }

    /// The error for an argument that is missing or is not what is `wanted`.
    pub fn needs(self, wanted: &str) -> CallError {
        let role =
            if self.name.is_empty() { String::new() } else { format!(" as `{}`", self.name) };
        let found = match self.given {
            None => String::new(),
            Some(Given::Text(text)) => format!(", not {text:?}"),
            Some(Given::Value(value)) => format!(", not {}", brief(value)),
        };
        self.call.error(format!("needs {wanted}{role}{found}"))
    }
}

/// A value for a message: its text if that is short.
pub(super) fn brief(value: &Value) -> String {
    let size: u64 = value.entries().iter().map(|entry| u64::from(entry.size())).sum();
    if size <= 20 { format!("`{}`", text(value)) } else { "this long value".into() }
}

/// The expression as a number: a condition becomes its indicator.
pub fn quantity(expr: &Expr) -> Expr {
    if expr.is_condition() { choice(expr, Expr::one(), Expr::zero()) } else { expr.clone() }
}

/// `yes` where the condition holds, and `no` elsewhere.
pub(super) fn choice(condition: &Expr, yes: Expr, no: Expr) -> Expr {
    let mut pieces = vec![yes, condition.clone()];
    match no.args_of_form(&Form::Piecewise) {
        Some(later) => pieces.extend_from_slice(later),
        None => pieces.extend([no, caracas_expr::Constant::True.into()]),
    }
    Form::Piecewise.apply(pieces)
}

impl fmt::Display for CallError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for CallError {}
