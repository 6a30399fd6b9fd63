//! Tests of expressions, which are written as text.

mod forms;
mod properties;
mod shortcuts;
mod trees;
