//! Worked solutions.
//!
//! Each function gives a list of [`Step`]s: a sentence that names a rule, and the formulas that the
//! rule leads to. Integrals, equations and row reductions retell the engine's own record.
//! Derivatives and limits are worked by the classroom's rules, and end in the engine's result.

mod chain;
mod derivative;
mod equations;
mod integral;
mod limit;
mod rows;
mod step;

#[cfg(test)]
mod tests;

pub use derivative::derivative;
pub use equations::equations;
pub use integral::{antiderivative, definite_integral};
pub use limit::limit;
pub use rows::row_reduction;
pub use step::{Phrase, Sentence, Step};
