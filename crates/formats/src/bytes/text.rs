//! From bytes to text: encodings, line ends and line numbers, in the one place that all readers use.

use crate::Error;
use crate::bytes::encoding::{self, code_page, is_binary, is_partly_utf8, unmarked_utf16};
use crate::bytes::foreign;
use crate::error::label;
use encoding_rs::{Encoding, ISO_2022_JP, UTF_8};
use minecc_hypergraph::flag::ENCODING;
use rayon::prelude::*;
use std::fmt::Display;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// The bytes of text that one task reads: its table of names stays in cache.
pub(crate) const PART: usize = 1 << 18;
const BINARY: &str = "this is binary data, not text or an intact .ecc file; save it as CSV";

/// A file's text, without its byte-order mark. Line ends are as they were.
pub(crate) struct Text {
    pub(crate) file: PathBuf,
    content: String,
    /// The part of `content` that counts.
    span: Range<usize>,
    pub(crate) encoding: &'static Encoding,
    /// A line for the user, if the encoding was a guess.
    pub(crate) note: Option<String>,
    /// If it only spells out a table that is no text: the lines above the row with the number 1.
    lines_above_rows: Option<usize>,
    /// The offset below its header, if it has one that no reader is to see.
    body_start: usize,
}

impl Text {
    pub(crate) fn decode(
        file: &Path,
        bytes: Vec<u8>,
        encoding: Option<&str>,
    ) -> Result<Self, Error> {
        let fail = |cause: String| Error::new(file, None, cause);
        if let Some(refusal) = foreign::refusal(&bytes) {
            return Err(fail(refusal));
        }
        let mut text = match known_encoding(&bytes, encoding).map_err(fail)? {
            Some(encoding) if encoding != UTF_8 => Self::transcode(file, &bytes, encoding)?,
            known => match String::from_utf8(bytes) {
                Ok(content) if known.is_none() && is_iso_2022_jp(&content) => {
                    Self::from_iso_2022_jp(file, content)
                }
                Ok(content) => Self::new(file, content, UTF_8),
                Err(error) => Self::from_code_page(file, &error, known.is_some())?,
            },
        };
        if is_binary(text.content.as_bytes()) {
            return Err(fail(BINARY.into()));
        }
        text.span.start = text.content.len() - text.content.trim_start_matches('\u{feff}').len();
        // DOS tools end a file with Ctrl-Z.
        text.span.end = text.content.trim_end_matches('\x1a').len();
        Ok(text)
    }

    /// The text as it is, with nothing taken off.
    pub(crate) fn new(file: &Path, content: String, encoding: &'static Encoding) -> Self {
        let span = 0..content.len();
        Self {
            file: file.into(),
            content,
            span,
            encoding,
            note: None,
            lines_above_rows: None,
            body_start: 0,
        }
    }

    /// A sheet or a Parquet table, with a line for each row, below this many others.
    pub(crate) fn of_rows(file: &Path, content: String, lines_above: usize) -> Self {
        Self { lines_above_rows: Some(lines_above), ..Self::new(file, content, UTF_8) }
    }

    fn from_iso_2022_jp(file: &Path, content: String) -> Self {
        let Ok(mut text) = Self::transcode(file, content.as_bytes(), ISO_2022_JP) else {
            return Self::new(file, content, UTF_8);
        };
        let note = format!(
            "has the escapes of ISO-2022-JP, and was read as that ({ENCODING} names another)"
        );
        text.note = Some(format!("{}: the file {note}", label(file)));
        text
    }

    fn transcode(file: &Path, bytes: &[u8], encoding: &'static Encoding) -> Result<Self, Error> {
        let (text, damaged) = encoding.decode_without_bom_handling(bytes);
        if damaged {
            let line = text.find('\u{fffd}').map(|at| line_number(text.as_bytes(), at));
            let cause =
                format!("the text is not valid {} ({ENCODING} names another)", encoding.name());
            return Err(Error::new(file, line, cause));
        }
        Ok(Self::new(file, text.into_owned(), encoding))
    }

    /// Reads bytes that are not UTF-8 in the code page that they suggest.
    fn from_code_page(
        file: &Path,
        error: &std::string::FromUtf8Error,
        claims_utf8: bool,
    ) -> Result<Self, Error> {
        let bytes = error.as_bytes();
        let line = line_number(bytes, error.utf8_error().valid_up_to());
        if is_binary(bytes) {
            return Err(Error::new(file, None, BINARY));
        }
        if claims_utf8 || is_partly_utf8(bytes) {
            let cause = format!(
                "this line is not valid UTF-8, though other text in the file is; save the file as \
                 UTF-8, or name its encoding with {ENCODING}"
            );
            return Err(Error::new(file, Some(line), cause));
        }
        let mut text = Self::transcode(file, bytes, code_page(bytes))?;
        text.note = Some(format!(
            "{}: line {line} is not UTF-8, so the file was read as {} ({ENCODING} names another)",
            label(file),
            text.encoding.name().replace("windows", "Windows")
        ));
        Ok(text)
    }

