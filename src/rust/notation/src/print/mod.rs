//! The printers. They follow SymPy's output, and share their view of an expression in [`layout`].

mod float;
mod layout;
mod text;

pub use text::{Dialect, text, text_in};
