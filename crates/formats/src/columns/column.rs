//! One column, with each of its values numbered.

use super::dictionary::Dictionary;
use super::tokens::{self, Tokens, number};
use minecc_hypergraph::{BuildError, Names};
use minecc_parallel::map_chunks;
use rayon::prelude::*;
use std::ops::Range;

/// Receives consecutive values of a column.
pub struct Cells {
    tokens: Tokens,
    /// For each missing value, the number of values here before it that are not.
    holes: Vec<usize>,
}

impl Cells {
    /// Appends a name.
    #[inline]
    pub fn push_name(&mut self, name: &str) {
        self.tokens.push(name);
    }

    /// Appends a whole number, whose name is its digits.
    #[inline]
    pub fn push_integer(&mut self, value: i128) {
        self.tokens.push_integer(value);
    }

    /// The number of values so far that are not missing, and so the place of the next.
    #[inline]
    pub fn present(&self) -> usize {
        self.tokens.list.len()
    }

    /// Appends the value at a place below [`Self::present`] again, with no look at its name.
    #[inline]
    pub fn repeat(&mut self, place: usize) {
        self.tokens.list.push(self.tokens.list[place]);
    }

    /// Appends a missing value.
    pub fn push_missing(&mut self) {
        self.holes.push(self.tokens.list.len());
    }

    /// Puts the missing values in their places.
    fn fill_holes(&mut self) {
        if self.holes.is_empty() {
            return;
        }
        let present = std::mem::take(&mut self.tokens.list);
        let mut copied = 0;
        for &hole in &self.holes {
            self.tokens.list.extend(&present[copied..hole]);
            self.tokens.list.push(Column::MISSING);
            copied = hole;
        }
        self.tokens.list.extend(&present[copied..]);
    }
}

/// A column whose rows each have one value, or each a list of them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Column {
    /// The distinct values.
    pub names: Names,
    /// Each value's place in `names`, or [`Self::MISSING`], row after row.
    pub ids: Vec<u32>,
    /// Where each row's list ends in `ids`, if the rows have lists.
    pub ends: Option<Vec<u64>>,
}

impl Column {
    /// Stands among the ids for a missing value.
    pub const MISSING: u32 = tokens::MISSING;
    /// The values that one task numbers. Each task has a table of names of its own.
    pub(super) const PIECE: usize = 1 << 15;

    /// A column of `len` values, made in parallel. `fill` appends those in the range that it is given.
    pub fn new(
        len: usize,
        fill: impl Fn(Range<usize>, &mut Cells) + Sync,
    ) -> Result<Self, BuildError> {
        Self::of_tokens(len, |range, tokens| {
            let mut cells = Cells { tokens: std::mem::take(tokens), holes: Vec::new() };
            fill(range, &mut cells);
            cells.fill_holes();
            *tokens = cells.tokens;
        })
    }

    pub(super) fn of_tokens(
        len: usize,
        fill: impl Fn(Range<usize>, &mut Tokens) + Sync,
    ) -> Result<Self, BuildError> {
        let dictionary = Dictionary::default();
        let pieces = map_chunks(len, Self::PIECE, |range| {
            let mut tokens = Tokens::default();
            tokens.list.reserve(range.len());
            fill(range, &mut tokens);
            tokens.seal(&dictionary);
            tokens
        });
        drop(dictionary);
        Self::join(pieces, "values")
    }

    /// The column of `name(row)` for `row` in `0..len`.
    pub fn of_names<S: AsRef<str>>(
        len: usize,
        name: impl Fn(usize) -> S + Sync,
    ) -> Result<Self, BuildError> {
        Self::new(len, |rows, cells| rows.for_each(|row| cells.push_name(name(row).as_ref())))
    }

    /// The column of consecutive pieces. `what` names its values, should they be too many.
    pub(crate) fn join(pieces: Vec<Tokens>, what: &'static str) -> Result<Self, BuildError> {
        let (ids, names) = number(pieces, what)?;
        Ok(Self { names, ids, ends: None })
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.ends.as_ref().map_or(self.ids.len(), Vec::len)
    }

    /// A row's values.
    #[inline]
    pub(crate) fn cell(&self, row: usize) -> &[u32] {
        &self.ids[self.start(row)..self.start(row + 1)]
    }

    /// A row's one value, unless it is missing.
    pub(crate) fn name(&self, row: usize) -> Option<&str> {
        (self.ids[row] != Self::MISSING).then(|| self.names.get(self.ids[row] as usize))
    }

    /// Whether any value has this id.
    pub(crate) fn has(&self, id: u32) -> bool {
        self.ids.par_chunks(Self::PIECE).any(|ids| ids.contains(&id))
    }

    /// The number of values above a row.
    #[inline]
    pub(super) fn start(&self, row: usize) -> usize {
        let Some(ends) = &self.ends else { return row };
        row.checked_sub(1).map_or(0, |above| ends[above] as usize)
    }

    /// Whether the fields fit together.
    pub(super) fn is_valid(&self) -> bool {
        let divides = |ends: &Vec<u64>| {
            ends.is_sorted() && ends.last().copied().unwrap_or(0) == self.ids.len() as u64
        };
        let names = self.names.len();
        let is_known = |&id: &u32| id == Self::MISSING || (id as usize) < names;
        self.ends.as_ref().is_none_or(divides)
            && self.ids.par_chunks(Self::PIECE).all(|ids| ids.iter().all(is_known))
    }

    /// The first row with a missing value.
    pub(super) fn first_missing(&self) -> Option<usize> {
        let piece =
            self.ids.par_chunks(Self::PIECE).position_first(|ids| ids.contains(&Self::MISSING))?;
        let place = (piece * Self::PIECE..).find(|&place| self.ids[place] == Self::MISSING)?;
        Some(
            self.ends
                .as_ref()
                .map_or(place, |ends| ends.partition_point(|&end| end <= place as u64)),
        )
    }
}
