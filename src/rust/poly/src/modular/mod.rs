//! Polynomials modulo a prime: the images from which products, gcds, factors and resultants are
//! rebuilt.

mod dense;
mod euclid;
mod evaluation;
mod factors;
mod interpolation;
mod newton;
mod recurrence;
mod remainders;
mod shape;
mod splitting;
mod transform;
mod vandermonde;

pub(crate) use dense::ModPoly;
pub(crate) use euclid::resultant;
pub(crate) use evaluation::{Progression, random_point};
pub(crate) use factors::{Coprime, DegreeSplit};
pub(crate) use interpolation::{Interpolation, Samples, Support};
pub(crate) use newton::Nodes;
pub(crate) use remainders::Remainders;
pub(crate) use shape::Shape;
pub(crate) use transform::Transform;
