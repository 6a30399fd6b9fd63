//! Gives a call its meaning: a name, with positional and named arguments, becomes a value.
//!
//! The parser, the reader of R's own calls and the operations by name all come through
//! [`resolve`]. As in R, an operator is a call of its own name: `"+"`, `"["`, `"if"`.

mod call;
mod collections;
mod constructions;
mod functions;
mod lookalikes;
mod operators;

use caracas_expr::{Expr, Form, Value};

use crate::Scope;
pub use call::{Argument, Call, CallError, Given, Parameter, quantity};
pub use collections::elementwise;
pub use lookalikes::lookalike;

/// The value of a call: built in, or else from the scope's hook, or else an undefined function.
pub fn resolve(call: &Call, scope: &Scope) -> Result<Value, CallError> {
    resolve_known(call, scope).unwrap_or_else(|| undefined(call))
}

/// Like [`resolve`], but without an answer for a name that has no meaning.
pub fn resolve_known(call: &Call, scope: &Scope) -> Option<Result<Value, CallError>> {
    let built_in = operators::meaning(call)
        .or_else(|| collections::meaning(call))
        .or_else(|| constructions::meaning(call, scope.dialect))
        .or_else(|| functions::meaning(call));
    built_in.or_else(|| scope.calls?(call))
}

fn undefined(call: &Call) -> Result<Value, CallError> {
    let name = &call.name;
    let unknown = || CallError(format!("`{name}` is not a known function"));
    let args: Option<Vec<Expr>> = call.arguments.iter().map(Argument::as_plain).collect();
    let args = args.filter(|_| !name.starts_with('%')).ok_or_else(unknown)?;
    let own_name = Expr::symbol(name);
    if args.iter().any(|arg| arg.depends_on(&own_name)) {
        let cause = format!("`{name}` is both a function and its variable");
        return Err(CallError(format!("{cause}: for a product, write `{name}*(...)`")));
    }
    Ok(Form::Undefined(name.as_str().into()).apply(args).into())
}
