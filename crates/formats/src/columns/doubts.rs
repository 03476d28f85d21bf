//! The warnings about edges that files and data frames share.

use minecc_hypergraph::flag::{BINS, EDGE, NODE_SEPARATOR};
use minecc_hypergraph::{EdgeList, Hypergraph};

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

/// With a color for each edge, the problem is one of matching, and its optimum shows no group.
pub(crate) fn own_colors(hypergraph: &Hypergraph) -> Option<String> {
    /// In a smaller input, a user sees it.
    const MIN_EDGES: usize = 20;
    let (edges, colors) = (hypergraph.edge_count(), hypergraph.color_count());
    (edges >= MIN_EDGES && 10 * colors >= 8 * edges).then(|| {
        let advice = if hypergraph.has_ordered_colors() {
            format!("choose wider bins with {BINS}")
        } else {
            format!(
                "if they are numbers or times, {} or {} groups them",
                BINS.set_to("10"),
                BINS.set_to("month")
            )
        };
        format!(
            "warning: nearly every edge has a color of its own ({colors} colors for {edges} \
             edges); {advice}"
        )
    })
}
