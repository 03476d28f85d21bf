//! Cells of delimited text, read and written.
//!
//! This is RFC 4180 as people bend it: padding around a cell is dropped but kept inside quotes,
//! `#` starts a comment line, and the separator may be a run of blanks. The `csv` crate cannot
//! tell a quoted cell from a plain one, which these rules need.

use crate::bytes::text::{is_padding, split_line, trim};
use crate::syntax::brackets::list_len;
use std::borrow::Cow;

/// The most cells in one row, so that a row of separators cannot take many times its size.
const MAX_CELLS: usize = 1 << 24;

/// The rows of a delimited text, without comment lines and rows of empty cells.
#[derive(Clone)]
pub(crate) struct Rows<'a> {
    text: &'a str,
    rest: &'a str,
    separator: u8,
    /// Whether separators inside a cell such as `[1, 2]` belong to the cell.
    pub(crate) lists: bool,
    /// The current row's cells, without padding and quotes.
    pub(crate) cells: Vec<Cow<'a, str>>,
    /// Where the current row starts in the text.
    pub(crate) offset: usize,
}

impl<'a> Rows<'a> {
    /// A `separator` of `b' '` stands for any run of spaces and tabs.
    pub(crate) fn new(text: &'a str, separator: u8) -> Self {
        Self { text, rest: text, separator, lists: false, cells: vec![], offset: 0 }
    }

    /// Where the current row ends in the text.
    pub(crate) fn end(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// Moves to the next row, and says whether there is one. After a fault it can go on.
    pub(crate) fn advance(&mut self) -> Result<bool, &'static str> {
        while !self.rest.is_empty() {
            self.offset = self.end();
            self.cells.clear();
            let start = self.rest;
            if start.trim_start_matches(' ').starts_with('#') {
                self.rest = split_line(start).1;
                continue;
            }
            let filled = self.split_row().inspect_err(|_| self.rest = split_line(start).1)?;
            if filled {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn ends_cell(&self, byte: u8) -> bool {
        matches!(byte, b'\n' | b'\r') || byte == self.separator || [byte, self.separator] == *b"\t "
    }

    fn skip_padding(&mut self) {
        let own = char::from(if self.separator == b' ' { b'\n' } else { self.separator });
        let skipped = |c| is_padding(c) && !matches!(c, '\n' | '\r') && c != own;
        self.rest = self.rest.trim_start_matches(skipped);
    }

    fn split_row(&mut self) -> Result<bool, &'static str> {
        let mut filled = false;
        while self.cells.len() < MAX_CELLS {
            self.skip_padding();
            let cell = self.cell()?;
            filled |= !cell.is_empty();
            if self.separator == b' ' {
                self.skip_padding();
            }
            self.cells.push(cell);
            match self.rest.bytes().next() {
                None | Some(b'\n' | b'\r') => {
                    self.rest = split_line(self.rest).1;
                    return Ok(filled);
                }
                Some(_) if self.separator == b' ' => {}
                Some(_) => self.rest = &self.rest[1..],
            }
        }
        Err("the row has more cells than the limit of 16,777,216")
    }

    fn cell(&mut self) -> Result<Cow<'a, str>, &'static str> {
        let start = self.rest;
        if start.starts_with('"') {
            let cell;
            (cell, self.rest) = split_quoted(start).ok_or("a quote is opened and never closed")?;
            let closed = self.rest.len();
            self.skip_padding();
            let spaced = self.separator == b' ' && self.rest.len() < closed;
            if spaced || self.rest.bytes().next().is_none_or(|byte| self.ends_cell(byte)) {
                return Ok(cell);
            }
            if cell.contains(['\n', '\r']) {
                return Err("a quote is opened and not closed where its cell ends");
            }
            // Text such as `"Weird Al" Yankovic` is a plain cell.
        }
        let inside = if self.lists { list_len(start) } else { 0 };
        let len = start[inside..].bytes().position(|byte| self.ends_cell(byte));
        let cell;
        (cell, self.rest) = start.split_at(len.map_or(start.len(), |len| inside + len));
        Ok(trim(cell).into())
    }
}

/// Splits `"a ""b"" c"rest` into `a "b" c` and `rest`, unless the quote is never closed.
pub(crate) fn split_quoted(text: &str) -> Option<(Cow<'_, str>, &str)> {
    let (mut end, mut doubled) = (1, false);
    loop {
        end += memchr::memchr(b'"', &text.as_bytes()[end..])?;
        if !text[end + 1..].starts_with('"') {
            let inner = &text[1..end];
            let inner = if doubled { inner.replace("\"\"", "\"").into() } else { inner.into() };
            return Some((inner, &text[end + 1..]));
        }
        (end, doubled) = (end + 2, true);
    }
}

/// Appends `text` as a cell of a CSV or TSV file. It is quoted where other programs need that, and
/// gets an apostrophe before it where a spreadsheet would run it. This crate's readers undo both.
pub fn push_cell(out: &mut String, text: &str, separator: u8) {
    let is_special =
        |byte| matches!(byte, b'"' | b'\n' | b'\r' | b'\t' | b';') || byte == separator;
    // Scripts read TSV too, so there a name such as `@ann`, which computes nothing, stays as it is.
    let is_word = |rest: &str| rest.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_harmless = separator == b'\t' && text.strip_prefix(['@', '+', '-']).is_some_and(is_word);
    let guard = if is_formula(text) && !is_harmless { "'" } else { "" };
    let is_misread = text.starts_with(['#', '[', '(', '{']) || text.ends_with('\x1a');
    if is_misread || trim(text) != text || text.bytes().any(is_special) {
        out.extend(["\"", guard, &text.replace('"', "\"\""), "\""]);
    } else {
        out.extend([guard, text]);
    }
}

/// Whether a spreadsheet would run `text` as a formula, once any leading apostrophes are gone.
fn is_formula(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    let is_number = |rest: &str| rest.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    bare.starts_with(['\t', '\r'])
        || bare.trim_start().starts_with(['=', '+', '-', '@'])
            && !bare.strip_prefix('-').is_some_and(is_number)
}

/// A cell without the apostrophe that [`push_cell`] puts before a formula.
pub(crate) fn unguard_formula(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(text)
}
