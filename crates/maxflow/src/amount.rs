//! The integer types that flow is counted in.

use std::fmt::Debug;
use std::ops::{Add, AddAssign, Neg, Sub, SubAssign};
use std::sync::atomic::{AtomicI32, AtomicI64, Ordering};

mod sealed {
    pub trait Sealed {}
}

/// `i32` or `i64`. The narrow one is faster, where the total supply and demand fit in it.
pub trait Amount:
    sealed::Sealed
    + Copy
    + Debug
    + Default
    + Ord
    + Send
    + Sync
    + Into<i64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Neg<Output = Self>
    + AddAssign
    + SubAssign
    + 'static
{
    /// An amount that threads share.
    type Cell: Debug + Default + Send + Sync + bytemuck::Zeroable;
    /// Zero.
    const ZERO: Self;
    /// The largest amount.
    const MAX: Self;

    /// The same number, which must fit.
    fn narrow(wide: i64) -> Self;
    /// Reads a cell.
    fn load(cell: &Self::Cell) -> Self;
    /// Overwrites a cell.
    fn store(cell: &Self::Cell, value: Self);
    /// Adds to a cell atomically, and returns what it held.
    fn fetch_add(cell: &Self::Cell, change: Self) -> Self;
    /// Takes as much as it can, up to `limit`, out of a cell atomically, and returns that amount.
    fn take(cell: &Self::Cell, limit: Self) -> Self;
}

macro_rules! amount {
    ($plain:ty, $atomic:ty) => {
        impl sealed::Sealed for $plain {}

        impl Amount for $plain {
            type Cell = $atomic;
            const ZERO: Self = 0;
            const MAX: Self = <$plain>::MAX;

            #[inline]
            fn narrow(wide: i64) -> Self {
                debug_assert!(Self::try_from(wide).is_ok());
                wide as Self
            }

            #[inline]
            fn load(cell: &$atomic) -> Self {
                cell.load(Ordering::Acquire)
            }

            #[inline]
            fn store(cell: &$atomic, value: Self) {
                cell.store(value, Ordering::Release);
            }

            #[inline]
            fn fetch_add(cell: &$atomic, change: Self) -> Self {
                cell.fetch_add(change, Ordering::AcqRel)
            }

            #[inline]
            fn take(cell: &$atomic, limit: Self) -> Self {
                let rest = |held: Self| (held > 0).then(|| held - held.min(limit));
                let held = cell.fetch_update(Ordering::AcqRel, Ordering::Acquire, rest);
                held.map_or(0, |held| held.min(limit))
            }
        }
    };
}

amount!(i32, AtomicI32);
amount!(i64, AtomicI64);
