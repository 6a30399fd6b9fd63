//! Signs of expressions under assumed conditions, which limits, sums and integrals all need.
//!
//! [`Facts`] holds the conditions. An expression's signs follow from those of its parts
//! (`deduction`), and are narrowed by elimination among the facts (`linear`). Where that leaves
//! the sign open, `questions` finds the simplest condition on which to split the problem.

mod deduction;
mod facts;
mod linear;
mod outcome;
mod questions;

#[cfg(test)]
mod tests;

pub use caracas_runtime::failure::{Known, Otherwise, require};
pub use facts::{Fact, Facts};
pub use linear::may_hold;
pub use outcome::{Attempt, Failure, Obstacle, Outcome};
