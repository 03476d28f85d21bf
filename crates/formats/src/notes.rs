//! What a reader has to tell the user, and the rows that it could not read.

use crate::Error;
use crate::bytes::text::{Text, trim};
use crate::error::{counted, label, quote};
use std::fmt::Display;

/// Skipped rows that are shown; the rest are only counted.
pub(crate) const SHOWN: usize = 5;

#[derive(Default)]
pub(crate) struct Notes {
    lines: Vec<String>,
    skips_bad_rows: bool,
    skipped: usize,
    first_skipped: Vec<Error>,
}

impl Notes {
    pub(crate) fn new(skips_bad_rows: bool) -> Self {
        Self { skips_bad_rows, ..Self::default() }
    }

    pub(crate) fn say(&mut self, text: &Text, note: impl Display) {
        self.lines.push(format!("{}: {note}", label(&text.file)));
    }

    /// Passes on what decoding had to guess.
    pub(crate) fn decoded(&mut self, text: &Text) {
        self.lines.extend(text.note.clone());
    }

    /// Mentions a line above the data, a slice of `text`, that is not read.
    pub(crate) fn title(&mut self, text: &Text, line: &str) {
        let kind = if trim(line).parse::<u64>().is_ok() { "count" } else { "title" };
        self.say(
            text,
            format!(
                "skipped line {} as a {kind} line: {}",
                text.line(text.offset(line)),
                quote(line)
            ),
        );
    }

    /// Fails on the row at `offset`, unless the user chose to skip bad rows.
    pub(crate) fn bad_row(
        &mut self,
        text: &Text,
        offset: usize,
        cause: impl Display,
    ) -> Result<(), Error> {
        if !self.skips_bad_rows {
            return Err(text.error_at(offset, cause));
        }
        if self.first_skipped.len() < SHOWN {
            self.first_skipped.push(text.error_at(offset, cause));
        }
        self.skipped += 1;
        Ok(())
    }

    /// Counts bad rows past those that are shown.
    pub(crate) fn more_bad_rows(&mut self, count: usize) {
        self.skipped += count;
    }

    /// The lines for the user. Skipping every row is an error: the file was not understood.
    pub(crate) fn finish(mut self, edges: usize) -> Result<Vec<String>, Error> {
        if self.skipped == 0 {
            return Ok(self.lines);
        }
        if edges == 0 {
            let mut first = self.first_skipped.swap_remove(0);
            first.cause += "; no other row could be read either";
            return Err(first);
        }
        let which = if self.skipped > SHOWN { ", first these" } else { "" };
        self.lines.push(format!("skipped {}{which}:", counted(self.skipped, "bad row")));
        self.lines.extend(self.first_skipped.iter().map(|error| format!("  {error}")));
        Ok(self.lines)
    }
}
