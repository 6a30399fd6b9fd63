//! Reading, printing and storing expressions.
//!
//! [`parse`] reads R's and SymPy's spellings, and [`calls`] gives function names their meaning.
//! [`text`], [`latex`] and [`show`] print as SymPy does. [`encode`] and [`decode`] are the stored
//! byte format.

pub mod calls;

mod print;
mod read;
mod scripts;
mod stored;

use caracas_expr::{Expr, Form, Kind};

pub use print::{
    Dialect, Formula, LatexOptions, Link, Method, ShowOptions, Shown, latex, latex_with, show,
    text, text_in,
};
pub use read::{CallHook, NameHook, ParseError, Scope, expr, names_in, parse, parse_with, value};
pub use stored::{DecodeError, decode, encode, stored_length};

/// Whether the order of the children has no meaning, so that it must not show.
fn has_unordered_children(expr: &Expr) -> bool {
    match expr.kind() {
        Kind::Sum(_) | Kind::Product(_) | Kind::Form(Form::And | Form::Or, _) => true,
        Kind::Call(function, _) => matches!(function.name(), "Max" | "Min"),
        _ => false,
    }
}
