//! Definite integrals.

mod definite;

#[cfg(test)]
mod tests;

pub use definite::integrate;
