//! Mathematical functions and SymPy's constructors. They mean what they mean in a formula.

use caracas_expr::{Expr, Function, Value};
use caracas_notation::calls::{self, Call, Given};
use caracas_notation::{Dialect, Scope};

use crate::recycling::Recycled;
use crate::{Answer, Argument, Arguments, Error, ErrorKind, Operation, Result};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation::internal("apply", &["name", "..."], apply),
    Operation::internal("is_function", &["name"], |args| {
        let call = Call::new(&args.text("name")?, [Expr::symbol("x").into()]);
        Ok(calls::resolve_known(&call, &WITH_DISTRIBUTIONS).is_some().into())
    }),
];

const WITH_DISTRIBUTIONS: Scope =
    Scope { names: None, calls: Some(&caracas_probability::meaning), dialect: Dialect::Caracas };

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

/// One of R's functions at each place of its arguments, which are matched as R matches them. The
/// keywords `lhs` and `rhs` only name operands in errors.
fn apply(args: &Arguments) -> Result<Answer> {
    let (name, given) = (args.text("name")?, args.rest());
    let operands = Recycled::read_by(&name, &given, Argument::literal)?;
    let argument = |(given, entry): (&Argument, &Expr)| calls::Argument {
        name: given.keyword().filter(|name| !["lhs", "rhs"].contains(name)).map(str::to_owned),
        given: Given::Value(entry.clone().into()),
    };
    let value = operands.map(|entries| {
        let arguments = given.iter().zip(entries).map(argument).collect();
        on_scalars(&Call { name: name.clone(), arguments })
    });
    Ok(value?.into())
}

/// The function or operator of this name, applied at each place of its operands.
pub(super) fn call_on_entries(name: &str, operands: &Recycled) -> Result<Value> {
    operands.map(|entries| call(name, entries))
}

/// The function or operator of this name, on single expressions.
pub(super) fn call(name: &str, operands: &[Expr]) -> Result<Expr> {
    on_scalars(&Call::new(name, operands.iter().cloned().map(Value::Scalar)))
}

fn on_scalars(call: &Call) -> Result<Expr> {
    Ok(resolve(call)?.as_scalar().expect("a function of scalars is a scalar").clone())
}

fn resolve(call: &Call) -> Result<Value> {
    let unknown = || Err(call.error("is not defined for symbols"));
    let value = calls::resolve_known(call, &WITH_DISTRIBUTIONS).unwrap_or_else(unknown);
    value.map_err(|fault| Error::new(ErrorKind::Argument, format!("{fault}.")))
}
