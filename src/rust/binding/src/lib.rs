//! The boundary between R and the engine: the functions that `src/caracas.h` declares.
//!
//! Nothing here raises an R error or lets a panic out. Failures go back as values, and the C shim
//! raises them once Rust has returned. `docs/r-boundary.md` gives the reasons.

mod allocator;
mod guard;
mod handle;
mod held;
mod memory;
mod read;
mod stack;
mod threads;
mod write;

use caracas_notation::Dialect;
use caracas_number::budget::never;
use caracas_operations::{Error, ErrorKind, Operator, operate};
use extendr_api::{GetSexp, Robj};
use extendr_ffi::SEXP;

use guard::{guarded, interrupted};
use held::Held;

/// Prepares the engine when R loads the library.
#[unsafe(no_mangle)]
extern "C" fn caracas_start() {
    guard::record_panics();
}

/// Runs the operation `name` on a list of arguments. With `bare` it speaks as SymPy does: it
/// reads SymPy's dialect and answers with handles.
#[unsafe(no_mangle)]
unsafe extern "C" fn caracas_operate(name: SEXP, arguments: SEXP, bare: bool) -> SEXP {
    // SAFETY: `.Call` passes live objects.
    let (name, arguments) = unsafe { (Robj::from_sexp(name), Robj::from_sexp(arguments)) };
    let answer = guarded(interrupted, || {
        threads::apply_option()?;
        let name = read::strings(&name).into_iter().flatten().next().unwrap_or_default();
        operate(
            &name,
            read::items(&arguments, 0)?,
            if bare { Dialect::SymPy } else { Dialect::Caracas },
        )
    });
    to_r(answer.map_or_else(write::failure, |answer| write::answer(answer, bare)))
}

/// The short path for arithmetic on two scalars. It returns `NULL` for anything else.
#[unsafe(no_mangle)]
unsafe extern "C" fn caracas_arithmetic(operator: SEXP, left: SEXP, right: SEXP) -> SEXP {
    // SAFETY: `.Call` passes live objects, and `operator` is the string `.Generic`.
    let result = guarded(interrupted, || unsafe {
        let operator = Operator::named(read::first_string(operator));
        let operands = read::operand(left).zip(read::operand(right));
        Ok(operator.zip(operands).and_then(|(op, (left, right))| Held::operate(op, &left, &right)))
    });
    match result {
        Ok(Some(held)) => handle::wrap(held, false),
        // SAFETY: R sets this constant before it loads packages.
        Ok(None) => unsafe { extendr_ffi::R_NilValue },
        Err(error) => to_r(write::failure(error)),
    }
}

/// The stored bytes of a handle's value.
#[unsafe(no_mangle)]
extern "C" fn caracas_encode(held: Option<&Held>) -> SEXP {
    let collected = || Error::new(ErrorKind::Storage, "R has already collected this symbol.");
    let bytes =
        guarded(never, || Ok(caracas_notation::encode(&held.ok_or_else(collected)?.value())));
    to_r(bytes.map_or_else(write::failure, Robj::from))
}

/// A new reference to the value that `bytes` store, or null if they are unreadable.
#[unsafe(no_mangle)]
unsafe extern "C" fn caracas_decode(bytes: SEXP) -> *const Held {
    // SAFETY: R passes the live state of the vector that it is restoring.
    let bytes = unsafe { Robj::from_sexp(bytes) };
    let value = guarded(never, || handle::decode(&bytes));
    value.map_or(std::ptr::null(), |value| handle::lend(value.into()))
}

/// Hands an object to the shim, which protects it before R can collect.
fn to_r(object: Robj) -> SEXP {
    // SAFETY: see above.
    unsafe { object.get() }
}
