//! Mathematical functions and SymPy's constructors. They mean what they mean in a formula.

use caracas_expr::{Expr, Function, Value};
use caracas_notation::Scope;
use caracas_notation::calls::{self, Call, Given};

use crate::recycling::Recycled;
use crate::{Answer, Argument, Arguments, Error, ErrorKind, Operation, Result};

pub(super) const OPERATIONS: &[Operation] =
    &[Operation::internal("apply", &["name", "..."], |args| {
        let name = args.text("name")?;
        Ok(call_on_entries(&name, &Recycled::new(&name, &args.rest())?)?.into())
    })];

/// The row that serves each of [`function_names`].
pub(crate) static FUNCTION: Operation = Operation::new("", &["..."], "", by_name);

/// What SymPy offers by name, beyond the engine's table of functions.
#[rustfmt::skip]
const CONSTRUCTORS: &[&str] = &[
    "sqrt", "cbrt", "root", "exp", "ln", "digamma", "trigamma",
    "Add", "Mul", "Pow", "Integer", "Rational", "Float", "Matrix", "Tuple", "Indexed",
    "Eq", "Ne", "Lt", "Le", "Gt", "Ge", "And", "Or", "Not", "Piecewise",
    "Integral", "Sum", "Product", "Derivative", "Limit", "Subs", "O", "CRootOf",
];

/// The names of all functions and constructors.
pub(crate) fn function_names() -> impl Iterator<Item = &'static str> {
    Function::ALL.iter().map(|function| function.name()).chain(CONSTRUCTORS.iter().copied())
}

pub(super) fn by_name(args: &Arguments) -> Result<Answer> {
    let argument = |given: &Argument| {
        let name = given.keyword().map(str::to_owned);
        let given = match given.text() {
            Ok(side) if ["+", "-", "+-"].contains(&side.as_str()) => Given::Text(side),
            _ => Given::Value(given.literal()?),
        };
        Ok(calls::Argument { name, given })
    };
    let arguments = args.rest().iter().map(argument).collect::<Result<_>>()?;
    Ok(resolve(&Call { name: args.operation().into(), arguments })?.into())
}

/// The function or operator of this name, applied at each place of its operands.
pub(super) fn call_on_entries(name: &str, operands: &Recycled) -> Result<Value> {
    operands.map(|entries| call(name, entries))
}

/// The function or operator of this name, on single expressions.
pub(super) fn call(name: &str, operands: &[Expr]) -> Result<Expr> {
    let value = resolve(&Call::new(name, operands.iter().cloned().map(Value::Scalar)))?;
    Ok(value.as_scalar().expect("a function of scalars is a scalar").clone())
}

fn resolve(call: &Call) -> Result<Value> {
    let unknown = || Err(call.error("is not defined for symbols"));
    let value = calls::resolve_known(call, &Scope::default()).unwrap_or_else(unknown);
    value.map_err(|fault| Error::new(ErrorKind::Argument, format!("{fault}.")))
}
