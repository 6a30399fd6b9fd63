//! Where a function of one real variable is zero, singular or kinked.
//!
//! Each function's `Definition` gives *markers*, expressions at whose zeros it may fail to be
//! analytic, and its pieces if it has any. [`Analysis`] finds those zeros on an [`Interval`]. A list
//! may hold a point too many, but never one too few: where that is not certain, there is no list.

mod breakpoints;
mod enclosure;
mod integer_zeros;
mod interval;
mod pieces;
mod regularity;

#[cfg(test)]
mod tests;

pub use breakpoints::{Analysis, RealZeros};
pub use integer_zeros::integer_zeros;
pub use interval::Interval;
pub use pieces::{deciders, has_pieces, has_piecewise, is_piecewise, on_side, pieces};
pub use regularity::{is_regular, is_regular_besides, is_smooth_and_real, pole_of, poles};
