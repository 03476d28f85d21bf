//! The lines above a table that start as comments do, and which of them are rows after all.

use super::sample::{self, SampleRow};
use crate::ReadOptions;
use crate::bytes::text::{Text, lines, trim};
use crate::grid::delimited::{Comments, Delimited, is_prose, read_line};
use crate::grid::{Grid, Kind};
use crate::syntax::headers::{is_among, is_usual};
use crate::syntax::weight::is_numeric;

/// The offset of the line below those that the user skips.
pub(super) fn after_skipped_lines(text: &Text, options: &ReadOptions) -> usize {
    let first = lines(text.as_str()).nth(options.skip_lines.unwrap_or(0));
    first.map_or(text.as_str().len(), |line| text.offset(line))
}

/// The lines at the top of a text that start as comments do.
pub(super) struct Above<'a> {
    pub(super) comments: Vec<&'a str>,
    /// The offset below them.
    pub(super) end: usize,
}

impl<'a> Above<'a> {
    pub(super) fn find(grid: &Delimited<'a>, options: &ReadOptions) -> Self {
        /// Only so many are kept. Those below them are judged as lines among the data are.
        const MAX_LINES: usize = 10_000;
        let text = grid.text;
        let is_comment = |line: &str| match &grid.dialect.comments {
            Comments::None => false,
            Comments::Marked(mark) => line.starts_with(mark),
            Comments::Prose => ["#", "% ", "%%", "// "].iter().any(|mark| line.starts_with(mark)),
        };
        let start = after_skipped_lines(text, options);
        let mut above = Self { comments: Vec::new(), end: grid.end() };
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
    pub(super) fn start_of_rows(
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
        let cells_of = |line: &str| row_cells(grid, line, below);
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
        let is_row = is_header(cells) || is_data(cells, run.len(), grid, below);
        if is_row { grid.text.offset(first) } else { self.end }
    }
}

/// The cells of a line, if it has as many as a row.
fn row_cells(grid: &Delimited, line: &str, below: &[SampleRow]) -> Option<Vec<String>> {
    let mut rows = grid.rows();
    read_line(&mut rows, grid.text.offset(line)).ok()?;
    let width = rows.cells.len();
    let is_ragged = below.iter().any(|row| row.width != below[0].width);
    // Prose has spaces, so they must give the usual width even where rows differ in theirs.
    let is_free = is_ragged && grid.dialect.separator != b' ';
    let fits = is_free || grid.dialect.width.is_none_or(|usual| usual == width);
    (width > 1 && fits).then(|| rows.cells.iter().map(|cell| cell.to_string()).collect())
}

/// Whether `count` lines that start with `#`, the first with these cells, are like the rows below.
fn is_data(cells: &[String], count: usize, grid: &Delimited, below: &[SampleRow]) -> bool {
    /// The cells that are looked for below.
    const MAX_CELLS: usize = 200;
    if below.is_empty() || cells[0] == "#" {
        return true;
    }
    let heads_numbers = |column: usize| {
        !is_numeric(&cells[column]) && sample::column(below, column).all(is_numeric)
    };
    let recurs =
        |cell: &String| !cell.is_empty() && below.iter().any(|row| row.cells.contains(cell));
    let is_like_data = below.iter().any(|row| row.kind == Kind::Hashed)
        || cells.iter().take(MAX_CELLS).any(recurs)
        || count > 1 && grid.dialect.separator != b' '
        || cells[0].trim_start_matches('#').starts_with(|c: char| c.is_ascii_digit());
    is_like_data && !(1..cells.len()).any(heads_numbers)
}
