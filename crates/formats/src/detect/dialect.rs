//! A text table's separator and quotes, and where its rows begin.

use super::header::Top;
use super::sample::{self, SampleRow};
use crate::bytes::text::{Text, lines, split_line, trim};
use crate::error::quote;
use crate::grid::delimited::{Comments, Delimited, Dialect, Trust, is_prose, read_line};
use crate::grid::{Grid, Kind, all_rows};
use crate::notes::Tally;
use crate::syntax::brackets::List;
use crate::syntax::headers::{COLOR, NODE, NODES, WEIGHT, is_among, is_usual};
use crate::{Error, Format, Quote, ReadOptions};

/// One way to read a text as a table.
pub(super) struct Layout {
    pub(super) dialect: Dialect,
    /// The comment lines above all rows.
    pub(super) comments: Tally,
    /// Where the rows begin, titles and header included.
    pub(super) start: usize,
    pub(super) top: Top,
    /// Whether the rows are RDF triples: subject, predicate, object and a full stop.
    pub(super) is_rdf: bool,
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
                return Err(text.error(format!("--separator: {mark} cannot divide cells; it must be an ASCII character, and no quote or line end")));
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
        let is_rdf = separator == b' ' && !rows.is_empty() && rows.iter().all(is_triple);
        let top = Top::find(rows, options, &is_quoted);
        Self { dialect: grid.dialect, comments, start, top, is_rdf }
    }

    fn rank(&self) -> Rank {
        let rows = &self.top.sample;
        let separator = self.dialect.separator;
        let widths = || rows.iter().map(|row| row.cells.len());
        let is_list = |row: &SampleRow| {
            row.cells[0].contains(',') && row.cells[1..].iter().all(|cell| !cell.contains(','))
        };
        Rank {
            is_rdf: self.is_rdf,
            known_names: self.top.known,
            divides_most_rows: widths().filter(|&width| width > 1).count() * 2 > rows.len(),
            has_tabs: separator == b'\t',
            leads_with_list: separator == b' '
                && rows.iter().any(is_list)
                && widths().min() > Some(1),
            is_even: widths().min() == widths().max() && separator != b' ',
        }
    }

    /// Whether the text is plainly a table, and not lines under their usual names.
    pub(super) fn is_evident(&self) -> bool {
        let header = &self.top.header;
        let usual = [&[NODES, NODE].concat(), COLOR, WEIGHT];
        let as_lines = header.len() <= 3
            && header.iter().zip(usual).all(|(name, usual)| is_among(name, usual));
        self.is_rdf || self.top.known > 1 && !(self.dialect.separator == b' ' && as_lines)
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
        if grid.dialect.trust != Trust::Wary || separator == '\t' || !has_open_quote(text.as_str())
        {
            return;
        }
        grid.dialect.trust = Trust::Closed;
        let mut needs_quotes = false;
        let all_close = all_rows(&grid, self.start, |row| {
            let is_divided = |cell: &str| {
                cell.contains(separator) && !cell.contains(['\n', '\r']) && List::of(cell).is_none()
            };
            needs_quotes |= row.kind == Kind::SeveralLines { like_rows: false }
                || row.cells.iter().any(|cell| is_divided(cell));
            !matches!(row.kind, Kind::StrayQuote { .. })
        });
        if all_close && needs_quotes {
            self.dialect.trust = Trust::Closed;
            if let Some(first) = self.top.sample.first().filter(|_| !self.top.header.is_empty()) {
                self.top.sample = sample::take(&grid, first.place);
            }
        }
    }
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
    Dialect { separator, quote, trust, comments, width: None }
}

fn is_all_quoted(line: &str, separator: u8) -> bool {
    let between = format!("\"{}\"", char::from(separator));
    line.starts_with('"') && trim(line).ends_with('"') && line.contains(&between)
}

/// Whether some line has an odd number of quotes.
fn has_open_quote(text: &str) -> bool {
    let is_odd = |line: &str| memchr::memchr_iter(b'"', line.as_bytes()).count() % 2 == 1;
    text.contains('"') && lines(text).any(is_odd)
}

fn is_triple(row: &SampleRow) -> bool {
    matches!(&row.cells[..], [subject, predicate, _, stop]
        if subject.starts_with(['<', '_']) && predicate.starts_with('<') && stop == ".")
}

