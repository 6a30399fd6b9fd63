//! Carries out unevaluated operations, and takes limits and series of formulas that hold them.

mod asymptotics;
mod evaluation;

#[cfg(test)]
mod tests;

pub use asymptotics::{limit, series};
pub use evaluation::doit;
