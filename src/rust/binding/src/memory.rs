//! Counts the engine's memory, to tell R when to collect and to stop before the machine is full.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

const MEGABYTE: usize = 1 << 20;

/// Growth below this is not worth a full collection.
const LEAST_GROWTH: usize = 128 * MEGABYTE;

/// The bytes for one entry of a large object, with its working copies.
const ENTRY: usize = 64;

thread_local! {
    /// Bytes allocated and not freed. Only R's thread reads it, and that thread builds all results.
    static HELD: Cell<usize> = const { Cell::new(0) };
    static COLLECT_AT: Cell<usize> = const { Cell::new(LEAST_GROWTH) };
    static PROBE_AT: Cell<usize> = const { Cell::new(0) };
    static PROBED_ENTRIES: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count(freed: usize, taken: usize) {
    HELD.with(|held| held.set(held.get().saturating_add(taken).saturating_sub(freed)));
}

// SAFETY: every request goes to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), size);
        unsafe { System.realloc(block, layout, size) }
    }
}

/// The bytes that the engine holds.
pub fn held() -> usize {
    HELD.get()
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
    COLLECT_AT.set(0);
}

/// Whether enough has been allocated since R last collected for the engine's sake.
#[unsafe(no_mangle)]
extern "C" fn caracas_wants_collection() -> bool {
    PROBE_AT.set(PROBE_AT.get().min(held() + 4 * MEGABYTE));
    PROBED_ENTRIES.set(0);
    held() >= COLLECT_AT.get()
}

/// Notes that R has just collected.
#[unsafe(no_mangle)]
extern "C" fn caracas_collected() {
    COLLECT_AT.set(held() + held().max(LEAST_GROWTH));
}
