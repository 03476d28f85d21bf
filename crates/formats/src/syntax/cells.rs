//! Cells of delimited text, read and written.
//!
//! This is RFC 4180 as people bend it: padding around a cell is dropped but kept inside quotes,
//! `#` starts a comment line, and the separator may be a run of blanks. The `csv` crate cannot
//! tell a quoted cell from a plain one, which these rules need.

use crate::bytes::text::{is_padding, split_line, trim};
use crate::syntax::brackets::list_len;
use crate::syntax::quotes::{split_doubled, split_escaped};
use crate::syntax::search::find_any;
use minecc_parallel::mark_bytes;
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
    /// The mark around cells.
    pub(crate) quote: Option<u8>,
    /// Whether a quote that is not closed on its own line is a part of a name.
    pub(crate) stays_on_line: bool,
    /// The first cell of the current row that starts with such a quote.
    pub(crate) stray: Option<usize>,
    /// Whether a cell of the current row holds a line end.
    pub(crate) spans_lines: bool,
    /// Whether a cell of the current row is in quotes.
    pub(crate) has_quotes: bool,
    /// Whether the search for a closing quote has ever gone past the end of a line.
    pub(crate) has_left_a_line: bool,
    /// The current row's cells, without padding and quotes.
    pub(crate) cells: Vec<Cow<'a, str>>,
    /// Where the current row starts in the text.
    pub(crate) offset: usize,
}

impl<'a> Rows<'a> {
    /// A `separator` of `b' '` stands for any run of spaces and tabs.
    pub(crate) fn new(text: &'a str, separator: u8) -> Self {
        Self {
            text,
            rest: text,
            separator,
            lists: false,
            quote: Some(b'"'),
            stays_on_line: false,
            stray: None,
            spans_lines: false,
            has_quotes: false,
            has_left_a_line: false,
            cells: vec![],
            offset: 0,
        }
    }

