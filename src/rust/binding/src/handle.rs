//! Values held by R. `src/handle.c` makes the objects; each owns one count of an `Rc`.

use std::ffi::c_void;
use std::rc::Rc;

use caracas_expr::Value;
use caracas_number::limits::Limit;
use caracas_operations::{Error, ErrorKind};
use extendr_api::Robj;
use extendr_ffi::SEXP;

unsafe extern "C" {
    fn caracas_wrap(value: *const c_void, bare: bool) -> SEXP;
    fn caracas_unwrap(object: SEXP) -> *const c_void;
}

/// A new, unprotected symbol or bare handle.
pub fn wrap(value: Value, bare: bool) -> SEXP {
    // SAFETY: the handle takes over the count, and gives it back in `caracas_release`.
    unsafe { caracas_wrap(Rc::into_raw(Rc::new(value)).cast(), bare) }
}

/// The value of a live handle or its symbol.
///
/// # Safety
/// `object` must be a live R object.
pub unsafe fn unwrap(object: SEXP) -> Option<Rc<Value>> {
    // SAFETY: a pointer that is not null came from `Rc::into_raw`, and its handle keeps it alive.
    unsafe {
        let value = caracas_unwrap(object).cast::<Value>();
        (!value.is_null()).then(|| {
            Rc::increment_strong_count(value);
            Rc::from_raw(value)
        })
    }
}

/// The value that a plain raw vector stores.
pub fn decode(bytes: &Robj) -> Result<Rc<Value>, Error> {
    let decoded = caracas_notation::decode(bytes.as_raw_slice().unwrap_or_default());
    decoded.map(Rc::new).map_err(|fault| {
        Error::new(ErrorKind::Storage, format!("A stored symbol cannot be read: {fault}."))
    })
}

/// Drops the count of a handle that R has collected.
#[unsafe(no_mangle)]
unsafe extern "C" fn caracas_release(value: *const Value) {
    // The value may have been built under a higher limit, and nothing may unwind into R.
    let depth = Limit::Depth.get();
    Limit::Depth.set(u64::MAX);
    // SAFETY: the shim passes each pointer from `Rc::into_raw` once.
    drop(unsafe { Rc::from_raw(value) });
    Limit::Depth.set(depth);
}
