//! Antiderivatives.
