//! The files that hold a result: colorings, node labels, unsatisfied edges and certificates.

mod assignment;
mod certificate;
mod coloring;
mod encoding;
mod labels;
mod proof;

pub use assignment::{read_assignment, read_partial_assignment};
pub use certificate::{
    check_certificate, check_certificate_under, check_certificate_with, write_certificate,
};
pub use coloring::{
    ColoringOptions, read_coloring, read_coloring_with, write_assignment, write_coloring,
    write_unsatisfied, write_unsatisfied_of,
};
pub use labels::{Labels, read_labels, read_labels_with};
pub use minecc_check::Verdict;
pub use proof::check_proof_file;

use minecc_hypergraph::{Hypergraph, NodeId};

fn nodes_by_name(hypergraph: &Hypergraph) -> hashbrown::HashMap<&str, NodeId> {
    (0..hypergraph.node_count() as NodeId).map(|node| (hypergraph.node_name(node), node)).collect()
}
