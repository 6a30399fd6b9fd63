//! Sparse multivariate polynomials.
