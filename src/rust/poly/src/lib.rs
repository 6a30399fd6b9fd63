//! Sparse multivariate polynomials over the integers, and what is built on them.

mod division;
mod factor;
mod field;
mod formula;
mod fraction;
mod gcd;
mod grid;
mod groebner;
mod layout;
mod modular;
mod poly;
mod power;
mod product;
mod resultant;
mod roots;
mod structure;
mod sum;
mod table;

#[cfg(test)]
mod tests;

pub use factor::{Factorable, Factored};
pub use field::{Algebraic, Extension, Field, Univariate};
pub use formula::{Formula, Interpolant};
pub use fraction::RationalFunction;
pub use groebner::{Order, groebner, normal_form};
pub use layout::Exponents;
pub use poly::Poly;
pub use roots::Roots;
