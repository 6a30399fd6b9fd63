//! Everything that a user's symbol can hold.

use std::convert::Infallible;

use caracas_runtime::stack::descend;

use crate::{Expr, Matrix};

/// An expression, or a collection of them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// A single expression.
    Scalar(Expr),
    /// A matrix.
    Matrix(Matrix),
    /// `[a, b]`, or with lists as items `[[a, b], [c, d]]`.
    List(Vec<Value>),
    /// `(a, b)`.
    Tuple(Vec<Value>),
}

impl Value {
    /// How deeply lists and tuples may nest. Whatever builds values from user input enforces
    /// it, since dropping and comparing values recurse without a guard.
    pub const MAX_NESTING: usize = 64;

    /// The list of these expressions.
    pub fn list(items: impl IntoIterator<Item = Expr>) -> Value {
        Value::List(items.into_iter().map(Value::Scalar).collect())
    }

    /// The expression, if this is a single one.
    pub fn as_scalar(&self) -> Option<&Expr> {
        match self {
            Value::Scalar(expr) => Some(expr),
            _ => None,
        }
    }

    /// Every expression inside: a matrix's by columns, a list's in reading order.
    pub fn entries(&self) -> Vec<&Expr> {
        match self {
            Value::Scalar(expr) => vec![expr],
            Value::Matrix(matrix) => matrix.entries().iter().collect(),
            Value::List(items) | Value::Tuple(items) => {
                descend(|| items.iter().flat_map(Value::entries).collect())
            }
        }
    }

    /// The same shape, with `change` applied to each expression.
    pub fn map(&self, mut change: impl FnMut(&Expr) -> Expr) -> Value {
        let Ok(value) = self.try_map::<Infallible>(&mut |expr| Ok(change(expr)));
        value
    }

    /// Like [`Value::map`], stopping at the first error.
    pub fn try_map<E>(&self, change: &mut dyn FnMut(&Expr) -> Result<Expr, E>) -> Result<Value, E> {
        let mut each = |items: &[Value]| {
            descend(|| items.iter().map(|item| item.try_map(change)).collect::<Result<_, E>>())
        };
        Ok(match self {
            Value::List(items) => Value::List(each(items)?),
            Value::Tuple(items) => Value::Tuple(each(items)?),
            Value::Scalar(expr) => Value::Scalar(change(expr)?),
            Value::Matrix(matrix) => {
                let entries = matrix.entries().iter().map(change).collect::<Result<_, E>>()?;
                Value::Matrix(Matrix::new(matrix.rows(), matrix.columns(), entries))
            }
        })
    }
}

impl From<Expr> for Value {
    fn from(expr: Expr) -> Value {
        Value::Scalar(expr)
    }
}

impl From<Matrix> for Value {
    fn from(matrix: Matrix) -> Value {
        Value::Matrix(matrix)
    }
}
