//! The table in which one thread numbers names. It is what a read spends most of its time in.

use hashbrown::{DefaultHashBuilder, HashTable};
use std::hash::BuildHasher;

/// Names, end to end.
#[derive(Default)]
pub(super) struct NameList {
    text: String,
    ends: Vec<usize>,
}

impl NameList {
    pub(super) fn with_capacity(names: usize, bytes: usize) -> Self {
        Self { text: String::with_capacity(bytes), ends: Vec::with_capacity(names) }
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len()
    }

    #[inline]
    pub(super) fn get(&self, id: u32) -> &str {
        &self.text[self.start(id as usize)..self.ends[id as usize]]
    }

    #[inline]
    fn start(&self, id: usize) -> usize {
        id.checked_sub(1).map_or(0, |before| self.ends[before])
    }

    #[inline]
    pub(super) fn push(&mut self, name: &str) {
        self.text.push_str(name);
        self.ends.push(self.text.len());
    }
}

/// A name's first and last bytes, and its length. They are all of a short name, which can so be
/// hashed and compared in registers. For a longer name, a hash of it takes the place of the first.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Print {
    head: u64,
    tail: u64,
    len: u32,
}

impl Print {
    /// The longest name that its print holds whole.
    const WHOLE: usize = 16;

    #[inline(always)]
    fn of(name: &[u8], hasher: &DefaultHashBuilder) -> Self {
        let (head, tail) = if let Some((head, tail)) = name.first_chunk().zip(name.last_chunk()) {
            let is_whole = name.len() <= Self::WHOLE;
            let head = if is_whole { u64::from_le_bytes(*head) } else { hasher.hash_one(name) };
            (head, u64::from_le_bytes(*tail))
        } else if let Some((head, tail)) = name.first_chunk().zip(name.last_chunk()) {
            (u32::from_le_bytes(*head).into(), u32::from_le_bytes(*tail).into())
        } else {
            (name.iter().fold(0, |head, &byte| head << 8 | u64::from(byte)), 0)
        };
        Self { head, tail, len: name.len().try_into().unwrap_or(u32::MAX) }
    }

    #[inline(always)]
    fn hash(self, hasher: &DefaultHashBuilder) -> u64 {
        hasher.hash_one((self.head, self.tail.wrapping_add(self.len.into())))
    }
}

/// A hash of a name that all tables with this `hasher` agree on.
#[inline]
pub(super) fn hash(name: &str, hasher: &DefaultHashBuilder) -> u64 {
    Print::of(name.as_bytes(), hasher).hash(hasher)
}

/// Numbers distinct names from 0, in order of first appearance.
#[derive(Default)]
pub(super) struct NameTable {
    names: NameList,
    /// Indexed by id.
    prints: Vec<Print>,
    ids: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl NameTable {
    pub(super) fn len(&self) -> usize {
        self.names.len()
    }

    pub(super) fn names(&self) -> &NameList {
        &self.names
    }

    pub(super) fn into_names(self) -> NameList {
        self.names
    }

    /// The number of `name`, which is new if the name is.
    #[inline]
    pub(super) fn intern(&mut self, name: &str) -> u32 {
        let print = Print::of(name.as_bytes(), &self.hasher);
        let hash = print.hash(&self.hasher);
        let is_same = |&id: &u32| {
            self.prints[id as usize] == print
                && (name.len() <= Print::WHOLE || self.names.get(id) == name)
        };
        match self.ids.find(hash, is_same) {
            Some(&id) => id,
            None => self.insert(name, print, hash),
        }
    }

    fn insert(&mut self, name: &str, print: Print, hash: u64) -> u32 {
        let id = self.len() as u32;
        self.names.push(name);
        self.prints.push(print);
        let rehash = |&id: &u32| self.prints[id as usize].hash(&self.hasher);
        // Growing fourfold saves most of the moves.
        if self.ids.len() == self.ids.capacity() {
            self.ids.reserve(3 * self.ids.len(), rehash);
        }
        self.ids.insert_unique(hash, id, rehash);
        id
    }

    /// Forgets all but the first `len` names.
    pub(super) fn truncate(&mut self, len: usize) {
        for (print, id) in self.prints.drain(len..).zip(len as u32..) {
            if let Ok(entry) = self.ids.find_entry(print.hash(&self.hasher), |&own| own == id) {
                entry.remove();
            }
        }
        self.names.text.truncate(self.names.start(len));
        self.names.ends.truncate(len);
    }

    /// Frees all but the names. No name may be added after this.
    pub(super) fn seal(&mut self) {
        self.prints = Vec::new();
        self.ids = HashTable::new();
    }
}
