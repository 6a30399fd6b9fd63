//! The one table of named operations, which serves the R functions and SymPy's names alike.
//!
//! [`operate`] takes [`Input`]s and gives an [`Answer`]. Both mirror R's data without depending on
//! R. The operations live in `topics`, one file a topic; `docs/r-boundary.md` shows how to add one.

mod answer;
mod argument;
mod arguments;
mod context;
mod distributions;
mod error;
mod input;
mod operation;
mod poly;
mod recycling;
mod session;
mod table;
#[cfg(test)]
mod testing;
mod topics;

pub use answer::Answer;
pub use argument::Argument;
pub use arguments::Arguments;
pub use caracas_codegen::{Atom, Code, Named, number};
pub use error::{Error, ErrorKind, Result, Warning};
pub use input::{Input, Quoted, Vector};
pub use operation::Operation;
pub use poly::is_poly;
pub use table::operate;
pub use topics::Operator;
