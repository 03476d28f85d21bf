//! Delimited text as rows: which lines are comments, and which quotes are strays.

use super::{Grid, Kind, Row, Scanned, filled};
use crate::Error;
use crate::bytes::text::{Text, lines, split_line, trim};
use crate::notes::Origin;
use crate::syntax::brackets::List;
use crate::syntax::cells::Rows;
use crate::syntax::quotes::split_escaped;
use std::borrow::Cow;
use std::fmt::Display;
use std::ops::{ControlFlow, Range};
use std::path::Path;

/// How a text is cut into rows and cells.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dialect {
    /// A space stands for any run of blanks.
    pub(crate) separator: u8,
    pub(crate) quote: Option<u8>,
    pub(crate) trust: Trust,
    pub(crate) comments: Comments,
    /// The number of cells that most rows have, if there is one.
    pub(crate) width: Option<usize>,
    /// Whether the rows are RDF triples: subject, predicate, object and a full stop.
    pub(crate) is_rdf: bool,
}

/// How far a quote at the start of a cell is believed to enclose it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trust {
    /// Not where it is never closed, or would swallow what looks like cells and rows.
    Wary,
    /// Wherever it is closed: the file shows that its writer quotes.
    Closed,
    /// Always: the user chose it.
    Full,
}

/// Which lines among the data are comments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Comments {
    None,
    /// Those that start with `#` and do not have the form of a row.
    Prose,
    /// All that start with this mark.
    Marked(String),
}

pub(crate) struct Delimited<'a> {
    pub(crate) text: &'a Text,
    pub(crate) dialect: Dialect,
}

/// Whether a line starts as a sentence in a comment does, and not as a name such as `#1001`.
pub(crate) fn is_prose(line: &str, separator: u8) -> bool {
    match line.trim_start_matches(' ').as_bytes() {
        [b'#'] | [b'#', b'#' | b' ' | b'\n' | b'\r', ..] => true,
        [b'#', b'\t', ..] => separator != b'\t',
        _ => false,
    }
}

impl<'a> Delimited<'a> {
    pub(crate) fn rows(&self) -> Rows<'a> {
        let mut rows = Rows::new(self.text.as_str(), self.dialect.separator);
        rows.lists = true;
        rows.quote = self.dialect.quote;
        rows
    }

    /// Reads the row at `offset` into `rows`.
    fn read(&self, rows: &mut Rows<'a>, offset: usize) -> Kind {
        let rest = &self.text.as_str()[offset..];
        let start = rest.trim_start_matches(' ');
        let is_hashed = start.starts_with('#') && self.dialect.comments == Comments::Prose;
        let is_marked =
            matches!(&self.dialect.comments, Comments::Marked(mark) if start.starts_with(mark));
        if is_marked || is_hashed && self.is_comment(rows, offset) {
            rows.skip_line(offset);
            return Kind::Comment;
        }
        match self.read_cells(rows, offset) {
            Kind::Plain if is_hashed => Kind::Hashed,
            Kind::Plain if self.is_decoration(rows, rest) => Kind::Decoration,
            kind => kind,
        }
    }

    fn is_comment(&self, rows: &mut Rows<'a>, offset: usize) -> bool {
        let line = &self.text.as_str()[offset..];
        let _ = read_line(rows, offset);
        let is_row = match self.dialect.width {
            Some(width) => rows.cells.len() == width,
            None => self.dialect.separator != b' ',
        };
        let is_lone = filled(&rows.cells).len() == 1;
        let is_prose = is_prose(line, self.dialect.separator);
        is_lone && (is_prose || rows.cells.len() == 1) || is_prose && !is_row
    }

    #[inline]
    fn is_decoration(&self, rows: &Rows, rest: &str) -> bool {
        if !rest.starts_with(['-', '+', '|', '(', ':', ' '])
            || self.dialect.comments == Comments::None
        {
            return false;
        }
        let line = trim(split_line(rest).0);
        let is_rule = line.contains("---") && line.bytes().all(|byte| b"-+|: \t".contains(&byte));
        let count = line.strip_prefix('(').and_then(|line| line.split_once(' '));
        let is_count = count.is_some_and(|(count, rest)| {
            count.parse::<u64>().is_ok() && ["rows)", "row)", "rows affected)"].contains(&rest)
        });
        is_rule || is_count && (rows.cells.len() == 1 || self.dialect.separator == b' ')
    }

    fn read_cells(&self, rows: &mut Rows<'a>, offset: usize) -> Kind {
        let trust = self.dialect.trust;
        match rows.read_at(offset) {
            Ok(_) if rows.spans_lines => {
                let swallows = self.swallows_rows(rows);
                if !swallows || trust != Trust::Wary {
                    let like_rows = swallows || self.holds_a_row(rows);
                    return Kind::SeveralLines { like_rows };
                }
            }
            Ok(_) if rows.has_quotes && trust == Trust::Wary => return self.free_cells(rows),
            Ok(_) => return Kind::Plain,
            Err(cause) if trust == Trust::Full => return Kind::Broken(cause),
            Err(_) => {}
        }
        match read_line(rows, offset) {
            Ok(_) => rows.stray.map_or(Kind::Plain, |column| Kind::StrayQuote { column }),
            Err(cause) => Kind::Broken(cause),
        }
    }

    /// Whether the lines of the current row would be rows of their own, were it not for a quote.
    fn swallows_rows(&self, rows: &Rows) -> bool {
        let Dialect { separator, width, .. } = self.dialect;
        let mut long = rows.cells.iter().filter(|cell| cell.contains(['\n', '\r']));
        if !long.any(|cell| cell.contains(char::from(separator)) && List::of(cell).is_none()) {
            return false;
        }
        let Some(width) = width.filter(|_| separator != b'\t') else { return true };
        let mut alone = self.rows();
        let spanned = lines(&self.text.as_str()[rows.offset..rows.end()]);
        spanned.filter(|line| !trim(line).is_empty()).all(|line| {
            read_line(&mut alone, self.text.offset(line)).is_ok() && alone.cells.len() == width
        })
    }

    /// Whether a cell of several lines has more separators than a row, as with short rows in it.
    fn holds_a_row(&self, rows: &Rows) -> bool {
        let separators = |cell: &str| cell.matches(char::from(self.dialect.separator)).count();
        let mut long = rows.cells.iter().filter(|cell| cell.contains(['\n', '\r']));
        long.any(|cell| separators(cell) >= rows.cells.len() && List::of(cell).is_none())
    }

    /// Undoes two strays on one line that enclose tabs, if that gives the row its missing cells.
    fn free_cells(&self, rows: &mut Rows<'a>) -> Kind {
        let is_short = self.dialect.width.is_some_and(|width| rows.cells.len() < width);
        let column = rows.cells.iter().position(|cell| is_short && cell.contains('\t'));
        let Some(column) = column.filter(|_| self.dialect.separator == b'\t') else {
            return Kind::Plain;
        };
        let mut bare = self.rows();
        bare.quote = None;
        if bare.read_at(rows.offset).is_err() || Some(bare.cells.len()) != self.dialect.width {
            return Kind::Plain;
        }
        rows.cells = bare.cells;
        Kind::StrayQuote { column }
    }
}

