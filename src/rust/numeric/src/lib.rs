//! Ball arithmetic and special functions at any precision.
