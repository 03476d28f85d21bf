//! Stable grouping by a small integer key: the transpose of a sparse matrix.

use crate::{GRAIN, defaults, map_chunks, map_tasks, split_mut};
use std::ops::Range;

/// The first pass spreads items over at most this many buckets, so that its write positions stay
/// in cache. The second pass sorts each bucket on its own.
pub(crate) const MAX_BUCKETS: usize = 256;

/// The first pass has at most this many tasks, each with lists of its own.
pub(crate) const MAX_PARTS: usize = 128;

/// Items in CSR form: group `g` is `items[offsets[g]..offsets[g + 1]]`.
#[derive(Debug, Default)]
pub struct Groups<T> {
    /// Where each group starts, and where the last one ends.
    pub offsets: Vec<u64>,
    /// The items, group by group.
    pub items: Vec<T>,
}

impl<T> Groups<T> {
    /// The positions of one group's items.
    pub fn range(&self, group: usize) -> Range<usize> {
        self.offsets[group] as usize..self.offsets[group + 1] as usize
    }

    /// One group's items.
    pub fn get(&self, group: usize) -> &[T] {
        &self.items[self.range(group)]
    }
}

/// Receives the items of [`group`].
#[derive(Debug)]
pub struct Buckets<T> {
    shift: u32,
    lists: Vec<Vec<(u32, T)>>,
}

impl<T> Buckets<T> {
    /// Adds `item` to group `key`.
    #[inline]
    pub fn push(&mut self, key: u32, item: T) {
        self.lists[(u64::from(key) >> self.shift) as usize].push((key, item));
    }
}

/// Groups what `emit(i, buckets)` pushes for `i` in `0..len` by keys below `keys`.
/// Each group keeps the order of emission.
pub fn group<T: Copy + Default + Send + Sync>(
    len: usize,
    keys: usize,
    emit: impl Fn(usize, &mut Buckets<T>) + Sync,
) -> Groups<T> {
    let wanted = len.div_ceil(GRAIN / 4).clamp(1, MAX_BUCKETS);
    let width = keys.div_ceil(wanted).next_power_of_two();
    let buckets = keys.div_ceil(width);
    let parts: Vec<Buckets<T>> = map_chunks(len, len.div_ceil(MAX_PARTS).max(GRAIN), |range| {
        let mut part = Buckets { shift: width.ilog2(), lists: vec![Vec::new(); buckets] };
        range.for_each(|i| emit(i, &mut part));
        part
    });

    let mut starts = vec![0];
    for b in 0..buckets {
        starts.push(starts[b] + parts.iter().map(|part| part.lists[b].len()).sum::<usize>());
    }
    let mut items = defaults(starts[buckets]);
    let mut offsets: Vec<u64> = defaults(keys + 1);
    let pieces = split_mut(&mut items, starts.windows(2).map(|pair| pair[1] - pair[0]));
    let tasks = offsets[1..].chunks_mut(width).zip(pieces).enumerate().collect();
    map_tasks(tasks, |(b, (ends, piece))| {
        let lists = || parts.iter().flat_map(|part| &part.lists[b]);
        lists().for_each(|&(key, _)| ends[key as usize & (width - 1)] += 1);
        let mut before = starts[b] as u64;
        for end in ends.iter_mut() {
            (*end, before) = (before, before + *end);
        }
        lists().for_each(|&(key, item)| {
            let end = &mut ends[key as usize & (width - 1)];
            piece[*end as usize - starts[b]] = item;
            *end += 1;
        });
    });
    Groups { offsets, items }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equals_a_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (len, keys) in [(0, 0), (0, 3), (50, 7), (60_000, 3), (60_000, 90_001)] {
            let key: Vec<u32> = (0..len).map(|_| rng.u32(..keys)).collect();
            let groups = group(len, keys as usize, |i, out| out.push(key[i], i));
            let mut sorted: Vec<usize> = (0..len).collect();
            sorted.sort_by_key(|&i| key[i]);
            assert_eq!(groups.items, sorted);
            assert_eq!(groups.offsets[keys as usize], len as u64);
            assert!((0..keys).all(|k| groups.get(k as usize).iter().all(|&i| key[i] == k)));
        }
    }
}