/// The offset of the line below those that the user skips.
pub(super) fn after_skipped_lines(text: &Text, options: &ReadOptions) -> usize {
    let first = lines(text.as_str()).nth(options.skip_lines.unwrap_or(0));
    first.map_or(text.as_str().len(), |line| text.offset(line))
}

/// The lines at the top of a text that start as comments do.
struct Above<'a> {
    comments: Vec<&'a str>,
    /// The offset below them.
    end: usize,
}

impl<'a> Above<'a> {
    fn find(grid: &Delimited<'a>, options: &ReadOptions) -> Self {
        /// Only so many are kept. Those below them are judged as lines among the data are.
        const MAX_LINES: usize = 10_000;
        let text = grid.text;
        let is_comment = |line: &str| match &grid.dialect.comments {
            Comments::None => false,
            Comments::Marked(mark) => line.starts_with(mark),
            Comments::Prose => ["#", "% ", "%%", "// "].iter().any(|mark| line.starts_with(mark)),
        };
        let start = after_skipped_lines(text, options);
        let mut above = Self { comments: Vec::new(), end: grid.size() };
        for line in lines(&text.as_str()[start..]).filter(|line| !trim(line).is_empty()) {
            if !is_comment(line.trim_start_matches(' ')) || above.comments.len() == MAX_LINES {
                above.end = text.offset(line);
                break;
            }
            above.comments.push(line);
        }
        above
    }

    /// Where the rows begin: the last of these lines may be a header, or data such as `#1001,mug`.
    /// `below` are the rows under them.
    fn start_of_rows(
        &self,
        grid: &Delimited,
        below: &[SampleRow],
        is_table: bool,
        options: &ReadOptions,
    ) -> usize {
        let Some(last) = self.comments.last().filter(|_| options.comment.is_none()) else {
            return self.end;
        };
        let chosen: Vec<&str> = options.column_choices().collect();
        let is_known = |name: &&String| {
            is_usual(name)
                || !name.is_empty() && name.parse::<usize>().is_err() && is_among(name, &chosen)
        };
        let is_header = |cells: &[String]| cells.iter().filter(is_known).count() > 1;
        if below.first().is_some_and(|row| is_header(&row.cells)) {
            return self.end;
        }
        let cells_of = |line: &str| row_cells(grid, line);
        if is_prose(last, grid.dialect.separator) {
            // NumPy's `savetxt` writes its header as a comment. Positions never counted on one.
            let names = last.trim_start_matches(['#', ' ']);
            let is_by_position =
                chosen.iter().any(|name| name.starts_with(|c: char| c.is_ascii_digit()));
            let is_wanted = is_table && !is_by_position && options.header != Some(false);
            let is_names = is_wanted && cells_of(names).is_some_and(|cells| is_header(&cells));
            return if is_names { grid.text.offset(names) } else { self.end };
        }
        let like_row = |line: &&&str| {
            line.trim_start().starts_with('#') && !is_prose(line, grid.dialect.separator)
        };
        let run = self.comments.iter().rev().take_while(like_row);
        let run: Vec<(&str, Vec<String>)> =
            run.map_while(|line| Some((*line, cells_of(line)?))).collect();
        let Some((first, cells)) = run.last() else { return self.end };
        let recurs =
            |cell: &String| !cell.is_empty() && below.iter().any(|row| row.cells.contains(cell));
        let is_data = below.is_empty()
            || below.iter().any(|row| row.kind == Kind::Hashed)
            || cells.iter().take(below.len() + 8).any(recurs)
            || run.len() > 1 && grid.dialect.separator != b' '
            || cells[0] == "#"
            || cells[0].trim_start_matches('#').starts_with(|c: char| c.is_ascii_digit());
        if is_data || is_header(cells) { grid.text.offset(first) } else { self.end }
    }
}

/// The cells of a line, if it has as many as a row.
fn row_cells(grid: &Delimited, line: &str) -> Option<Vec<String>> {
    let mut rows = grid.rows();
    read_line(&mut rows, grid.text.offset(line)).ok()?;
    let width = rows.cells.len();
    // Rows of different lengths are common where tabs or commas divide them, and so is prose with spaces.
    let fits =
        grid.dialect.separator != b' ' || grid.dialect.width.is_none_or(|usual| usual == width);
    (width > 1 && fits).then(|| rows.cells.iter().map(|cell| cell.to_string()).collect())
}
