//! What R calls. `tools/wrappers.R` writes `R/extendr-wrappers.R` from the module below.

use ::extendr_api::extendr;
use caracas_notation::Dialect;
use caracas_operations::{Answer, Error, ErrorKind, Operator, operate};
use caracas_runtime::budget::never;
use extendr_ffi::SEXP;

use crate::guard::{guarded, interrupted};
use crate::held::Held;
use crate::object::Object;
use crate::{handle, read, session, threads, write};

/// extendr as the `#[extendr]` functions of this file see it, with [`Object`] for `Robj`.
///
/// An `Robj` enters its object in a table under a lock, and the table grows in R's memory. If R has
/// none left it jumps, the lock stays taken, and the next call waits for ever. Arguments and results
/// need no such entry, as `.Call()` protects them.
mod extendr_api {
    pub use ::extendr_api::{SEXP, metadata, throw_r_error};
    pub use robj::Robj;

    pub mod robj {
        pub use crate::object::Object as Robj;
    }
}

/// Runs the operation `name` on a list of arguments. With `bare` it speaks as SymPy does: it
/// reads SymPy's dialect and answers with handles.
/// @noRd
#[extendr]
fn run_operation(name: Object, arguments: Object, bare: bool) -> Object {
    session::collect_if_due();
    let answer = guarded(interrupted, || {
        threads::apply_option()?;
        let name = name.strings().into_iter().flatten().next().unwrap_or_default();
        let dialect = if bare { Dialect::SymPy } else { Dialect::Caracas };
        operate(&name, read::items(arguments, 0)?, dialect)
    });
    let has_warnings = matches!(answer, Ok(Answer::Warned(..)));
    let result = session::deliver(answer, |answer| write::answer(&answer, bare));
    // SAFETY: the result goes straight to R.
    unsafe { Object::from_sexp(if has_warnings { session::warn(result) } else { result }) }
}

/// The short path for arithmetic on two scalars. For other operands it gives `NULL`.
/// @noRd
#[extendr]
fn run_arithmetic(operator: Object, left: Object, right: Object) -> Object {
    session::collect_if_due();
    let result = guarded(interrupted, || {
        // SAFETY: `operator` is the string `.Generic`.
        let operator = Operator::named(unsafe { read::first_string(operator.get()) });
        let operands = read::operand(left).zip(read::operand(right));
        Ok(operator.zip(operands).and_then(|(op, (left, right))| Held::operate(op, &left, &right)))
    });
    // A handle takes its value over before R can jump, so no jump needs holding.
    let wrap = |held: Option<Held>| held.map_or_else(write::null, |held| handle::wrap(held, false));
    // SAFETY: the result goes straight to R.
    unsafe { Object::from_sexp(session::deliver(result, wrap)) }
}

/// Registration, which uses extendr's own `Robj`, and only to describe the functions.
mod module {
    use ::extendr_api::{self, extendr_module};

    use super::{meta__run_arithmetic, meta__run_operation};

    extendr_module! {
        mod caracas;
        fn run_operation;
        fn run_arithmetic;
    }
}

/// For `src/handle.c`: the stored bytes of a handle's value.
#[unsafe(no_mangle)]
extern "C" fn caracas_encode(held: Option<&Held>) -> SEXP {
    let collected = || Error::new(ErrorKind::Storage, "R has already collected this symbol.");
    let bytes =
        guarded(never, || Ok(caracas_notation::encode(&held.ok_or_else(collected)?.value())));
    session::deliver(bytes, |bytes| write::bytes(&bytes))
}

/// For `src/handle.c`: a new reference to the value that `bytes` store, or null if they are
/// unreadable.
#[unsafe(no_mangle)]
extern "C" fn caracas_decode(bytes: Object) -> *const Held {
    let value = guarded(never, || handle::decode(bytes));
    let held = value.map_or(std::ptr::null(), |value| handle::lend(value.into()));
    session::conclude();
    held
}
