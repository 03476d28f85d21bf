//! The hash table that numbers names. It is what a read spends most of its time in, so a short name
//! lies in its slot, and a look at it touches memory once.

use hashbrown::DefaultHashBuilder;
use minecc_parallel::prefetch;
use std::hash::BuildHasher;
use std::sync::LazyLock;

/// All tables hash alike, so that a slot can move from one to another.
static HASHER: LazyLock<DefaultHashBuilder> = LazyLock::new(DefaultHashBuilder::default);

/// A name's first and last bytes, and its length. They are all of a short name. For a longer name,
/// a hash of it takes the place of the first.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(Rust, packed(4))]
pub(super) struct Print {
    head: u64,
    tail: u64,
    /// One more than the length, so that an empty slot has 0.
    size: u32,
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
        Self { head, tail, size: (name.len() + 1).try_into().unwrap_or(u32::MAX) }
    }

    #[inline(always)]
    fn hash(self, hasher: &DefaultHashBuilder) -> u64 {
        hasher.hash_one((self.head, self.tail.wrapping_add(self.size.into())))
    }
}

#[derive(Clone, Copy, Default)]
struct Slot {
    print: Print,
    id: u32,
}

/// A name of one table, on its way into another.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub(super) hash: u64,
    pub(super) id: u32,
    print: Print,
}

/// Numbers distinct names from 0, in order of first appearance.
pub(super) struct NameTable {
    /// The names, end to end.
    text: String,
    ends: Vec<usize>,
    /// None or a power of two, with linear probing.
    slots: Vec<Slot>,
    hasher: DefaultHashBuilder,
}

impl Default for NameTable {
    fn default() -> Self {
        Self { text: String::new(), ends: Vec::new(), slots: Vec::new(), hasher: HASHER.clone() }
    }
}

impl NameTable {
    /// With fewer slots than this, time counts for more than room.
    const SMALL: usize = 1 << 14;

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(super) fn name(&self, id: u32) -> &str {
        let start = id.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.text[start..self.ends[id as usize]]
    }

    /// The number of `name`, which is new if the name is.
    #[inline(always)]
    pub(super) fn intern(&mut self, name: &str) -> u32 {
        let print = Print::of(name.as_bytes(), &self.hasher);
        self.find_or_add(print, print.hash(&self.hasher), || name)
    }

    /// As [`Self::intern`], for an entry of the table `from`.
    #[inline]
    pub(super) fn adopt(&mut self, entry: &Entry, from: &Self) -> u32 {
        self.find_or_add(entry.print, entry.hash, || from.name(entry.id))
    }

    /// Hints that this entry is adopted soon.
    #[inline]
    pub(super) fn expect(&self, entry: &Entry) {
        prefetch(&self.slots, entry.hash as usize & self.slots.len().wrapping_sub(1));
    }

    #[inline(always)]
    fn find_or_add<'a>(&mut self, print: Print, hash: u64, name: impl Fn() -> &'a str) -> u32 {
        let mask = self.slots.len().wrapping_sub(1);
        let mut place = hash as usize & mask;
        while let Some(slot) = self.slots.get(place).filter(|slot| slot.print.size > 0) {
            let is_whole = print.size as usize <= Print::WHOLE + 1;
            if slot.print == print && (is_whole || self.name(slot.id) == name()) {
                return slot.id;
            }
            place = (place + 1) & mask;
        }
        self.add(print, place, name())
    }

    /// `place` is that of the free slot for it, if there are slots.
    fn add(&mut self, print: Print, place: usize, name: &str) -> u32 {
        let slot = Slot { print, id: self.len() as u32 };
        self.text.push_str(name);
        self.ends.push(self.text.len());
        if 8 * self.len() <= self.load_in_eighths() * self.slots.len() {
            self.slots[place] = slot;
            return slot.id;
        }
        let factor = if self.slots.len() < Self::SMALL { 4 } else { 2 };
        let grown = vec![Slot::default(); (factor * self.slots.len()).max(16)];
        let old = std::mem::replace(&mut self.slots, grown);
        let mask = self.slots.len() - 1;
        for slot in old.into_iter().filter(|slot| slot.print.size > 0).chain([slot]) {
            let mut place = slot.print.hash(&self.hasher) as usize & mask;
            while self.slots[place].print.size > 0 {
                place = (place + 1) & mask;
            }
            self.slots[place] = slot;
        }
        slot.id
    }

    /// A small table has room to spare, and so seldom makes a look guess wrong.
    fn load_in_eighths(&self) -> usize {
        if self.slots.len() < Self::SMALL { 2 } else { 5 }
    }

    /// All names, in no useful order.
    pub(super) fn entries(&self) -> Vec<Entry> {
        // Whether a slot is filled cannot be foreseen, so nothing branches on it.
        let mut entries = vec![Entry::default(); self.len() + 1];
        let mut len = 0;
        for &Slot { print, id } in &self.slots {
            entries[len] = Entry { hash: print.hash(&self.hasher), id, print };
            len += usize::from(print.size > 0);
        }
        entries.truncate(len);
        entries
    }

    pub(super) fn shrink(&mut self) {
        self.text.shrink_to_fit();
        self.ends.shrink_to_fit();
    }

    /// Frees all but the names. No name may be added after this.
    pub(super) fn close(&mut self) {
        self.slots = Vec::new();
    }
}
