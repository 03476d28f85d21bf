//! The files that hold a result: colorings, node labels, unsatisfied edges and certificates.

mod assignment;
mod certificate;
mod coloring;
mod encoding;
mod in_memory;
mod labels;
mod proof;

pub use assignment::{read_assignment, read_partial_assignment};
pub use certificate::{
    check_certificate, check_certificate_under, check_certificate_with, write_certificate,
    write_priced_certificate,
};
pub use coloring::{
    ColoringOptions, read_coloring, read_coloring_with, write_assignment, write_coloring,
    write_unsatisfied, write_unsatisfied_of,
};
pub use in_memory::{LabelRow, LabelRows};
pub use labels::{Labels, read_labels, read_labels_with};
pub use minecc_check::Verdict;
pub use proof::check_proof_file;

use hashbrown::HashMap;
use minecc_hypergraph::{ColorId, Hypergraph, NodeId};

/// A hypergraph's nodes and colors, by their names.
struct ByName<'a> {
    hypergraph: &'a Hypergraph,
    nodes: HashMap<&'a str, NodeId>,
    colors: HashMap<&'a str, ColorId>,
}

impl<'a> ByName<'a> {
    fn of(hypergraph: &'a Hypergraph) -> Self {
        let colors = 0..hypergraph.color_count() as ColorId;
        let colors = colors.map(|color| (hypergraph.color_name(color), color)).collect();
        Self { hypergraph, nodes: nodes_by_name(hypergraph), colors }
    }
}

fn nodes_by_name(hypergraph: &Hypergraph) -> HashMap<&str, NodeId> {
    (0..hypergraph.node_count() as NodeId).map(|node| (hypergraph.node_name(node), node)).collect()
}
