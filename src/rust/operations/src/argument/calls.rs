//! Reads R's calls, formulas and function bodies as mathematics. Nothing is evaluated by R.
//!
//! Assignments bind names, and loops are unrolled. At an `if` that cannot be decided, both
//! branches run to the end of the function, and their values become the pieces of the result.

use std::collections::BTreeMap;

use caracas_expr::{Expr, Matrix, Value};
use caracas_notation::Scope;
use caracas_notation::calls::{self, Call, CallError, Given};
use caracas_number::budget::spend;
use caracas_number::limits::Limit;
use caracas_number::stack::descend;

use crate::{Argument, Atom, Code, Error, ErrorKind, Named, Result};

const NOT_FORMULAS: [&str; 8] = ["function", "for", "while", "repeat", "<-", "=", "<<-", "$"];

type Locals = BTreeMap<String, Value>;

#[derive(Clone)]
enum Step<'a> {
    Run(&'a Code),
    /// Gives a loop's variable its next value.
    Bind(&'a str, Expr),
}

struct Reader<'a> {
    argument: &'a Argument<'a>,
    scope: &'a Scope<'a>,
}

/// The value of a piece of code that `argument` holds.
pub(super) fn read(argument: &Argument, code: &Code, scope: &Scope) -> Result<Value> {
    Reader { argument, scope }.block(code, &Locals::new())
}

/// The name of the called function, without its package, and the arguments.
fn parts(code: &Code) -> Option<(&str, &[Named<Code>])> {
    let Code::Call(call) = code else { return None };
    match (&call.function, parts(&call.function)) {
        (Code::Name(name), _) | (_, Some(("::", [_, (_, Code::Name(name))]))) => {
            Some((name, &call.arguments))
        }
        _ => None,
    }
}

impl Reader<'_> {
    fn fault(&self, cause: impl std::fmt::Display) -> Error {
        self.argument.error(ErrorKind::Parse, format!("cannot be read: {cause}."))
    }

    fn block(&self, code: &Code, locals: &Locals) -> Result<Value> {
        self.run(vec![Step::Run(code)], locals.clone())?
            .ok_or_else(|| self.fault("it gives no value"))
    }

    /// Takes steps, the last of `pending` first. A path that meets `stop()` has no value.
    fn run(&self, mut pending: Vec<Step>, mut locals: Locals) -> Result<Option<Value>> {
        let mut last = None;
        while let Some(step) = pending.pop() {
            let statement = match step {
                Step::Run(statement) => statement,
                Step::Bind(name, value) => {
                    locals.insert(name.into(), value.into());
                    continue;
                }
            };
            match parts(statement) {
                Some(("{", inner)) => {
                    pending.extend(inner.iter().rev().map(|(_, code)| Step::Run(code)))
                }
                Some(("for", [(_, Code::Name(name)), (_, values), (_, body)])) => {
                    let values = self.value(values, &locals)?;
                    if values.as_scalar().is_some_and(|only| !only.is_numeric()) {
                        return Err(self.fault("a loop must run over known values"));
                    }
                    for value in values.entries().into_iter().rev() {
                        pending.extend([Step::Run(body), Step::Bind(name, value.clone())]);
                    }
                }
                Some(("<-" | "=", [(_, Code::Name(name)), (_, code)])) => {
                    last = Some(self.value(code, &locals)?);
                    locals.extend(last.clone().map(|value| (name.clone(), value)));
                }
                Some(("return", [(_, code)])) => return self.value(code, &locals).map(Some),
                Some(("stop", _)) => return Ok(None),
                Some(("stopifnot", _)) => {}
                Some(("if", [(_, test), branches @ ..])) => {
                    let test = self.value(test, &locals)?;
                    let branch = |place: usize| {
                        let taken = branches.get(place).map(|(_, code)| Step::Run(code));
                        descend(|| {
                            self.run(pending.iter().cloned().chain(taken).collect(), locals.clone())
                        })
                    };
                    return match test.as_scalar().and_then(Expr::as_truth) {
                        Some(holds) => branch(usize::from(!holds)),
                        None => match (branch(0)?, branch(1)?) {
                            (Some(yes), Some(no)) => {
                                self.resolve(&Call::new("if", [test, yes, no])).map(Some)
                            }
                            (yes, no) => Ok(yes.or(no)),
                        },
                    };
                }
                _ => last = Some(self.value(statement, &locals)?),
            }
        }
        Ok(last)
    }

    fn value(&self, code: &Code, locals: &Locals) -> Result<Value> {
        spend(20);
        descend(|| match (code, parts(code)) {
            (Code::Name(name), _) if name.is_empty() => Err(self.fault("an argument is empty")),
            (Code::Name(name), _) => {
                Ok(locals.get(name).cloned().unwrap_or_else(|| self.scope.name(name)))
            }
            (Code::Constant(constant), _) => match constant.as_atom() {
                Some(&Atom::Logical(holds)) => Ok(Expr::truth(holds).into()),
                _ => self.argument.convert(constant, self.scope),
            },
            (_, Some(("{" | "if", _))) => self.block(code, locals),
            (_, Some(("~" | "c" | "local" | "invisible", [(_, only)])))
            | (_, Some(("I", [(_, only @ Code::Call(_))]))) => self.value(only, locals),
            (_, Some(("~", _))) => Err(self.fault("a formula must be one-sided, as in `~ a * x`")),
            (_, Some(("::", [_, (_, Code::Name(name))]))) => Ok(Scope::default().name(name)),
            (_, Some((name, _))) if NOT_FORMULAS.contains(&name) => {
                Err(self.fault(format!("this use of `{name}` is not a formula")))
            }
            (_, Some((name, arguments))) => {
                let arguments = arguments.iter().map(|argument| self.given(argument, locals));
                self.resolve(&Call {
                    name: name.into(),
                    arguments: arguments.collect::<Result<_>>()?,
                })
            }
            (_, None) => Err(self.fault("a function must be called by its name")),
        })
    }

    fn given(&self, (name, code): &Named<Code>, locals: &Locals) -> Result<calls::Argument> {
        let given = match code {
            Code::Constant(constant) => constant.as_atom(),
            _ => None,
        };
        let given = match given {
            Some(Atom::Text(text)) => Given::Text(text.clone()),
            _ => Given::Value(self.value(code, locals)?),
        };
        Ok(calls::Argument { name: name.clone(), given })
    }

    fn resolve(&self, call: &Call) -> Result<Value> {
        let value = match call.name.as_str() {
            "matrix" => matrix(call),
            ":" => range(call),
            _ => calls::resolve(call, self.scope),
        };
        value.map_err(|fault| self.fault(fault))
    }
}

