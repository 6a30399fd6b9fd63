//! The engine's allocator: mimalloc, behind a count of the bytes held.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

use mimalloc::MiMalloc;

/// A thread reports to the shared count only when it is this far out.
const BATCH: usize = 1 << 16;

/// Bytes allocated and not freed, as far as the threads have reported them.
static HELD: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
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
