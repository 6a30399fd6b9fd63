//! Definite integrals, and the evaluation of held operations.
