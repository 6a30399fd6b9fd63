//! Values held by R. `src/handle.c` makes the objects; each owns one count of an `Rc`.

use std::ffi::c_void;
use std::rc::Rc;

use caracas_expr::Value;
use caracas_operations::{Error, ErrorKind};
use caracas_runtime::limits;
use extendr_ffi::SEXP;

use crate::held::Held;
use crate::object::{Elements, Object};

unsafe extern "C" {
    fn caracas_wrap(value: *const c_void, bare: bool) -> SEXP;
    fn caracas_unwrap(object: SEXP) -> *const c_void;
}

/// A new, unprotected symbol or bare handle. R may jump.
pub fn wrap(held: Held, bare: bool) -> SEXP {
    // SAFETY: the pointer is one that a handle can take over.
    unsafe { caracas_wrap(lend(held).cast(), bare) }
}

/// A pointer for a handle, which gives it back in `caracas_release`.
pub fn lend(held: Held) -> *const Held {
    Rc::into_raw(Rc::new(held))
}

/// What a live handle or its symbol holds.
pub fn unwrap(object: Object) -> Option<Rc<Held>> {
    // SAFETY: a pointer that is not null came from `lend`, and its handle keeps it alive.
    unsafe {
        let held = caracas_unwrap(object.get()).cast::<Held>();
        (!held.is_null()).then(|| {
            Rc::increment_strong_count(held);
            Rc::from_raw(held)
        })
    }
}

/// The value that a plain raw vector stores.
pub fn decode(vector: Object) -> Result<Rc<Value>, Error> {
    let bytes = if let Elements::Bytes(bytes) = vector.elements() { bytes } else { &[] };
    caracas_notation::decode(bytes).map(Rc::new).map_err(|fault| {
        Error::new(ErrorKind::Storage, format!("A stored symbol cannot be read: {fault}."))
    })
}

/// Drops the count of a handle that R has collected.
#[unsafe(no_mangle)]
unsafe extern "C" fn caracas_release(held: *const Held) {
    // SAFETY: the shim passes each pointer from `lend` once.
    let held = unsafe { Rc::from_raw(held) };
    // The value may have been built under a higher limit, and nothing may unwind into R.
    limits::lifted(|| drop(held));
}
