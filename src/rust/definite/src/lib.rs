//! Definite integrals, and the evaluation of held operations.

mod asymptotics;
mod cases;
mod definite;
mod doit;

#[cfg(test)]
mod tests;

pub use asymptotics::{limit, series};
pub use definite::integrate;
pub use doit::doit;
