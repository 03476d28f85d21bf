//! Loops over index ranges.

use crate::{GRAIN, map_chunks, map_tasks, tabulate};
use rayon::prelude::*;
use std::iter::Sum;
use std::ops::Range;

/// Cuts `0..len` into ranges of `size` indexes. The cuts do not depend on the thread count.
pub fn chunks(len: usize, size: usize) -> impl IndexedParallelIterator<Item = Range<usize>> {
    (0..len.div_ceil(size)).into_par_iter().map(move |i| i * size..len.min((i + 1) * size))
}

/// A vector of default values. Unlike `vec!`, it fills memory that is used again on all threads.
pub fn defaults<T: Default + Send>(len: usize) -> Vec<T> {
    tabulate(len, |_| T::default())
}

/// The sum of `value(i)` for `i` in `0..len`.
pub fn sum<T: Sum + Send>(len: usize, value: impl Fn(usize) -> T + Sync) -> T {
    map_chunks(len, GRAIN, |range| range.map(&value).sum::<T>()).into_iter().sum()
}

/// Everything that `emit(i, out)` appends for `i` in `0..len`, in that order.
pub fn collect<T: Copy + Default + Send + Sync>(
    len: usize,
    emit: impl Fn(usize, &mut Vec<T>) + Sync,
) -> Vec<T> {
    collect_by(len, GRAIN, emit)
}

/// [`collect`] for heavier items: a task takes `grain` of them.
pub fn collect_by<T: Copy + Default + Send + Sync>(
    len: usize,
    grain: usize,
    emit: impl Fn(usize, &mut Vec<T>) + Sync,
) -> Vec<T> {
    let mut parts = map_chunks(len, grain, |range| {
        let mut out = Vec::new();
        range.for_each(|i| emit(i, &mut out));
        out
    });
    if parts.len() == 1 { parts.swap_remove(0) } else { concat(&parts) }
}

/// The parts, end to end.
pub fn concat<T: Copy + Default + Send + Sync>(parts: &[impl AsRef<[T]> + Sync]) -> Vec<T> {
    let length = |parts: &[_]| parts.iter().map(|part| <[T]>::len(AsRef::as_ref(part))).sum();
    let mut all = defaults(length(parts));
    let batches = parts.chunks((parts.len() * GRAIN).div_ceil(all.len().max(1)).max(1));
    let pieces = split_mut(&mut all, batches.clone().map(length));
    map_tasks(batches.zip(pieces).collect(), |(parts, piece)| {
        let targets = split_mut(piece, parts.iter().map(|part| part.as_ref().len()));
        targets.into_iter().zip(parts).for_each(|(to, from)| to.copy_from_slice(from.as_ref()));
    });
    all
}

/// The indexes in `0..len` that pass `keep`, ascending.
pub fn filter(len: usize, keep: impl Fn(usize) -> bool + Sync) -> Vec<u32> {
    collect(len, |i, out| {
        if keep(i) {
            out.push(i as u32);
        }
    })
}

/// Cuts the front of `slice` into consecutive pieces of the given lengths.
///
/// # Panics
/// If the lengths add up to more than the slice holds.
pub fn split_mut<T>(
    mut slice: &mut [T],
    lengths: impl IntoIterator<Item = usize>,
) -> Vec<&mut [T]> {
    let cut = |len| slice.split_off_mut(..len).expect("the pieces fit in the slice");
    lengths.into_iter().map(cut).collect()
}
