//! Numbering names in order of first appearance, on all threads.
//!
//! Each thread turns the names in its piece into *tokens*. A small whole number is its own token, and
//! needs no hashing. Any other name gets a number in the piece's own table, and when the piece is
//! sealed, its key in a dictionary. The tokens of all pieces are then ranked by first appearance.

use super::dictionary::Dictionary;
use super::names::NameTable;
use crate::syntax::numbers::plain_number;
use minecc_hypergraph::{BuildError, MAX_COUNT, Names};
use minecc_parallel::{
    GRAIN, as_atomic_u32, concat, defaults, map_chunks, map_tasks, prefetch, split_mut,
};
use std::sync::atomic::Ordering::Relaxed;

/// Marks a token that is no number.
const NAMED: u32 = 1 << 31;
/// The token and the id of no value.
pub(crate) const MISSING: u32 = u32::MAX;
/// A loop that reads at random asks for memory this many turns before.
const AHEAD: usize = 24;

/// A sequence of names.
#[derive(Default)]
pub(crate) struct Tokens {
    pub(crate) list: Vec<u32>,
    table: NameTable,
    /// Where its names are, once it is sealed.
    dictionary: Option<Dictionary>,
}

impl Tokens {
    #[inline(always)]
    pub(crate) fn push(&mut self, name: &str) {
        match plain_number(name) {
            Some(value) if value < NAMED.into() => self.list.push(value as u32),
            _ => self.push_text(name),
        }
    }

    /// Appends a name, and takes no number for its own token.
    #[inline(always)]
    pub(crate) fn push_text(&mut self, name: &str) {
        self.list.push(NAMED | self.table.intern(name));
    }

    /// Appends a table's cell. An empty one has no value.
    #[inline(always)]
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

    /// Moves the names into a dictionary, which must be that of all pieces that this one is joined
    /// with. Nothing may be appended after this.
    pub(crate) fn seal(&mut self, dictionary: &Dictionary) {
        self.list.shrink_to_fit();
        if self.table.len() == 0 {
            return;
        }
        let keys = dictionary.add(&std::mem::take(&mut self.table));
        for token in &mut self.list {
            *token = keys.get(token.wrapping_sub(NAMED) as usize).map_or(*token, |key| NAMED | key);
        }
        self.dictionary = Some(dictionary.clone());
    }

    /// As [`Self::seal`], for a piece that keeps its names, and goes to [`line_up`].
    pub(crate) fn seal_apart(&mut self) {
        self.list.shrink_to_fit();
        self.table.close();
        self.table.shrink();
    }

    /// One more than the greatest number that is its own token.
    fn past_numbers(&self) -> u32 {
        let past = |token: u32| if token < NAMED { token + 1 } else { 0 };
        self.list.iter().fold(0, |most, &token| most.max(past(token)))
    }

    /// Makes names like any other of the numbers from `limit` on.
    fn spell_numbers(&mut self, limit: u32, dictionary: &Dictionary) {
        let is_large = |token: &&mut u32| (limit..NAMED).contains(*token);
        let mut spelled = Self::default();
        for token in self.list.iter_mut().filter(is_large) {
            spelled.push_text(itoa::Buffer::new().format(*token));
        }
        spelled.seal(dictionary);
        self.list.iter_mut().filter(is_large).zip(spelled.list).for_each(|(old, new)| *old = new);
    }
}

/// Joins the pieces. Returns each value's number, and the distinct names.
pub(crate) fn number(
    mut pieces: Vec<Tokens>,
    what: &'static str,
) -> Result<(Vec<u32>, Names), BuildError> {
    let dictionary = pieces.iter_mut().filter_map(|piece| piece.dictionary.take()).last();
    let dictionary = dictionary.unwrap_or_default();
    // Numbers index arrays, so they may be only a few times as many as the values.
    let len: usize = pieces.iter().map(|piece| piece.list.len()).sum();
    let limit = (4 * len).clamp(1 << 16, 1 << 30) as u32;
    let sealed = map_tasks(pieces, |mut piece| {
        piece.seal(&dictionary);
        let mut past = piece.past_numbers();
        if past > limit {
            piece.spell_numbers(limit, &dictionary);
            past = piece.past_numbers();
        }
        (piece.list, past)
    });
    let numbers = sealed.iter().map(|&(_, past)| past).max().unwrap_or(0);
    let keys = dictionary.keys().ok_or(BuildError::TooMany(what))?;
    // The keys of names now follow the numbers.
    let mut ids = defaults(len);
    let targets = split_mut(&mut ids, sealed.iter().map(|(list, _)| list.len()));
    map_tasks(targets.into_iter().zip(sealed).collect(), |(ids, (list, _))| {
        for (id, token) in ids.iter_mut().zip(list) {
            *id = if (NAMED..MISSING).contains(&token) { numbers + (token ^ NAMED) } else { token };
        }
    });
    let order = renumber(&mut ids, numbers as usize + keys.len());
    let names = Names::from_lent(order.len(), |id, take| match order[id].checked_sub(numbers) {
        Some(key) => take(keys.name(key)),
        None => take(itoa::Buffer::new().format(order[id])),
    });
    Ok((ids, names))
}

