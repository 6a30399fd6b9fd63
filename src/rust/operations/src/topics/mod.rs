//! The operations, one file a topic.

mod algebra;
mod arithmetic;
mod functions;
mod output;
mod polynomials;
mod symbols;

pub use arithmetic::Operator;
pub(crate) use functions::{FUNCTION, function_names};

use crate::Operation;

/// Each topic's title on the help page, and its operations.
#[rustfmt::skip]
pub(crate) const TOPICS: &[(&str, &[Operation])] = &[
    ("Expansion and fractions", algebra::OPERATIONS),
    ("Polynomials", polynomials::OPERATIONS),
    ("Arithmetic", arithmetic::OPERATIONS),
    ("Functions", functions::OPERATIONS),
    ("Output", output::OPERATIONS),
    ("Symbols", symbols::OPERATIONS),
];