    /// Puts other text in this one's place. It must have the same lines, for messages to be right.
    pub(crate) fn replace(&mut self, content: String) {
        self.span = 0..content.len();
        self.content = content;
    }

    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        &self.content[self.span.clone()]
    }

    /// All that lies below the header.
    pub(crate) fn body(&self) -> &str {
        &self.as_str()[self.body_start..]
    }

    pub(crate) fn start_body_at(&mut self, offset: usize) {
        self.body_start = offset;
    }

    /// Whether it spells out a table that is no text, with tabs between the cells.
    pub(crate) fn is_table(&self) -> bool {
        self.lines_above_rows.is_some()
    }

    /// Whether its first line is known to be a header.
    pub(crate) fn has_header(&self) -> bool {
        self.lines_above_rows == Some(1)
    }

    /// The length of the byte-order marks that were taken off.
    pub(crate) fn mark_len(&self) -> usize {
        self.span.start
    }

    /// The start of a line, about a part further on than `start`.
    pub(crate) fn cut(&self, start: usize) -> usize {
        let text = self.as_str();
        text.len() - split_line(&text[text.ceil_char_boundary(start + PART)..]).1.len()
    }

    /// Where `part`, a slice of this text, starts.
    pub(crate) fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.as_str().as_ptr().addr()
    }

    /// The number of the line at `offset`. It is counted from the top, so it is for messages only.
    pub(crate) fn line(&self, offset: usize) -> usize {
        line_number(self.as_str().as_bytes(), offset)
    }

    /// Such as `line 3`.
    pub(crate) fn name_line(&self, offset: usize) -> String {
        match self.lines_above_rows.map(|above| self.line(offset).saturating_sub(above)) {
            None => format!("line {}", self.line(offset)),
            Some(0) => "the header".into(),
            Some(row) => format!("row {row}"),
        }
    }

    /// A fault on the line at `offset`.
    pub(crate) fn error_at(&self, offset: usize, cause: impl Display) -> Error {
        match self.lines_above_rows {
            None => Error::new(&self.file, Some(self.line(offset)), cause),
            Some(_) => self.error(format!("{}: {cause}", self.name_line(offset))),
        }
    }

    /// A fault of the file as a whole.
    pub(crate) fn error(&self, cause: impl Display) -> Error {
        Error::new(&self.file, None, cause)
    }
}

/// The encoding that a byte-order mark shows, that the user chose, or that zero bytes betray.
fn known_encoding(bytes: &[u8], chosen: Option<&str>) -> Result<Option<&'static Encoding>, String> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err("the text is in UTF-32, which is not read; save it as UTF-8".into());
    }
    let chosen = chosen.map(encoding::named);
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    Ok(marked.or(chosen.transpose()?).or_else(|| unmarked_utf16(bytes)))
}

fn line_number(bytes: &[u8], offset: usize) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &bytes[..offset]);
    1 + ends.filter(|&at| !bytes[at..].starts_with(b"\r\n")).count()
}

/// ISO-2022-JP has seven bits, and so passes for UTF-8, but for the shifts into Japanese.
fn is_iso_2022_jp(text: &str) -> bool {
    holds(text, "\x1b$") && text.is_ascii() && text.contains("\x1b(")
}

/// Whether a text, which may be long, holds `word`. All threads search.
pub(crate) fn holds(text: &str, word: &str) -> bool {
    let finder = memchr::memmem::Finder::new(word);
    let stretch = |start: usize| &text.as_bytes()[start..text.len().min(start + PART + word.len())];
    (0..text.len().div_ceil(PART)).into_par_iter().any(|i| finder.find(stretch(i * PART)).is_some())
}

/// Splits off the first line, which ends at LF, CRLF or CR.
pub(crate) fn split_line(text: &str) -> (&str, &str) {
    let end = memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len());
    let (line, rest) = text.split_at(end);
    (line, rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or(rest))
}

/// Every line, without its end.
pub(crate) fn lines(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || {
        let (line, rest) = (!text.is_empty()).then(|| split_line(text))?;
        text = rest;
        Some(line)
    })
}

/// Whether a character is padding: white space of any width, or a mark left by joining files.
#[inline]
pub(crate) fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

/// The text without the padding at its ends.
#[inline]
pub(crate) fn trim(text: &str) -> &str {
    // Nearly all text has none, which its two outer bytes show at less cost than a search.
    let is_solid = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_solid(text.as_bytes().first()) && is_solid(text.as_bytes().last()) {
        return text;
    }
    text.trim_matches(is_padding)
}
