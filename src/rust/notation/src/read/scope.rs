//! What the names in a formula mean.

use caracas_expr::{Constant, Expr, Value};

use crate::Dialect;
use crate::calls::{Call, CallError};

/// Gives the value of a declared name.
pub type NameHook<'a> = &'a dyn Fn(&str) -> Option<Value>;

/// Answers a call that [`crate::calls::resolve`] does not know, or declines it.
pub type CallHook<'a> = &'a dyn Fn(&Call) -> Option<Result<Value, CallError>>;

/// The meaning of names and functions, beyond what is built in.
#[derive(Clone, Copy, Default)]
pub struct Scope<'a> {
    /// Declared names. They come before the constants, so that `pi` can be a variable.
    pub names: Option<NameHook<'a>>,
    /// Further functions. A call that nobody knows is an undefined function, such as `f(x)`.
    pub calls: Option<CallHook<'a>>,
    /// In [`Dialect::SymPy`], `E` is Euler's number and `S(1)` is 1; in the others they are names.
    pub dialect: Dialect,
}

impl Scope<'_> {
    /// The declared value of a name, or else the constant or the plain symbol of that name.
    pub fn name(&self, name: &str) -> Value {
        self.declared(name).unwrap_or_else(|| match self.constant(name) {
            Some(constant) => Expr::from(constant).into(),
            None => Expr::symbol(name).into(),
        })
    }

    pub(super) fn declared(&self, name: &str) -> Option<Value> {
        self.names.and_then(|lookup| lookup(name))
    }

    pub(crate) fn constant(&self, name: &str) -> Option<Constant> {
        Some(match name {
            "pi" | "π" => Constant::Pi,
            "I" | "ⅈ" => Constant::I,
            "E" if self.dialect == Dialect::SymPy => Constant::E,
            "ℯ" => Constant::E,
            "EulerGamma" => Constant::EulerGamma,
            "Catalan" => Constant::Catalan,
            "GoldenRatio" => Constant::GoldenRatio,
            "Inf" | "oo" => Constant::Infinity,
            "zInf" | "zoo" => Constant::ComplexInfinity,
            "NaN" | "nan" => Constant::NaN,
            "TRUE" | "True" => Constant::True,
            "FALSE" | "False" => Constant::False,
            _ => return None,
        })
    }
}
