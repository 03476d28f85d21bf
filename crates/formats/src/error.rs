//! What went wrong, and where.

use std::fmt::{self, Display};
use std::io;
use std::path::{Path, PathBuf};

/// Why a file cannot be read or written. It prints as `FILE: line N: CAUSE`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Error {
    /// The file; `-` is standard input or output.
    pub file: PathBuf,
    /// The line, from 1, where the fault lies on one.
    pub line: Option<usize>,
    /// The fault, in words for the user.
    pub cause: String,
    /// The kind of the system's error, where the fault is one.
    pub io_kind: Option<io::ErrorKind>,
    /// The system's own number for that error, where it gave one.
    pub os_error: Option<i32>,
}

impl Error {
    pub(crate) fn new(file: &Path, line: Option<usize>, cause: impl Display) -> Self {
        let cause = harmless(&cause.to_string());
        Self { file: file.into(), line, cause, io_kind: None, os_error: None }
    }

    pub(crate) fn io(file: &Path, error: &io::Error) -> Self {
        let (io_kind, os_error) = (Some(error.kind()), error.raw_os_error());
        Self { io_kind, os_error, ..Self::new(file, None, error) }
    }

    /// Whether the reader at the other end of a pipe has left.
    pub fn is_broken_pipe(&self) -> bool {
        self.io_kind == Some(io::ErrorKind::BrokenPipe)
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: ", label(&self.file))?;
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.cause)
    }
}

impl std::error::Error for Error {}

/// What messages call an input file.
pub(crate) fn label(file: &Path) -> String {
    if file == Path::new("-") { "standard input".into() } else { harmless(&file.to_string_lossy()) }
}

/// The text with its control characters spelled out, so that a terminal does not obey them.
pub(crate) fn harmless(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        if c.is_control() { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown
}

/// A piece of input for a message: in backticks, cut short, and harmless on a terminal.
pub(crate) fn quote(text: &str) -> String {
    const SHOWN: usize = 60;
    match text.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("`{}…`", harmless(&text[..end])),
        None => format!("`{}`", harmless(text)),
    }
}

/// The first few of `items`, quoted and joined with commas.
pub(crate) fn quote_list<S: AsRef<str>>(items: impl IntoIterator<Item = S>) -> String {
    const SHOWN: usize = 12;
    let mut items = items.into_iter();
    let mut shown: Vec<_> = items.by_ref().take(SHOWN).map(|item| quote(item.as_ref())).collect();
    shown.extend(items.next().map(|_| "…".into()));
    shown.join(", ")
}

/// `1 node`, `2 nodes`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
