//! Definite integrals.

mod cases;
mod definite;

#[cfg(test)]
mod tests;

pub use definite::integrate;
