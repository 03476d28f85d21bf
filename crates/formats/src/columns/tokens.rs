//! Numbering names in order of first appearance, on all threads.
//!
//! Each thread turns the names in its part of a file into *tokens*. A small whole number is its own
//! token, and needs no hashing. Any other name gets a number in the part's own table. To join the
//! parts, each distinct name gets a *key*, and the keys are ranked by their first appearance.

use super::merge::{Merged, NEW};
use super::names::{NameList, NameTable};
use crate::syntax::numbers::plain_number;
use minecc_hypergraph::{BuildError, Names};
use minecc_parallel::{GRAIN, as_atomic_u32, concat, defaults, map_chunks, map_tasks, split_mut};
use std::sync::atomic::Ordering::Relaxed;

/// Marks a token that is an index into the part's table.
const NAMED: u32 = 1 << 31;
/// The token, the key and the id of no value.
pub(crate) const MISSING: u32 = u32::MAX;

/// A sequence of names. Every name in the table is in the list, and both are in the same order.
#[derive(Default)]
pub(crate) struct Tokens {
    pub(crate) list: Vec<u32>,
    table: NameTable,
}

/// A state that [`Tokens`] can go back to.
#[derive(Clone, Copy)]
pub(crate) struct Checkpoint {
    tokens: usize,
    names: usize,
}

impl Tokens {
    #[inline]
    pub(crate) fn push(&mut self, name: &str) {
        match plain_number(name) {
            Some(value) if value < NAMED.into() => self.list.push(value as u32),
            _ => self.push_text(name),
        }
    }

    #[inline]
    fn push_text(&mut self, name: &str) {
        self.list.push(NAMED | self.table.intern(name));
    }

    /// Appends a table's cell. An empty one has no value.
    #[inline]
    pub(crate) fn push_cell(&mut self, cell: &str) {
        if cell.is_empty() { self.list.push(MISSING) } else { self.push(cell) }
    }

    #[inline]
    pub(crate) fn push_option(&mut self, name: Option<&str>) {
        match name {
            Some(name) => self.push(name),
            None => self.list.push(MISSING),
        }
    }

    /// Appends a name that is a [`plain_number`] with this value.
    #[inline]
    pub(crate) fn push_number(&mut self, name: &str, value: u64) {
        if value < NAMED.into() { self.list.push(value as u32) } else { self.push_text(name) }
    }

    /// Appends the name that a whole number prints as.
    #[inline]
    pub(crate) fn push_integer(&mut self, value: i128) {
        match u32::try_from(value) {
            Ok(small) if small < NAMED => self.list.push(small),
            _ => self.push_text(itoa::Buffer::new().format(value)),
        }
    }

    #[inline]
    pub(crate) fn checkpoint(&self) -> Checkpoint {
        Checkpoint { tokens: self.list.len(), names: self.table.len() }
    }

    /// Forgets all that was appended since the checkpoint.
    pub(crate) fn rewind(&mut self, checkpoint: Checkpoint) {
        self.list.truncate(checkpoint.tokens);
        self.table.truncate(checkpoint.names);
    }

    /// Frees what only appending needs.
    pub(crate) fn seal(&mut self) {
        self.table.seal();
    }

    /// One more than the greatest number that is its own token.
    fn past_numbers(&self) -> u32 {
        let past = |token: u32| if token < NAMED { token + 1 } else { 0 };
        self.list.iter().fold(0, |most, &token| most.max(past(token)))
    }

    /// The same sequence, in which the numbers from `limit` on are names like any other.
    fn with_numbers_below(self, limit: u32) -> Self {
        let mut tokens = Self::default();
        for &token in &self.list {
            match token {
                _ if token < limit || token == MISSING => tokens.list.push(token),
                ..NAMED => tokens.push_text(itoa::Buffer::new().format(token)),
                _ => tokens.push_text(self.table.names().get(token ^ NAMED)),
            }
        }
        tokens.seal();
        tokens
    }
}

