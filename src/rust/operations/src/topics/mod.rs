//! The operations, one file a topic.

mod algebra;
mod arithmetic;
mod assumptions;
mod comparison;
mod definite;
mod derivatives;
mod directory;
mod equations;
mod functions;
mod groups;
mod integers;
mod limits;
mod matrices;
mod nodes;
mod numbers;
mod output;
mod polynomials;
mod simplification;
mod solving;
mod splitting;
mod statistics;
mod steps;
mod structure;
mod substitution;
mod sums;
mod symbols;
mod to_r;

pub use arithmetic::Operator;
pub(crate) use functions::{FUNCTION, function_names};

use crate::Operation;

/// Each topic's title on the help page, and its operations.
#[rustfmt::skip]
pub(crate) const TOPICS: &[(&str, &[Operation])] = &[
    ("Expansion and fractions", algebra::OPERATIONS),
    ("Simplification", simplification::OPERATIONS),
    ("Polynomials", polynomials::OPERATIONS),
    ("Terms of a polynomial", polynomials::generators::OPERATIONS),
    ("Arithmetic", arithmetic::OPERATIONS),
    ("Assumptions", assumptions::OPERATIONS),
    ("Constants", directory::OPERATIONS),
    ("Derivatives", derivatives::OPERATIONS),
    ("Equations", equations::OPERATIONS),
    ("Group generics", groups::OPERATIONS),
    ("Integrals", definite::OPERATIONS),
    ("Limits and series", limits::OPERATIONS),
    ("Numeric values", numbers::OPERATIONS),
    ("Parts of an expression", structure::OPERATIONS),
    ("Classes of the parts", nodes::OPERATIONS),
    ("Coefficients", splitting::OPERATIONS),
    ("Whole numbers", integers::OPERATIONS),
    ("R code", to_r::OPERATIONS),
    ("Solving", solving::OPERATIONS),
    ("Statistics", statistics::OPERATIONS),
    ("Substitution", substitution::OPERATIONS),
    ("Functions", functions::OPERATIONS),
    ("Matrix entries", matrices::indexing::OPERATIONS),
    ("Matrices", matrices::methods::OPERATIONS),
    ("Linear algebra", matrices::linear::OPERATIONS),
    ("Eigenvalues and decompositions", matrices::decompositions::OPERATIONS),
    ("Structured matrices", matrices::structured::OPERATIONS),
    ("Output", output::OPERATIONS),
    ("Sums and products", sums::OPERATIONS),
    ("Worked solutions", steps::OPERATIONS),
    ("Symbols", symbols::OPERATIONS),
];
