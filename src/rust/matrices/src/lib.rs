//! Exact and symbolic linear algebra.
