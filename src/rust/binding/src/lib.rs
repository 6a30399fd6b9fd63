//! The boundary between R and the engine: an extendr crate, whose entry points are in `entry.rs`.
//!
//! R jumps only over frames that own nothing and hold no lock, and no panic reaches R.
//! `docs/r-boundary.md` gives the methods.

mod allocator;
mod entry;
mod guard;
mod handle;
mod held;
mod jump;
mod memory;
mod object;
mod read;
mod scattered;
mod session;
mod threads;
mod write;
