//! Tables: delimited text and sheets as rows of cells, and Parquet as columns.

pub(crate) mod delimited;
pub(crate) mod parquet;
pub(crate) mod sheet;
pub(crate) mod xlsx;

use crate::bytes::parts::{Part, in_parts};
use crate::notes::Origin;
use sheet::Sheet;
use std::borrow::Cow;
use std::ops::{ControlFlow, Range};

/// Rows that can be gone through any number of times, and by several threads.
pub(crate) trait Grid: Origin + Sync {
    /// Visits the rows that start at these places, but for those with no filled cell. The first
    /// place is taken for the start of a row.
    fn scan(&self, places: Range<usize>, visit: &mut dyn FnMut(&Row) -> ControlFlow<()>)
    -> Scanned;

    /// The place after all rows.
    fn end(&self) -> usize;

    /// A place at which a row is likely to start, one task's work further on than `start`.
    fn cut(&self, start: usize) -> usize;

    fn as_sheet(&self) -> Option<&Sheet> {
        None
    }
}

/// How a scan went, if it was not broken off.
pub(crate) struct Scanned {
    /// The place after its last row.
    pub(crate) end: usize,
    /// Whether each row was told from its own line alone, so that later text cannot change it.
    pub(crate) stays_on_lines: bool,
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
    /// Data with a formula that has no value.
    Uncalculated,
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
#[inline]
fn filled<'r, 'a>(cells: &'r [Cow<'a, str>]) -> &'r [Cow<'a, str>] {
    &cells[..cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)]
}

/// What `add` makes of the rows of data in each part of a grid, from `start` on.
pub(crate) fn fold_rows<T: Default + Send>(
    grid: &dyn Grid,
    start: usize,
    add: impl Fn(&mut T, &Row) + Sync,
) -> Vec<T> {
    in_parts(start..grid.end(), &|start| grid.cut(start), Vec::new(), &|places| {
        let mut value = T::default();
        let scanned = grid.scan(places.clone(), &mut |row| {
            if row.is_data() {
                add(&mut value, row);
            }
            ControlFlow::Continue(())
        });
        Part { span: places.start..scanned.end, value }
    })
}
