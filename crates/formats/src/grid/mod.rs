//! Rows of cells, from delimited text, a workbook or a Parquet file. What is above this module
//! treats them all alike.

pub(crate) mod delimited;
pub(crate) mod frame;
pub(crate) mod parquet;
pub(crate) mod xlsx;

use crate::notes::Origin;
use std::borrow::Cow;
use std::ops::ControlFlow;

/// A table that can be gone through any number of times.
pub(crate) trait Grid: Origin {
    /// Visits the rows from the place `start` on, but for those with no filled cell.
    fn scan(&self, start: usize, visit: &mut dyn FnMut(&Row) -> ControlFlow<()>);

    /// About as many bytes as it would take as text.
    fn size(&self) -> usize;

    /// False only if no cell from `start` on holds any of these characters. It is quick.
    fn may_hold(&self, _start: usize, _characters: &[u8]) -> bool {
        true
    }

    /// Whether the source itself says that a column's cells are lists. They come as JSON arrays.
    fn has_lists(&self, _column: usize) -> bool {
        false
    }

    /// Whether the cells were parsed from text, which guards a formula with an apostrophe.
    fn is_text(&self) -> bool {
        false
    }
}

pub(crate) struct Row<'r> {
    pub(crate) place: usize,
    /// The cells up to the last that is filled.
    pub(crate) cells: &'r [Cow<'r, str>],
    /// The number of cells, with the empty ones at the end.
    pub(crate) width: usize,
    pub(crate) kind: Kind,
}

/// What there is to say about a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Plain,
    /// Data that starts with `#`.
    Hashed,
    /// Data in which the quote that starts this column's cell was taken for a part of it.
    StrayQuote {
        column: usize,
    },
    /// Data with a quoted cell of several lines, each of which may look like a row.
    SeveralLines {
        like_rows: bool,
    },
    Comment,
    /// What a database's shell prints around a table: rules, and the count of rows.
    Decoration,
    Broken(&'static str),
}

impl Row<'_> {
    pub(crate) fn is_data(&self) -> bool {
        !matches!(self.kind, Kind::Comment | Kind::Decoration | Kind::Broken(_))
    }

    /// Empty past the row's end.
    #[inline]
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }
}

/// A row without its trailing empty cells.
fn filled<'r, 'a>(cells: &'r [Cow<'a, str>]) -> &'r [Cow<'a, str>] {
    &cells[..cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)]
}

/// Whether `test` holds for every row of data from `start` on. It stops at the first that fails.
pub(crate) fn all_rows(grid: &dyn Grid, start: usize, mut test: impl FnMut(&Row) -> bool) -> bool {
    let mut holds = true;
    grid.scan(start, &mut |row| {
        holds = !row.is_data() || test(row);
        if holds { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    holds
}
