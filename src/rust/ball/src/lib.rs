//! Ball arithmetic and special functions at any precision.
//!
//! A [`Ball`] is a midpoint and a radius, and every operation returns a ball that holds all the
//! values its arguments could give. A [`Complex`] is a pair of them. Nothing here fails: a pole,
//! an overflow or an undecidable branch gives a wide or an indeterminate ball, and a caller that
//! needs more accuracy tries again at a higher precision.

pub mod constants;
pub mod elementary;
pub mod newton;
pub mod quadrature;
pub mod series;
pub mod special;

mod acceleration;
mod ball;
mod bound;
mod complex;
mod mixed;
mod retry;
#[cfg(test)]
mod testing;

pub use ball::Ball;
pub use bound::Bound;
pub use complex::Complex;
