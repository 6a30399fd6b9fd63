//! Immutable, shared expressions.
//!
//! An [`Expr`] is a cheap handle to a node of a DAG. The constructors (`+`, `*`, [`Expr::pow`],
//! [`Function::call`], ...) apply SymPy's automatic simplification, so every expression is in a
//! canonical form. [`Kind`] shows a node's structure, and [`Domain`] what is known of its value.

pub mod functions;
pub mod spelling;

mod build;
mod declarations;
mod derivative;
mod domain;
mod evaluate;
mod form;
mod inference;
mod inspect;
mod matrix;
mod node;
mod order;
mod search;
mod singularities;
mod substitute;
mod symbol;
mod traverse;
mod value;

pub use build::RunningSum;
pub use declarations::Declarations;
pub use derivative::Differentiator;
pub use domain::Domain;
pub use evaluate::{Evaluator, nsolve};
pub use form::{Binding, Direction, Form, Relation};
pub use functions::{Function, from_sine_and_cosine, sine_or_cosine_parts};
pub use matrix::Matrix;
pub use node::{Constant, Expr, Kind, Product, Sum};
pub use order::DisplayOrder;
pub use singularities::{Singularities, Singularity};
pub use symbol::Symbol;
pub use value::Value;
