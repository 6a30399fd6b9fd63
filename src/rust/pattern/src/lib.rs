//! The shapes of expressions: is this `a*x + b`, a quadratic, or a sum of monomials?

mod forms;

pub use forms::{Linear, Monomial, monomials, quadratic, slope};
