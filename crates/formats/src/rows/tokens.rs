//! Numbering names in order of first appearance, on all threads.
//!
//! Each thread turns the names in its part of a file into *tokens*. A small whole number is its own
//! token, and needs no hashing. Any other name gets a number in the part's own table.

use crate::syntax::numbers::plain_number;
use hashbrown::{DefaultHashBuilder, HashMap};
use minecc_hypergraph::{BuildError, Interner, MAX_COUNT, Names};
use minecc_parallel::{as_atomic_u32, as_atomic_u64, group, split_mut};
use rayon::prelude::*;
use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::atomic::Ordering::Relaxed;

/// Marks a token that is an index into the part's table.
const NAMED: u32 = 1 << 31;
/// The parts' tables are merged in this many independent pieces.
const SHARDS: usize = 256;

/// A sequence of names.
pub(crate) struct Tokens {
    pub(crate) list: Vec<u32>,
    table: Interner,
    /// Numbers below this are their own tokens. They index an array, so it follows the file's size.
    limit: u32,
}

impl Tokens {
    /// All parts of one file must give the same `file_len`.
    pub(crate) fn new(file_len: usize) -> Self {
        Self {
            list: Vec::new(),
            table: Interner::default(),
            limit: (file_len / 2).clamp(1 << 10, 1 << 30) as u32,
        }
    }

    pub(crate) fn token(&mut self, name: &str) -> u32 {
        match plain_number(name) {
            Some(number) if number < self.limit.into() => number as u32,
            _ => NAMED | self.table.intern(name),
        }
    }

    pub(crate) fn push(&mut self, name: &str) {
        let token = self.token(name);
        self.list.push(token);
    }

    /// Appends a name that is a [`plain_number`] with this value.
    #[inline]
    pub(crate) fn push_number(&mut self, name: &str, value: u64) {
        if value < self.limit.into() { self.list.push(value as u32) } else { self.push(name) }
    }

    /// Appends the name that a whole number prints as.
    #[inline]
    pub(crate) fn push_integer(&mut self, value: i128) {
        match u32::try_from(value) {
            Ok(small) if small < self.limit => self.list.push(small),
            _ => self.push(itoa::Buffer::new().format(value)),
        }
    }

    /// One more than the greatest number that is its own token.
    fn past_numbers(&self) -> u32 {
        self.list
            .iter()
            .fold(0, |past, &token| if token < NAMED { past.max(token + 1) } else { past })
    }

    pub(crate) fn name(&self, token: u32) -> Cow<'_, str> {
        if token & NAMED == 0 {
            token.to_string().into()
        } else {
            self.table.name(token ^ NAMED).into()
        }
    }
}

/// A sequence of names, each numbered by its first appearance.
pub(crate) struct Numbered {
    pub(crate) ids: Vec<u32>,
    /// The distinct names.
    pub(crate) names: Names,
}

/// Joins the parts. On the way each name has a *key*: a small number is its own, and any other
/// name's is `numbers` plus its first place in the parts' tables.
pub(crate) fn number(parts: Vec<Tokens>, what: &'static str) -> Result<Numbered, BuildError> {
    let named: Vec<&str> = parts
        .par_iter()
        .flat_map_iter(|part| (0..part.table.len()).map(|i| part.table.name(i as u32)))
        .collect();
    if named.len() > MAX_COUNT {
        return Err(BuildError::TooMany(what));
    }
    let numbers = parts.par_iter().map(Tokens::past_numbers).max().unwrap_or(0);
    let key_count = numbers as usize + named.len();
    let mut keys = vec![0u32; parts.iter().map(|part| part.list.len()).sum()];
    let order = fill_keys(&parts, numbers, &first_equal(&named), &mut keys);
    let names = Names::from_fn(order.len(), |i| match order[i].checked_sub(numbers) {
        Some(place) => Name::Text(named[place as usize]),
        None => Name::digits(order[i]),
    });
    drop(parts);
    renumber(&mut keys, &order, key_count);
    Ok(Numbered { ids: keys, names })
}

