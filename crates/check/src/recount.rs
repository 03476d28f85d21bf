//! Which edges a coloring satisfies, and what it costs.

use crate::Error;
use minecc_hypergraph::{ColorId, Decimal, EdgeId, Hypergraph, NodeId};
use minecc_parallel::{sum, tabulate};

/// A coloring, with the edges that it satisfies.
///
/// As with a [`Hypergraph`], accessors panic on a node or an edge that is out of range.
#[derive(Clone, Debug)]
pub struct Recount<'a> {
    hypergraph: &'a Hypergraph,
    coloring: &'a [ColorId],
    /// Indexed by edge.
    satisfied: Vec<bool>,
}

impl<'a> Recount<'a> {
    /// Tests every edge against `coloring`, which is indexed by node. A node may have a color that
    /// no edge has.
    pub fn new(hypergraph: &'a Hypergraph, coloring: &'a [ColorId]) -> Result<Self, Error> {
        let nodes = hypergraph.node_count();
        if coloring.len() != nodes {
            return Err(Error::ColoringLength { given: coloring.len(), nodes });
        }
        let is_satisfied = |edge| hypergraph.is_satisfied(edge as EdgeId, coloring);
        let satisfied = tabulate(hypergraph.edge_count(), is_satisfied);
        Ok(Self { hypergraph, coloring, satisfied })
    }

    /// The hypergraph that is colored.
    pub fn hypergraph(&self) -> &'a Hypergraph {
        self.hypergraph
    }

    /// Each node's color.
    pub fn coloring(&self) -> &'a [ColorId] {
        self.coloring
    }

    /// Whether all of an edge's nodes have its color.
    #[inline]
    pub fn is_satisfied(&self, edge: EdgeId) -> bool {
        self.satisfied[edge as usize]
    }

    /// The weight of the unsatisfied edges, from the weights as they were given.
    pub fn cost(&self) -> Decimal {
        self.hypergraph.weight_of(|edge| !self.is_satisfied(edge))
    }

    /// The satisfied edges that hold a node.
    pub fn satisfied_edges_at(&self, node: NodeId) -> impl Iterator<Item = EdgeId> {
        self.hypergraph.edges_of(node).iter().copied().filter(|&edge| self.is_satisfied(edge))
    }

    /// Whether a node is in no satisfied edge, so that its color carries no evidence.
    pub fn is_unsupported(&self, node: NodeId) -> bool {
        self.satisfied_edges_at(node).next().is_none()
    }

    /// The number of nodes in no satisfied edge.
    pub fn unsupported_nodes(&self) -> usize {
        sum(self.hypergraph.node_count(), |node| usize::from(self.is_unsupported(node as NodeId)))
    }
}
