//! Calls into R that may end in a jump: an error, an interrupt or a time limit.
//!
//! A jump would pass over Rust's frames without freeing what they own. So `src/unwind.c` stops it
//! at the call, and it is held until the computation has unwound.

use std::cell::Cell;
use std::ffi::c_void;
use std::panic::resume_unwind;

use caracas_runtime::budget::Stop;
use caracas_runtime::stack;

unsafe extern "C" {
    fn caracas_stop_jump(call: unsafe extern "C" fn(*mut c_void), data: *mut c_void) -> bool;
    fn caracas_resume_jump() -> !;
}

thread_local! {
    static IS_HELD: Cell<bool> = const { Cell::new(false) };
}

/// A jump that was held.
pub struct Jump(());

impl Jump {
    /// Goes on with the jump. No frame up to R may own anything.
    pub fn resume(self) -> ! {
        // SAFETY: the shim has stopped a jump.
        unsafe { caracas_resume_jump() }
    }
}

/// The jump that is held, if any. Calls into R work again afterwards.
pub fn take() -> Option<Jump> {
    IS_HELD.take().then_some(Jump(()))
}

/// The result of `call`, or nothing if R jumps, or has done so already. While `call` is in R, it
/// must own nothing that needs dropping.
pub fn held<T: Copy>(call: impl FnOnce() -> T + Copy) -> Option<T> {
    unsafe extern "C" fn run<F: FnMut()>(step: *mut c_void) {
        // SAFETY: `through_shim` passes its own closure.
        unsafe { (*step.cast::<F>())() }
    }
    fn through_shim<F: FnMut()>(mut step: F) {
        // SAFETY: the shim only calls `run(step)`, and returns normally.
        IS_HELD.set(unsafe { caracas_stop_jump(run::<F>, (&raw mut step).cast()) });
    }
    let mut result = None;
    if !IS_HELD.get() {
        through_shim(|| result = Some(call()));
    }
    result
}

/// The same within a guarded computation, which a jump stops as an interrupt does.
pub fn or_stop<T: Copy>(call: impl FnOnce() -> T + Copy) -> T {
    let result = on_original_stack(|| held(call)).unwrap_or_else(|| held(call));
    result.unwrap_or_else(|| resume_unwind(Box::new(Stop::Interrupted)))
}

/// Runs `work`, which must not unwind, on R's own stack, unless that cannot be reached. R measures
/// its stack whenever it runs, and would take a segment of deep recursion for an overflow.
pub fn on_original_stack<T>(work: impl FnOnce() -> T) -> Option<T> {
    if stack::is_original() { Some(work()) } else { stack::lend_spare(|spare| on(spare, work)) }
}

psm::psm_stack_manipulation! {
    yes {
        fn on<T>(spare: std::ops::Range<usize>, work: impl FnOnce() -> T) -> Option<T> {
            // SAFETY: the range is aligned stack that nothing else uses, and R's jumps end inside
            // the work, which so returns normally.
            (!spare.is_empty()).then(|| unsafe { psm::on_stack(spare.start as *mut u8, spare.len(), work) })
        }
    }
    no {
        fn on<T>(_: std::ops::Range<usize>, _: impl FnOnce() -> T) -> Option<T> {
            None
        }
    }
}
