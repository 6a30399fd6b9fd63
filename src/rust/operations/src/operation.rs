//! A row of the table.

use crate::{Answer, Arguments, Result};

/// The code of an operation.
type Run = fn(&Arguments) -> Result<Answer>;

/// A named operation.
#[derive(Clone, Copy)]
pub struct Operation {
    pub(crate) name: &'static str,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) parameters: &'static [&'static str],
    pub(crate) summary: &'static str,
    pub(crate) access: Access,
    pub(crate) run: Run,
}

/// How users reach an operation by its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Access {
    /// They call it.
    Method,
    /// They read it, as in `x$pyobj$args`.
    Property,
    /// They do not; it serves the package's R functions.
    Internal,
}

impl Operation {
    /// An operation that users can call by name. Arguments match `parameters` by name and then by
    /// position, and `"..."` takes the rest. The summary is one sentence for the help page.
    pub const fn new(
        name: &'static str,
        parameters: &'static [&'static str],
        summary: &'static str,
        run: Run,
    ) -> Operation {
        Operation { name, aliases: &[], parameters, summary, access: Access::Method, run }
    }

    /// An operation that only the package's R functions call.
    pub const fn internal(
        name: &'static str,
        parameters: &'static [&'static str],
        run: Run,
    ) -> Operation {
        Operation { access: Access::Internal, ..Operation::new(name, parameters, "", run) }
    }

    /// The same operation, also under these names.
    pub const fn also(self, aliases: &'static [&'static str]) -> Operation {
        Operation { aliases, ..self }
    }

    /// The same operation, which `$` reads without a call.
    pub const fn property(self) -> Operation {
        Operation { access: Access::Property, ..self }
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> {
        std::iter::once(self.name).chain(self.aliases.iter().copied())
    }
}
