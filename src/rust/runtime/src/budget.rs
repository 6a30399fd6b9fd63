//! The work budget: interrupts, and giving up after a count of work rather than by the clock.
//!
//! Algorithms call [`spend`] as they go. A computation that must stop unwinds to the nearest
//! [`attempt`] or [`run`], which frees its memory and keeps `Result` out of ordinary arithmetic.
//! The unwinding bypasses the panic hook, so nothing is printed.

use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::limits::Exceeded;

/// Roughly a millisecond of work. One unit is a small multiply-add, about 10 ns.
pub const MILLISECOND: u64 = 100_000;

const POLL_INTERVAL: u64 = MILLISECOND;

/// Why [`run`] gave no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The host asked for an interrupt.
    Interrupted,
    /// A stated limit on size or depth would have been passed.
    Limit(Exceeded),
    /// The engine panicked, with this message.
    Bug(String),
}

/// Unwinds to the [`attempt`] whose allowance ran out.
struct Exhausted;

struct Meter {
    spent: Cell<u64>,
    deadline: Cell<u64>,
    next_poll: Cell<u64>,
    announced: Cell<u64>,
    interrupted: Cell<fn() -> bool>,
}

thread_local! {
    static METER: Meter = const {
        Meter {
            spent: Cell::new(0),
            deadline: Cell::new(u64::MAX),
            next_poll: Cell::new(POLL_INTERVAL),
            announced: Cell::new(0),
            interrupted: Cell::new(never),
        }
    };
}

/// An interrupt check for hosts that have no interrupts.
pub fn never() -> bool {
    false
}

/// Records `units` of work, and unwinds if the allowance is gone or an interrupt is pending.
#[inline]
pub fn spend(units: u64) {
    METER.with(|meter| {
        let spent = meter.spent.get().saturating_add(units);
        meter.spent.set(spent);
        if spent > meter.deadline.get() || spent > meter.next_poll.get() {
            checkpoint(meter);
        }
    });
}

#[cold]
fn checkpoint(meter: &Meter) {
    let spent = meter.spent.get();
    if spent > meter.next_poll.get() {
        meter.next_poll.set(spent.saturating_add(POLL_INTERVAL));
        poll();
    }
    if spent > meter.deadline.get() {
        resume_unwind(Box::new(Exhausted));
    }
}

/// Unwinds if an interrupt is pending.
pub(crate) fn poll() {
    if METER.with(|meter| meter.interrupted.get())() {
        halt(Stop::Interrupted);
    }
}

/// Lets the host stop the computation before it allocates this many terms or entries at once.
#[cold]
pub(crate) fn announce(size: u64) {
    METER.with(|meter| {
        if size > meter.announced.get() {
            meter.announced.set(size.saturating_add(size / 4));
            poll();
        }
    });
}

/// A bound on the terms or entries of any large object of the current [`run`] so far, or 0.
pub fn announced() -> u64 {
    METER.with(|meter| meter.announced.get())
}

pub(crate) fn halt(stop: Stop) -> ! {
    resume_unwind(Box::new(stop))
}

/// The work recorded on this thread so far. Only differences have a meaning.
pub fn spent() -> u64 {
    METER.with(|meter| meter.spent.get())
}

/// Runs a heuristic for at most `units` of work. `None` means that it ran out or met a limit.
pub fn attempt<T>(units: u64, work: impl FnOnce() -> T) -> Option<T> {
    let outer = METER.with(|meter| meter.deadline.get());
    METER.with(|meter| meter.deadline.set(outer.min(spent().saturating_add(units))));
    let outcome = catch_unwind(AssertUnwindSafe(work));
    METER.with(|meter| meter.deadline.set(outer));
    match outcome {
        Ok(value) => Some(value),
        Err(cause) if cause.is::<Exhausted>() && spent() <= outer => None,
        Err(cause) if matches!(cause.downcast_ref(), Some(Stop::Limit(_))) => None,
        Err(cause) => resume_unwind(cause),
    }
}

