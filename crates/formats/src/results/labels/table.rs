//! Labels in delimited text: a row for each node, or one label a line.

use super::columns::{Columns, Header, WITHOUT_HEADER};
use super::{Entry, Strictness};
use crate::Error;
use crate::bytes::text::{Text, lines, split_line, trim};
use crate::error::quote;
use crate::notes::{Notes, Tally};
use crate::syntax::cells::{Rows, unguard_formula};
use crate::syntax::headers::{COLOR, LABEL, is_among};
use crate::syntax::quotes::split_doubled;
use crate::syntax::weight::is_numeric;
use std::borrow::Cow;

/// The rows that are looked at to find the separator.
const SAMPLE_ROWS: usize = 20;
/// A title ends within this many bytes of the top.
const TITLE_BYTES: usize = 1024;

/// Tells whether the hypergraph has a node of this name.
type IsNode<'a> = &'a dyn Fn(&str) -> bool;

pub(super) fn entries<'a>(
    text: &'a Text,
    strictness: Strictness,
    is_node: IsNode,
    notes: &mut Notes,
) -> Result<Vec<Entry<'a>>, Error> {
    let separator = find_separator(text, is_node);
    if separator.is_none() && strictness == Strictness::Truth {
        notes.say(text, "read as one label a line, for the nodes named 1, 2 and so on");
        return Ok(one_a_line(text, notes));
    }
    if separator.is_none() {
        refuse_lone_values(text, is_node)?;
    }
    one_a_row(text, separator.unwrap_or(b'\t'), is_node, notes)
}

/// Refuses a file with one value on each line, such as hMETIS writes for a partition.
fn refuse_lone_values(text: &Text, is_node: IsNode) -> Result<(), Error> {
    let mut rows = Rows::new(text.as_str(), b'\t');
    let mut first = None;
    while let Ok(true) = advance(text.as_str(), &mut rows, WITHOUT_HEADER, is_node) {
        if rows.cells.len() > 1 || rows.cells[0].contains([',', ';', '|', ' ']) {
            return Ok(());
        }
        first.get_or_insert(rows.offset);
    }
    let cause = "each line has one value, but a row must be a node and its color, such as `7,red`; in \
                 a partition or a fix file of hMETIS, put each line's number before it, and leave out \
                 the lines with -1";
    first.map_or(Ok(()), |first| Err(text.error_at(first, cause)))
}

/// Spaces are also inside names, so they come last whatever their count.
fn find_separator(text: &Text, is_node: IsNode) -> Option<u8> {
    let wide = |&separator: &u8| wide_rows(text.as_str(), separator, is_node);
    if text.is_table() {
        return Some(b'\t').filter(|tab| wide(tab).is_some());
    }
    let best = b"|,;\t".iter().copied().max_by_key(wide);
    best.into_iter().chain([b' ']).find(|separator| wide(separator).is_some())
}

/// How many of the first rows the separator divides, if that is at least half of them.
fn wide_rows(text: &str, separator: u8, is_node: IsNode) -> Option<usize> {
    let mut rows = Rows::new(text, separator);
    let next_width =
        |_| advance(text, &mut rows, WITHOUT_HEADER, is_node).ok()?.then_some(rows.cells.len());
    let widths: Vec<usize> = (0..SAMPLE_ROWS).map_while(next_width).collect();
    let wide = widths.iter().filter(|&&width| width > 1).count();
    (2 * wide >= widths.len().max(1)).then_some(wide)
}

/// Moves to the next row, and says whether there is one. A line that starts with `#` is a row if it
/// names a node, as with hashtags, and otherwise a comment.
fn advance(
    text: &str,
    rows: &mut Rows,
    columns: Columns,
    is_node: IsNode,
) -> Result<bool, &'static str> {
    while rows.end() < text.len() {
        let start = rows.end();
        let is_filled = rows.read_at(start);
        if !text[start..].trim_start_matches(' ').starts_with('#') {
            if is_filled? {
                return Ok(true);
            }
        } else if is_filled.is_ok() && is_node(&cell(rows, columns.node)) {
            return Ok(true);
        } else {
            rows.skip_line(start);
        }
    }
    Ok(false)
}

/// A blank line is a node with no label. Comments and a header are no nodes.
fn one_a_line<'a>(text: &'a Text, notes: &mut Notes) -> Vec<Entry<'a>> {
    let is_comment = |line: &&str| ["# ", "% "].iter().any(|mark| line.starts_with(mark));
    let mut comments = Tally::default();
    lines(text.as_str()).filter(is_comment).for_each(|line| comments.add(text.offset(line)));
    notes.tally(text, comments, "comment line", "skipped {}");
    let mut labels: Vec<&str> = lines(text.as_str()).filter(|line| !is_comment(line)).collect();
    if text.has_header() || has_header(&labels) {
        let header = labels.remove(0);
        let place = text.name_line(text.offset(header));
        notes.say(text, format!("skipped {place} as a header: {}", quote(header)));
    }
    let entries = labels.into_iter().zip(1usize..).map(|(line, number)| Entry {
        offset: text.offset(line),
        node: number.to_string().into(),
        label: unquoted(line),
        ..Entry::default()
    });
    entries.collect()
}

