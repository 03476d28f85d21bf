//! A text table's separator and quotes, and where its rows begin.

use super::above::Above;
use super::header::Top;
use super::sample::{self, SampleRow};
use crate::bytes::parts::{Part, in_parts};
use crate::bytes::text::{Text, holds, lines, split_line, trim};
use crate::error::quote;
use crate::grid::delimited::{Comments, Delimited, Dialect, Trust};
use crate::grid::{Kind, Row, fold_rows};
use crate::notes::Tally;
use crate::syntax::brackets::List;
use crate::syntax::headers::{COLOR, NODE, NODES, WEIGHT, is_among};
use crate::{Error, Format, Quote, ReadOptions};
use minecc_hypergraph::flag::SEPARATOR;

/// One way to read a text as a table.
pub(super) struct Layout {
    pub(super) dialect: Dialect,
    /// The comment lines above all rows.
    pub(super) comments: Tally,
    /// Where the rows begin, titles and header included.
    pub(super) start: usize,
    pub(super) top: Top,
}

/// How well a layout explains a text. Earlier fields count for more.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_rdf: bool,
    known_names: usize,
    divides_most_rows: bool,
    has_tabs: bool,
    /// `1,2,3 red` has its cells divided by the space, but `olive oil,salt` by the comma.
    leads_with_list: bool,
    is_even: bool,
}

impl Layout {
    /// The best layout. `format` is `None` if the text may as well be lines.
    pub(super) fn find(
        text: &Text,
        format: Option<Format>,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let separators = match (options.separator, format) {
            (Some(mark), _) if mark.is_ascii() && !"\n\r\"".contains(mark) => vec![mark as u8],
            (Some(mark), _) => {
                let mark = quote(&mark.to_string());
                return Err(text.error(format!(
                    "{SEPARATOR}: {mark} cannot divide cells; it must be an ASCII character, and \
                     no quote or line end"
                )));
            }
            (None, Some(Format::Csv)) => b"|,;\t".to_vec(),
            (None, _) => b" |,;\t".to_vec(),
        };
        let layouts = separators
            .into_iter()
            .map(|separator| Self::with(text, separator, format.is_some(), options));
        Ok(layouts.max_by_key(Self::rank).expect("there are separators"))
    }

    fn with(text: &Text, separator: u8, is_table: bool, options: &ReadOptions) -> Self {
        let mut grid = Delimited { text, dialect: first_dialect(separator, options) };
        let above = Above::find(&grid, options);
        let mut rows = sample::take(&grid, above.end);
        grid.dialect.width = sample::usual_width(&rows);
        let start = above.start_of_rows(&grid, &rows, is_table, options);
        let is_quoted =
            |place: usize| is_all_quoted(split_line(&text.as_str()[place..]).0, separator);
        if options.quote.is_none() && is_quoted(start) {
            grid.dialect.trust = Trust::Closed;
        }
        // The width and the trust bear only on rows with something odd about them.
        if start != above.end
            || text.as_str()[start..].starts_with('"')
            || rows.iter().any(|row| row.kind != Kind::Plain)
        {
            rows = sample::take(&grid, start);
        }
        let mut comments = Tally::default();
        let skipped = above.comments.iter().filter(|line| text.offset(line) + line.len() < start);
        skipped.for_each(|line| comments.add(text.offset(line)));
        grid.dialect.is_rdf = separator == b' ' && !rows.is_empty() && rows.iter().all(is_triple);
        let top = Top::find(rows, options, &is_quoted);
        Self { dialect: grid.dialect, comments, start, top }
    }

    fn rank(&self) -> Rank {
        let rows = &self.top.sample;
        let separator = self.dialect.separator;
        let widths = || rows.iter().map(|row| row.cells.len());
        let is_list = |row: &SampleRow| {
            row.cells[0].contains(',') && row.cells[1..].iter().all(|cell| !cell.contains(','))
        };
        Rank {
            is_rdf: self.dialect.is_rdf,
            known_names: self.top.known,
            divides_most_rows: self.divides_most_rows(),
            has_tabs: separator == b'\t',
            leads_with_list: separator == b' '
                && rows.iter().any(is_list)
                && widths().min() > Some(1),
            is_even: widths().min() == widths().max() && separator != b' ',
        }
    }

    pub(super) fn divides_most_rows(&self) -> bool {
        let rows = &self.top.sample;
        rows.iter().filter(|row| row.cells.len() > 1).count() * 2 > rows.len()
    }

