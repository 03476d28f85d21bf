//! Colorings in which a node can have several colors or none, or be a wildcard.

use crate::{ColorId, EdgeId, Hypergraph, NodeId};
use minecc_parallel::tabulate;

/// The colors of each node, its main color first, and which nodes are wildcards.
///
/// In a partial coloring, a node with no color that is no wildcard is not *given*. A color that no
/// edge has is numbered from [`Hypergraph::color_count`] up, and named in [`Self::other_colors`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    /// Where each node's colors start, and where the last one's end.
    starts: Vec<usize>,
    colors: Vec<ColorId>,
    wildcards: Vec<bool>,
    /// The names of the colors that no edge has.
    pub other_colors: Vec<String>,
}

impl Default for Assignment {
    fn default() -> Self {
        Self::from_coloring(&[])
    }
}

impl Assignment {
    /// One color for each node, indexed by [`NodeId`].
    pub fn from_coloring(coloring: &[ColorId]) -> Self {
        Self {
            starts: tabulate(coloring.len() + 1, |node| node),
            colors: tabulate(coloring.len(), |node| coloring[node]),
            wildcards: vec![false; coloring.len()],
            other_colors: Vec::new(),
        }
    }

    /// Adds the next node, in the order of [`NodeId`]. No color may be named twice.
    pub fn push(&mut self, colors: impl IntoIterator<Item = ColorId>, is_wildcard: bool) {
        self.colors.extend(colors);
        self.starts.push(self.colors.len());
        self.wildcards.push(is_wildcard);
    }

    /// The number of nodes, given or not.
    pub fn node_count(&self) -> usize {
        self.wildcards.len()
    }

    /// A node's colors, its main color first.
    #[inline]
    pub fn colors_of(&self, node: NodeId) -> &[ColorId] {
        &self.colors[self.starts[node as usize]..self.starts[node as usize + 1]]
    }

    /// Whether a node matches every color.
    #[inline]
    pub fn is_wildcard(&self, node: NodeId) -> bool {
        self.wildcards[node as usize]
    }

    /// Whether a node has a color or is a wildcard.
    #[inline]
    pub fn is_given(&self, node: NodeId) -> bool {
        self.is_wildcard(node) || !self.colors_of(node).is_empty()
    }

    /// Whether a node has this color or is a wildcard.
    #[inline]
    pub fn serves(&self, node: NodeId, color: ColorId) -> bool {
        self.is_wildcard(node) || self.colors_of(node).contains(&color)
    }

    /// Whether all of an edge's nodes serve its color.
    #[inline]
    pub fn satisfies(&self, hypergraph: &Hypergraph, edge: EdgeId) -> bool {
        let color = hypergraph.color(edge);
        hypergraph.nodes_of(edge).iter().all(|&node| self.serves(node, color))
    }

    /// Each node's main color; 0 where it has none.
    pub fn main_colors(&self) -> Vec<ColorId> {
        let main = |node| self.colors_of(node as NodeId).first().copied().unwrap_or(0);
        tabulate(self.node_count(), main)
    }

    /// The name of a color, whether or not an edge has it; empty if there is no such color.
    pub fn color_name<'a>(&'a self, hypergraph: &'a Hypergraph, color: ColorId) -> &'a str {
        match (color as usize).checked_sub(hypergraph.color_count()) {
            Some(other) => self.other_colors.get(other).map_or("", String::as_str),
            None => hypergraph.color_name(color),
        }
    }
}
