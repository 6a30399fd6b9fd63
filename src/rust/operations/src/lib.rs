//! The table of named operations on values.
