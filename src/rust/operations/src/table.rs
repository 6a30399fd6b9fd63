//! Finding an operation by its name.

use std::sync::LazyLock;

use caracas_notation::Dialect;
use rustc_hash::FxHashMap;

use crate::error::suggestion;
use crate::operation::Access;
use crate::topics::{self, TOPICS};
use crate::{Answer, Arguments, Error, ErrorKind, Input, Named, Operation, Result, poly};

static BY_NAME: LazyLock<FxHashMap<&str, &Operation>> = LazyLock::new(|| {
    let functions = topics::function_names().map(|name| (name, &topics::FUNCTION));
    functions.chain(all().flat_map(|row| row.names().map(move |name| (name, row)))).collect()
});

fn all() -> impl Iterator<Item = &'static Operation> {
    TOPICS.iter().flat_map(|(_, operations)| operations.iter())
}

/// Runs the operation `name`. Strings among the inputs are read in `dialect`.
pub fn operate(name: &str, mut inputs: Vec<Named<Input>>, dialect: Dialect) -> Result<Answer> {
    let operation = BY_NAME.get(name).ok_or_else(|| unknown(name))?;
    let generators = poly::open(operation.name, &mut inputs);
    let args = Arguments::bind(name, operation.parameters, &inputs, dialect)?;
    args.run(operation)
        .map(|answer| args.with_warnings(poly::close(operation.name, generators, answer)))
}

/// The operation that users know by this name.
pub(crate) fn public(name: &str) -> Result<&'static Operation> {
    BY_NAME
        .get(name)
        .copied()
        .filter(|row| row.access != Access::Internal)
        .ok_or_else(|| unknown(name))
}

/// The names that users can call, sorted.
pub(crate) fn public_names() -> Vec<&'static str> {
    let public = BY_NAME.iter().filter(|(_, row)| row.access != Access::Internal);
    let mut names: Vec<_> = public.map(|(name, _)| *name).collect();
    names.sort_unstable();
    names
}

fn unknown(name: &str) -> Error {
    let hint = suggestion(name, public_names());
    let message = format!("There is no operation `{name}`.{hint} See `?operations` for the list.");
    Error::new(ErrorKind::Argument, message)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_name_is_used_twice() {
        let mut names: Vec<_> = all().flat_map(Operation::names).collect();
        names.sort_unstable();
        let repeated: Vec<_> = names.windows(2).filter(|pair| pair[0] == pair[1]).collect();
        assert!(repeated.is_empty(), "{repeated:?}");
    }

    #[test]
    fn a_misspelt_name_gets_a_suggestion() {
        assert!(unknown("smybols").to_string().contains("Did you mean `symbols`"));
    }
}
