//! From bytes to text: encodings, line ends and line numbers, in the one place that all readers use.

use crate::Error;
use crate::bytes::{foreign, source};
use crate::error::{label, quote};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::fmt::Display;
use std::path::{Path, PathBuf};

/// Bytes that are looked at to tell text from binary data and UTF-16.
const SAMPLE: usize = 4096;

/// A file's text, without its byte-order mark. Line ends are as they were.
pub(crate) struct Text {
    pub(crate) file: PathBuf,
    content: String,
    start: usize,
    /// A line for the user, if the encoding was a guess.
    pub(crate) note: Option<String>,
}

impl Text {
    /// Reads a file or standard input (`-`), gzipped or not.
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
        if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
            return Err(fail("the text is in UTF-32, which is not read; save it as UTF-8".into()));
        }
        let chosen = encoding.map(|label| {
            Encoding::for_label_no_replacement(label.as_bytes())
                .ok_or_else(|| fail(format!("{} is not a known encoding", quote(label))))
        });
        let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
        let known = marked.or(chosen.transpose()?).or_else(|| unmarked_utf16(&bytes));
        let mut note = None;
        let content = match known.filter(|&encoding| encoding != UTF_8) {
            Some(encoding) => transcode(file, &bytes, encoding)?,
            None => String::from_utf8(bytes).or_else(|error| {
                let bytes = error.as_bytes();
                let line = line_number(bytes, error.utf8_error().valid_up_to());
                if !is_binary(bytes) && (known.is_some() || is_partly_utf8(bytes)) {
                    let cause = "this line is not valid UTF-8, though other text in the file is; \
                                 save the file as UTF-8, or name its encoding with --encoding";
                    return Err(Error::new(file, Some(line), cause));
                }
                note = Some(format!(
                    "{}: line {line} is not UTF-8, so the file was read as Windows-1252 \
                     (--encoding names another)",
                    label(file)
                ));
                transcode(file, bytes, WINDOWS_1252)
            })?,
        };
        if is_binary(content.as_bytes()) {
            let cause = "this is binary data, not text or an intact .ecc file; save it as CSV";
            return Err(fail(cause.into()));
        }
        let start = content.len() - content.trim_start_matches('\u{feff}').len();
        Ok(Self { file: file.into(), content, start, note })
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

fn transcode(file: &Path, bytes: &[u8], encoding: &'static Encoding) -> Result<String, Error> {
    let (text, damaged) = encoding.decode_without_bom_handling(bytes);
    if damaged {
        let line = text.find('\u{fffd}').map(|at| line_number(text.as_bytes(), at));
        return Err(Error::new(file, line, format!("the text is not valid {}", encoding.name())));
    }
    Ok(text.into_owned())
}

/// UTF-16 with no mark shows by the zero halves of its ASCII characters, which all lie on one side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(SAMPLE)].chunks_exact(2);
    let zeros = |side: usize| pairs.clone().filter(|pair| pair[side] == 0).count();
    let is_high = |side: usize| zeros(side) > pairs.len() / 4 && zeros(1 - side) * 8 < zeros(side);
    [UTF_16BE, UTF_16LE].into_iter().enumerate().find(|&(side, _)| is_high(side)).map(|(_, e)| e)
}

fn is_binary(bytes: &[u8]) -> bool {
    bytes[..bytes.len().min(SAMPLE)].contains(&0)
}

/// Whether most characters beyond ASCII are well-formed UTF-8, which Windows-1252 would garble.
fn is_partly_utf8(bytes: &[u8]) -> bool {
    let leads = |text: &str| text.bytes().filter(|&byte| byte >= 0xc0).count();
    let (valid, invalid) = bytes.utf8_chunks().fold((0, 0), |(valid, invalid), chunk| {
        (valid + leads(chunk.valid()), invalid + usize::from(!chunk.invalid().is_empty()))
    });
    valid >= invalid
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
        let line;
        (line, text) = (!text.is_empty()).then(|| split_line(text))?;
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
    text.trim_matches(is_padding)
}
