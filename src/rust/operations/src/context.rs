//! What a name means within one call of an operation.
//!
//! One name is one symbol. A declaration in any argument holds in all of them. A name in a string
//! is the arguments' symbol of that name, or else the session's, or else a constant or plain.

use std::cell::OnceCell;

use caracas_expr::{Declarations, Expr, Value};
use caracas_notation::{CallHook, Dialect, Scope};

use crate::{Input, session};

/// The symbols that the arguments of one call hold.
pub(crate) struct Context<'a> {
    values: Vec<&'a Value>,
    /// Found on demand, since indexing a matrix must not visit all its entries.
    declarations: OnceCell<Declarations>,
    dialect: Dialect,
}

impl<'a> Context<'a> {
    pub fn of(inputs: impl Iterator<Item = &'a Input>, dialect: Dialect) -> Context<'a> {
        let mut values = Vec::new();
        inputs.for_each(|input| input.gather_values(&mut values));
        Context { values, declarations: OnceCell::new(), dialect }
    }

    /// The value with its symbols as any argument declares them.
    pub fn reconciled(&self, value: Value) -> Value {
        let entries = self.values.iter().flat_map(|value| value.entries());
        let declarations = self.declarations.get_or_init(|| Declarations::of(entries));
        if declarations.is_empty() { value } else { value.map(|expr| declarations.apply(expr)) }
    }

    /// Whether an argument holds a symbol of this name.
    pub fn mentions(&self, name: &str) -> bool {
        let symbol = Expr::symbol(name);
        self.values.iter().any(|value| value.entries().iter().any(|expr| expr.mentions(&symbol)))
    }

    /// Runs `read` in the scope for strings and calls. Unless `with_assumptions`, the session's
    /// names are plain symbols.
    pub fn reading<T>(&self, with_assumptions: bool, read: impl FnOnce(&Scope) -> T) -> T {
        let calls: CallHook = &caracas_statistics::meaning;
        let built_in = Scope { dialect: self.dialect, calls: Some(calls), names: None };
        let names = |name: &str| {
            let plain = Value::from(Expr::symbol(name));
            let meaning = match session::symbol(name) {
                Some(declared) if with_assumptions => declared.into(),
                Some(_) => return Some(plain),
                None => built_in.name(name),
            };
            if meaning != plain && self.mentions(name) {
                return Some(plain);
            }
            session::symbol(name).map(|_| meaning)
        };
        read(&Scope { names: Some(&names), ..built_in })
    }
}
