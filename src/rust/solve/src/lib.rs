//! Equations and systems of equations.
//!
//! [`solve`] splits a problem into cases, reduces each case to polynomial systems and to inverses
//! of functions, and checks every candidate. [`real_zeros`] does so on an interval of the real
//! line, and tells whether it found all.

mod candidate;
mod cases;
mod check;
mod declared;
mod dummies;
mod equation;
mod floats;
mod given;
mod polynomial;
mod problem;
mod solver;
mod steps;
mod system;
mod tidy;
mod zeros;

#[cfg(test)]
mod tests;

pub use given::is_undefined;
pub use polynomial::is_linear;
pub use problem::{Equation, Solution, Solved, Unsolved, solve};
pub use steps::{Rule, Step};
pub use zeros::real_zeros;
