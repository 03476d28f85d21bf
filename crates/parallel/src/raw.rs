//! Safe wrappers for two things that safe Rust lacks: atomic views of plain slices, and prefetch.
#![allow(unsafe_code)]

use std::sync::atomic::{AtomicU8, AtomicU32, AtomicU64};

macro_rules! atomic_view {
    ($name:ident, $plain:ty, $atomic:ty) => {
        /// Views a slice as atomics, so that many threads can scatter into it.
        pub fn $name(slice: &mut [$plain]) -> &[$atomic] {
            const { assert!(align_of::<$plain>() == align_of::<$atomic>()) };
            // SAFETY: the atomic has the integer's size and bit validity, the alignment is checked
            // above, and the exclusive borrow rules out plain access while the view lives.
            unsafe { &*(std::ptr::from_mut(slice) as *const [$atomic]) }
        }
    };
}

atomic_view!(as_atomic_u8, u8, AtomicU8);
atomic_view!(as_atomic_u32, u32, AtomicU32);
atomic_view!(as_atomic_u64, u64, AtomicU64);

/// Hints that `slice[index]` is read soon. Any index is allowed.
#[inline(always)]
pub fn prefetch<T>(slice: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults, whatever the address, and SSE is part of x86-64.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(slice.as_ptr().wrapping_add(index).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (slice, index);
}

/// Hints, in a loop that is at `order[at]`, at the CSR rows that it reads a few turns later.
/// Any numbers are allowed.
#[inline(always)]
pub fn prefetch_row<T>(offsets: &[u64], items: &[T], order: &[u32], at: usize) {
    const AHEAD: usize = 12;
    if let Some(&later) = order.get(at + 2 * AHEAD) {
        prefetch(offsets, later as usize);
        let soon = offsets.get(order[at + AHEAD] as usize);
        prefetch(items, soon.map_or(0, |&start| start as usize));
    }
}
