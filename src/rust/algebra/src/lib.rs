//! Expansion, rational functions, simplification, matrices and equations.
