//! The choices that a user makes about reading a file.

use crate::{Bins, DateOrder, Format, ReadProgress};
use std::path::PathBuf;

/// How to read a hypergraph. The default finds out all that it can from the file.
///
/// A column is named by its header, in any letter case, or by its position from 1.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, in place of what the extension and the content suggest.
    pub from: Option<Format>,
    /// The columns or keys with the nodes: `members`, `head,tail`, `1-3`, `2-` or `rest`.
    pub nodes: Option<String>,
    /// The column, key or edge attribute with the color.
    pub color: Option<String>,
    /// The column, key or edge attribute with the weight; `none` makes every edge weigh 1.
    pub weight: Option<String>,
    /// The column or key with the edge's id. In a table, rows with one id make one edge.
    pub edge: Option<String>,
    /// Whether a table's first row is a header, in place of what its content suggests.
    pub header: Option<bool>,
    /// What separates the nodes within one cell, in place of what the content suggests.
    pub node_separator: Option<char>,
    /// The file with the edges' colors, one a line, for an hMETIS file or a file of edges alone.
    pub colors_file: Option<PathBuf>,
    /// The label of the text's encoding, such as `shift_jis`, if it has no byte-order mark.
    pub encoding: Option<String>,
    /// Leaves out rows that cannot be read, and counts them, in place of stopping at the first.
    pub skip_bad_rows: bool,
    /// Texts that each separate the nodes within one cell, such as ` and `. Alone, `none` makes a
    /// cell one node, and `initials` cuts `Alder, A., Birch, B.` into two. If there are any, they
    /// take the place of `node_separator`.
    pub node_separators: Vec<String>,
    /// What the brackets around a cell mean, in place of what its column suggests.
    pub brackets: Option<Brackets>,
    /// The ASCII character between a table's cells; a space stands for any run of blanks.
    pub separator: Option<char>,
    /// What encloses a table's cell. A mark that is chosen always counts, also across lines.
    pub quote: Option<Quote>,
    /// What starts a comment line, anywhere in the file; `none` makes every line data.
    pub comment: Option<String>,
    /// The number of lines above the header or the data, in place of a search for titles.
    pub skip_lines: Option<usize>,
    /// Names that stand for no value, such as `NA`. With `None`, all names count, and those that
    /// look like missing values get a warning.
    pub missing: Option<Vec<String>>,
    /// Makes one name of all spellings of a number, such as `3`, `3.0` and `03`.
    pub join_numbers: bool,
    /// Whether each column of nodes stands for one node, and its cells say which edges hold it.
    pub matrix: Option<bool>,
    /// Whether a table's weights have a decimal comma, in place of what they suggest.
    pub decimal_comma: Option<bool>,
    /// A workbook's sheet, by its name or its position from 1.
    pub sheet: Option<String>,
    /// Copies an `.ecc` file into memory in place of mapping it, so that no later change to the file
    /// can do harm.
    pub copy_ecc: bool,
    /// Names a node `column=value`, so that equal values in two columns stay apart.
    pub prefix_nodes: bool,
    /// The colors are numbers or times, and these bins of them take their place.
    pub bins: Option<Bins>,
    /// How `bins` reads a date such as `03/04/2021`, in place of what its column shows.
    pub date_order: Option<DateOrder>,
    /// Where the read tells how far it has come.
    pub progress: ReadProgress,
}

/// The mark around a cell that holds the separator or a line end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quote {
    /// `"`, as in RFC 4180.
    Double,
    /// `'`, as in SQL.
    Single,
    /// Every quotation mark is a part of a name.
    None,
}

/// What the brackets around a cell such as `[a b]` mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Brackets {
    /// They hold a list of nodes.
    List,
    /// They are a part of a name.
    Name,
}

impl ReadOptions {
    pub(crate) fn ignores_weights(&self) -> bool {
        self.weight.as_deref() == Some("none")
    }

    /// Whether the user has said that no name stands for a missing value, not even the empty one.
    pub(crate) fn has_no_missing_values(&self) -> bool {
        self.missing.as_ref().is_some_and(|names| names.iter().all(String::is_empty))
    }

    /// What starts a comment line in a format whose own mark is `#`.
    pub(crate) fn comment_mark(&self) -> Option<&str> {
        Some(self.comment.as_deref().unwrap_or("#")).filter(|mark| !["none", ""].contains(mark))
    }

    /// Whether a choice is made that only a table gives.
    pub(crate) fn implies_table(&self) -> bool {
        self.chooses_columns()
            || self.header.is_some() && self.colors_file.is_none()
            || self.separator.is_some()
            || self.quote.is_some()
            || self.matrix.is_some()
    }

    /// The names and positions that choose columns, one by one and as they were given.
    pub(crate) fn column_choices(&self) -> impl Iterator<Item = &str> {
        let given = [&self.nodes, &self.color, &self.weight, &self.edge].into_iter().flatten();
        given
            .flat_map(|names| names.split(',').chain([&names[..]]))
            .map(str::trim)
            .filter(|name| !["rest", "none"].contains(name))
    }

    pub(crate) fn chooses_columns(&self) -> bool {
        self.nodes.is_some()
            || self.color.is_some()
            || self.edge.is_some()
            || self.weight.is_some() && !self.ignores_weights()
    }
}