/// Whether the first label comes only once, and is a usual name, or the one word above numbers.
fn has_header(labels: &[&str]) -> bool {
    let [first, rest @ ..] = labels else { return false };
    let name = unquoted(first);
    let heads_numbers =
        || !is_numeric(&name) && rest.len() > 1 && rest.iter().all(|it| is_numeric(trim(it)));
    let is_usual = is_among(&name, &[COLOR, LABEL, &["labels"]].concat());
    !name.is_empty() && !rest.contains(first) && (is_usual || name != "NA" && heads_numbers())
}

/// A line without the quotes that R and spreadsheets put around a cell.
fn unquoted(line: &str) -> Cow<'_, str> {
    let line = trim(line);
    let cell = line.starts_with('"').then(|| split_doubled(line, b'"')).flatten();
    cell.filter(|(_, rest)| rest.is_empty()).map_or(line.into(), |(cell, _)| cell)
}

fn one_a_row<'a>(
    text: &'a Text,
    separator: u8,
    is_node: IsNode,
    notes: &mut Notes,
) -> Result<Vec<Entry<'a>>, Error> {
    let mut rows = Rows::new(text.as_str(), separator);
    let mut entries = Vec::new();
    let (mut header, mut columns, mut long_rows) = (None, None, Tally::default());
    while advance(
        text.as_str(),
        &mut rows,
        columns.unwrap_or_else(|| likely_columns(header)),
        is_node,
    )
    .map_err(|cause| text.error_at(rows.offset, cause))?
    {
        if columns.is_none() && header.is_none() {
            header = Header::of(&rows.cells, is_node(&cell(&rows, 0)));
            if let Some(header) = header {
                header.doubt(&rows.cells).iter().for_each(|doubt| notes.say(text, doubt));
                continue;
            }
            if text.has_header() && rows.offset == 0 {
                continue;
            }
            if is_title(text, &rows, is_node) {
                notes.title(text, split_line(&text.as_str()[rows.offset..]).0);
                continue;
            }
        }
        let Columns { node, label, wildcard, width } = *columns.get_or_insert_with(|| {
            let is_quoted = text.as_str()[rows.offset..].starts_with('"');
            let say = &mut |note| notes.say(text, note);
            header.map_or(WITHOUT_HEADER, |header| header.columns(&rows.cells, is_quoted, say))
        });
        if rows.cells.iter().skip(width).any(|cell| !cell.is_empty()) {
            long_rows.add(rows.offset);
        }
        let last = wildcard.unwrap_or(0).max(node).max(label);
        if separator == b' ' && rows.cells.len() > 2 && last == 1 {
            let cause = "a row is a node and its label; put a name with spaces in double quotes";
            return Err(text.error_at(rows.offset, cause));
        }
        entries.push(Entry {
            offset: rows.offset,
            node: cell(&rows, node),
            label: cell(&rows, label),
            more_labels: Vec::new(),
            wildcard: wildcard.map(|column| cell(&rows, column)).unwrap_or_default(),
        });
    }
    let warning = match header {
        Some(_) => "warning: cells past the header's last were passed over in {}",
        None => {
            "warning: with no header, cells past the second were passed over in {}; the headers `node`, `color` and `wildcard` choose columns"
        }
    };
    notes.tally(text, long_rows, "row", warning);
    Ok(entries)
}

/// The columns before any row below the header has been seen.
fn likely_columns(header: Option<Header>) -> Columns {
    header.map_or(WITHOUT_HEADER, |header| header.columns(&[], false, &mut |_| {}))
}

fn is_title(text: &Text, rows: &Rows, is_node: IsNode) -> bool {
    cell(rows, 1).is_empty()
        && !is_node(&cell(rows, 0))
        && rows.end() < text.as_str().len().min(TITLE_BYTES)
}

/// A cell of the current row; empty past its end.
fn cell<'a>(rows: &Rows<'a>, column: usize) -> Cow<'a, str> {
    match rows.cells.get(column) {
        Some(Cow::Borrowed(cell)) => unguard_formula(cell).into(),
        Some(Cow::Owned(cell)) => unguard_formula(cell).to_owned().into(),
        None => "".into(),
    }
}