/// Runs work whose result is cached. It can be interrupted but counts against no allowance, so
/// that later results do not depend on whether the cache was already filled.
pub fn unmetered<T>(work: impl FnOnce() -> T) -> T {
    apart(u64::MAX, work).outcome.unwrap_or_else(|cause| resume_unwind(cause))
}

/// The work that may still be spent on this thread.
pub(crate) fn allowance() -> u64 {
    METER.with(|meter| meter.deadline.get().saturating_sub(meter.spent.get()))
}

/// How some work ended, and what it took.
pub(crate) struct Receipt<T> {
    outcome: std::thread::Result<T>,
    units: u64,
}

/// Runs `work` within an allowance of its own, and charges nothing yet. Only an interrupt unwinds.
pub(crate) fn apart<T>(allowance: u64, work: impl FnOnce() -> T) -> Receipt<T> {
    let before = spent();
    let deadline = METER.with(|meter| meter.deadline.replace(before.saturating_add(allowance)));
    let outcome = catch_unwind(AssertUnwindSafe(work));
    let units = spent() - before;
    METER.with(|meter| {
        let until_poll = meter.next_poll.get().saturating_sub(meter.spent.replace(before));
        meter.next_poll.set(before.saturating_add(until_poll));
        meter.deadline.set(deadline);
    });
    match outcome {
        Err(cause) if cause.downcast_ref() == Some(&Stop::Interrupted) => resume_unwind(cause),
        _ => Receipt { outcome, units },
    }
}

impl<T> Receipt<T> {
    /// Charges the work to this thread, and ends as the work did. The charge for too much work
    /// is the same however far the work had got.
    pub fn settle(self) -> T {
        spend(self.units.min(allowance().saturating_add(1)));
        self.outcome.unwrap_or_else(|cause| resume_unwind(cause))
    }
}

/// Runs a whole computation, asking `interrupted` about once a millisecond whether to stop.
pub fn run<T>(interrupted: fn() -> bool, work: impl FnOnce() -> T) -> Result<T, Stop> {
    let outer = METER.with(|meter| {
        meter.next_poll.set(POLL_INTERVAL);
        meter.announced.set(0);
        (
            meter.spent.replace(0),
            meter.deadline.replace(u64::MAX),
            meter.interrupted.replace(interrupted),
        )
    });
    let outcome = catch_unwind(AssertUnwindSafe(work));
    METER.with(|meter| {
        meter.spent.set(outer.0);
        meter.deadline.set(outer.1);
        meter.interrupted.set(outer.2);
    });
    outcome.map_err(reason)
}

fn reason(cause: Box<dyn Any + Send>) -> Stop {
    if let Some(stop) = cause.downcast_ref::<Stop>() {
        return stop.clone();
    }
    let owned = cause.downcast_ref::<String>().map(String::as_str);
    let message = owned.or_else(|| cause.downcast_ref::<&str>().copied());
    Stop::Bug(message.unwrap_or("unknown cause").to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn forever() {
        loop {
            spend(1000);
        }
    }

    #[test]
    fn an_attempt_gives_up_and_the_caller_goes_on() {
        assert_eq!(attempt(MILLISECOND, || (attempt(10, forever), 7)), Some((None, 7)));
    }

    #[test]
    fn an_inner_attempt_cannot_outspend_the_outer() {
        assert_eq!(attempt(10, || attempt(u64::MAX, forever)), None);
    }

    #[test]
    fn unmetered_work_is_free() {
        assert_eq!(attempt(10, || unmetered(|| spend(MILLISECOND))), Some(()));
    }

    #[test]
    fn an_interrupt_passes_through_attempts() {
        assert_eq!(run(|| true, || attempt(u64::MAX, forever)), Err(Stop::Interrupted));
    }

    #[test]
    fn a_panic_is_reported_as_a_bug() {
        assert_eq!(run(never, || panic!("oops")), Err::<(), _>(Stop::Bug("oops".into())));
    }
}
