//! R's probability distributions, and expectations under them.
//!
//! [`meaning`] turns a call such as `dnorm(x, sd = s, log = TRUE)` into one node, and `unfolding`
//! turns nodes into formulas for the solvers, which do not know them. A [`Model`] gives each of some
//! variables a [`Distribution`], and finds expectations and covariances.

mod accuracy;
mod calls;
mod conditions;
mod distribution;
mod families;
mod kernel;
mod law;
mod logarithm;
mod model;
mod moments;
mod narrowing;
mod node;
mod probability;
mod samples;
mod slopes;
mod solvers;
mod unfolding;

#[cfg(test)]
mod tests;

pub use accuracy::{for_r_formula, for_r_function};
pub use calls::meaning;
pub use distribution::Distribution;
pub use model::{Failure, Model};
pub use node::{has_distribution, settled};
pub use slopes::{differentiable, with_slopes};
pub use solvers::{along, doit, solve, substituted, through_formulas};
pub use unfolding::{guarded, in_full, in_pieces, on_support, with_guards};
