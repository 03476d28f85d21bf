//! Text that is made on all threads and written in order.

use minecc_parallel::chunks;
use rayon::prelude::*;
use std::io::{self, Write};

/// Writes what `row(i, text)` appends for `i` in `0..len`. All threads make the text.
pub(crate) fn write_rows(
    out: &mut dyn Write,
    len: usize,
    row: impl Fn(usize, &mut String) + Sync,
) -> io::Result<()> {
    write_rows_with(out, len, |i, text, _: &mut ()| row(i, text))
}

/// As [`write_rows`], where the rows of one task share some room to work in.
pub(crate) fn write_rows_with<S: Default>(
    out: &mut dyn Write,
    len: usize,
    row: impl Fn(usize, &mut String, &mut S) + Sync,
) -> io::Result<()> {
    const TASK: usize = 2048;
    let batch = 16 * TASK * rayon::current_num_threads();
    (0..len).step_by(batch).try_for_each(|start| {
        let make = |range: std::ops::Range<usize>| {
            let (mut text, mut scratch) = (String::new(), S::default());
            range.for_each(|i| row(start + i, &mut text, &mut scratch));
            text
        };
        let texts: Vec<String> = chunks(batch.min(len - start), TASK).map(make).collect();
        texts.iter().try_for_each(|text| out.write_all(text.as_bytes()))
    })
}
