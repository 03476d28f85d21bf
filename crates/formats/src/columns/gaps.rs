//! Missing nodes in a data frame.

use super::{Column, Fault, Role};
use crate::error::counted;
use minecc_hypergraph::flag::SKIP_MISSING_NODES;
use minecc_parallel::filter;

/// With fewer columns, a row is one pin or the two ends of a graph's edge, and is never padded.
pub(crate) const LEAST_PADDED_WIDTH: usize = 3;

/// Refuses a missing node, unless it only pads a short row. Padding gets a warning.
pub(super) fn check_missing(columns: &[Column]) -> Result<Option<Fault>, Fault> {
    let Some(first) = columns.iter().filter_map(Column::first_missing).min() else {
        return Ok(None);
    };
    let gap =
        |row: usize| columns.iter().position(|column| column.cell(row).contains(&Column::MISSING));
    let is_padding = |row: usize, place: usize| {
        let is_empty = |column: &Column| column.cell(row) == [Column::MISSING];
        columns.len() >= LEAST_PADDED_WIDTH && place > 0 && columns[place..].iter().all(is_empty)
    };
    let fault =
        |row: usize, cause: String| Fault::at(Role::Nodes(gap(row).unwrap_or(0)), row, cause);
    let rows = columns[0].rows();
    if let Some(row) =
        (first..rows).find(|&row| gap(row).is_some_and(|place| !is_padding(row, place)))
    {
        return Err(fault(
            row,
            format!("a node is missing; {SKIP_MISSING_NODES} leaves such nodes out"),
        ));
    }
    let short = counted(filter(rows, |row| gap(row).is_some()).len(), "row");
    Ok(Some(fault(
        first,
        format!(
            "warning: the missing values at the end of {short}, from this one on, were read as \
             padding; {SKIP_MISSING_NODES} confirms it"
        ),
    )))
}
