//! Rewriting expressions into shorter forms.
//!
//! [`simplify`] searches with all the tools for the form of least [`size`]. Each tool can also be
//! used alone. None of them changes a value anywhere that the assumptions allow, except that a
//! removable singularity may come or go, as when `(x^2 - 1)/(x - 1)` becomes `x + 1`.

mod complementary;
mod constants;
mod floats;
mod gamma;
mod logarithms;
mod moduli;
mod nsimplify;
mod parts;
mod piecewise;
mod powers;
mod radicals;
mod rational;
mod rewrite;
mod search;
mod size;
mod trig;
mod unevaluated;

#[cfg(test)]
mod tests;

pub use gamma::gammasimp;
pub use logarithms::logcombine;
pub use nsimplify::{Recognition, nsimplify};
pub use piecewise::piecewise_fold;
pub use powers::{from_logarithms, powdenest, powsimp};
pub use radicals::{radsimp, sqrtdenest};
pub use rational::ratsimp;
pub use rewrite::{Target, rewrite};
pub use search::{Simplifier, simplify};
pub use size::{shortest, size};
pub use trig::{product_to_sum, trigsimp};
pub use unevaluated::split_sums;
