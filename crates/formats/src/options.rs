//! The choices that a user makes about reading a file.

use crate::Format;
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
    /// The file with an hMETIS file's colors, in place of the one beside it.
    pub colors_file: Option<PathBuf>,
    /// The label of the text's encoding, such as `shift_jis`, if it has no byte-order mark.
    pub encoding: Option<String>,
    /// Leaves out rows that cannot be read, and counts them, in place of stopping at the first.
    pub skip_bad_rows: bool,
}

impl ReadOptions {
    pub(crate) fn ignores_weights(&self) -> bool {
        self.weight.as_deref() == Some("none")
    }

    pub(crate) fn chooses_columns(&self) -> bool {
        self.nodes.is_some()
            || self.color.is_some()
            || self.edge.is_some()
            || self.weight.is_some() && !self.ignores_weights()
    }
}
