//! The boundary between R and the engine: the functions that `src/caracas.h` declares.
//!
//! Nothing here lets an R error or a panic out. Failures go back as values, and the C shim raises
//! them once Rust has returned. `docs/r-boundary.md` gives the reasons.

mod allocator;
mod guard;
mod handle;
mod held;
mod jump;
mod memory;
mod object;
mod read;
mod scattered;
mod threads;
mod write;

use caracas_notation::Dialect;
use caracas_operations::{Error, ErrorKind, Operator, operate};
use caracas_runtime::budget::never;
use extendr_ffi::SEXP;

use guard::{guarded, interrupted};
use held::Held;
use object::Object;

/// Prepares the engine when R loads the library.
#[unsafe(no_mangle)]
extern "C" fn caracas_start() {
    guard::record_panics();
}

/// Runs the operation `name` on a list of arguments. With `bare` it speaks as SymPy does: it
/// reads SymPy's dialect and answers with handles.
#[unsafe(no_mangle)]
extern "C" fn caracas_operate(name: Object, arguments: Object, bare: bool) -> SEXP {
    let answer = guarded(interrupted, || {
        threads::apply_option()?;
        let name = name.strings().into_iter().flatten().next().unwrap_or_default();
        let dialect = if bare { Dialect::SymPy } else { Dialect::Caracas };
        operate(&name, read::items(arguments, 0)?, dialect)
    });
    answer.map_or_else(write::failure, |answer| write::answer(&answer, bare))
}

/// The short path for arithmetic on two scalars. It leaves the result in `value` for the shim to
/// wrap, which spares it the holding of jumps. For other operands it leaves nothing.
#[unsafe(no_mangle)]
unsafe extern "C" fn caracas_arithmetic(
    operator: SEXP,
    left: Object,
    right: Object,
    value: &mut *const Held,
) -> SEXP {
    let result = guarded(interrupted, || {
        // SAFETY: `operator` is the string `.Generic`.
        let operator = Operator::named(unsafe { read::first_string(operator) });
        let operands = read::operand(left).zip(read::operand(right));
        Ok(operator.zip(operands).and_then(|(op, (left, right))| Held::operate(op, &left, &right)))
    });
    result.map_or_else(write::failure, |held| {
        *value = held.map_or(std::ptr::null(), handle::lend);
        // SAFETY: R sets this constant before it loads packages.
        unsafe { extendr_ffi::R_NilValue }
    })
}

/// The stored bytes of a handle's value.
#[unsafe(no_mangle)]
extern "C" fn caracas_encode(held: Option<&Held>) -> SEXP {
    let collected = || Error::new(ErrorKind::Storage, "R has already collected this symbol.");
    let bytes =
        guarded(never, || Ok(caracas_notation::encode(&held.ok_or_else(collected)?.value())));
    bytes.map_or_else(write::failure, |bytes| write::bytes(&bytes))
}

/// A new reference to the value that `bytes` store, or null if they are unreadable.
#[unsafe(no_mangle)]
extern "C" fn caracas_decode(bytes: Object) -> *const Held {
    let value = guarded(never, || handle::decode(bytes));
    value.map_or(std::ptr::null(), |value| handle::lend(value.into()))
}
