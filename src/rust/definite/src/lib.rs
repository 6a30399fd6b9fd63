//! Definite integrals.
//!
//! `search` cuts the range wherever the integrand changes its formula or is singular. A piece is
//! then matched against `families` with known values, or done by an antiderivative
//! (`fundamental_theorem`), or shown to diverge (`ends`).

mod antiderivatives;
mod check;
mod ends;
mod families;
mod fundamental_theorem;
mod integral;
mod integrate;
mod pieces;
mod search;
mod symmetry;
mod tidy;

#[cfg(test)]
mod tests;

pub use integrate::integrate;
