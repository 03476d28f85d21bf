//! The first rows of a table, which its header and its dialect are found from.

use crate::grid::{Grid, Kind};
use std::ops::ControlFlow;

pub(super) const MAX_ROWS: usize = 200;
/// Past this many bytes, two rows are enough.
const MAX_BYTES: usize = 1 << 20;

#[derive(Clone)]
pub(super) struct SampleRow {
    pub(super) place: usize,
    /// The cells up to the last that is filled.
    pub(super) cells: Vec<String>,
    /// The number of cells, with the empty ones at the end.
    pub(super) width: usize,
    pub(super) kind: Kind,
}

/// The first rows of data from `start` on.
pub(super) fn take(grid: &dyn Grid, start: usize) -> Vec<SampleRow> {
    let mut rows = Vec::new();
    let mut bytes = 0;
    grid.scan(start..grid.end(), &mut |row| {
        if row.is_data() {
            let cells: Vec<String> = row.cells.iter().map(|cell| cell.to_string()).collect();
            bytes += cells.iter().map(|cell| cell.len() + 1).sum::<usize>();
            rows.push(SampleRow { place: row.place, cells, width: row.width, kind: row.kind });
        }
        let is_enough = rows.len() == MAX_ROWS || bytes > MAX_BYTES && rows.len() > 1;
        if is_enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    rows
}

/// The width of more than half of the rows that have several cells.
pub(super) fn usual_width(rows: &[SampleRow]) -> Option<usize> {
    let mut widths: Vec<usize> =
        rows.iter().map(|row| row.width).filter(|&width| width > 1).collect();
    widths.sort_unstable();
    let median = *widths.get(widths.len() / 2)?;
    (2 * widths.iter().filter(|&&width| width == median).count() > widths.len()).then_some(median)
}

pub(super) fn widest(rows: &[SampleRow]) -> usize {
    rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)
}

/// The cells of one column.
pub(super) fn column(rows: &[SampleRow], column: usize) -> impl Iterator<Item = &str> + Clone {
    rows.iter().map(move |row| row.cells.get(column).map_or("", |cell| cell))
}

/// Whether a column counts the rows, from 0 or from 1.
pub(super) fn counts_rows(rows: &[SampleRow], index: usize) -> bool {
    let counts_from =
        |first: usize| column(rows, index).zip(first..).all(|(cell, n)| cell.parse() == Ok(n));
    !rows.is_empty() && (counts_from(0) || counts_from(1))
}
