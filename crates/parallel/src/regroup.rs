//! Stable grouping in the least memory, for items that are cheap to make twice.

use crate::group::{MAX_BUCKETS, MAX_PARTS};
use crate::{GRAIN, Groups, defaults, map_chunks, map_tasks, split_mut};

/// Receives the items of [`regroup`]: first to count them, and then to store them.
#[derive(Debug)]
pub struct Tray<'a, T> {
    shift: u32,
    /// Indexed by bucket.
    counts: Vec<usize>,
    /// For each bucket, the room for this part's items, and for their keys if the bucket has several.
    /// Empty while they are counted.
    rooms: Vec<(&'a mut [T], &'a mut [u32])>,
}

impl<T> Tray<'_, T> {
    /// Adds `item` to group `key`.
    #[inline]
    pub fn push(&mut self, key: u32, item: T) {
        let bucket = (u64::from(key) >> self.shift) as usize;
        let count = &mut self.counts[bucket];
        if let Some((items, keys)) = self.rooms.get_mut(bucket) {
            items[*count] = item;
            if let Some(own) = keys.get_mut(*count) {
                *own = key;
            }
        }
        *count += 1;
    }
}

/// As [`group`](crate::group), but `emit` is called twice for each index, and must do the same.
pub fn regroup<T: Copy + Default + Send + Sync>(
    len: usize,
    keys: usize,
    emit: impl Fn(usize, &mut Tray<T>) + Sync,
) -> Groups<T> {
    let width = keys.div_ceil(len.div_ceil(GRAIN / 4).clamp(1, MAX_BUCKETS)).next_power_of_two();
    let buckets = keys.div_ceil(width);
    let part = len.div_ceil(MAX_PARTS).max(GRAIN);
    let run = |index: usize, rooms: Vec<(&mut [T], &mut [u32])>| {
        let mut tray = Tray { shift: width.ilog2(), counts: vec![0; buckets], rooms };
        (index * part..len.min((index + 1) * part)).for_each(|i| emit(i, &mut tray));
        tray.counts
    };
    let counts = map_chunks(len, part, |range| run(range.start / part, Vec::new()));
    let counts_of = |bucket: usize| counts.iter().map(move |counts| counts[bucket]);
    let sizes: Vec<usize> = (0..buckets).map(|bucket| counts_of(bucket).sum()).collect();
    let kept = usize::from(width > 1);
    let mut items = defaults(sizes.iter().sum());
    let mut item_keys: Vec<u32> = defaults(kept * items.len());

    let cuts = || (0..buckets).flat_map(counts_of);
    let key_rooms = split_mut(&mut item_keys, cuts().map(|count| kept * count));
    let mut rooms: Vec<Vec<_>> = counts.iter().map(|_| Vec::with_capacity(buckets)).collect();
    for (at, room) in split_mut(&mut items, cuts()).into_iter().zip(key_rooms).enumerate() {
        rooms[at % counts.len()].push(room);
    }
    map_tasks(rooms.into_iter().enumerate().collect(), |(index, rooms)| run(index, rooms));

    let mut offsets: Vec<u64> = defaults(keys + 1);
    let starts = sizes.iter().scan(0, |next, size| Some(std::mem::replace(next, *next + size)));
    let pieces = split_mut(&mut items, sizes.iter().copied()).into_iter().zip(starts);
    map_tasks(pieces.zip(offsets[1..].chunks_mut(width)).collect(), |((items, start), ends)| {
        match width {
            1 => ends[0] = items.len() as u64,
            _ => sort_bucket(items, &item_keys[start..][..items.len()], width, ends),
        }
        ends.iter_mut().for_each(|end| *end += start as u64);
    });
    Groups { offsets, items }
}

/// A counting sort by the keys' remainders. It leaves where each group ends.
fn sort_bucket<T: Copy>(items: &mut [T], keys: &[u32], width: usize, ends: &mut [u64]) {
    keys.iter().for_each(|&key| ends[key as usize & (width - 1)] += 1);
    let mut before = 0;
    for end in ends.iter_mut() {
        before += std::mem::replace(end, before);
    }
    let unsorted = items.to_vec();
    for (item, &key) in unsorted.into_iter().zip(keys) {
        let end = &mut ends[key as usize & (width - 1)];
        items[*end as usize] = item;
        *end += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equals_group() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (len, keys) in [(0, 0), (0, 3), (50, 7), (60_000, 3), (60_000, 90_001)] {
            let key: Vec<u32> = (0..len).map(|_| rng.u32(..keys)).collect();
            let once = crate::group(len, keys as usize, |i, out| out.push(key[i], i));
            let twice = regroup(len, keys as usize, |i, out| out.push(key[i], i));
            assert_eq!((once.offsets, once.items), (twice.offsets, twice.items));
        }
    }
}
