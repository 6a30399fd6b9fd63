//! Definite integrals, and the evaluation of held operations.

mod cases;
mod definite;
mod doit;

#[cfg(test)]
mod tests;

pub use definite::integrate;
pub use doit::doit;
