//! One column, with each of its values numbered.

use super::{Fault, Role};
use crate::ReadOptions;
use crate::bytes::text::trim;
use crate::detect::division::Survey;
use crate::rows::tokens::{Tokens, number};
use minecc_hypergraph::{BuildError, Names};
use minecc_parallel::map_chunks;
use rayon::prelude::*;
use std::ops::Range;

/// The values that one task numbers. Each task has a table of names of its own.
const PIECE: usize = 1 << 17;

/// Receives consecutive values of a column.
pub struct Cells {
    tokens: Tokens,
    /// For each missing value, the number of values here before it that are not.
    holes: Vec<usize>,
}

impl Cells {
    /// A piece of a column that has `total` values in all its pieces.
    fn new(total: usize) -> Self {
        /// Whole numbers up to a few times the number of values need no hashing.
        const BYTES_A_VALUE: usize = 8;
        Self { tokens: Tokens::new(total.saturating_mul(BYTES_A_VALUE)), holes: Vec::new() }
    }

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
    pub const MISSING: u32 = u32::MAX;

    /// A column of `len` values, made in parallel. `fill` appends those in the range that it is given.
    pub fn new(
        len: usize,
        fill: impl Fn(Range<usize>, &mut Cells) + Sync,
    ) -> Result<Self, BuildError> {
        let pieces = map_chunks(len, PIECE, |range| {
            let mut cells = Cells::new(len);
            cells.tokens.list.reserve(range.len());
            fill(range, &mut cells);
            cells
        });
        Self::join(pieces)
    }

    /// The column of `name(row)` for `row` in `0..len`.
    pub fn of_names<S: AsRef<str>>(
        len: usize,
        name: impl Fn(usize) -> S + Sync,
    ) -> Result<Self, BuildError> {
        Self::new(len, |rows, cells| rows.for_each(|row| cells.push_name(name(row).as_ref())))
    }

    fn join(pieces: Vec<Cells>) -> Result<Self, BuildError> {
        let mut holes = Vec::new();
        let mut before = 0;
        for piece in &pieces {
            holes.extend(piece.holes.iter().map(|hole| before + hole));
            before += piece.tokens.list.len();
        }
        let numbered = number(pieces.into_iter().map(|piece| piece.tokens).collect(), "values")?;
        Ok(Self { names: numbered.names, ids: with_holes(numbered.ids, &holes), ends: None })
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.ends.as_ref().map_or(self.ids.len(), Vec::len)
    }

    /// A row's values.
    #[inline]
    pub(super) fn cell(&self, row: usize) -> &[u32] {
        &self.ids[self.start(row)..self.start(row + 1)]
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
            && self.ids.par_chunks(PIECE).all(|ids| ids.iter().all(is_known))
    }

    /// The first row with a missing value.
    pub(super) fn first_missing(&self) -> Option<usize> {
        let piece =
            self.ids.par_chunks(PIECE).position_first(|ids| ids.contains(&Self::MISSING))?;
        let place = (piece * PIECE..).find(|&place| self.ids[place] == Self::MISSING)?;
        Some(
            self.ends
                .as_ref()
                .map_or(place, |ends| ends.partition_point(|&end| end <= place as u64)),
        )
    }

    /// Cuts each text, such as `a, b` or `['a', 'b']`, into a list, as a file's column of nodes is
    /// cut. Guesses that may well be wrong are passed to `say`.
    pub(super) fn divide(
        &self,
        role: Role,
        options: &ReadOptions,
        say: &mut dyn FnMut(String),
    ) -> Result<Self, Fault> {
        let text = |id: u32| (id != Self::MISSING).then(|| trim(self.names.get(id as usize)));
        let mut survey = Survey::default();
        self.ids.iter().filter_map(|&id| text(id)).for_each(|cell| survey.add(cell));
        let division = survey.division(options, true, say)?;

        let mut cells = Cells::new(self.ids.len());
        let mut ends = Vec::with_capacity(self.ids.len());
        let mut names = Vec::new();
        for (row, &id) in self.ids.iter().enumerate() {
            match text(id) {
                Some(cell) => {
                    division.split(cell, &mut names).map_err(|cause| Fault::at(role, row, cause))?
                }
                None => cells.push_missing(),
            }
            names.drain(..).for_each(|name| cells.push_name(&name));
            ends.push((cells.present() + cells.holes.len()) as u64);
        }
        Ok(Self { ends: Some(ends), ..Self::join(vec![cells])? })
    }
}

/// `holes` ascend, and each counts the ids before it.
fn with_holes(ids: Vec<u32>, holes: &[usize]) -> Vec<u32> {
    if holes.is_empty() {
        return ids;
    }
    let mut all = Vec::with_capacity(ids.len() + holes.len());
    let mut copied = 0;
    for &hole in holes {
        all.extend(&ids[copied..hole]);
        all.push(Column::MISSING);
        copied = hole;
    }
    all.extend(&ids[copied..]);
    all
}
