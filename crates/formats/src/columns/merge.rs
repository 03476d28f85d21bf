//! Joining the tables of names that the threads have made.
//!
//! The names are cut into *shards* by their hashes. Each table is first sorted by shard, so that the
//! task of a shard reads its names in runs, into a table that stays in cache.

use super::names::{NameList, NameTable, hash};
use hashbrown::DefaultHashBuilder;
use minecc_hypergraph::MAX_COUNT;
use minecc_parallel::{GRAIN, map_chunks, map_tasks};

/// Marks the key of a name that no earlier table has.
pub(super) const NEW: u32 = 1 << 31;
const MAX_SHARDS: usize = 256;

/// The distinct names of several tables. A name's key is its place among them, shard after shard.
pub(super) struct Merged {
    /// For each table, the key of each of its names.
    pub(super) keys: Vec<Vec<u32>>,
    shards: Vec<NameList>,
    /// The first key of each shard, and the number of all.
    first_keys: Vec<usize>,
}

/// A table's names, shard after shard.
struct Sorted {
    names: NameList,
    /// Beside `names`: the place that each had in the table.
    places: Vec<u32>,
    /// Where each shard starts, and where the last ends.
    starts: Vec<u32>,
}

/// One shard of all tables.
struct Shard {
    names: NameList,
    /// For each table, the places in `names` of its names in this shard.
    places: Vec<Vec<u32>>,
}

impl Merged {
    /// `None` if there are too many names.
    pub(super) fn of(tables: Vec<NameList>) -> Option<Self> {
        let names: usize = tables.iter().map(NameList::len).sum();
        let shards = (names / GRAIN).next_power_of_two().min(MAX_SHARDS);
        let hasher = DefaultHashBuilder::default();
        let mut tables = map_tasks(tables, |table| Sorted::of(&table, shards, &hasher));
        let shards = map_chunks(shards, 1, |shard| Shard::of(&tables, shard.start));
        tables.iter_mut().for_each(|table| table.names = NameList::default());
        let mut first_keys = vec![0];
        for shard in &shards {
            first_keys.push(first_keys[first_keys.len() - 1] + shard.names.len());
        }
        if first_keys[shards.len()] > MAX_COUNT {
            return None;
        }
        let keys = map_tasks(tables.into_iter().enumerate().collect(), |(index, table)| {
            let mut keys = vec![0; table.places.len()];
            for ((shard, &first), &start) in shards.iter().zip(&first_keys).zip(&table.starts) {
                for (key, &place) in shard.places[index].iter().zip(&table.places[start as usize..])
                {
                    keys[place as usize] = key + first as u32;
                }
            }
            keys
        });
        Some(Self {
            keys,
            shards: shards.into_iter().map(|shard| shard.names).collect(),
            first_keys,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.first_keys[self.shards.len()]
    }

    #[inline]
    pub(super) fn name(&self, key: u32) -> &str {
        let shard = self.first_keys.partition_point(|&first| first <= key as usize) - 1;
        self.shards[shard].get(key - self.first_keys[shard] as u32)
    }
}

impl Sorted {
    /// A counting sort. `shards` is a power of two.
    fn of(table: &NameList, shards: usize, hasher: &DefaultHashBuilder) -> Self {
        let shard_of = |place| hash(table.get(place), hasher) as usize & (shards - 1);
        let shards_of: Vec<usize> = (0..table.len() as u32).map(shard_of).collect();
        let mut starts = vec![0u32; shards + 1];
        shards_of.iter().for_each(|&shard| starts[shard + 1] += 1);
        (0..shards).for_each(|shard| starts[shard + 1] += starts[shard]);
        let mut next = starts.clone();
        let mut places = vec![0; table.len()];
        for (&shard, place) in shards_of.iter().zip(0..) {
            places[next[shard] as usize] = place;
            next[shard] += 1;
        }
        let mut names = NameList::with_capacity(table.len(), table.bytes());
        places.iter().for_each(|&place| names.push(table.get(place)));
        Self { names, places, starts }
    }
}

impl Shard {
    fn of(tables: &[Sorted], shard: usize) -> Self {
        let mut known = NameTable::default();
        let mut place_of = |name: &str| {
            let count = known.len() as u32;
            let place = known.intern(name);
            if place == count { place | NEW } else { place }
        };
        let places_of = |table: &Sorted| {
            let run = table.starts[shard]..table.starts[shard + 1];
            run.map(|at| place_of(table.names.get(at))).collect()
        };
        let places = tables.iter().map(places_of).collect();
        Self { names: known.into_names(), places }
    }
}
