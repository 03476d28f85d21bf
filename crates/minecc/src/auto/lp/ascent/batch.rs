//! Several edges, or nodes, side by side in vector registers.
//!
//! A *batch* holds up to [`LANES`] rows of a CSR array, one in each lane. Its *height* is the length
//! of the longest, and shorter ones are padded. Rows of one length go together, so little is wasted.

use crate::auto::problem::types::NONE;
use minecc_parallel::lanes::LANES;
use std::array::from_fn;
use std::ops::Range;

#[derive(Clone, Copy)]
pub(super) struct Batch {
    /// The row in each lane, or `NONE`.
    pub(super) rows: [u32; LANES],
    pub(super) height: usize,
}

impl Batch {
    /// Each lane that has a row, with that row.
    #[inline]
    pub(super) fn lanes(&self) -> impl Iterator<Item = (usize, usize)> {
        self.rows.iter().take_while(|&&row| row != NONE).map(|&row| row as usize).enumerate()
    }

    /// The items of the row in each lane.
    #[inline]
    pub(super) fn items(&self, starts: &[u32]) -> [Range<usize>; LANES] {
        self.rows.map(|row| match row {
            NONE => 0..0,
            row => starts[row as usize] as usize..starts[row as usize + 1] as usize,
        })
    }
}

/// Puts these rows in batches. Rows that are close, and so likely to meet, go to different ones.
pub(super) fn batches(starts: &[u32], rows: Range<usize>) -> Vec<Batch> {
    let length = |row: u32| (starts[row as usize + 1] - starts[row as usize]) as usize;
    let sorted = sort_by_length(rows, length);
    let mut spread = Vec::with_capacity(sorted.len());
    for same in sorted.chunk_by(|&a, &b| length(a) == length(b)) {
        let stride = same.len().div_ceil(LANES);
        (0..stride).for_each(|first| spread.extend(same[first..].iter().step_by(stride)));
    }
    let batch = |rows: &[u32]| Batch {
        rows: from_fn(|lane| rows.get(lane).copied().unwrap_or(NONE)),
        height: length(rows[0]),
    };
    spread.chunks(LANES).map(batch).collect()
}

/// The rows, the longest first, by counting sort up to a length that few pass.
fn sort_by_length(rows: Range<usize>, length: impl Fn(u32) -> usize) -> Vec<u32> {
    const LONG: usize = 32;
    let rows = rows.start as u32..rows.end as u32;
    let class = |row| LONG - length(row).min(LONG);
    let mut ends = [0; LONG + 2];
    rows.clone().for_each(|row| ends[class(row) + 1] += 1);
    (1..ends.len()).for_each(|class| ends[class] += ends[class - 1]);
    let mut sorted = vec![0; rows.len()];
    for row in rows {
        sorted[ends[class(row)]] = row;
        ends[class(row)] += 1;
    }
    sorted[..ends[0]].sort_by_key(|&row| std::cmp::Reverse(length(row)));
    sorted
}