    /// Whether the text is plainly a table, and not lines under their usual names.
    pub(super) fn is_evident(&self) -> bool {
        let header = &self.top.header;
        let usual = [&[NODES, NODE].concat(), COLOR, WEIGHT];
        let as_lines = header.len() <= 3
            && header.iter().zip(usual).all(|(name, usual)| is_among(name, usual));
        self.dialect.is_rdf || self.top.known > 1 && !(self.dialect.separator == b' ' && as_lines)
    }

    /// Whether the rows have a form that a faulty line of the lines format would not.
    pub(super) fn has_lists_or_tabs(&self) -> bool {
        let mut rows = self.top.sample.iter().map(|row| &row.cells);
        match self.dialect.separator {
            b' ' => false,
            b'\t' => rows.flatten().any(|cell| cell.contains(' ')),
            _ => rows
                .any(|row| row.len() > 1 && (row[0].contains(',') || List::of(&row[0]).is_some())),
        }
    }

    /// Believes quotes that would swallow rows if the whole file shows a writer that quotes: some
    /// cell needs its quotes, and no quote is left open. Tabs are never inside a cell by need.
    pub(super) fn settle_trust(&mut self, text: &Text) {
        let mut grid = Delimited { text, dialect: self.dialect.clone() };
        let separator = char::from(grid.dialect.separator);
        if grid.dialect.trust != Trust::Wary || separator == '\t' || !has_open_quote(text) {
            return;
        }
        grid.dialect.trust = Trust::Closed;
        let is_divided = |cell: &str| {
            cell.contains(separator) && !cell.contains(['\n', '\r']) && List::of(cell).is_none()
        };
        let parts = fold_rows(&grid, self.start, |seen: &mut Quoting, row: &Row| {
            seen.is_needed = seen.is_needed
                || row.kind == Kind::SeveralLines { like_rows: false }
                || row.cells.iter().any(|cell| is_divided(cell));
            seen.is_left_open |= matches!(row.kind, Kind::StrayQuote { .. });
        });
        if parts.iter().any(|seen| seen.is_needed) && !parts.iter().any(|seen| seen.is_left_open) {
            self.dialect.trust = Trust::Closed;
            if let Some(first) = self.top.sample.first().filter(|_| !self.top.header.is_empty()) {
                self.top.sample = sample::take(&grid, first.place);
            }
        }
    }
}

/// What some rows show of their writer's quotes.
#[derive(Default)]
struct Quoting {
    is_needed: bool,
    is_left_open: bool,
}

fn first_dialect(separator: u8, options: &ReadOptions) -> Dialect {
    let quote = match options.quote {
        None | Some(Quote::Double) => Some(b'"'),
        Some(Quote::Single) => Some(b'\''),
        Some(Quote::None) => None,
    };
    let comments = match (&options.comment, options.comment_mark()) {
        (None, _) => Comments::Prose,
        (_, Some(mark)) => Comments::Marked(mark.into()),
        (_, None) => Comments::None,
    };
    let trust = if options.quote.is_some() { Trust::Full } else { Trust::Wary };
    Dialect { separator, quote, trust, comments, width: None, is_rdf: false }
}

fn is_all_quoted(line: &str, separator: u8) -> bool {
    let between = format!("\"{}\"", char::from(separator));
    line.starts_with('"') && trim(line).ends_with('"') && line.contains(&between)
}

/// Whether some line has an odd number of quotes.
fn has_open_quote(text: &Text) -> bool {
    let is_odd = |line: &str| memchr::memchr_iter(b'"', line.as_bytes()).count() % 2 == 1;
    let has_one = |places: std::ops::Range<usize>| Part {
        value: lines(&text.as_str()[places.clone()]).any(is_odd),
        span: places,
    };
    holds(text.as_str(), "\"")
        && in_parts(0..text.as_str().len(), &|start| text.cut(start), Vec::new(), &has_one)
            .contains(&true)
}

fn is_triple(row: &SampleRow) -> bool {
    let [subject, predicate, object, rest @ ..] = &row.cells[..] else { return false };
    let (has_stop, rest) = match rest {
        [stop, rest @ ..] if stop == "." => (true, rest),
        _ => (object.ends_with('.'), rest),
    };
    let ends = has_stop && rest.first().is_none_or(|comment| comment.starts_with('#'));
    subject.starts_with(['<', '_']) && predicate.starts_with('<') && ends
}
