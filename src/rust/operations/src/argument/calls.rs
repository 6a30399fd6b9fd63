//! Reads R's calls as mathematics. Code with statements or an environment is read in R, by
//! `read_code()`.

use caracas_expr::{Expr, Matrix, Value};
use caracas_notation::Scope;
use caracas_notation::calls::{self, Call, CallError, Given};
use caracas_runtime::budget::spend;
use caracas_runtime::limits::Limit;
use caracas_runtime::stack::descend;

use crate::{Argument, Atom, Code, Error, ErrorKind, Named, Quoted, Result};

const NOT_FORMULAS: [&str; 8] = ["function", "for", "while", "repeat", "<-", "=", "<<-", "$"];

struct Reader<'a> {
    argument: &'a Argument<'a>,
    scope: &'a Scope<'a>,
}

/// The value of a piece of code that `argument` holds.
pub(super) fn read(argument: &Argument, code: &Quoted, scope: &Scope) -> Result<Value> {
    Reader { argument, scope }.value(code)
}

/// The name of the called function, without its package, and the arguments.
fn parts(code: &Quoted) -> Option<(&str, &[Named<Quoted>])> {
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

    fn value(&self, code: &Quoted) -> Result<Value> {
        spend(20);
        descend(|| match (code, parts(code)) {
            (Code::Name(name), _) if name.is_empty() => Err(self.fault("an argument is empty")),
            (Code::Name(name), _) => Ok(self.scope.name(name)),
            (Code::Constant(constant), _) => match constant.as_atom() {
                Some(&Atom::Logical(holds)) => Ok(Expr::truth(holds).into()),
                _ => self.argument.convert(constant, self.scope),
            },
            (_, Some(("if", [(_, test), (_, yes), (_, no)]))) => {
                let test = self.value(test)?;
                match test.as_scalar().and_then(Expr::as_truth) {
                    Some(holds) => self.value(if holds { yes } else { no }),
                    None => {
                        self.resolve(&Call::new("if", [test, self.value(yes)?, self.value(no)?]))
                    }
                }
            }
            (_, Some(("~" | "c" | "invisible", [(_, only)])))
            | (_, Some(("I", [(_, only @ Code::Call(_))]))) => self.value(only),
            (_, Some(("~", _))) => Err(self.fault("a formula must be one-sided, as in `~ a * x`")),
            (_, Some(("::", [_, (_, Code::Name(name))]))) => Ok(Scope::default().name(name)),
            (_, Some((name, _))) if NOT_FORMULAS.contains(&name) => {
                Err(self.fault(format!("this use of `{name}` is not a formula")))
            }
            (_, Some((name, arguments))) => {
                let arguments = arguments.iter().map(|argument| self.given(argument));
                self.resolve(&Call {
                    name: name.into(),
                    arguments: arguments.collect::<Result<_>>()?,
                })
            }
            (_, None) => Err(self.fault("a function must be called by its name")),
        })
    }

    fn given(&self, (name, code): &Named<Quoted>) -> Result<calls::Argument> {
        let given = match code {
            Code::Constant(constant) => constant.as_atom(),
            _ => None,
        };
        let given = match given {
            Some(Atom::Text(text)) => Given::Text(text.clone()),
            _ => Given::Value(self.value(code)?),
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
