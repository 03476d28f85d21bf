//! What a coloring does to the edges, for the files that show it.

use minecc_hypergraph::{ColorId, EdgeId, Hypergraph, NodeId};
use minecc_parallel::tabulate;

pub(crate) fn satisfied(hypergraph: &Hypergraph, coloring: &[ColorId]) -> Vec<bool> {
    tabulate(hypergraph.edge_count(), |edge| hypergraph.is_satisfied(edge as EdgeId, coloring))
}

pub(crate) fn satisfied_edges_at(
    hypergraph: &Hypergraph,
    satisfied: &[bool],
    node: NodeId,
) -> usize {
    hypergraph.edges_of(node).iter().filter(|&&edge| satisfied[edge as usize]).count()
}

/// A color's name; empty where the hypergraph has no such color, as when it has no edge.
pub(crate) fn color_name(hypergraph: &Hypergraph, color: ColorId) -> &str {
    if (color as usize) < hypergraph.color_count() { hypergraph.color_name(color) } else { "" }
}
