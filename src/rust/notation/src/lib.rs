//! Reading, printing and storing expressions.
