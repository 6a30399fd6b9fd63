//! Independent tasks on several threads, with the outcome that one thread would have had.
//!
//! Tasks are handed out in order, and each runs on a meter of its own. The calling thread takes
//! their results, their failures and their counts of work in that same order, so no [`attempt`]
//! ends differently for the number of threads. It alone polls the host, and it works too.
//!
//! [`attempt`]: crate::budget::attempt

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::mem::ManuallyDrop;
use std::ops::ControlFlow::{self, Continue};
use std::ops::Range;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use rayon_core::{ThreadPool, ThreadPoolBuilder};

use crate::budget::{self, MILLISECOND, Receipt};
use crate::limits::Limit;

/// The work after which other threads are worth waking.
const WARM_UP: u64 = MILLISECOND / 4;
const STACK: usize = 8 << 20;

thread_local! {
    static THREADS: Cell<usize> = const { Cell::new(1) };
    /// The helpers, and the process that they belong to.
    static POOL: Cell<Option<(u32, ManuallyDrop<Rc<ThreadPool>>)>> = const { Cell::new(None) };
    /// On a helper, whether its results are no longer wanted.
    static IS_DISMISSED: RefCell<Arc<AtomicBool>> = RefCell::default();
}

/// Sets how many threads, this one included, may share the work that this one starts.
pub fn set_threads(count: usize) {
    THREADS.set(count);
}

/// The results of `task(0)` up to `task(count - 1)`.
pub fn map<T: Send>(count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    map_costing(0, count, task)
}

/// As [`map`], for tasks that are known to take about `units` of work in all. If that is enough,
/// they are shared from the first, so that even two tasks gain.
pub fn map_costing<T: Send>(units: u64, count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let mut results = Vec::with_capacity(count);
    in_order(units, count, &task, &mut |result| {
        results.push(result);
        Continue(())
    });
    results
}

/// Passes the results of `task(0)` up to `task(count - 1)` to `take`, in order and on this thread.
pub fn for_each<T: Send>(
    count: usize,
    task: &(dyn Fn(usize) -> T + Sync),
    take: &mut dyn FnMut(T),
) {
    in_order(0, count, task, &mut |result| {
        take(result);
        Continue(())
    });
}

/// Passes the results of `task(0)`, `task(1)` and so on to `take`, until that breaks. Tasks that
/// other threads have begun by then count for nothing.
pub fn until<T: Send, R>(
    task: impl Fn(usize) -> T + Sync,
    mut take: impl FnMut(T) -> ControlFlow<R>,
) -> R {
    let mut outcome = None;
    in_order(0, usize::MAX / 2, &task, &mut |result| take(result).map_break(|r| outcome = Some(r)));
    outcome.expect("tasks do not run out")
}

/// Works alone until that work, with the units that are `foreseen`, is worth sharing.
fn in_order<T: Send>(
    foreseen: u64,
    count: usize,
    task: &(dyn Fn(usize) -> T + Sync),
    take: &mut dyn FnMut(T) -> ControlFlow<()>,
) {
    let start = budget::spent();
    for index in 0..count {
        if index + 1 < count
            && foreseen.saturating_add(budget::spent() - start) > WARM_UP
            && let Some(pool) = pool()
        {
            return shared(&pool, index..count, task, take);
        }
        if take(budget::apart(budget::allowance(), || task(index)).settle()).is_break() {
            return;
        }
    }
}

fn pool() -> Option<Rc<ThreadPool>> {
    let helpers = THREADS.get().checked_sub(1).filter(|&helpers| helpers > 0)?;
    let process = std::process::id();
    // A fork inherits the pool without its threads, and must not even shut it down.
    let own = POOL.take().filter(|(owner, _)| *owner == process);
    let own = own.map(|(_, pool)| ManuallyDrop::into_inner(pool));
    let pool = own.filter(|pool| pool.current_num_threads() == helpers).or_else(|| {
        ThreadPoolBuilder::new().num_threads(helpers).stack_size(STACK).build().ok().map(Rc::new)
    })?;
    POOL.set(Some((process, ManuallyDrop::new(pool.clone()))));
    Some(pool)
}

/// Keeps tasks from sharing out work in turn, and dismisses the helpers however the work ends.
struct Shift {
    threads: usize,
    is_over: Arc<AtomicBool>,
}

impl Drop for Shift {
    fn drop(&mut self) {
        self.is_over.store(true, Relaxed);
        THREADS.set(self.threads);
    }
}

