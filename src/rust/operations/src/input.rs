//! What a caller passes to an operation: R's data, as it came.

use std::rc::Rc;

use caracas_codegen::{Atom, Code, Named};
use caracas_expr::Value;

/// A call or a name as R passed it. Any object may have been spliced in.
pub type Quoted = Code<Input>;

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
    Code(Quoted),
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

/// What some inputs hold.
#[derive(Default)]
pub(crate) struct Contents<'a> {
    pub values: Vec<&'a Value>,
    pub texts: Vec<&'a str>,
    pub names: Vec<&'a str>,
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
