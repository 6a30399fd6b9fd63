//! What a caller passes to an operation: R's data, as it came.

use std::rc::Rc;

use caracas_arith::{Decimal, Float};
use caracas_expr::{Expr, Value};

use crate::Code;

/// An item with the name that it may have.
pub type Named<T> = (Option<String>, T);

/// One argument. [`crate::Argument`] turns it into what an operation needs.
#[derive(Clone, Debug)]
pub enum Input {
    /// `NULL`, which stands for an argument that was left out.
    Null,
    /// A symbol or a handle.
    Value(Rc<Value>),
    /// Numbers, strings or logicals.
    Vector(Vector),
    /// A list.
    List(Vec<Named<Input>>),
    /// A call or a name.
    Code(Code),
    /// Something that no operation takes, described for the error message.
    Other(String),
}

/// An atomic vector or matrix.
#[derive(Clone, Debug)]
pub struct Vector {
    /// The elements; a matrix's by columns.
    pub atoms: Vec<Atom>,
    /// The numbers of rows and columns, for a matrix.
    pub shape: Option<(usize, usize)>,
    /// The elements' names, or nothing.
    pub names: Vec<Option<String>>,
}

/// An element of a [`Vector`].
#[derive(Clone, Debug, PartialEq)]
pub enum Atom {
    /// `NA`.
    Missing,
    /// `TRUE` or `FALSE`.
    Logical(bool),
    /// An integer or a double.
    Real(f64),
    /// The real and the imaginary part.
    Complex(f64, f64),
    /// A string.
    Text(String),
}

/// What some inputs hold.
#[derive(Default)]
pub(crate) struct Contents<'a> {
    pub values: Vec<&'a Value>,
    pub texts: Vec<&'a str>,
    pub names: Vec<&'a str>,
}

impl Atom {
    fn as_text(&self) -> Option<&str> {
        if let Atom::Text(text) = self { Some(text) } else { None }
    }
}

impl Input {
    /// The element, if this is a vector with just one.
    pub fn as_atom(&self) -> Option<&Atom> {
        match self {
            Input::Vector(vector) if vector.atoms.len() == 1 => vector.atoms.first(),
            _ => None,
        }
    }

    /// Adds the values, the strings and the variables' names that this holds, at any depth.
    pub(crate) fn gather<'a>(&'a self, found: &mut Contents<'a>) {
        match self {
            Input::Value(value) => found.values.push(value),
            Input::Vector(vector) => {
                found.texts.extend(vector.atoms.iter().filter_map(Atom::as_text))
            }
            Input::List(items) => items.iter().for_each(|(_, item)| item.gather(found)),
            Input::Code(code) => code.leaves().for_each(|leaf| match leaf {
                Code::Constant(item) => item.gather(found),
                Code::Name(name) => found.names.push(name),
                _ => {}
            }),
            Input::Null | Input::Other(_) => {}
        }
    }

    /// A few words for an error message.
    pub(crate) fn describe(&self) -> String {
        match (self, self.as_atom()) {
            (_, Some(Atom::Missing)) => "NA".into(),
            (_, Some(Atom::Logical(flag))) => flag.to_string().to_uppercase(),
            (_, Some(Atom::Real(real))) if real.abs() < 1e15 => real.to_string(),
            (_, Some(Atom::Real(real))) => format!("{real:e}").replace("inf", "Inf"),
            (_, Some(Atom::Complex(real, imaginary))) => format!("{real}{imaginary:+}i"),
            (_, Some(Atom::Text(text))) => format!("\"{}\"", shortened(text)),
            (Input::Null, _) => "NULL".into(),
            (Input::Value(value), _) => describe(value),
            (Input::Vector(Vector { shape: Some((rows, columns)), .. }), _) => {
                format!("a {rows} x {columns} matrix")
            }
            (Input::Vector(vector), _) => format!("a vector of length {}", vector.atoms.len()),
            (Input::List(items), _) => format!("a list of length {}", items.len()),
            (Input::Code(_), _) => "a call".into(),
            (Input::Other(description), _) => description.clone(),
        }
    }
}

impl From<Atom> for Input {
    fn from(atom: Atom) -> Input {
        Input::Vector(Vector { atoms: vec![atom], shape: None, names: Vec::new() })
    }
}

/// A few words on a value, for an error message.
pub(crate) fn describe(value: &Value) -> String {
    match value {
        Value::Scalar(expr) if expr.size() > 200 => "a large expression".into(),
        Value::Scalar(expr) => format!("`{}`", shortened(&caracas_notation::text(expr))),
        Value::Matrix(matrix) => format!("a {} x {} matrix", matrix.rows(), matrix.columns()),
        Value::List(items) | Value::Tuple(items) => format!("a list of length {}", items.len()),
    }
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

/// An R number as an expression: exact if it is whole, and otherwise a float with all its bits.
pub fn number(real: f64) -> Expr {
    if real.fract() == 0.0 && real.abs() < 9e15 {
        return (real as i64).into();
    }
    match Float::from_f64(real) {
        Some(float) if float.is_integer() => whole(&float),
        Some(float) => float.into(),
        None if real.is_nan() => Expr::nan(),
        None => Expr::infinity() * real.signum() as i64,
    }
}

/// Many integers round to one large double. `1e23` and `2^70` each mean the one that is shortest
/// to write, in base ten or in base two.
fn whole(float: &Float) -> Expr {
    let binary = float.mantissa().bits() - float.mantissa().trailing_zeros();
    let decimal = Decimal::shortest(float).to_rational();
    let digits = decimal.abs().to_string().trim_end_matches('0').len() as u64;
    if digits <= 12 && digits * 10 < binary * 3 {
        decimal.into()
    } else {
        float.to_rational().into()
    }
}

#[cfg(test)]
mod tests {
    use caracas_notation::expr;

    use super::*;

    #[test]
    fn whole_numbers_are_exact() {
        assert_eq!(number(-3.0), expr("-3"));
        assert_eq!(number(1e23), expr("10^23"));
        assert_eq!(number(f64::NEG_INFINITY), expr("-Inf"));
        assert!((53..1000).all(|k| number(2f64.powi(k)) == Expr::from(2).powi(k.into())));
    }

    #[test]
    fn other_numbers_keep_their_bits() {
        assert_eq!(number(0.1 + 0.2).to_f64(), Some(0.1 + 0.2));
    }
}
