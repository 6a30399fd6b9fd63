//! What the engine asks of the R session: interrupts, progress, collections, errors and warnings.
//!
//! R may jump out of every function here, so a caller must own nothing or hold the jump.

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_int};
use std::time::Instant;

use caracas_operations::Error;
use extendr_ffi::{self as r, SEXP};

use crate::jump;
use crate::memory::{self, Collection};
use crate::write::{self, keeping};

unsafe extern "C" {
    safe fn R_CheckUserInterrupt();
    fn R_FindNamespace(name: SEXP) -> SEXP;
    fn Rf_eval(call: SEXP, environment: SEXP) -> SEXP;
    fn Rf_lang2(function: SEXP, argument: SEXP) -> SEXP;
    fn Rf_mkString(text: *const c_char) -> SEXP;
    safe fn Rf_ScalarInteger(integer: c_int) -> SEXP;
    safe fn Rf_ScalarLogical(flag: c_int) -> SEXP;
}

/// The seconds of work after which progress is first shown.
const PATIENCE: c_int = 2;

thread_local! {
    /// When the running computation first polled.
    static STARTED: Cell<Option<Instant>> = const { Cell::new(None) };
    /// The seconds that R was last told of.
    static REPORTED: Cell<c_int> = const { Cell::new(0) };
}

/// Calls one of the package's R functions, and returns the argument.
fn call(function: &CStr, argument: SEXP) -> SEXP {
    // SAFETY: this is R's thread, and each object is protected while R allocates.
    unsafe {
        keeping(argument, |argument| {
            keeping(Rf_lang2(r::Rf_install(function.as_ptr()), argument), |call| {
                Rf_eval(call, keeping(Rf_mkString(c"caracas".as_ptr()), |s| R_FindNamespace(s)))
            });
            argument
        })
    }
}

fn report_progress(seconds: c_int) {
    REPORTED.set(seconds);
    call(c"show_progress", Rf_ScalarInteger(seconds));
}

/// Lets R jump if it is interrupted, and shows the progress of long work.
pub fn poll() {
    R_CheckUserInterrupt();
    let started = STARTED.get().unwrap_or_else(Instant::now);
    STARTED.set(Some(started));
    let seconds = started.elapsed().as_secs() as c_int;
    if seconds >= PATIENCE && seconds > REPORTED.get() {
        report_progress(seconds);
    }
}

/// R sees a handle as a few bytes, so it would never collect for the sake of what Rust holds.
pub fn collect_if_due() {
    if let Some(due) = memory::due_collection() {
        call(c"collect_garbage", Rf_ScalarLogical((due == Collection::Full).into()));
        memory::collected(due);
    }
}

/// Ends a computation: clears its progress, and goes on with the jump that it held, if any.
pub fn conclude() {
    let jump = jump::take();
    STARTED.set(None);
    if REPORTED.get() > 0 {
        report_progress(0);
    }
    if let Some(jump) = jump {
        jump.resume();
    }
}

/// Ends a computation with the object that `write` makes of its result, or with its error. Both
/// are dropped before R jumps.
pub fn deliver<T>(outcome: Result<T, Error>, write: impl FnOnce(T) -> SEXP) -> SEXP {
    let has_failed = outcome.is_err();
    // SAFETY: the object is new.
    unsafe {
        keeping(outcome.map_or_else(write::failure, write), |object| {
            conclude();
            if has_failed { call(c"raise_failure", object) } else { object }
        })
    }
}

/// Gives the warnings that came with an answer, and returns the answer.
///
/// # Safety
/// `warned` must have been written from an `Answer::Warned`.
pub unsafe fn warn(warned: SEXP) -> SEXP {
    unsafe { r::VECTOR_ELT(call(c"raise_warnings", warned), 0) }
}
