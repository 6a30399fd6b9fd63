//! Stated limits on size and depth, checked before the memory is asked for.

use std::cell::Cell;
use std::fmt;

use crate::budget::{self, Stop};

/// Up to this size, the host need not be asked whether there is memory for it.
const UNANNOUNCED_SIZE: u64 = 1 << 17;

/// A quantity that the engine bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// Levels of nesting in an expression.
    Depth,
    /// Terms of a polynomial or sum, or entries of a matrix.
    Size,
    /// Decimal digits of a number.
    Digits,
}

/// A request that passed a limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exceeded {
    /// The limit that was passed.
    pub limit: Limit,
    /// Its value at the time.
    pub allowed: u64,
}

thread_local! {
    static ALLOWED: [Cell<u64>; 3] = const {
        [
            Cell::new(Limit::Depth.default_value()),
            Cell::new(Limit::Size.default_value()),
            Cell::new(Limit::Digits.default_value()),
        ]
    };
}

impl Limit {
    pub(crate) const ALL: [Limit; 3] = [Limit::Depth, Limit::Size, Limit::Digits];

    /// The value that holds until [`Limit::set`] changes it.
    pub const fn default_value(self) -> u64 {
        match self {
            Limit::Depth => 20_000,
            Limit::Size => 20_000_000,
            Limit::Digits => 2_000_000,
        }
    }

    /// The value in force on this thread.
    #[inline]
    pub fn get(self) -> u64 {
        ALLOWED.with(|allowed| allowed[self as usize].get())
    }

    /// Changes the value on this thread.
    pub fn set(self, value: u64) {
        ALLOWED.with(|allowed| allowed[self as usize].set(value));
    }

    /// Stops the computation unless `needed` is within the limit.
    #[inline]
    pub fn require(self, needed: u64) {
        if needed > self.get() {
            self.refuse();
        }
        if self == Limit::Size {
            foresee(needed);
        }
    }

    /// Stops the computation because it would pass this limit.
    #[cold]
    pub fn refuse(self) -> ! {
        budget::halt(Stop::Limit(Exceeded { limit: self, allowed: self.get() }))
    }
}

/// Stops the computation unless the host has memory for working space as large as this many terms,
/// at about 64 bytes each. A failed allocation would end the process.
#[inline]
pub fn foresee(terms: u64) {
    if terms > UNANNOUNCED_SIZE {
        budget::announce(terms);
    }
}

/// Runs `work` with no limit in force.
pub fn lifted<T>(work: impl FnOnce() -> T) -> T {
    struct Restore([u64; 3]);
    impl Drop for Restore {
        fn drop(&mut self) {
            Limit::ALL.into_iter().zip(self.0).for_each(|(limit, value)| limit.set(value));
        }
    }
    let _restore = Restore(Limit::ALL.map(Limit::get));
    Limit::ALL.into_iter().for_each(|limit| limit.set(u64::MAX));
    work()
}

/// Stops the computation unless a number of `bits` binary digits is within [`Limit::Digits`].
#[inline]
pub fn require_bits(bits: u64) {
    Limit::Digits.require(bits / 10 * 3);
}

impl fmt::Display for Exceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (fault, unit) = match self.limit {
            Limit::Depth => ("the expression is nested too deeply", "levels"),
            Limit::Size => ("the result would be too large", "terms or entries"),
            Limit::Digits => ("a number would be too large", "digits"),
        };
        write!(f, "{fault}: the limit is {} {unit}", self.allowed)
    }
}