/// `from:to`, between whole numbers.
fn range(call: &Call) -> std::result::Result<Value, CallError> {
    let whole =
        |end: calls::Parameter| end.quantity()?.to_i64().ok_or_else(|| end.needs("a whole number"));
    let [from, to] = call.matched(["from", "to"])?.map(whole);
    let (from, to) = (from?, to?);
    Limit::Size.require(from.abs_diff(to));
    let step = if from <= to { 1 } else { -1 };
    let entries = (0..=from.abs_diff(to) as i64).map(|count| Expr::from(from + step * count));
    Ok(Matrix::column_vector(entries.collect()).into())
}

/// R's `matrix()`, in which `as_expr()` writes matrices.
fn matrix(call: &Call) -> std::result::Result<Value, CallError> {
    let [data, nrow, ncol, byrow] = call.matched(["data", "nrow", "ncol", "byrow"])?;
    let entries = data.value()?.entries();
    let extent = |extent: calls::Parameter| {
        let count = extent.quantity()?.to_i64().and_then(|count| usize::try_from(count).ok());
        let divides = |count: &usize| *count > 0 && entries.len().is_multiple_of(*count);
        count.filter(divides).ok_or_else(|| extent.needs("a divisor of the number of entries"))
    };
    let (rows, columns) =
        (nrow.optional().map(extent).transpose()?, ncol.optional().map(extent).transpose()?);
    let rows = rows.unwrap_or(entries.len() / columns.unwrap_or(1));
    let columns = columns.unwrap_or(entries.len() / rows.max(1));
    if rows * columns != entries.len() {
        return Err(data.needs(&format!("{rows} x {columns} entries")));
    }
    let by_rows = byrow.flag_or(false)?;
    let entry =
        |i: usize, j: usize| entries[if by_rows { i * columns + j } else { j * rows + i }].clone();
    Ok(Matrix::from_fn(rows, columns, entry).into())
}