    /// Where the current row ends in the text.
    pub(crate) fn end(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// Moves to the next row, and says whether there is one. After a fault it can go on.
    pub(crate) fn advance(&mut self) -> Result<bool, &'static str> {
        while !self.rest.is_empty() {
            if self.rest.trim_start_matches(' ').starts_with('#') {
                self.rest = split_line(self.rest).1;
            } else if self.read_at(self.end())? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Moves past the line at `offset`, with no cells.
    pub(crate) fn skip_line(&mut self, offset: usize) {
        self.cells.clear();
        self.rest = split_line(&self.text[offset..]).1;
    }

    /// Reads the row at `offset`, whatever it starts with, and says whether any cell is filled.
    /// After a fault, the row ends with its first line.
    pub(crate) fn read_at(&mut self, offset: usize) -> Result<bool, &'static str> {
        self.offset = offset;
        self.rest = &self.text[offset..];
        self.cells.clear();
        self.stray = None;
        self.spans_lines = false;
        self.has_quotes = false;
        let outcome = self.split_row();
        if outcome.is_err() {
            self.rest = split_line(&self.text[offset..]).1;
        }
        outcome
    }

    /// Reads the row at `offset` if it is of the usual kind, and says whether it is: it starts with a
    /// letter or a digit, and has no quote or bracket. [`Self::read_at`] reads such a row alike.
    #[inline]
    pub(crate) fn read_plain(&mut self, offset: usize) -> bool {
        let text = self.text;
        let bytes = text.as_bytes();
        let may_hurry =
            matches!(self.separator, b',' | b'\t' | b';' | b'|') && self.quote != Some(b'\'');
        if !may_hurry || !bytes[offset].is_ascii_alphanumeric() {
            return false;
        }
        self.cells.clear();
        let mut start = offset;
        let mut block_start = offset;
        while let Some(block) = bytes[block_start..].first_chunk()
            && self.cells.len() < MAX_CELLS / 2
        {
            let mut marks =
                mark_bytes(block, [self.separator, b'\n', b'\r', b'"', b'(', b'[', b'{']);
            while marks != 0 {
                let end = block_start + marks.trailing_zeros() as usize;
                marks &= marks - 1;
                self.cells.push(trim(&text[start..end]).into());
                start = end + 1;
                if bytes[end] != self.separator {
                    self.rest = &text[start + usize::from(bytes[end..].starts_with(b"\r\n"))..];
                    return matches!(bytes[end], b'\n' | b'\r');
                }
            }
            block_start += block.len();
        }
        false
    }

    fn ends_cell(&self, byte: u8) -> bool {
        matches!(byte, b'\n' | b'\r') || byte == self.separator || [byte, self.separator] == *b"\t "
    }

    /// Most cells have no padding, or the one space that divides them, which a byte or two show.
    #[inline(always)]
    fn skip_padding(&mut self) {
        match self.rest.as_bytes() {
            [b'!'..=b'~' | b'\n', ..] => {}
            [b' ', b'!'..=b'~', ..] => self.rest = &self.rest[1..],
            _ => self.skip_any_padding(),
        }
    }

    fn skip_any_padding(&mut self) {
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
                Some(b'\n') => {
                    self.rest = &self.rest[1..];
                    return Ok(filled);
                }
                None | Some(b'\r') => {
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
        // The separators in this much of the cell belong to it.
        let mut inside = 0;
        if let Some(mark) = self.quote.filter(|mark| start.as_bytes().first() == Some(mark)) {
            match self.quoted(start, mark) {
                Quoted::Cell(cell) => return Ok(cell),
                Quoted::Beginning(len) if self.separator == b' ' => inside = len,
                Quoted::Beginning(_) => {}
                Quoted::Open(_) if self.stays_on_line => {
                    self.stray.get_or_insert(self.cells.len());
                }
                Quoted::Open(cause) => return Err(cause),
            }
        } else if self.lists && self.separator != b'\t' {
            inside = list_len(start);
        }
        let blank = if self.separator == b' ' { b'\t' } else { b'\n' };
        let len = find_any(&start.as_bytes()[inside..], [self.separator, blank, b'\n', b'\r']);
        let (cell, rest) = start.split_at(len.map_or(start.len(), |len| inside + len));
        self.rest = rest;
        Ok(trim(cell).into())
    }

    /// Reads from an opening quote. A quote within is doubled or, as R, MySQL and RDF write it, has
    /// a backslash before it.
    fn quoted(&mut self, start: &'a str, mark: u8) -> Quoted<'a> {
        let doubled = split_doubled(start, mark);
        let spans = |cell: &str| find_any(cell.as_bytes(), *b"\n\r").is_some();
        self.has_left_a_line |= doubled.as_ref().is_none_or(|(cell, _)| spans(cell));
        let is_escaped = doubled.as_ref().is_none_or(|(cell, rest)| {
            let splits_text = self.separator == b' ' && cell.ends_with('\\');
            (!self.ends_here(rest) || self.stays_on_line && spans(cell) || splits_text)
                && cell.contains('\\')
        });
        let escaped = is_escaped.then(|| split_escaped(start, mark)).flatten();
        let escaped = escaped.filter(|(_, rest)| self.separator == b' ' || self.ends_here(rest));
        let Some((cell, rest)) = escaped.or(doubled) else {
            return Quoted::Open("a quote is opened and never closed");
        };
        let spans_lines = self.has_left_a_line && spans(&cell);
        if spans_lines && (self.stays_on_line || !self.ends_here(rest)) {
            return Quoted::Open("a quote is opened and not closed where its cell ends");
        }
        if !self.ends_here(rest) {
            return Quoted::Beginning(start.len() - rest.len());
        }
        self.spans_lines |= spans_lines;
        self.has_quotes = true;
        self.rest = rest;
        self.skip_padding();
        Quoted::Cell(cell)
    }

    /// Whether only padding lies between the start of `rest` and the end of a cell.
    fn ends_here(&self, rest: &str) -> bool {
        let ends = |c: char| c.is_ascii() && self.ends_cell(c as u8);
        rest.chars().find(|&c| ends(c) || !is_padding(c)).is_none_or(ends)
    }
}

/// What follows an opening quote.
enum Quoted<'a> {
    Cell(Cow<'a, str>),
    /// The quotes enclose only this many bytes of it: `"Weird Al" Yankovic`, `"two words"@en`.
    Beginning(usize),
    Open(&'static str),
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
