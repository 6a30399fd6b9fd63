//! The printers. They follow SymPy's output, and share their view of an expression in [`layout`].

mod art;
mod float;
mod formula;
mod latex;
mod layout;
mod name;
mod show;
mod text;

pub use formula::{Formula, Link};
pub use latex::{LatexOptions, latex, latex_with};
pub(crate) use name::greek_letter;
pub use show::{Method, ShowOptions, Shown, show};
pub use text::{Dialect, text, text_in};
