//! Arguments that are plain data: strings, flags and counts.

use crate::{Argument, Atom, ErrorKind, Input, Result};

impl Argument<'_> {
    /// A single string, which is not read as a formula.
    pub fn text(&self) -> Result<String> {
        match self.input().as_atom() {
            Some(Atom::Text(text)) => Ok(text.clone()),
            _ => Err(self.must_be("a single string")),
        }
    }

    /// Any number of strings.
    pub fn texts(&self) -> Result<Vec<String>> {
        self.items().iter().map(Argument::text).collect()
    }

    /// The meaning of a string that must be one of `choices`.
    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let given = self.text().ok();
        let chosen = choices.iter().find(|(name, _)| Some(*name) == given.as_deref());
        chosen.map(|&(_, meaning)| meaning).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|(name, _)| format!("\"{name}\"")).collect();
            self.must_be(format!("one of {}", names.join(", ")))
        })
    }

    /// `TRUE` or `FALSE`.
    pub fn flag(&self) -> Result<bool> {
        match self.input().as_atom() {
            Some(&Atom::Logical(flag)) => Ok(flag),
            Some(&Atom::Real(real)) if real == 0.0 || real == 1.0 => Ok(real == 1.0),
            _ => Err(self.must_be("TRUE or FALSE")),
        }
    }

    /// A real number, which may be given as a symbol or a string too.
    pub fn real(&self) -> Result<f64> {
        match self.input().as_atom() {
            Some(&Atom::Real(real)) => Some(real),
            _ => self.scalar().ok().and_then(|expr| expr.to_f64()),
        }
        .ok_or_else(|| self.must_be("a real number"))
    }

    /// A whole number, which may be given as a symbol or a string too.
    pub fn integer(&self) -> Result<i64> {
        let whole = self.scalar().ok().and_then(|expr| expr.as_integer().cloned());
        let whole = whole.ok_or_else(|| self.must_be("a whole number"))?;
        whole.to_i64().ok_or_else(|| self.error(ErrorKind::Limit, "is too large."))
    }

    /// A whole number that is not negative.
    pub fn count(&self) -> Result<usize> {
        usize::try_from(self.integer()?).map_err(|_| self.must_be("a whole number, 0 or more"))
    }

    /// Any number of counts.
    pub fn counts(&self) -> Result<Vec<usize>> {
        let count = |atom: &Atom| match *atom {
            Atom::Real(real) if real as usize as f64 == real => Ok(real as usize),
            _ => self.with(atom.clone().into()).count(),
        };
        match self.input() {
            Input::Vector(vector) => vector.atoms.iter().map(count).collect(),
            _ => self.items().iter().map(Argument::count).collect(),
        }
    }
}
