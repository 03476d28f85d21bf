//! The names that all threads have met.
//!
//! A thread first numbers the names of a piece in a table of its own, and then adds them here at
//! once. They are cut into *shards* by their hashes, each with a lock that a piece takes one time.

use super::names::{Entry, NameTable};
use minecc_hypergraph::MAX_COUNT;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

const MAX_SHARDS: usize = 256;
/// Enough that threads seldom wait for one another. With more, memory is cut into smaller bits.
const SHARDS_A_THREAD: usize = 4;

/// Gives each name a *key*, which depends on the threads' timing. A clone shares its names.
#[derive(Clone)]
pub(crate) struct Dictionary(Arc<[Mutex<NameTable>]>);

/// A dictionary that is complete.
pub(super) struct Keys<'a>(Vec<MutexGuard<'a, NameTable>>);

impl Default for Dictionary {
    fn default() -> Self {
        let shards = (SHARDS_A_THREAD * rayon::current_num_threads()).next_power_of_two();
        Self((0..shards.min(MAX_SHARDS)).map(|_| Mutex::default()).collect())
    }
}

fn lock(shard: &Mutex<NameTable>) -> MutexGuard<'_, NameTable> {
    shard.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Dictionary {
    /// The key of each name in `table`.
    pub(super) fn add(&self, table: &NameTable) -> Vec<u32> {
        const AHEAD: usize = 12;
        let bits = self.0.len().ilog2();
        // A table takes its slots from the low bits.
        let shard_of = |entry: &Entry| (entry.hash >> (u64::BITS - bits)) as usize;
        let mut keys = vec![0; table.len()];
        for run in by_shard(table.entries(), shard_of).chunk_by(|a, b| shard_of(a) == shard_of(b)) {
            let index = shard_of(&run[0]);
            let mut shard = lock(&self.0[index]);
            run.iter().take(AHEAD).for_each(|entry| shard.expect(entry));
            for (at, entry) in run.iter().enumerate() {
                run.get(at + AHEAD).inspect(|later| shard.expect(later));
                keys[entry.id as usize] = shard.adopt(entry, table) << bits | index as u32;
            }
        }
        keys
    }

    /// `None` if there are too many names. Nothing can be added while the result lives.
    pub(super) fn keys(&self) -> Option<Keys<'_>> {
        let mut keys = Keys(self.0.iter().map(lock).collect());
        if Arc::strong_count(&self.0) == 1 {
            keys.0.iter_mut().for_each(|shard| shard.close());
        }
        (keys.len() <= MAX_COUNT).then_some(keys)
    }
}

impl Keys<'_> {
    /// All keys are below this.
    pub(super) fn len(&self) -> usize {
        self.0.len() * self.0.iter().map(|shard| shard.len()).max().unwrap_or(0)
    }

    #[inline]
    pub(super) fn name(&self, key: u32) -> &str {
        self.0[key as usize & (self.0.len() - 1)].name(key >> self.0.len().ilog2())
    }
}

/// A counting sort.
fn by_shard(entries: Vec<Entry>, shard_of: impl Fn(&Entry) -> usize) -> Vec<Entry> {
    let mut starts = [0; MAX_SHARDS + 1];
    entries.iter().for_each(|entry| starts[shard_of(entry) + 1] += 1);
    (0..MAX_SHARDS).for_each(|shard| starts[shard + 1] += starts[shard]);
    let mut sorted = entries.clone();
    for entry in entries {
        let next = &mut starts[shard_of(&entry)];
        sorted[*next] = entry;
        *next += 1;
    }
    sorted
}
