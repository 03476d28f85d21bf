//! The files that hold a result: colorings, node labels, unsatisfied edges and certificates.

mod certificate;
mod coloring;
mod labels;

pub use certificate::{Verdict, check_certificate, write_certificate};
pub use coloring::{read_coloring, write_coloring, write_unsatisfied};
pub use labels::{Labels, read_labels};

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

fn nodes_by_name(hypergraph: &Hypergraph) -> hashbrown::HashMap<&str, NodeId> {
    (0..hypergraph.node_count() as NodeId).map(|node| (hypergraph.node_name(node), node)).collect()
}