/// Where a part begins among all tokens, and among the names of all tables.
#[derive(Clone, Copy, Default)]
struct Start {
    token: usize,
    name: usize,
}

/// A key at a position that was its first when a thread came to it.
struct Sighting {
    key: u32,
    /// The complement of the position, so that zero means none and the first is the greatest.
    mark: u64,
}

/// Writes each token's key, and returns the distinct keys in order of first appearance.
fn fill_keys(parts: &[Tokens], numbers: u32, same: &[u32], keys: &mut [u32]) -> Vec<u32> {
    let mut starts = Vec::new();
    let mut next = Start::default();
    for part in parts {
        starts.push(next);
        next.token += part.list.len();
        next.name += part.table.len();
    }
    let mut marks = vec![0u64; numbers as usize + same.len()];
    let shared = as_atomic_u64(&mut marks);
    let fill = |(piece, part, start): (&mut [u32], &Tokens, Start)| {
        let mut sightings = Vec::new();
        for ((key, &token), position) in piece.iter_mut().zip(&part.list).zip(start.token as u64..)
        {
            *key = if token < NAMED {
                token
            } else {
                numbers + same[start.name + (token ^ NAMED) as usize]
            };
            if shared[*key as usize].load(Relaxed) < !position {
                shared[*key as usize].fetch_max(!position, Relaxed);
                sightings.push(Sighting { key: *key, mark: !position });
            }
        }
        sightings
    };
    let pieces = split_mut(keys, parts.iter().map(|part| part.list.len()));
    let sightings: Vec<Vec<Sighting>> = (pieces, parts, starts).into_par_iter().map(fill).collect();
    let is_first = |sighting: &Sighting| marks[sighting.key as usize] == sighting.mark;
    sightings
        .into_par_iter()
        .flat_map_iter(|list| list.into_iter().filter(is_first).map(|first| first.key))
        .collect()
}

/// Replaces each key by its place in `order`.
fn renumber(keys: &mut [u32], order: &[u32], key_count: usize) {
    let mut ids = vec![0u32; key_count];
    let shared = as_atomic_u32(&mut ids);
    order
        .par_iter()
        .enumerate()
        .for_each(|(id, &key)| shared[key as usize].store(id as u32, Relaxed));
    keys.par_chunks_mut(minecc_parallel::GRAIN)
        .for_each(|keys| keys.iter_mut().for_each(|key| *key = ids[*key as usize]));
}

/// For each name, the place of the first that equals it.
fn first_equal(names: &[&str]) -> Vec<u32> {
    let hasher = DefaultHashBuilder::default();
    let shards = group(names.len(), SHARDS, |i, out| {
        out.push((hasher.hash_one(names[i]) % SHARDS as u64) as u32, i as u32)
    });
    let mut same = vec![0; names.len()];
    let shared = as_atomic_u32(&mut same);
    (0..SHARDS).into_par_iter().for_each(|shard| {
        let mut seen = HashMap::new();
        for &i in shards.get(shard) {
            shared[i as usize].store(*seen.entry(names[i as usize]).or_insert(i), Relaxed);
        }
    });
    same
}

/// A name that needs no allocation.
enum Name<'a> {
    Text(&'a str),
    /// The digits, from `start` on.
    Digits {
        digits: [u8; 10],
        start: usize,
    },
}

impl Name<'_> {
    fn digits(mut number: u32) -> Self {
        let mut digits = [0; 10];
        let mut start = 10;
        while number > 0 || start == 10 {
            start -= 1;
            digits[start] = b'0' + (number % 10) as u8;
            number /= 10;
        }
        Self::Digits { digits, start }
    }
}

impl AsRef<str> for Name<'_> {
    fn as_ref(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::Digits { digits, start } => {
                std::str::from_utf8(&digits[*start..]).expect("digits are text")
            }
        }
    }
}
