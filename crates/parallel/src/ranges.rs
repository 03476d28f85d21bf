//! Loops over index ranges.

use rayon::prelude::*;
use std::iter::Sum;
use std::ops::Range;

/// Light items per task: some tens of microseconds of work, well above the cost of a steal.
pub const GRAIN: usize = 8192;

/// Cuts `0..len` into ranges of `size` indexes. The cuts do not depend on the thread count.
pub fn chunks(len: usize, size: usize) -> impl IndexedParallelIterator<Item = Range<usize>> {
    (0..len.div_ceil(size)).into_par_iter().map(move |i| i * size..len.min((i + 1) * size))
}

/// The vector of `value(i)` for `i` in `0..len`.
pub fn tabulate<T: Send>(len: usize, value: impl Fn(usize) -> T + Sync + Send) -> Vec<T> {
    if len <= GRAIN {
        return (0..len).map(value).collect();
    }
    (0..len).into_par_iter().with_min_len(GRAIN / 2).map(value).collect()
}

/// The sum of `value(i)` for `i` in `0..len`.
pub fn sum<T: Sum + Send>(len: usize, value: impl Fn(usize) -> T + Sync) -> T {
    if len <= GRAIN {
        return (0..len).map(value).sum();
    }
    let parts: Vec<T> = chunks(len, GRAIN).map(|range| range.map(&value).sum()).collect();
    parts.into_iter().sum()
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
    let run = |range: Range<usize>| {
        let mut out = Vec::new();
        range.for_each(|i| emit(i, &mut out));
        out
    };
    if len <= grain {
        return run(0..len);
    }
    concat(&chunks(len, grain).map(run).collect::<Vec<_>>())
}

/// The parts, end to end.
pub fn concat<T: Copy + Default + Send + Sync>(parts: &[impl AsRef<[T]> + Sync]) -> Vec<T> {
    let lengths = || parts.iter().map(|part| part.as_ref().len());
    let mut all = vec![T::default(); lengths().sum()];
    let least = (parts.len() * GRAIN).div_ceil(all.len().max(1));
    let pieces = split_mut(&mut all, lengths()).into_par_iter().zip(parts).with_min_len(least);
    pieces.for_each(|(to, from)| to.copy_from_slice(from.as_ref()));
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
