//! Integrals that define special functions.

pub mod beta;
pub mod elliptic;
pub mod exponential;
mod poles;
pub mod polylogarithm;
pub mod trigonometric;
