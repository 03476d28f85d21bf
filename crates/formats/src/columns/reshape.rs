//! New columns from old ones. A name is worked on once, however many rows have it.

use super::Column;
use super::dictionary::Dictionary;
use super::tokens::{MISSING, Tokens, renumber};
use minecc_hypergraph::{BuildError, Names};
use minecc_parallel::{GRAIN, defaults, filter, map_chunks, map_tasks, split_mut, tabulate};
use std::borrow::Cow;
use std::ops::Range;

impl Column {
    /// The rows that `fill(row, ids)` appends for `row` in `0..rows`, as lists of `len(row)` ids.
    pub(super) fn of_lists(
        names: Names,
        rows: usize,
        len: impl Fn(usize) -> usize + Sync,
        fill: impl Fn(usize, &mut Vec<u32>) + Sync,
    ) -> Self {
        let lens = map_chunks(rows, GRAIN, |rows| rows.map(&len).sum::<usize>());
        let mut ids = defaults(lens.iter().sum());
        let mut ends = defaults(rows);
        let starts = lens.iter().scan(0, |next, len| Some(std::mem::replace(next, *next + len)));
        let pieces = split_mut(&mut ids, lens.iter().copied()).into_iter().zip(starts);
        let tasks = pieces.zip(ends.chunks_mut(GRAIN)).enumerate().collect();
        map_tasks(tasks, |(task, ((piece, start), ends))| {
            let mut made = Vec::with_capacity(piece.len());
            for (end, row) in ends.iter_mut().zip(task * GRAIN..) {
                fill(row, &mut made);
                *end = (start + made.len()) as u64;
            }
            piece.copy_from_slice(&made);
        });
        Self { names, ids, ends: Some(ends) }
    }

    /// Only these rows. Names that they lack stay, until [`Self::renumber`].
    pub(crate) fn select(&self, rows: &[u32]) -> Self {
        let names = self.names.clone();
        if self.ends.is_none() {
            let ids = tabulate(rows.len(), |row| self.ids[rows[row] as usize]);
            return Self { names, ids, ends: None };
        }
        let cell = |row: usize| self.cell(rows[row] as usize);
        Self::of_lists(names, rows.len(), |row| cell(row).len(), |row, ids| ids.extend(cell(row)))
    }

    /// Keeps the names that are used, in order of first appearance.
    pub(crate) fn renumber(&mut self) {
        let order = renumber(&mut self.ids, self.names.len());
        self.names = self.names.select(&order);
    }

    /// Gives each name another, or makes it a missing value. Equal names become one.
    pub(crate) fn rename(
        &mut self,
        rename: impl Fn(&str) -> Option<Cow<str>> + Sync,
    ) -> Result<(), BuildError> {
        let changes = |id: usize| {
            let name = self.names.get(id);
            rename(name).is_none_or(|new| new != name)
        };
        if filter(self.names.len(), changes).is_empty() {
            return Ok(());
        }
        let renamed = Self::of_tokens(self.names.len(), |ids, tokens| {
            ids.for_each(|id| tokens.push_option(rename(self.names.get(id)).as_deref()));
        })?;
        self.translate(&renamed.ids, renamed.names);
        Ok(())
    }

    /// Takes other names. `ids` has the place among them of each present one.
    pub(super) fn translate(&mut self, ids: &[u32], names: Names) {
        map_tasks(self.ids.chunks_mut(GRAIN).collect(), |own| {
            own.iter_mut().for_each(|id| *id = ids.get(*id as usize).copied().unwrap_or(MISSING));
        });
        self.names = names;
    }

    /// Replaces each value by a list. `lists` has a row for each name.
    pub(crate) fn expand(&self, lists: &Self) -> Self {
        let list = |id: &u32| if *id == MISSING { &[MISSING] } else { lists.cell(*id as usize) };
        let lists_of = |row: usize| self.cell(row).iter().map(list);
        Self::of_lists(
            lists.names.clone(),
            self.rows(),
            |row| lists_of(row).map(<[u32]>::len).sum(),
            |row, ids| lists_of(row).flatten().for_each(|&id| ids.push(id)),
        )
    }

    /// The values of several columns side by side, as one list a row, with no missing value. Its
    /// names are those of all columns, in no useful order.
    pub(crate) fn side_by_side(columns: &mut [Self]) -> Result<Self, BuildError> {
        Self::unite(columns.iter_mut().collect())?;
        let present = |row: usize| {
            columns.iter().flat_map(move |column| column.cell(row)).filter(|&&id| id != MISSING)
        };
        Ok(Self::of_lists(
            columns[0].names.clone(),
            columns[0].rows(),
            |row| present(row).count(),
            |row, ids| present(row).for_each(|&id| ids.push(id)),
        ))
    }

    /// Gives the columns one list of names, which starts with those of the first.
    pub(crate) fn unite(columns: Vec<&mut Self>) -> Result<(), BuildError> {
        if columns.len() == 1 {
            return Ok(());
        }
        let pieces = columns.iter().flat_map(|column| {
            let len = column.names.len();
            let ids = move |start: usize| start..len.min(start + Self::PIECE);
            (0..len).step_by(Self::PIECE).map(move |start| (&column.names, ids(start)))
        });
        let dictionary = Dictionary::default();
        let tokens = map_tasks(pieces.collect(), |(names, ids): (&Names, Range<usize>)| {
            let mut tokens = Tokens::default();
            ids.for_each(|id| tokens.push(names.get(id)));
            tokens.seal(&dictionary);
            tokens
        });
        let all = Self::join(tokens, "values")?;
        let mut ids = &all.ids[..];
        for column in columns {
            let (own, rest) = ids.split_at(column.names.len());
            column.translate(own, all.names.clone());
            ids = rest;
        }
        Ok(())
    }
}
