//! Series and limits.
//!
//! Every problem is moved to a variable that tends to plus infinity (`approach`). There the
//! expression is rewritten into exponentials, logarithms, powers and analytic functions
//! (`regular`), which can be expanded in any small quantity (`series`). Gruntz's algorithm
//! (`gruntz`) chooses that quantity for a limit, and asks for the signs of parameters (`signs`).

mod approach;
mod context;
mod expansion;
mod gruntz;
mod limit;
mod oscillators;
mod parity;
mod parts;
mod prefactors;
mod regular;
mod series;
mod signs;
mod slopes;
mod staircases;
mod substitution;
mod tails;

pub use caracas_assume::{Obstacle, Outcome};
pub use context::LeadingTerm;
pub use expansion::{residue, series, series_terms, without_remainder};
pub use limit::{Method, leading_term, limit, limit_cases, limit_with_method};
pub use series::SeriesTerm;
pub use slopes::differentiator;
pub use staircases::in_floors;

#[cfg(test)]
mod tests;
