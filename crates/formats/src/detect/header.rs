//! Which of a table's first rows are titles, and which is its header.

use super::sample::{self, SampleRow};
use crate::ReadOptions;
use crate::syntax::headers::{NODES, PAIRS, is_among, is_usual};
use crate::syntax::weight::is_numeric;
use hashbrown::HashSet;
use minecc_hypergraph::flag::{HEADER, NO_HEADER, SKIP_LINES};

/// The most rows above a header or the data.
const MAX_TITLES: usize = 8;
/// The cells of a row that are looked at.
const MAX_NAMES: usize = 200;
/// Words that headers are made of, beside the usual names. They choose no column.
const WORDS: &[&str] = &[
    "entity",
    "rel",
    "predicate",
    "property",
    "subj",
    "pred",
    "obj",
    "id",
    "name",
    "type",
    "kind",
    "class",
    "group",
    "item",
    "items",
    "user",
    "product",
    "author",
    "authors",
    "drug",
    "gene",
    "protein",
    "start",
    "end",
    "date",
    "time",
    "timestamp",
    "year",
    "value",
    "column",
    "col",
    "field",
    "var",
    "unnamed",
];

/// Whole headers of triples and pairs, whose names are too short to tell one by one.
const LETTERS: &[[&str; 3]] = &[["s", "p", "o"], ["h", "r", "t"], ["h", "t", "r"], ["u", "v", "c"]];

fn row_names_note() -> String {
    format!(
        "the header is one cell short, so the first column was read as R's row names ({} \
         {NO_HEADER} reads the rows without it)",
        SKIP_LINES.set_to("1")
    )
}

fn longer_rows_warning() -> String {
    format!(
        "warning: every row has one cell more than the header; if the first column holds R's row \
         names, give it a name, or use {} {NO_HEADER} and choose the columns",
        SKIP_LINES.set_to("1")
    )
}

/// The top of a table.
#[derive(Default)]
pub(super) struct Top {
    pub(super) titles: Vec<SampleRow>,
    /// Empty if there is none.
    pub(super) header: Vec<String>,
    /// The place of the header, or of the first row if there is none.
    pub(super) place: usize,
    /// The first rows of data.
    pub(super) sample: Vec<SampleRow>,
    /// How many names in the header are usual or chosen.
    pub(super) known: usize,
    /// What the user should check.
    pub(super) doubt: Option<String>,
    /// The columns that the file itself calls an index.
    pub(super) stored_indexes: Vec<usize>,
}

impl Top {
    /// `is_quoted` says whether all cells of the row at a place are in quotes.
    pub(super) fn find(
        mut rows: Vec<SampleRow>,
        options: &ReadOptions,
        is_quoted: &dyn Fn(usize) -> bool,
    ) -> Self {
        let search = Search::new(&rows, options);
        let first = search.first_wide;
        let named = search.named().filter(|_| options.header != Some(false));
        let is_header = || {
            options.header.unwrap_or_else(|| {
                search.heads_numbers()
                    || search.has_tool_names()
                    || search.has_header_words()
                    || is_quoted(rows[first].place)
                        && is_one_short(&rows[first].cells, &rows[first + 1..])
            })
        };
        let header = named.or_else(|| (first < rows.len() && is_header()).then_some(first));
        let known = named.map_or(0, |index| search.known(index));
        let doubt = search.doubt(header, known);
        let place = rows.get(header.unwrap_or(first)).map_or(0, |row| row.place);
        let sample = rows.split_off(header.map_or(first, |index| index + 1));
        let header = header.and_then(|_| rows.pop()).map(|row| row.cells).unwrap_or_default();
        let mut top =
            Self { titles: rows, header, place, sample, known, doubt, stored_indexes: Vec::new() };
        let is_quoted = is_quoted(place);
        if top.has_row_names(is_quoted) {
            top.header.insert(0, String::new());
            let note = row_names_note();
            top.doubt = Some(if is_quoted { note } else { format!("warning: {note}") });
        } else if top.sample.len() > 1 && is_one_short(&top.header, &top.sample) {
            top.doubt = Some(longer_rows_warning());
        }
        top
    }

