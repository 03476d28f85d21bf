//! One module for each format, with its reader and its writer.

mod attributes;
pub(crate) mod benson;
pub(crate) mod edges;
pub(crate) mod hif;
pub(crate) mod hmetis;
pub(crate) mod jsonl;
pub(crate) mod lines;
pub(crate) mod xgi;

use minecc_hypergraph::{EdgeId, Hypergraph};

pub(crate) fn node_names(
    hypergraph: &Hypergraph,
    edge: EdgeId,
) -> impl Iterator<Item = &str> + Clone {
    hypergraph.nodes_of(edge).iter().map(|&node| hypergraph.node_name(node))
}
