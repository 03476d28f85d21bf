//! Finding a table's separator, its header, and where its data begins.

use crate::syntax::cells::Rows;
use crate::syntax::headers::{COLOR, NODE, NODES, WEIGHT, is_among, is_usual, same};
use crate::syntax::weight::is_numeric;
use crate::{Format, ReadOptions};
use std::borrow::Cow;

/// Rows that are looked at, and the bytes that they may take.
const SAMPLE: (usize, usize) = (200, 1 << 20);
/// The most rows above a header or the data.
const MAX_TITLES: usize = 8;

pub(super) type Cells<'a> = Vec<Cow<'a, str>>;

pub(crate) struct Layout<'a> {
    pub(super) separator: u8,
    /// Where each row above the header or the data starts.
    pub(super) titles: Vec<usize>,
    /// Empty if there is none.
    pub(super) header: Cells<'a>,
    /// The rows of data, not yet read.
    pub(super) rows: Rows<'a>,
    /// The first of them.
    pub(super) sample: Vec<Cells<'a>>,
    /// How many names in the header are usual or chosen.
    known: usize,
}

/// A row without its trailing empty cells.
pub(super) fn filled<'r, 'a>(cells: &'r [Cow<'a, str>]) -> &'r [Cow<'a, str>] {
    &cells[..cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)]
}

impl<'a> Layout<'a> {
    /// The best layout: that with the most known headers, and then with the most regular rows.
    pub(crate) fn find(text: &'a str, format: Format, options: &ReadOptions) -> Self {
        let separators: &[u8] = match format {
            Format::Csv => b"\t;,|",
            _ => b"\t;,| ",
        };
        let layouts =
            separators.iter().rev().map(|&separator| Self::with(text, separator, options));
        let rank = |layout: &Self| {
            let widths = || layout.sample.iter().map(Vec::len);
            let divides = widths().filter(|&width| width > 1).count() * 2 > widths().len();
            let is_tab = layout.separator == b'\t';
            let is_even = widths().min() == widths().max() && layout.separator != b' ';
            // `1,2,3 red` has its cells divided by the space, but `olive oil,salt` by the comma.
            let is_list = |row: &Cells| {
                row.first().is_some_and(|cell| cell.contains(','))
                    && row[1..].iter().all(|cell| !cell.contains(','))
            };
            let leads_with_list = layout.separator == b' '
                && layout.sample.iter().any(is_list)
                && widths().min() > Some(1);
            (layout.known, divides, is_tab, leads_with_list, is_even)
        };
        layouts.max_by_key(rank).expect("there are separators")
    }

    /// Whether the header marks the text as a table, and not as lines under their usual names.
    pub(crate) fn is_evident(&self) -> bool {
        let as_lines = self.header.len() <= 3
            && self
                .header
                .iter()
                .zip([&[NODES, NODE].concat(), COLOR, WEIGHT])
                .all(|(name, usual)| is_among(name, usual));
        self.known > 1 && !(self.separator == b' ' && as_lines)
    }

    /// Whether the rows have a form that a faulty line of the lines format would not.
    pub(crate) fn has_lists_or_tabs(&self) -> bool {
        let is_list = |row: &Cells| {
            row.len() > 1 && (row[0].contains(',') || crate::syntax::list::is_bracketed(&row[0]))
        };
        let has_spaces = |row: &Cells| row.iter().any(|cell| cell.contains(' '));
        match self.separator {
            b' ' => false,
            b'\t' => self.sample.iter().any(has_spaces),
            _ => self.sample.iter().any(is_list),
        }
    }

    fn with(text: &'a str, separator: u8, options: &ReadOptions) -> Self {
        let mut rows = Rows::new(text, separator);
        rows.lists = true;
        // Each sampled row, with the reader as it was before it.
        let mut seen: Vec<(Rows, usize, Cells)> = Vec::new();
        for _ in 0..SAMPLE.0 {
            let before = rows.clone();
            match rows.advance() {
                Ok(true) => seen.push((before, rows.offset, filled(&rows.cells).to_vec())),
                Ok(false) => break,
                Err(_) => {}
            }
            rows.cells.clear();
            if rows.end() > SAMPLE.1 && seen.len() > 1 {
                break;
            }
        }
        let chosen = [&options.nodes, &options.color, &options.weight, &options.edge];
        let chosen: Vec<&str> = chosen
            .into_iter()
            .flatten()
            .flat_map(|names| names.split(',').chain([&names[..]]))
            .filter(|name| name.contains(char::is_alphabetic) && *name != "rest")
            .collect();
        let known = |i: usize| {
            let is_known = |(column, name): &(usize, &Cow<str>)| {
                let recurs = || {
                    seen[i + 1..]
                        .iter()
                        .any(|row| row.2.get(*column) == Some(name) && row.2 != seen[i].2)
                };
                is_among(name, &chosen) || is_usual(name) && !recurs()
            };
            let cells = &seen[i].2;
            if cells.len() > 1 {
                cells.iter().enumerate().take(SAMPLE.0).filter(is_known).count()
            } else {
                0
            }
        };
        let top = 0..seen.len().min(MAX_TITLES);
        let first_wide = top.clone().find(|&i| seen[i].2.len() > 1).unwrap_or(0);
        // One known name makes a header only of the first row that could be one.
        let named = top
            .rev()
            .max_by_key(|&i| known(i))
            .filter(|&i| known(i) > usize::from(i != first_wide) && options.header != Some(false));
        let heads_numbers = || {
            let below = || seen.iter().skip(first_wide + 1);
            let is_numbers = |column| {
                below().all(|row| {
                    row.2
                        .get(column)
                        .is_some_and(|cell: &Cow<str>| cell.split([',', ' ', ';']).all(is_numeric))
                })
            };
            let cells = seen.get(first_wide).map_or(&[][..], |row| &row.2);
            below().len() > 1
                && cells.iter().all(|cell| !cell.starts_with(|c: char| c.is_ascii_digit()))
                && (0..cells.len().min(SAMPLE.0)).any(is_numbers)
        };
        let header = named.or_else(|| {
            (first_wide < seen.len() && options.header.unwrap_or_else(heads_numbers))
                .then_some(first_wide)
        });
        let start = header.map_or(first_wide, |header| header + 1);
        Self {
            separator,
            titles: seen[..header.unwrap_or(first_wide)].iter().map(|row| row.1).collect(),
            header: header.map(|i| seen[i].2.clone()).unwrap_or_default(),
            known: named.map_or(0, known),
            rows: match header {
                Some(i) => after_one_row(seen[i].0.clone(), seen[i].1),
                None => seen.get(start).map_or(Rows::new(text, separator), |row| row.0.clone()),
            },
            sample: seen.drain(start..).map(|row| row.2).collect(),
        }
    }

    /// Whether a row repeats the header, as where files were joined.
    pub(super) fn is_header(&self, cells: &[Cow<str>]) -> bool {
        self.known > 1
            && cells.len() == self.header.len()
            && cells.iter().zip(&self.header).all(|(a, b)| a.len() == b.len() && same(a, b))
    }
}

/// The reader, moved past the row at `offset`.
fn after_one_row(mut rows: Rows, offset: usize) -> Rows {
    while rows.advance() != Ok(false) && rows.offset < offset {}
    rows
}
