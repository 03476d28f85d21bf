//! Sample sort.

use crate::{GRAIN, group, map_tasks, split_mut};

const MAX_BUCKETS: usize = 256;
const SAMPLES_PER_BUCKET: usize = 8;

/// The items by rising key. Those with equal keys come in an order that the threads do not change.
pub fn sorted_by_key<T: Copy + Default + Send + Sync, K: Ord + Sync>(
    mut items: Vec<T>,
    key: impl Fn(&T) -> K + Sync,
) -> Vec<T> {
    let buckets = (items.len() / (GRAIN / 2)).min(MAX_BUCKETS);
    if buckets < 4 {
        items.sort_unstable_by_key(key);
        return items;
    }
    let stride = items.len() / (buckets * SAMPLES_PER_BUCKET);
    let mut samples: Vec<K> = items.iter().step_by(stride).map(&key).collect();
    samples.sort_unstable();
    let splitters: Vec<K> = samples.into_iter().step_by(SAMPLES_PER_BUCKET).skip(1).collect();
    let mut groups = group(items.len(), splitters.len() + 1, |index, out| {
        let own = key(&items[index]);
        out.push(splitters.partition_point(|splitter| *splitter <= own) as u32, items[index]);
    });
    let lengths = groups.offsets.windows(2).map(|pair| (pair[1] - pair[0]) as usize);
    map_tasks(split_mut(&mut groups.items, lengths), |bucket| bucket.sort_unstable_by_key(&key));
    groups.items
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equals_a_plain_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (len, keys) in [(0, 1), (50, 7), (60_000, 3), (60_000, u32::MAX)] {
            let mut items: Vec<u32> = (0..len).map(|_| rng.u32(..keys)).collect();
            let sorted = sorted_by_key(items.clone(), |&item| item);
            items.sort_unstable();
            assert_eq!(sorted, items);
        }
    }
}
