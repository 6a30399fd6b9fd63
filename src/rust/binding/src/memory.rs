//! Tells R when to collect, and stops a computation before the machine is full.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use crate::allocator::held;

const MEGABYTE: usize = 1 << 20;

/// The growth that is worth a collection of R's young objects, which takes about a millisecond.
/// Most results die young, and memory that is soon used again is still in the processor's cache.
const YOUNG_GROWTH: usize = 8 * MEGABYTE;

/// Growth below this is not worth a full collection.
const FULL_GROWTH: usize = 128 * MEGABYTE;

/// The bytes for one entry of a large object, with its working copies.
const ENTRY: usize = 64;

/// What R is to collect.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Collection {
    Young,
    Full,
}

thread_local! {
    static COLLECT_YOUNG_AT: Cell<usize> = const { Cell::new(YOUNG_GROWTH) };
    static COLLECT_ALL_AT: Cell<usize> = const { Cell::new(FULL_GROWTH) };
    static PROBE_AT: Cell<usize> = const { Cell::new(0) };
    static PROBED_ENTRIES: Cell<usize> = const { Cell::new(0) };
}

/// Whether the system could still serve a computation that has taken `used` bytes, doubles its
/// buffers, and works on objects of `entries` entries. Rust aborts when an allocation fails, so the
/// engine must stop before one does.
pub fn has_headroom(used: usize, entries: usize) -> bool {
    if PROBED_ENTRIES.replace(entries) >= entries && held() < PROBE_AT.get() {
        return true;
    }
    let size = used.saturating_mul(2).max(entries.saturating_mul(ENTRY));
    let size = size.saturating_add(40 * MEGABYTE);
    let Ok(layout) = Layout::from_size_align(size, 1) else { return false };
    // SAFETY: the size is not zero, and the block is freed untouched.
    unsafe {
        let block = std::hint::black_box(System.alloc(layout));
        if block.is_null() {
            return false;
        }
        System.dealloc(block, layout);
    }
    PROBE_AT.set(held() + used / 8 + 4 * MEGABYTE);
    true
}

/// Makes the next call collect first, since dead handles may be what fills the memory.
pub fn request_collection() {
    COLLECT_ALL_AT.set(0);
}

/// The collection that is due before the next computation.
pub fn due_collection() -> Option<Collection> {
    PROBE_AT.set(PROBE_AT.get().min(held() + 4 * MEGABYTE));
    PROBED_ENTRIES.set(0);
    match held() {
        held if held >= COLLECT_ALL_AT.get() => Some(Collection::Full),
        held if held >= COLLECT_YOUNG_AT.get() => Some(Collection::Young),
        _ => None,
    }
}

/// Notes that R has just collected.
pub fn collected(collection: Collection) {
    COLLECT_YOUNG_AT.set(held() + YOUNG_GROWTH.max(held() / 8));
    if collection == Collection::Full {
        COLLECT_ALL_AT.set(held() + FULL_GROWTH.max(held()));
    }
}
