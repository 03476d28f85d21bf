//! The warnings about edges that files and data frames share.

use minecc_hypergraph::EdgeList;
use minecc_hypergraph::flag::{EDGE, NODE_SEPARATOR};

/// What pandas, R, SQL, JavaScript and spreadsheets write for no value.
pub(crate) const NO_VALUE: &[&str] = &[
    "NA",
    "N/A",
    "n/a",
    "<NA>",
    "NaN",
    "nan",
    "NAN",
    "NaT",
    "None",
    "NULL",
    "null",
    "Null",
    "(null)",
    "\\N",
    "np.nan",
    "undefined",
    "#N/A",
    "#NULL!",
    "#REF!",
    "#VALUE!",
    "#DIV/0!",
    "#NAME?",
    "#NUM!",
];

/// The number of edges with several nodes, up to `enough`.
pub(crate) fn wide_edges(list: &EdgeList, enough: usize) -> usize {
    let starts = std::iter::once(&0).chain(&list.ends);
    list.ends.iter().zip(starts).filter(|&(end, start)| end - start > 1).take(enough).count()
}

pub(crate) fn lone_nodes(list: &EdgeList) -> Option<String> {
    (list.ends.len() > 1 && !list.pins.is_empty() && wide_edges(list, 1) == 0).then(|| {
        format!(
            "warning: every edge has one node; if rows belong together, choose their id column \
             with {EDGE}, and if a cell holds several nodes, choose what divides them with \
             {NODE_SEPARATOR}"
        )
    })
}
