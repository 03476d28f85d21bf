//! From a minimum cut to a half-integral vertex cover.

use minecc_hypergraph::{EdgeId, Hypergraph, NodeId};
use minecc_maxflow::MinCut;
use minecc_parallel::{GRAIN, map_tasks, tabulate};
use std::ops::Range;

/// The network node α of an edge.
#[inline]
pub fn alpha(edge: u32) -> u32 {
    2 * edge
}

/// The network node β of an edge.
#[inline]
pub fn beta(edge: u32) -> u32 {
    2 * edge + 1
}

/// An optimal solution of LP_VC in which every x is 0, 1/2 or 1.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HalfIntegral {
    /// Twice the LP's value, in the hypergraph's units.
    pub doubled_value: u64,
    /// Twice each edge's x: 0 if it is kept, 2 if it is deleted.
    pub doubled_x: Vec<u8>,
}

impl HalfIntegral {
    /// Reads x_e = (b_e - a_e + 1) / 2 off a cut, where a_e and b_e say whether [`alpha`] and
    /// [`beta`] of e are on the source side.
    pub fn from_cut(cut: &MinCut, edges: usize) -> Self {
        let side = |node| u8::from(cut.is_source_side(node));
        let doubled_x =
            tabulate(edges, |edge| side(beta(edge as u32)) + 1 - side(alpha(edge as u32)));
        Self { doubled_value: cut.value(), doubled_x }
    }

    /// Whether x adds up to at least 1 on every bad pair.
    pub(crate) fn covers_bad_pairs(&self, hypergraph: &Hypergraph) -> bool {
        let x = |edge: &EdgeId| self.doubled_x[*edge as usize];
        let covers_at = |node: NodeId| {
            let edges = hypergraph.edges_of(node);
            let Some(&kept) = edges.iter().find(|edge| x(edge) == 0) else { return true };
            let own = hypergraph.edges_with_color(hypergraph.color(kept));
            let before = &edges[..edges.partition_point(|&edge| edge < own.start)];
            let after = &edges[edges.partition_point(|&edge| edge < own.end)..];
            before.iter().all(|edge| x(edge) == 2) && after.iter().all(|edge| x(edge) == 2)
        };
        let covers = |mut nodes: Range<NodeId>| nodes.all(covers_at);
        !self.doubled_x.contains(&0)
            || map_tasks(hypergraph.node_ranges(4 * GRAIN), covers).into_iter().all(|holds| holds)
    }
}