    /// The cells of the header, or of the widest of the first rows.
    pub(super) fn width(&self) -> usize {
        sample::widest(&self.sample).max(self.header.len())
    }

    /// R's `write.table` leaves the column of row names out of the header. A list of nodes whose
    /// quotes were forgotten makes rows longer too, and must stay an error.
    fn has_row_names(&self, is_quoted: bool) -> bool {
        let has_list = self.header.iter().any(|name| is_among(name, NODES));
        let names = || sample::column(&self.sample, 0);
        let is_counted = self.sample.len() > 1 && sample::counts_rows(&self.sample, 0);
        let is_named = self.sample.len() > 2
            && self.known == self.header.len()
            && names().all(|name| !is_numeric(name));
        is_one_short(&self.header, &self.sample)
            && (is_quoted || !has_list && (is_counted || is_named))
    }
}

/// Whether every row has one cell more than the header, and its own first cell.
fn is_one_short(header: &[String], rows: &[SampleRow]) -> bool {
    let mut names = HashSet::new();
    header.first().is_some_and(|name| !name.is_empty())
        && sample::widest(rows) == header.len() + 1
        && rows.iter().all(|row| row.width == header.len() + 1 && names.insert(&row.cells[0]))
}

struct Search<'a> {
    rows: &'a [SampleRow],
    options: &'a ReadOptions,
    /// The names that the user gave for columns.
    chosen: Vec<&'a str>,
    /// The first row that could be a header or data.
    first_wide: usize,
    /// The rows that could be a header are those before this one.
    end: usize,
}

impl<'a> Search<'a> {
    fn new(rows: &'a [SampleRow], options: &'a ReadOptions) -> Self {
        let chosen =
            options.column_choices().filter(|name| name.contains(char::is_alphabetic)).collect();
        let end = rows.len().min(if options.skip_lines.is_some() { 1 } else { MAX_TITLES });
        let is_wide =
            |row: &SampleRow| row.cells.iter().filter(|cell| !cell.is_empty()).count() > 1;
        let first_wide = rows[..end].iter().position(is_wide).unwrap_or(0);
        Self { rows, options, chosen, first_wide, end }
    }

    fn first(&self) -> &[String] {
        self.rows
            .get(self.first_wide)
            .map_or(&[], |row| &row.cells[..row.cells.len().min(MAX_NAMES)])
    }

    fn below(&self) -> &[SampleRow] {
        self.rows.get(self.first_wide + 1..).unwrap_or(&[])
    }

    /// Whether a cell comes again below it, in a row that is not a copy of its own.
    fn recurs(&self, index: usize, column: usize) -> bool {
        let cells = &self.rows[index].cells;
        self.rows[index + 1..]
            .iter()
            .any(|row| row.cells.get(column) == Some(&cells[column]) && row.cells != *cells)
    }

    /// The number of usual or chosen names in a row.
    fn known(&self, index: usize) -> usize {
        let cells = &self.rows[index].cells;
        let columns = || 0..cells.len().min(MAX_NAMES);
        let is_chosen = |&column: &usize| is_among(&cells[column], &self.chosen);
        let is_known = |column: &usize| {
            is_chosen(column) || is_usual(&cells[*column]) && !self.recurs(index, *column)
        };
        let known: Vec<usize> = columns().filter(is_known).collect();
        // `head`, `from` and `object` are everyday entities, so the rest of the row must agree.
        let is_everyday = |&column: &usize| is_among(&cells[column], PAIRS.as_flattened());
        let is_weak =
            !known.iter().any(is_chosen) && (known.len() == 1 || known.iter().all(is_everyday));
        let is_data = |column: usize| {
            cells[column].contains(char::is_alphabetic) && self.recurs(index, column)
        };
        if cells.len() < 2 || known.is_empty() || is_weak && columns().any(is_data) {
            0
        } else {
            known.len()
        }
    }