/// Reads a row that ends with its line, whatever quotes it has.
pub(crate) fn read_line(rows: &mut Rows, offset: usize) -> Result<bool, &'static str> {
    rows.stays_on_line = true;
    let outcome = rows.read_at(offset);
    rows.stays_on_line = false;
    outcome
}

/// Takes the full stop off a triple's object, where no space is between them.
fn detach_stop(cells: &mut [Cow<str>]) {
    let [_, _, object, rest @ ..] = cells else { return };
    let has_own_stop = rest.first().is_some_and(|cell| cell.starts_with('.'));
    if let Some(bare) = object.strip_suffix('.').filter(|_| !has_own_stop) {
        let literal = bare.starts_with('"').then(|| split_escaped(bare, b'"')).flatten();
        let literal = literal.filter(|(_, rest)| rest.is_empty());
        *object = literal.map_or(bare.into(), |(text, _)| text.into_owned()).into();
    }
}

impl Grid for Delimited<'_> {
    fn scan(
        &self,
        places: Range<usize>,
        visit: &mut dyn FnMut(&Row) -> ControlFlow<()>,
    ) -> Scanned {
        let mut rows = self.rows();
        let mut place = places.start;
        let has_mark = matches!(self.dialect.comments, Comments::Marked(_));
        while place < places.end {
            let is_plain = !has_mark && rows.read_plain(place);
            let kind = if is_plain { Kind::Plain } else { self.read(&mut rows, place) };
            if self.dialect.is_rdf {
                detach_stop(&mut rows.cells);
            }
            let row = Row { place, cells: filled(&rows.cells), width: rows.cells.len(), kind };
            if (!row.cells.is_empty() || !row.is_data()) && visit(&row).is_break() {
                break;
            }
            place = rows.end();
        }
        Scanned { end: place, stays_on_lines: !rows.has_left_a_line }
    }

    fn end(&self) -> usize {
        self.text.as_str().len()
    }

    fn cut(&self, start: usize) -> usize {
        self.text.cut(start)
    }
}

impl Origin for Delimited<'_> {
    fn file(&self) -> &Path {
        &self.text.file
    }

    fn name_place(&self, place: usize) -> String {
        self.text.name_place(place)
    }

    fn fault_at(&self, place: usize, cause: &dyn Display) -> Error {
        self.text.error_at(place, cause)
    }
}
