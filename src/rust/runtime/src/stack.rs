//! The depth guard. A stack overflow would end the host process, so every recursion whose depth
//! follows its input passes through [`descend`].

use std::cell::Cell;
use std::ops::Range;

use crate::limits::Limit;

/// Free stack below which a new segment is started. R must still be able to run an interrupt
/// handler in what is left.
const RESERVE: usize = 1 << 20;
const SEGMENT: usize = 16 << 20;
/// The stack allowed for each level of the limit on depth, so that an endless recursion is an error.
const LEVEL: u64 = 32 << 10;
/// What the switch to a new segment may itself take of the old one, and the alignment of the rest.
const SWITCH: usize = 64 << 10;

thread_local! {
    static SPARE: Cell<Range<usize>> = const { Cell::new(0..0) };
    static GROWN_SEGMENTS: Cell<usize> = const { Cell::new(0) };
}

/// Runs one level of a recursion, on a fresh stack segment if the current one is nearly full.
#[inline]
pub fn descend<T>(step: impl FnOnce() -> T) -> T {
    if stacker::remaining_stack().is_none_or(|free| free >= RESERVE) {
        return step();
    }
    let _segment = Segment::enter();
    stacker::grow(SEGMENT, step)
}

/// Whether the thread is running on the stack that it started with.
pub fn is_original() -> bool {
    GROWN_SEGMENTS.get() == 0
}

/// Lends the addresses of the original stack that lie unused while a grown segment is active. The
/// range is empty if it is already lent.
pub fn lend_spare<T>(borrower: impl FnOnce(Range<usize>) -> T) -> T {
    let spare = SPARE.take();
    let result = borrower(spare.clone());
    SPARE.set(spare);
    result
}

struct Segment;

impl Segment {
    #[inline(never)]
    fn enter() -> Segment {
        // Dropping descends too, and must not fail while the stack unwinds.
        if !std::thread::panicking() {
            Limit::Depth.require((GROWN_SEGMENTS.get() * SEGMENT) as u64 / LEVEL);
        }
        if is_original() {
            let free = stacker::remaining_stack().unwrap_or(0);
            let here = std::ptr::from_ref(&free).addr();
            SPARE.set((here - free).next_multiple_of(SWITCH)..(here / SWITCH - 1) * SWITCH);
        }
        GROWN_SEGMENTS.set(GROWN_SEGMENTS.get() + 1);
        Segment
    }
}

impl Drop for Segment {
    fn drop(&mut self) {
        GROWN_SEGMENTS.set(GROWN_SEGMENTS.get() - 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn count(n: u64) -> u64 {
        let padding = std::hint::black_box([0u8; 512]);
        if n == 0 { 0 } else { descend(|| count(n - 1)) + 1 + u64::from(padding[7]) }
    }

    #[test]
    fn recursion_outgrows_the_thread_stack() {
        assert_eq!(count(100_000), 100_000);
        assert!(is_original());
    }

    #[test]
    fn endless_recursion_meets_the_limit() {
        let outcome = crate::budget::run(crate::budget::never, || count(u64::MAX));
        assert!(matches!(outcome, Err(crate::budget::Stop::Limit(_))) && is_original());
    }
}
