//! From bytes to text: encodings, line ends and line numbers, in the one place that all readers use.

use crate::Error;
use crate::bytes::encoding::{code_page, is_binary, is_partly_utf8, unmarked_utf16};
use crate::bytes::{foreign, source};
use crate::error::{label, quote};
use encoding_rs::{Encoding, UTF_8};
use std::fmt::Display;
use std::path::{Path, PathBuf};

const BINARY: &str = "this is binary data, not text or an intact .ecc file; save it as CSV";

/// A file's text, without its byte-order mark. Line ends are as they were.
pub(crate) struct Text {
    pub(crate) file: PathBuf,
    content: String,
    start: usize,
    pub(crate) encoding: &'static Encoding,
    /// A line for the user, if the encoding was a guess.
    pub(crate) note: Option<String>,
}

impl Text {
    /// Reads a file or standard input (`-`), compressed or not.
    pub(crate) fn load(file: &Path, encoding: Option<&str>) -> Result<Self, Error> {
        Self::decode(file, source::load(file)?, encoding)
    }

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
                Ok(content) => Self::new(file, content, UTF_8),
                Err(error) => Self::from_code_page(file, &error, known.is_some())?,
            },
        };
        if is_binary(text.content.as_bytes()) {
            return Err(fail(BINARY.into()));
        }
        text.start = text.content.len() - text.content.trim_start_matches('\u{feff}').len();
        Ok(text)
    }

    fn new(file: &Path, content: String, encoding: &'static Encoding) -> Self {
        Self { file: file.into(), content, start: 0, encoding, note: None }
    }

    fn transcode(file: &Path, bytes: &[u8], encoding: &'static Encoding) -> Result<Self, Error> {
        let (text, damaged) = encoding.decode_without_bom_handling(bytes);
        if damaged {
            let line = text.find('\u{fffd}').map(|at| line_number(text.as_bytes(), at));
            let cause =
                format!("the text is not valid {} (--encoding names another)", encoding.name());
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
            let cause = "this line is not valid UTF-8, though other text in the file is; \
                         save the file as UTF-8, or name its encoding with --encoding";
            return Err(Error::new(file, Some(line), cause));
        }
        let mut text = Self::transcode(file, bytes, code_page(bytes))?;
        text.note = Some(format!(
            "{}: line {line} is not UTF-8, so the file was read as {} (--encoding names another)",
            label(file),
            text.encoding.name().replace("windows", "Windows")
        ));
        Ok(text)
    }

    /// Puts other text in this one's place. It must have the same lines, for messages to be right.
    pub(crate) fn replace(&mut self, content: String) {
        self.content = content;
        self.start = 0;
    }

    pub(crate) fn as_str(&self) -> &str {
        // DOS tools end a file with Ctrl-Z.
        self.content[self.start..].trim_end_matches('\x1a')
    }

    /// Where `part`, a slice of this text, starts.
    pub(crate) fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.as_str().as_ptr().addr()
    }

    /// The number of the line at `offset`. It is counted from the top, so it is for messages only.
    pub(crate) fn line(&self, offset: usize) -> usize {
        line_number(self.as_str().as_bytes(), offset)
    }

    /// A fault on the line at `offset`.
    pub(crate) fn error_at(&self, offset: usize, cause: impl Display) -> Error {
        Error::new(&self.file, Some(self.line(offset)), cause)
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
    let chosen = chosen.map(|label| {
        Encoding::for_label_no_replacement(label.as_bytes())
            .ok_or_else(|| format!("{} is not a known encoding", quote(label)))
    });
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    Ok(marked.or(chosen.transpose()?).or_else(|| unmarked_utf16(bytes)))
}

fn line_number(bytes: &[u8], offset: usize) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &bytes[..offset]);
    1 + ends.filter(|&at| !bytes[at..].starts_with(b"\r\n")).count()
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