    /// The row with the most known names. One is enough only in the first row that could be a header.
    fn named(&self) -> Option<usize> {
        let best = (0..self.end).rev().max_by_key(|&index| self.known(index))?;
        (self.known(best) > usize::from(best != self.first_wide)).then_some(best)
    }

    /// Whether the first row has no number, and stands over a column of them.
    fn heads_numbers(&self) -> bool {
        let is_numbers = |column| {
            sample::column(self.below(), column)
                .all(|cell| cell.split([',', ' ', ';']).all(is_numeric))
        };
        let is_name =
            |cell: &String| !cell.starts_with(|c: char| c.is_ascii_digit()) && !is_numeric(cell);
        self.below().len() > 1
            && self.first().iter().all(is_name)
            && (0..self.first().len()).any(is_numbers)
    }

    /// Whether the first row is `0,1,2`, as pandas names columns that have no names.
    fn counts_columns(&self) -> bool {
        let names = self.first().strip_prefix(&[String::new()]).unwrap_or(self.first());
        names.len() > 1 && names.iter().zip(0..).all(|(name, n)| *name == n.to_string())
    }

    /// Whether the first row is what pandas, R, Spark or SPARQL write over columns of their own.
    fn has_tool_names(&self) -> bool {
        let first = self.first();
        let has_index =
            first.first().is_some_and(String::is_empty) && sample::counts_rows(self.below(), 0);
        let has_words = |column| {
            sample::column(self.below(), column).all(|cell| cell.contains(char::is_alphabetic))
        };
        let is_series = |stem: &str, from: usize| {
            let names = first.iter().filter(|name| !name.is_empty());
            names.zip(from..).all(|(name, n)| *name == format!("{stem}{n}"))
        };
        let has_series = is_series("V", 1)
            || is_series("X", 1)
            || is_series("_c", 0)
            || LETTERS.iter().any(|letters| first == letters)
            || first.iter().all(|name| name.starts_with('?'));
        !self.below().is_empty()
            && (has_index
                || self.counts_columns() && (0..first.len()).any(has_words)
                || has_series && self.is_new())
    }

    /// Whether most cells of the first row are such as `entity1`, `rel` or `user_id`.
    fn has_header_words(&self) -> bool {
        let is_wordy = |name: &&String| {
            let mut words = name.split(|c: char| !c.is_alphabetic());
            words.any(|word| is_among(word, WORDS) || is_usual(word))
        };
        // `user1,likes,item7` is data, which the rows below show by having the same form.
        let stem = |cell: &'_ str| cell.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
        let is_like_data = |(column, name): (usize, &String)| {
            is_wordy(&name)
                && sample::column(self.below(), column)
                    .any(|cell| stem(cell) == stem(name) || is_wordy(&&cell.to_owned()))
        };
        let first = self.first();
        !self.below().is_empty()
            && 2 * first.iter().filter(is_wordy).count() > first.len().max(2)
            && self.is_new()
            && !first.iter().enumerate().any(is_like_data)
    }

    /// Whether no cell of the first row is found anywhere below it.
    fn is_new(&self) -> bool {
        let names: HashSet<&String> = self.first().iter().filter(|name| !name.is_empty()).collect();
        !self.below().iter().flat_map(|row| &row.cells).any(|cell| names.contains(cell))
    }

    /// A warning, where the evidence for or against a header is thin.
    fn doubt(&self, header: Option<usize>, known: usize) -> Option<String> {
        let is_by_position =
            self.chosen.is_empty() && self.options.nodes.is_some() && self.options.color.is_some();
        match header {
            _ if self.options.header.is_some() => None,
            Some(_) if is_by_position && known == 1 && !self.heads_numbers() => Some(format!(
                "warning: the first row was taken for a header, for one usual name in it; \
                 {NO_HEADER} reads it as an edge, and {HEADER} confirms it"
            )),
            None if self.counts_columns() && self.first().len() > 2 => Some(format!(
                "warning: the first row counts from 0, as a header of pandas does, but was read \
                 as an edge; {HEADER} skips it, and {NO_HEADER} confirms it"
            )),
            _ => None,
        }
    }
}