/// As [`number`], for pieces that only [`Tokens::push_text`] has filled. Their names are put end to
/// end, so that one may come several times. That is quicker where they are long, and mostly differ.
pub(crate) fn line_up(
    pieces: Vec<Tokens>,
    what: &'static str,
) -> Result<(Vec<u32>, Names), BuildError> {
    let mut firsts = vec![0];
    for piece in &pieces {
        firsts.push(firsts[firsts.len() - 1] + piece.table.len());
    }
    if firsts[pieces.len()] > MAX_COUNT {
        return Err(BuildError::TooMany(what));
    }
    let mut ids = defaults(pieces.iter().map(|piece| piece.list.len()).sum());
    let targets = split_mut(&mut ids, pieces.iter().map(|piece| piece.list.len()));
    map_tasks(targets.into_iter().zip(&pieces).zip(&firsts).collect(), |((ids, piece), &first)| {
        for (id, &token) in ids.iter_mut().zip(&piece.list) {
            *id = if token == MISSING { MISSING } else { first as u32 + (token ^ NAMED) };
        }
    });
    let names = Names::from_fn(firsts[pieces.len()], |id| {
        let piece = firsts.partition_point(|&first| first <= id) - 1;
        pieces[piece].table.name((id - firsts[piece]) as u32)
    });
    Ok((ids, names))
}

/// Numbers ids below `count` anew, in the order in which they come. Returns the old ids in that order.
pub(super) fn renumber(ids: &mut [u32], count: usize) -> Vec<u32> {
    const PART: usize = 8 * GRAIN;
    let order = order_of(&ids.chunks(PART).collect::<Vec<_>>(), count);
    let mut ranks = defaults(count);
    let shared = as_atomic_u32(&mut ranks);
    map_chunks(order.len(), GRAIN, |places| {
        places.for_each(|place| shared[order[place] as usize].store(place as u32, Relaxed));
    });
    map_tasks(ids.chunks_mut(PART).collect(), |ids| {
        ids.iter_mut().for_each(|id| *id = ranks.get(*id as usize).copied().unwrap_or(MISSING));
    });
    order
}

/// The distinct ids below `count`, in order of first appearance.
fn order_of(parts: &[&[u32]], count: usize) -> Vec<u32> {
    // For each id, the complement of the first part that has it, so that zero means none.
    let mut first_parts: Vec<u32> = defaults(count);
    let shared = as_atomic_u32(&mut first_parts);
    // Parts are taken in order, so that few find an id that an earlier part has too.
    let next = std::sync::atomic::AtomicUsize::new(0);
    let mut candidates = map_chunks(parts.len(), 1, |_| {
        let part = next.fetch_add(1, Relaxed);
        let mark = !(part as u32);
        let mut found = Vec::new();
        for (at, &id) in parts[part].iter().enumerate() {
            prefetch(shared, parts[part].get(at + AHEAD).map_or(0, |&later| later as usize));
            if let Some(first) = shared.get(id as usize).filter(|first| first.load(Relaxed) < mark)
            {
                first.fetch_max(mark, Relaxed);
                found.push(id);
            }
        }
        (mark, found)
    });
    candidates.sort_unstable_by_key(|&(mark, _)| !mark);
    let firsts = map_tasks(candidates, |(mark, mut found)| {
        found.retain(|&id| first_parts[id as usize] == mark);
        found
    });
    concat(&firsts)
}
