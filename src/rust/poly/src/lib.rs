//! Sparse multivariate polynomials over the integers, and what is built on them.

mod division;
mod gcd;
mod layout;
mod modular;
mod poly;
mod power;
mod product;
mod structure;
mod sum;
mod table;

#[cfg(test)]
mod tests;

pub use layout::Exponents;
pub use poly::Poly;
