//! Immutable, shared expressions.
