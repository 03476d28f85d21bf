//! What a reader has to tell the user, and the rows that it could not read.

mod findings;

pub(crate) use findings::{Findings, Remark};

use crate::Error;
use crate::bytes::line_ends::LineEnds;
use crate::bytes::text::{Text, trim};
use crate::error::{counted, label, quote};
use std::fmt::Display;
use std::path::Path;

/// What rows are read from. A *place* is an offset in a text, or the number of a sheet's row.
pub(crate) trait Origin {
    fn file(&self) -> &Path;
    /// Such as `line 3`.
    fn name_place(&self, place: usize) -> String;
    fn fault_at(&self, place: usize, cause: &dyn Display) -> Error;

    fn fault(&self, cause: &dyn Display) -> Error {
        Error::new(self.file(), None, cause)
    }
}

impl Origin for Text {
    fn file(&self) -> &Path {
        &self.file
    }

    fn name_place(&self, place: usize) -> String {
        self.name_line(place)
    }

    fn fault_at(&self, place: usize, cause: &dyn Display) -> Error {
        self.error_at(place, cause)
    }
}

impl Origin for LineEnds {
    fn file(&self) -> &Path {
        &self.file
    }

    fn name_place(&self, place: usize) -> String {
        format!("line {}", self.line(place))
    }

    fn fault_at(&self, place: usize, cause: &dyn Display) -> Error {
        Error::new(&self.file, Some(self.line(place)), cause)
    }
}

/// How often something was met, and where first.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    pub(crate) count: usize,
    pub(crate) first: usize,
}

impl Tally {
    pub(crate) fn add(&mut self, place: usize) {
        self.merge(Self { count: 1, first: place });
    }

    fn merge(&mut self, other: Self) {
        if self.count == 0 || other.count > 0 && other.first < self.first {
            self.first = other.first;
        }
        self.count += other.count;
    }
}

/// Skipped rows that are shown; the rest are only counted.
const SHOWN: usize = 5;

#[derive(Default)]
pub(crate) struct Notes {
    lines: Vec<String>,
    skips_bad_rows: bool,
    skipped: usize,
    first_skipped: Vec<Error>,
    /// What may be the real cause, should the read fail.
    suspicions: Vec<String>,
}

impl Notes {
    pub(crate) fn new(skips_bad_rows: bool) -> Self {
        Self { skips_bad_rows, ..Self::default() }
    }

    pub(crate) fn say(&mut self, origin: &(impl Origin + ?Sized), note: impl Display) {
        self.say_of(origin.file(), note);
    }

    pub(crate) fn say_of(&mut self, file: &Path, note: impl Display) {
        self.lines.push(format!("{}: {note}", label(file)));
    }

    /// Says `sentence`, if anything was counted. In it, `{}` becomes such as `2 rows (from line 7)`,
    /// and `{first}` such as `line 7`.
    pub(crate) fn tally(
        &mut self,
        origin: &(impl Origin + ?Sized),
        tally: Tally,
        noun: &str,
        sentence: &str,
    ) {
        if tally.count > 0 {
            let link = if tally.count == 1 { "at" } else { "from" };
            let place = origin.name_place(tally.first);
            let what = format!("{} ({link} {place})", counted(tally.count, noun));
            self.say(origin, sentence.replace("{first}", &place).replace("{}", &what));
        }
    }

    pub(crate) fn remark(&mut self, origin: &(impl Origin + ?Sized), remark: Remark, tally: Tally) {
        self.tally(origin, tally, remark.noun(), &remark.sentence());
    }

    pub(crate) fn comments(&mut self, origin: &(impl Origin + ?Sized), comments: Tally) {
        self.remark(origin, Remark::Comment, comments);
    }

    /// Keeps a clause for [`Self::explain`].
    pub(crate) fn suspect(&mut self, clause: String) {
        self.suspicions.push(clause);
    }

    /// Adds to an error what may be its real cause.
    pub(crate) fn explain(&self, mut error: Error) -> Error {
        self.suspicions.iter().for_each(|clause| error.cause += &format!("; {clause}"));
        error
    }

    /// Adds a line that already names its file.
    pub(crate) fn pass_on(&mut self, line: Option<String>) {
        self.lines.extend(line);
    }

    /// Passes on what decoding had to guess.
    pub(crate) fn decoded(&mut self, text: &Text) {
        self.pass_on(text.note.clone());
    }

    /// Mentions a line above the data, a slice of `text`, that is not read.
    pub(crate) fn title(&mut self, text: &Text, line: &str) {
        self.title_at(text, text.offset(line), line);
    }

    pub(crate) fn title_at(&mut self, origin: &(impl Origin + ?Sized), place: usize, title: &str) {
        let kind = if trim(title).parse::<u64>().is_ok() { "count" } else { "title" };
        let place = origin.name_place(place);
        self.say(origin, format!("skipped {place} as a {kind} line: {}", quote(title)));
    }

    /// Fails on the row at `place`, unless the user chose to skip bad rows.
    pub(crate) fn bad_row(
        &mut self,
        origin: &(impl Origin + ?Sized),
        place: usize,
        cause: impl Display,
    ) -> Result<(), Error> {
        if !self.skips_bad_rows {
            return Err(origin.fault_at(place, &cause));
        }
        if self.first_skipped.len() < SHOWN {
            self.first_skipped.push(origin.fault_at(place, &cause));
        }
        self.skipped += 1;
        Ok(())
    }

    /// The lines for the user. Skipping every row is an error: the file was not understood.
    pub(crate) fn finish(mut self, edges: usize) -> Result<Vec<String>, Error> {
        if self.skipped == 0 {
            return Ok(self.lines);
        }
        if edges == 0 {
            let mut first = self.first_skipped.swap_remove(0);
            first.cause += "; no other row could be read either";
            return Err(self.explain(first));
        }
        let which = if self.skipped > SHOWN { ", first these" } else { "" };
        self.lines.push(format!("skipped {}{which}:", counted(self.skipped, "bad row")));
        self.lines.extend(self.first_skipped.iter().map(|error| format!("  {error}")));
        Ok(self.lines)
    }
}
