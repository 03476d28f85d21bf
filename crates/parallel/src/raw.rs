//! Safe wrappers for what safe Rust lacks: filling a vector on all threads, atomic views of plain
//! slices, vector instructions, and prefetch.
#![allow(unsafe_code)]

use crate::{GRAIN, map_tasks};
use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicI64, AtomicU8, AtomicU32, AtomicU64};

/// The vector of `value(i)` for `i` in `0..len`.
pub fn tabulate<T: Send>(len: usize, value: impl Fn(usize) -> T + Sync + Send) -> Vec<T> {
    let mut values = Vec::with_capacity(len);
    let cells = &mut values.spare_capacity_mut()[..len];
    let fill = |(chunk, cells): (usize, &mut [MaybeUninit<T>])| {
        for (cell, index) in cells.iter_mut().zip(chunk * GRAIN..) {
            cell.write(value(index));
        }
    };
    if len <= GRAIN {
        fill((0, cells));
    } else {
        map_tasks(cells.chunks_mut(GRAIN).enumerate().collect(), fill);
    }
    // SAFETY: the chunks cover the first `len` cells, and `map_tasks` returns only after each task
    // has written all of its own. A panic skips this line.
    unsafe { values.set_len(len) };
    values
}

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
atomic_view!(as_atomic_i64, i64, AtomicI64);

/// Runs `work` with the widest vector instructions that it may gain from and this processor has.
/// That reaches only code that is inlined into it. Floats give the same results either way.
#[inline(always)]
pub fn with_wide_vectors<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: the processor has just been found to have AVX2.
        return unsafe { with_avx2(work) };
    }
    work()
}

/// A bit for each byte of `block` that is one of `marks`, the lowest for the first.
#[inline(always)]
pub fn mark_bytes<const N: usize>(block: &[u8; 32], marks: [u8; N]) -> u32 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: each load reads 16 bytes of the block and needs no alignment, and SSE2 is part of x86-64.
    unsafe {
        use std::arch::x86_64::*;
        let half = |start: usize| {
            let bytes = _mm_loadu_si128(block.as_ptr().add(start).cast());
            let add = |found, &mark: &u8| {
                _mm_or_si128(found, _mm_cmpeq_epi8(bytes, _mm_set1_epi8(mark as i8)))
            };
            _mm_movemask_epi8(marks.iter().fold(_mm_setzero_si128(), add)) as u32
        };
        half(0) | half(16) << 16
    }
    #[cfg(not(target_arch = "x86_64"))]
    block.iter().rev().fold(0, |found, byte| found << 1 | u32::from(marks.contains(byte)))
}

/// Hints that `slice[index]` is read soon. Any index is allowed.
#[inline(always)]
pub fn prefetch<T>(slice: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults, whatever the address, and SSE is part of x86-64.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(slice.as_ptr().wrapping_add(index).cast());
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: a prefetch never faults, whatever the address, and changes no memory or flag.
    unsafe {
        std::arch::asm!(
            "prfm pldl1keep, [{address}]",
            address = in(reg) slice.as_ptr().wrapping_add(index),
            options(nostack, readonly, preserves_flags),
        );
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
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
