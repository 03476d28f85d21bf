//! The files that hold a result: colorings, node labels, unsatisfied edges and certificates.

mod certificate;
mod coloring;
mod labels;

pub use certificate::{check_certificate, write_certificate};
pub use coloring::{read_coloring, write_coloring, write_unsatisfied};
pub use labels::{Labels, read_labels};
pub use minecc_check::Verdict;

use minecc_hypergraph::{Hypergraph, NodeId};

fn nodes_by_name(hypergraph: &Hypergraph) -> hashbrown::HashMap<&str, NodeId> {
    (0..hypergraph.node_count() as NodeId).map(|node| (hypergraph.node_name(node), node)).collect()
}
