//! What an operation gives back. `into()` makes one from most types.

use caracas_expr::{Expr, Matrix, Value};

use crate::{Code, Warning};

/// A result, in the shape that it takes in R.
#[derive(Clone, Debug)]
pub enum Answer {
    /// `NULL`.
    Null,
    /// A symbol.
    Value(Value),
    /// A logical vector, with `None` for `NA`.
    Logicals(Vec<Option<bool>>),
    /// An integer vector.
    Integers(Vec<i64>),
    /// A double vector.
    Reals(Vec<f64>),
    /// A complex vector, as real and imaginary parts.
    Complexes(Vec<(f64, f64)>),
    /// A character vector.
    Strings(Vec<String>),
    /// A list without names.
    List(Vec<Answer>),
    /// A list with names.
    Record(Vec<(String, Answer)>),
    /// A vector as a matrix; [`Answer::shaped`] makes it.
    Shaped(Box<Answer>, usize, usize),
    /// A call, a name or a literal.
    Code(Code),
    /// An answer that comes with warnings. Only [`crate::operate`] makes one.
    Warned(Box<Answer>, Vec<Warning>),
}

impl Answer {
    /// A list without names.
    pub fn list(items: impl IntoIterator<Item = impl Into<Answer>>) -> Answer {
        Answer::List(items.into_iter().map(Into::into).collect())
    }

    /// A list with names.
    pub fn record(fields: impl IntoIterator<Item = (impl Into<String>, Answer)>) -> Answer {
        Answer::Record(fields.into_iter().map(|(name, field)| (name.into(), field)).collect())
    }

    /// This vector as a matrix, filled by columns.
    pub fn shaped(self, (rows, columns): (usize, usize)) -> Answer {
        let length = match &self {
            Answer::Logicals(items) => items.len(),
            Answer::Integers(items) => items.len(),
            Answer::Reals(items) => items.len(),
            Answer::Complexes(items) => items.len(),
            Answer::Strings(items) => items.len(),
            Answer::List(items) => items.len(),
            _ => panic!("only a vector can be shaped"),
        };
        // R would abort on a shape that does not fit.
        assert!(rows * columns == length && rows.max(columns) <= i32::MAX as usize, "wrong shape");
        Answer::Shaped(Box::new(self), rows, columns)
    }
}

macro_rules! answers_from {
    ($($source:ty: $item:ident => $answer:expr;)+) => {$(
        impl From<$source> for Answer {
            fn from($item: $source) -> Answer {
                $answer
            }
        }
    )+};
}

answers_from! {
    Value: value => Answer::Value(value);
    Expr: expr => Answer::Value(expr.into());
    Matrix: matrix => Answer::Value(matrix.into());
    bool: flag => Answer::Logicals(vec![Some(flag)]);
    Option<bool>: flag => Answer::Logicals(vec![flag]);
    i64: whole => Answer::Integers(vec![whole]);
    usize: count => Answer::Integers(vec![count as i64]);
    Vec<usize>: counts => Answer::Integers(counts.into_iter().map(|count| count as i64).collect());
    f64: real => Answer::Reals(vec![real]);
    Vec<f64>: reals => Answer::Reals(reals);
    &str: text => Answer::Strings(vec![text.to_owned()]);
    String: text => Answer::Strings(vec![text]);
    Vec<String>: texts => Answer::Strings(texts);
    Code: code => Answer::Code(code);
}