/// Joins the parts. Returns each value's number, and the distinct names.
pub(crate) fn number(
    mut parts: Vec<Tokens>,
    what: &'static str,
) -> Result<(Vec<u32>, Names), BuildError> {
    // Numbers index arrays, so they may be only a few times as many as the values.
    let len: usize = parts.iter().map(|part| part.list.len()).sum();
    let limit = (4 * len).clamp(1 << 16, 1 << 30) as u32;
    let pasts = map_tasks(parts.iter_mut().collect(), |part| {
        let past = part.past_numbers();
        if past <= limit {
            return past;
        }
        *part = std::mem::take(part).with_numbers_below(limit);
        part.past_numbers()
    });
    let numbers = pasts.into_iter().max().unwrap_or(0);
    let (lists, tables): (Vec<Vec<u32>>, Vec<NameList>) =
        parts.into_iter().map(|part| (part.list, part.table.into_names())).unzip();
    let merged = Merged::of(tables).ok_or(BuildError::TooMany(what))?;
    let lists: Vec<&[u32]> = lists.iter().map(Vec::as_slice).collect();
    let order = order_of_keys(&lists, numbers, &merged.keys);
    let ranks = ranks(&order, numbers as usize + merged.len());
    let mut ids = defaults(len);
    let pieces = split_mut(&mut ids, lists.iter().map(|list| list.len()));
    map_tasks(pieces.into_iter().zip(lists).zip(&merged.keys).collect(), |((ids, list), keys)| {
        let rank = |key: &u32| ranks[(numbers + (key & !NEW)) as usize];
        let named: Vec<u32> = keys.iter().map(rank).collect();
        for (id, &token) in ids.iter_mut().zip(list) {
            *id = match token {
                ..NAMED => ranks[token as usize],
                MISSING => MISSING,
                _ => named[(token ^ NAMED) as usize],
            };
        }
    });
    let names = Names::from_writer(order.len(), |id, text| match order[id].checked_sub(numbers) {
        Some(key) => text.push_str(merged.name(key)),
        None => text.push_str(itoa::Buffer::new().format(order[id])),
    });
    Ok((ids, names))
}

/// Numbers ids below `count` anew, in the order in which they come. Returns the old ids in that order.
pub(super) fn renumber(ids: &mut [u32], count: usize) -> Vec<u32> {
    const PART: usize = 16 * GRAIN;
    let order = order_of_keys(&ids.chunks(PART).collect::<Vec<_>>(), count as u32, &[]);
    let ranks = ranks(&order, count);
    map_tasks(ids.chunks_mut(PART).collect(), |ids| {
        ids.iter_mut().for_each(|id| *id = ranks.get(*id as usize).copied().unwrap_or(MISSING));
    });
    order
}

/// The distinct keys in order of first appearance. A number is its own key, and a name's is
/// `numbers` plus what `keys` has for it.
fn order_of_keys(lists: &[&[u32]], numbers: u32, keys: &[Vec<u32>]) -> Vec<u32> {
    // For each number, the complement of the first part that has it, so that zero means none.
    let mut first_parts: Vec<u32> = defaults(numbers as usize);
    let shared = as_atomic_u32(&mut first_parts);
    let mut candidates = map_tasks(lists.iter().enumerate().collect(), |(part, list)| {
        let mark = !(part as u32);
        let mut candidates = Vec::new();
        let mut next_name = NAMED;
        for &token in *list {
            if token < NAMED {
                if shared[token as usize].load(Relaxed) < mark {
                    shared[token as usize].fetch_max(mark, Relaxed);
                    candidates.push(token);
                }
            } else if token == next_name {
                let key = keys[part][(token ^ NAMED) as usize];
                candidates.extend((key & NEW != 0).then_some(numbers + (key & !NEW)));
                next_name += 1;
            }
        }
        candidates
    });
    map_tasks(candidates.iter_mut().enumerate().collect(), |(part, keys)| {
        let mark = !(part as u32);
        keys.retain(|&key| first_parts.get(key as usize).is_none_or(|&first| first == mark));
    });
    concat(&candidates)
}

/// Each key's place in `order`.
fn ranks(order: &[u32], keys: usize) -> Vec<u32> {
    let mut ranks = defaults(keys);
    let shared = as_atomic_u32(&mut ranks);
    map_chunks(order.len(), GRAIN, |places| {
        places.for_each(|place| shared[order[place] as usize].store(place as u32, Relaxed));
    });
    ranks
}
