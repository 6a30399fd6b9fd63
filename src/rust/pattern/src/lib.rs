//! The shapes of expressions, and rules as data.
//!
//! [`Linear`], [`quadratic`] and [`monomials`] read polynomial forms. A [`Table`] holds rules as
//! rows of text, and finds those whose pattern matches an expression.

mod forms;
mod matcher;
mod table;

#[cfg(test)]
mod tests;

pub use forms::{Linear, Monomial, monomials, quadratic, slope};
pub use table::{Match, Row, Table};

/// Functions of `u`, with their integrals by `u`.
pub static ANTIDERIVATIVES: Table = Table::new(include_str!("../rules/antiderivatives.txt"));
/// Functions of `u`, with their Mellin transforms at `z`.
pub static MELLIN_TRANSFORMS: Table = Table::new(include_str!("../rules/mellin.txt"));
/// Functions in terms of their relatives.
pub static IDENTITIES: Table = Table::new(include_str!("../rules/identities.txt"));
