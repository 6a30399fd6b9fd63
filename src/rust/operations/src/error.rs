//! Why an operation gave no answer, or one that is in doubt.

use std::fmt;

/// The result of an operation, or of reading one of its arguments.
pub type Result<T> = std::result::Result<T, Error>;

/// The cause of an error, which R users see as the class `caracas_error_<name>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// An argument is missing, or of the wrong type or value.
    Argument,
    /// A formula cannot be read.
    Parse,
    /// Lengths or dimensions do not fit.
    Shape,
    /// What was asked for does not exist, like the inverse of a singular matrix.
    Math,
    /// An answer may exist, but the engine found none.
    Unsolved,
    /// A limit on size, depth or memory was reached.
    Limit,
    /// Stored bytes cannot be read.
    Storage,
    /// A bug.
    Internal,
}

impl ErrorKind {
    /// The name in lower case.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// A cause, and a message for the user in whole sentences.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    /// An error with this message.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error { kind, message: message.into() }
    }

    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// A doubt about an answer. [`crate::Arguments::warn`] gives one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// The cause, which R users see as the class `caracas_warning_<kind>`.
    pub kind: &'static str,
    /// Whole sentences for the user.
    pub message: String,
}

/// A sentence that offers those of `known` that lie near a misspelt `name`, or nothing.
pub(crate) fn suggestion<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let name: String = name.to_lowercase().chars().take(40).collect();
    let distance = |other: &str| strsim::osa_distance(&name, &other.to_lowercase());
    let mut near: Vec<_> = known.into_iter().map(|other| (distance(other), other)).collect();
    near.retain(|&(distance, _)| distance <= 1 + name.len() / 5);
    near.sort_unstable();
    let names: Vec<_> = near.iter().take(3).map(|(_, other)| format!("`{other}`")).collect();
    if names.is_empty() { String::new() } else { format!(" Did you mean {}?", names.join(" or ")) }
}
