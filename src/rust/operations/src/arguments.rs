//! The arguments of one call, matched to an operation's parameters.

use caracas_expr::{Expr, Matrix, Value};
use caracas_notation::Dialect;

use crate::context::Context;
use crate::error::suggestion;
use crate::{Answer, Argument, Error, ErrorKind, Input, Named, Operation, Result, Warning};

const REST: &str = "...";

/// What an operation is called with. `args.matrix("x")` is short for `args.get("x")?.matrix()`.
pub struct Arguments<'a> {
    operation: &'a str,
    parameters: &'static [&'static str],
    matched: Vec<Option<&'a Input>>,
    rest: Vec<&'a Named<Input>>,
    context: Context<'a>,
}

impl<'a> Arguments<'a> {
    /// Matches as R does: by exact name, then by position up to `...`, which takes the rest.
    pub(crate) fn bind(
        operation: &'a str,
        parameters: &'static [&'static str],
        inputs: &'a [Named<Input>],
        dialect: Dialect,
    ) -> Result<Arguments<'a>> {
        let refusal =
            |fault: String| Error::new(ErrorKind::Argument, format!("`{operation}` {fault}"));
        let place = |name: &str| parameters.iter().position(|&parameter| parameter == name);
        let mut matched = vec![None; parameters.len()];
        let mut others = Vec::new();
        for item @ (name, input) in inputs {
            match name.as_deref().and_then(place) {
                Some(place) if matched[place].is_none() => matched[place] = Some(input),
                _ => others.push(item),
            }
        }
        let positional = &mut matched[..place(REST).unwrap_or(parameters.len())];
        let mut open = positional.iter_mut().filter(|slot| slot.is_none());
        let mut rest = Vec::new();
        for item @ (name, input) in others {
            match (name, name.is_none().then(|| open.next()).flatten()) {
                (_, Some(slot)) => *slot = Some(input),
                _ if place(REST).is_some() => rest.push(item),
                (Some(name), _) if place(name).is_some() => {
                    return Err(refusal(format!("got `{name}` twice.")));
                }
                (Some(name), _) => {
                    let hint = suggestion(name, parameters.iter().copied());
                    return Err(refusal(format!("has no argument `{name}`.{hint}")));
                }
                (None, _) => {
                    return Err(refusal(format!(
                        "got too many arguments; it takes ({}).",
                        parameters.join(", ")
                    )));
                }
            }
        }
        let context = Context::of(inputs.iter().map(|(_, input)| input), dialect);
        Ok(Arguments { operation, parameters, matched, rest, context })
    }

    /// The name by which the operation was called.
    pub fn operation(&self) -> &str {
        self.operation
    }

    /// Has R give a warning of the class `caracas_warning_<kind>` with the answer.
    pub fn warn(&self, kind: &'static str, message: impl Into<String>) {
        self.context.warn(Warning { kind, message: message.into() });
    }

    pub(crate) fn run(&self, operation: &Operation) -> Result<Answer> {
        self.context.unfolder.run(operation.name, self, operation.run)
    }

    pub(crate) fn with_warnings(&self, answer: Answer) -> Answer {
        self.context.with_warnings(answer)
    }

    fn slot(&self, name: &str) -> Option<Argument<'_>> {
        let place = self.parameters.iter().position(|&parameter| parameter == name);
        let place =
            place.unwrap_or_else(|| panic!("`{}` has no parameter `{name}`", self.operation));
        Some(Argument::new(self.parameters[place], None, self.matched[place]?, &self.context))
    }

    /// An argument that must be given.
    pub fn get(&self, name: &str) -> Result<Argument<'_>> {
        self.slot(name)
            .ok_or_else(|| Error::new(ErrorKind::Argument, format!("`{name}` is missing.")))
    }

    /// An argument, unless it is left out or `NULL`.
    pub fn given(&self, name: &str) -> Option<Argument<'_>> {
        self.slot(name).filter(|argument| !matches!(argument.input(), Input::Null))
    }

    /// An argument that may be left out, as in `args.optional("n", Argument::count)?`.
    pub fn optional<'s, T>(
        &'s self,
        name: &str,
        read: impl FnOnce(&Argument<'s>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.given(name).map(|argument| read(&argument)).transpose()
    }

    /// `TRUE` or `FALSE`, or else the default.
    pub fn flag(&self, name: &str, default: bool) -> Result<bool> {
        Ok(self.optional(name, Argument::flag)?.unwrap_or(default))
    }

    /// The arguments that `...` took.
    pub fn rest(&self) -> Vec<Argument<'_>> {
        let argument = |&(keyword, input): &&'a Named<Input>| {
            let keyword = keyword.as_deref();
            Argument::new(keyword.unwrap_or(REST), keyword, input, &self.context)
        };
        self.rest.iter().map(argument).collect()
    }

    /// The answer that has the shape of an argument, with `change` applied to each expression.
    pub fn map(&self, name: &str, change: impl FnMut(&Expr) -> Expr) -> Result<Answer> {
        Ok(self.value(name)?.map(change).into())
    }

    /// Like [`Arguments::map`], stopping at the first error.
    pub fn try_map(
        &self,
        name: &str,
        mut change: impl FnMut(&Expr) -> Result<Expr>,
    ) -> Result<Answer> {
        Ok(self.value(name)?.try_map(&mut change)?.into())
    }
}

macro_rules! shorthands {
    ($($accessor:ident -> $output:ty,)+) => {
        impl Arguments<'_> {$(
            #[doc = concat!("[`Argument::", stringify!($accessor), "`] of an argument that must be given.")]
            pub fn $accessor(&self, name: &str) -> Result<$output> {
                self.get(name)?.$accessor()
            }
        )+}
    };
}

shorthands! {
    value -> Value,
    scalar -> Expr,
    matrix -> Matrix,
    square_matrix -> Matrix,
    expressions -> Vec<Expr>,
    variable -> Expr,
    variables -> Vec<Expr>,
    text -> String,
    texts -> Vec<String>,
    real -> f64,
    integer -> i64,
    count -> usize,
    counts -> Vec<usize>,
}
