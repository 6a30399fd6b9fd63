//! R's probability distributions, and expectations under them.
//!
//! [`meaning`] turns calls such as `dnorm(x, sd = s, log = TRUE)` into formulas. A [`Model`] gives
//! each of some variables a [`Distribution`], and finds expectations and covariances.

mod calls;
mod conditions;
mod distribution;
mod families;
mod kernel;
mod law;
mod logarithm;
mod model;
mod moments;
mod probability;
mod samples;

#[cfg(test)]
mod tests;

pub use calls::meaning;
pub use distribution::Distribution;
pub use model::{Failure, Model};
