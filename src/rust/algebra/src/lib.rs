//! Normal forms of expressions: expansion, rational functions, factors, roots and the zero test.
//!
//! [`Ring`] carries an expression to crate `poly` and back; most of the rest is built on it.

mod apart;
mod cancel;
mod collect;
mod divisibility;
mod expand;
mod factor;
mod floats;
mod identities;
mod polynomial;
mod quotient;
mod recurrences;
mod ring;
mod roots;
mod together;
mod zero;

#[cfg(test)]
mod tests;

pub use apart::apart;
pub use cancel::cancel;
pub use collect::{coefficient_of, collect};
pub use divisibility::{discriminant, div_rem, gcd, lcm, resultant};
pub use expand::{Hints, distribute, expand, expand_with, real_and_imaginary};
pub use factor::{factor, square_free};
pub use floats::Floats;
pub use identities::{as_gamma, as_logarithm, gamma_arguments, gamma_quotient, of_reciprocal};
pub use polynomial::{coefficients, from_coefficients, horner, is_polynomial};
pub use quotient::{numer_denom, split_quotient};
pub use recurrences::{recurring_place, rising, stepped};
pub use ring::Ring;
pub use roots::{roots, sort_by_value};
pub use together::{factor_terms, together};
pub use zero::{
    Sampler, are_meant_equal, counts_in, is_zero, is_zero_everywhere, looks_nonzero, looks_zero,
    rational_points, value_near,
};
