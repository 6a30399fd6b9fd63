//! The operations, one file a topic.

mod arithmetic;
mod functions;
mod symbols;

pub use arithmetic::Operator;
pub(crate) use functions::{FUNCTION, function_names};

use crate::Operation;

/// Each topic's title on the help page, and its operations.
#[rustfmt::skip]
pub(crate) const TOPICS: &[(&str, &[Operation])] = &[
    ("Arithmetic", arithmetic::OPERATIONS),
    ("Functions", functions::OPERATIONS),
    ("Symbols", symbols::OPERATIONS),
];
