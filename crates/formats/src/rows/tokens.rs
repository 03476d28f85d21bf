//! Numbering names in order of first appearance, on all threads.
//!
//! Each thread turns the names in its part of a file into *tokens*. A small whole number is its own
//! token, and needs no hashing. Any other name gets a number in the part's own table.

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

    pub(crate) fn name(&self, token: u32) -> Cow<'_, str> {
        if token & NAMED == 0 {
            token.to_string().into()
        } else {
            self.table.name(token ^ NAMED).into()
        }
    }
}

/// The value of a name that is a whole number of at most 15 digits, as it would be printed.
#[inline]
pub(crate) fn plain_number(name: &str) -> Option<u64> {
    if !(1..=15).contains(&name.len()) || name.len() > 1 && name.starts_with('0') {
        return None;
    }
    name.bytes().try_fold(0, |value, byte| {
        byte.is_ascii_digit().then(|| value * 10 + u64::from(byte - b'0'))
    })
}

/// Joins the parts, and returns each name's number and the distinct names.
pub(crate) fn number(
    mut parts: Vec<Tokens>,
    what: &'static str,
) -> Result<(Vec<u32>, Names), BuildError> {
    let named: Vec<&str> = parts
        .par_iter()
        .flat_map_iter(|part| (0..part.table.len()).map(|i| part.table.name(i as u32)))
        .collect();
    if named.len() > MAX_COUNT {
        return Err(BuildError::TooMany(what));
    }
    let past_numbers = |part: &Tokens| {
        part.list
            .iter()
            .fold(0, |past, &token| if token < NAMED { past.max(token + 1) } else { past })
    };
    let numbers = parts.par_iter().map(past_numbers).max().unwrap_or(0);
    let same = first_equal(&named);

    // A *key* is a number, or `numbers` plus the first place of a name in `named`.
    let mut keys = vec![0u32; parts.iter().map(|part| part.list.len()).sum()];
    let mut pieces = split_mut(&mut keys, parts.iter().map(|part| part.list.len()));
    let mut starts = vec![(0, 0)];
    parts.iter().enumerate().for_each(|(i, part)| {
        starts.push((starts[i].0 + part.list.len(), starts[i].1 + part.table.len()))
    });
    // Holds the complement of each key's first position, so that zero means none.
    let mut firsts = vec![0u64; numbers as usize + named.len()];
    let shared = as_atomic_u64(&mut firsts);
    let candidates: Vec<Vec<(u32, u64)>> = (&mut pieces, &parts, &starts[..parts.len()])
        .into_par_iter()
        .map(|(piece, part, &(position, table))| {
            let mut candidates = Vec::new();
            for ((key, &token), position) in piece.iter_mut().zip(&part.list).zip(position as u64..)
            {
                *key = if token < NAMED {
                    token
                } else {
                    numbers + same[table + (token ^ NAMED) as usize]
                };
                if shared[*key as usize].load(Relaxed) < !position {
                    shared[*key as usize].fetch_max(!position, Relaxed);
                    candidates.push((*key, !position));
                }
            }
            candidates
        })
        .collect();
    let is_first = |&(key, mark): &(u32, u64)| firsts[key as usize] == mark;
    let order: Vec<u32> = candidates
        .into_par_iter()
        .flat_map_iter(|list| list.into_iter().filter(is_first).map(|(key, _)| key))
        .collect();
    let names = Names::from_fn(order.len(), |i| match order[i].checked_sub(numbers) {
        Some(place) => Name::Text(named[place as usize]),
        None => Name::digits(order[i]),
    });
    parts.clear();
    let mut ids = vec![0u32; firsts.len()];
    let shared = as_atomic_u32(&mut ids);
    order
        .par_iter()
        .enumerate()
        .for_each(|(id, &key)| shared[key as usize].store(id as u32, Relaxed));
    keys.par_chunks_mut(minecc_parallel::GRAIN)
        .for_each(|keys| keys.iter_mut().for_each(|key| *key = ids[*key as usize]));
    Ok((keys, names))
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
    /// The digits, from this place on.
    Digits([u8; 10], usize),
}

impl Name<'_> {
    fn digits(mut number: u32) -> Self {
        let (mut digits, mut start) = ([0; 10], 10);
        while number > 0 || start == 10 {
            start -= 1;
            digits[start] = b'0' + (number % 10) as u8;
            number /= 10;
        }
        Self::Digits(digits, start)
    }
}

impl AsRef<str> for Name<'_> {
    fn as_ref(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::Digits(digits, start) => {
                std::str::from_utf8(&digits[*start..]).expect("digits are text")
            }
        }
    }
}
