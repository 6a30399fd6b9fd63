//! Series, limits, integrals and sums.
