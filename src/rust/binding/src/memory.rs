//! Counts the engine's memory, to tell R when to collect and to stop before the machine is full.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

use mimalloc::MiMalloc;

const MEGABYTE: usize = 1 << 20;

/// Growth below this is not worth a full collection.
const LEAST_GROWTH: usize = 128 * MEGABYTE;

/// The bytes for one entry of a large object, with its working copies.
const ENTRY: usize = 64;

/// A thread reports to the shared count only when it is this far out.
const BATCH: usize = 1 << 16;

/// Bytes allocated and not freed, as far as the threads have reported them.
static HELD: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
    static COLLECT_AT: Cell<usize> = const { Cell::new(LEAST_GROWTH) };
    static PROBE_AT: Cell<usize> = const { Cell::new(0) };
    static PROBED_ENTRIES: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count(freed: usize, taken: usize) {
    UNREPORTED.with(|unreported| {
        unreported.set(unreported.get().wrapping_add(taken.wrapping_sub(freed) as isize));
        if unreported.get().unsigned_abs() > BATCH {
            HELD.fetch_add(unreported.take(), Relaxed);
        }
    });
}

// SAFETY: every request goes to `MiMalloc` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { MiMalloc.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { MiMalloc.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        unsafe { MiMalloc.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), size);
        unsafe { MiMalloc.realloc(block, layout, size) }
    }
}

/// About how many bytes the engine holds.
pub fn held() -> usize {
    HELD.load(Relaxed).try_into().unwrap_or(0)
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
