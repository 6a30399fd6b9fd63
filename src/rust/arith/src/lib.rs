//! Numbers for the algebra engine.
//!
//! [`Integer`] and [`Rational`] are exact and keep small values inline. [`Float`] is a binary
//! float of any precision. [`Number`] is either, and is what expressions hold.

pub mod factorization;
pub mod primes;

mod accumulator;
mod combinatorics;
mod decimal;
mod float;
mod gcd;
mod integer;
mod long;
mod meant;
mod modular;
mod number;
mod operators;
mod random;
mod rational;
mod remainders;

pub use accumulator::Accumulator;
pub use combinatorics::{bernoulli, binomial, factorial};
pub use decimal::Decimal;
pub use float::Float;
pub use integer::Integer;
pub use meant::{EVIDENCE_BITS, NOISE_BITS};
pub use modular::{Modulus, Multiplier};
pub use number::Number;
pub use random::Random;
pub use rational::Rational;
pub use remainders::PrimeBasis;
