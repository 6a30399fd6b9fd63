//! Polynomials modulo a prime: the images from which gcds and factors are rebuilt.

mod dense;
mod evaluation;
mod factors;
mod interpolation;
mod recurrence;
mod remainders;
mod splitting;
mod transform;
mod vandermonde;

pub(crate) use dense::ModPoly;
pub(crate) use evaluation::{Progression, random_point};
pub(crate) use factors::{Coprime, DegreeSplit};
pub(crate) use interpolation::{Interpolation, Samples, Shape, Support};
pub(crate) use remainders::Remainders;
pub(crate) use transform::Transform;
