//! What may be assumed of the parameters, and how a problem splits into cases.
//!
//! [`Facts`] holds the conditions. An expression's signs follow from those of its parts
//! (`deduction`), and are narrowed by elimination among the facts (`linear`). Where that leaves
//! the sign open, `questions` finds the simplest condition on which to split the problem.
//! `cases` solves it again under each answer, `join` makes one `Piecewise` of the outcomes, and
//! `conditions` writes each comparison.

mod cases;
mod conditions;
mod deduction;
mod facts;
mod join;
mod linear;
mod outcome;
mod questions;

#[cfg(test)]
mod tests;

pub use caracas_runtime::failure::{Known, Otherwise, require};
pub use cases::{Case, Cases, Splitter};
pub use conditions::{as_excess, assuming, comparison, implied};
pub use facts::{Fact, Facts};
pub use join::{Piece, joined};
pub use outcome::{Attempt, Failure, Obstacle, Outcome};
pub use questions::without_questions_about;
