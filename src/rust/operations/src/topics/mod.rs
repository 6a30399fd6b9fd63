//! The operations, one file a topic.

mod arithmetic;
mod functions;
mod output;
mod symbols;

pub use arithmetic::Operator;
pub(crate) use functions::{FUNCTION, function_names};

use crate::Operation;

/// Each topic's title on the help page, and its operations.
#[rustfmt::skip]
pub(crate) const TOPICS: &[(&str, &[Operation])] = &[
    ("Arithmetic", arithmetic::OPERATIONS),
    ("Functions", functions::OPERATIONS),
    ("Output", output::OPERATIONS),
    ("Symbols", symbols::OPERATIONS),
];
