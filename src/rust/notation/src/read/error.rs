//! Errors that show where in the text the fault lies.

use std::fmt;

use unicode_width::UnicodeWidthStr;

/// Characters of context shown on each side of a fault.
const CONTEXT: usize = 30;

/// A cause, and the offset in bytes at which it was found.
pub(super) struct Fault {
    pub offset: usize,
    pub cause: String,
}

impl Fault {
    pub fn new(offset: usize, cause: impl Into<String>) -> Fault {
        Fault { offset, cause: cause.into() }
    }
}

/// Why a formula could not be read. It displays as the cause, then the text with a marker.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    /// What is wrong, and often how to mend it.
    pub cause: String,
    /// The number of characters before the fault.
    pub position: usize,
    before: String,
    after: String,
}

impl ParseError {
    pub(super) fn new(text: &str, fault: Fault) -> ParseError {
        let (before, after) = text.split_at(fault.offset);
        let position = before.chars().count();
        let visible = |c: char| if c.is_control() { ' ' } else { c };
        let dots = |count: usize| if count > CONTEXT { "..." } else { "" }.chars();
        let near = before.chars().skip(position.saturating_sub(CONTEXT));
        let before = dots(position).chain(near).map(visible).collect();
        let after = after.chars().take(CONTEXT).chain(dots(after.chars().count())).map(visible);
        ParseError { cause: fault.cause, position, before, after: after.collect() }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ParseError { cause, before, after, .. } = self;
        if before.trim().is_empty() && after.trim().is_empty() {
            return f.write_str(cause);
        }
        write!(f, "{cause}\n  {before}{after}\n  {}^", " ".repeat(before.width()))
    }
}

impl std::error::Error for ParseError {}
