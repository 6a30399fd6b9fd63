//! Writes expressions as R code.
//!
//! A [`Translator`] turns an expression into a graph of R calls in which equal calls are one
//! node. The graph then becomes statements, with a temporary for each call that is used twice.

mod atom;
mod code;
mod complex;
mod data;
mod derivatives;
mod distributions;
mod exponentials;
mod forms;
mod functions;
mod graph;
mod indeterminate;
mod names;
mod pieces;
mod removable;
mod stable;
mod translate;

pub use atom::{Atom, number};
pub use code::{Application, Code, Named};
pub use graph::{Layout, Node};
pub use indeterminate::{careful, is_within_domain, with_powers_joined};
pub use names::{Names, name_of};
pub use removable::{Continuation, continuation};
pub use translate::{AtNan, Translator};
