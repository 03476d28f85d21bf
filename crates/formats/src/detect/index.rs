//! Columns that only name or number a table's rows.

use super::header::Top;
use super::sample;
use crate::syntax::headers::{is_among, is_unnamed};
use minecc_hypergraph::flag::NODES;

/// What pandas, R and Polars call an index that became a column.
/// It is one only if it counts the rows.
const COUNTERS: &[&str] =
    &["index", "level_0", "X", "X.1", "row_nr", "rowid", "rowname", "row", "id", "#"];

/// The index columns that have no role, in rising order. A doubtful one is passed to `say`.
pub(super) fn find(
    top: &Top,
    has_role: &dyn Fn(usize) -> bool,
    say: &mut dyn FnMut(String),
) -> Vec<usize> {
    let Top { header, sample, .. } = top;
    let counts = |column| sample.len() > 1 && sample::counts_rows(sample, column);
    let is_index = |column: usize| {
        is_unnamed(&header[column]) || is_among(&header[column], COUNTERS) && counts(column)
    };
    // Unnamed columns further right are those of long rows. Parquet has the index last.
    let mut index: Vec<usize> = (0..header.len()).take_while(|&column| is_index(column)).collect();
    let is_stored_index = |column: &usize| {
        header[*column].starts_with("__index_level_") || top.stored_indexes.contains(column)
    };
    index.extend((index.len()..header.len()).filter(is_stored_index));
    index.retain(|&column| !has_role(column));
    if index.is_empty() && !has_role(0) && sample.len() > 2 && counts(0) {
        say(format!(
            "warning: column 1 counts the rows, as an index does, but was read as nodes; {} \
             leaves it out, and {} confirms it",
            NODES.set_to("2-"),
            NODES.set_to("1-")
        ));
    }
    index
}
