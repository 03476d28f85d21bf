//! Which edges a coloring satisfies, and what it costs.

use crate::Error;
use minecc_hypergraph::{Assignment, ColorId, Decimal, EdgeId, Hypergraph, NodeId};
use minecc_parallel::{sum, tabulate};
use std::borrow::Cow;

/// A coloring, with the edges that it satisfies.
///
/// As with a [`Hypergraph`], accessors panic on a node or an edge that is out of range.
#[derive(Clone, Debug)]
pub struct Recount<'a> {
    hypergraph: &'a Hypergraph,
    /// Each node's main color.
    coloring: Cow<'a, [ColorId]>,
    /// None for a plain coloring, which is quicker to count.
    assignment: Option<&'a Assignment>,
    /// Indexed by edge.
    satisfied: Vec<bool>,
}

impl<'a> Recount<'a> {
    /// Tests every edge against `coloring`, which is indexed by node. A node may have a color that
    /// no edge has.
    pub fn new(hypergraph: &'a Hypergraph, coloring: &'a [ColorId]) -> Result<Self, Error> {
        Error::check_length(hypergraph, coloring.len())?;
        let is_satisfied = |edge| hypergraph.is_satisfied(edge as EdgeId, coloring);
        let satisfied = tabulate(hypergraph.edge_count(), is_satisfied);
        Ok(Self { hypergraph, coloring: coloring.into(), assignment: None, satisfied })
    }

    /// As [`Self::new`], where a node may have several colors or none, or be a wildcard.
    pub fn of(hypergraph: &'a Hypergraph, assignment: &'a Assignment) -> Result<Self, Error> {
        Error::check_length(hypergraph, assignment.node_count())?;
        let is_satisfied = |edge| assignment.satisfies(hypergraph, edge as EdgeId);
        let satisfied = tabulate(hypergraph.edge_count(), is_satisfied);
        let coloring = assignment.main_colors().into();
        Ok(Self { hypergraph, coloring, assignment: Some(assignment), satisfied })
    }

    /// The hypergraph that is colored.
    pub fn hypergraph(&self) -> &'a Hypergraph {
        self.hypergraph
    }

    /// Each node's main color; 0 where it has none.
    pub fn coloring(&self) -> &[ColorId] {
        &self.coloring
    }

    /// A node's colors, its main color first.
    #[inline]
    pub fn colors_of(&self, node: NodeId) -> &[ColorId] {
        match self.assignment {
            Some(assignment) => assignment.colors_of(node),
            None => std::slice::from_ref(&self.coloring[node as usize]),
        }
    }

    /// Whether a node matches every color.
    #[inline]
    pub fn is_wildcard(&self, node: NodeId) -> bool {
        self.assignment.is_some_and(|assignment| assignment.is_wildcard(node))
    }

    /// Whether any node is a wildcard.
    pub fn has_wildcards(&self) -> bool {
        self.assignment.is_some() && self.nodes().any(|node| self.is_wildcard(node))
    }

    /// Whether any node has several colors.
    pub fn has_shared_nodes(&self) -> bool {
        self.assignment.is_some() && self.nodes().any(|node| self.colors_of(node).len() > 1)
    }

    fn nodes(&self) -> std::ops::Range<NodeId> {
        0..self.hypergraph.node_count() as NodeId
    }

    /// The name of a color; empty if neither the hypergraph nor the coloring has one for it.
    pub fn color_name(&self, color: ColorId) -> &'a str {
        match self.assignment {
            Some(assignment) => assignment.color_name(self.hypergraph, color),
            None if color as usize >= self.hypergraph.color_count() => "",
            None => self.hypergraph.color_name(color),
        }
    }

    /// Whether each of an edge's nodes has its color or is a wildcard.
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

    /// The number of satisfied edges that stand behind one `color` of a node. For a wildcard, all
    /// of its satisfied edges do.
    pub fn evidence(&self, node: NodeId, color: Option<ColorId>) -> usize {
        let counts =
            |&edge: &EdgeId| self.is_wildcard(node) || Some(self.hypergraph.color(edge)) == color;
        self.satisfied_edges_at(node).filter(counts).count()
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