fn is_dismissed() -> bool {
    IS_DISMISSED.with_borrow(|flag| flag.load(Relaxed))
}

fn shared<T: Send>(
    pool: &ThreadPool,
    indices: Range<usize>,
    task: &(dyn Fn(usize) -> T + Sync),
    take: &mut dyn FnMut(T) -> ControlFlow<()>,
) {
    let (next, allowance) = (AtomicUsize::new(indices.start), budget::allowance());
    let work = || {
        let index = next.fetch_add(1, Relaxed);
        indices.contains(&index).then(|| (index, budget::apart(allowance, || task(index))))
    };
    let (sender, finished) = mpsc::channel();
    let (limits, is_over) = (Limit::ALL.map(|limit| (limit, limit.get())), Arc::default());
    let help = || {
        limits.iter().for_each(|&(limit, value)| limit.set(value));
        IS_DISMISSED.set(Arc::clone(&is_over));
        _ = budget::run(is_dismissed, || {
            while !is_dismissed() && work().is_some_and(|done| sender.send(done).is_ok()) {}
        });
    };
    pool.in_place_scope(|scope| {
        let _shift = Shift { threads: THREADS.replace(1), is_over: Arc::clone(&is_over) };
        (0..pool.current_num_threads().min(indices.len() - 1))
            .for_each(|_| scope.spawn(|_| help()));
        let wait = || {
            budget::poll();
            finished.recv_timeout(Duration::from_millis(1)).ok()
        };
        let mut ready: BTreeMap<usize, Receipt<T>> = BTreeMap::new();
        for index in indices.clone() {
            let receipt = loop {
                match ready.remove(&index) {
                    Some(receipt) => break receipt,
                    None => ready.extend(finished.try_recv().ok().or_else(work).or_else(wait)),
                }
            };
            if take(receipt.settle()).is_break() {
                return;
            }
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::{Stop, attempt, never, run, spend, spent};

    fn with_threads<T>(count: usize, work: impl FnOnce() -> T) -> Result<T, Stop> {
        set_threads(count);
        run(never, work)
    }

    fn uneven(index: usize) -> usize {
        (0..index % 7 * 100).for_each(|_| spend(77));
        std::thread::yield_now();
        index * index
    }

    #[test]
    fn results_and_counts_of_work_do_not_depend_on_the_threads() {
        for allowance in [0, 30_000, 1_000_000, 4_000_000, u64::MAX] {
            let work = || (attempt(allowance, || map(200, uneven)), spent());
            assert_eq!(with_threads(1, work), with_threads(3, work));
            let eager = || (attempt(allowance, || map_costing(u64::MAX, 200, uneven)), spent());
            assert_eq!(with_threads(1, work), with_threads(3, eager));
        }
        assert_eq!(with_threads(3, || map(200, uneven)), Ok((0..200).map(|i| i * i).collect()));
    }

    #[test]
    fn tasks_past_a_break_count_for_nothing() {
        let task = |index| if index > 90 { Limit::Size.refuse() } else { uneven(index) };
        let take = |square| if square < 8100 { Continue(()) } else { ControlFlow::Break(square) };
        let work = || (until(task, take), spent());
        assert_eq!(with_threads(1, work).map(|outcome| outcome.0), Ok(8100));
        assert_eq!(with_threads(1, work), with_threads(3, work));
    }

    #[test]
    fn the_first_failure_counts() {
        let task = |index| match uneven(index) {
            2500 => Limit::Size.require(11),
            2501.. => Limit::Digits.refuse(),
            _ => {}
        };
        Limit::Size.set(10);
        let stop = with_threads(3, || map(200, task));
        assert!(matches!(stop, Err(Stop::Limit(exceeded)) if exceeded.limit == Limit::Size));
    }

    #[test]
    fn an_interrupt_stops_the_helpers() {
        static HAS_HELP: AtomicBool = AtomicBool::new(false);
        let caller = std::thread::current().id();
        let task = |index| {
            spend(MILLISECOND);
            while index > 0 && spent() > 0 {
                HAS_HELP.fetch_or(std::thread::current().id() != caller, Relaxed);
                spend(1000);
            }
        };
        set_threads(2);
        assert_eq!(run(|| HAS_HELP.load(Relaxed), || map(9, task)), Err(Stop::Interrupted));
    }
}
