//! The hypergraph and its accessors.

use crate::buffer::Buffer;
use crate::weights::{FineWeights, Weights};
use crate::{Decimal, Names};
use minecc_parallel::{GRAIN, as_atomic_u32};
use rayon::prelude::*;
use std::ops::Range;
use std::sync::atomic::Ordering::Relaxed;

/// A node's number, below [`Hypergraph::node_count`]. It is not the node's place in the input.
pub type NodeId = u32;
/// An edge's number, below [`Hypergraph::edge_count`]. It is not the edge's place in the input.
pub type EdgeId = u32;
/// A color's number, below [`Hypergraph::color_count`].
pub type ColorId = u32;

/// The most nodes, the most edges and the most colors in one hypergraph.
pub const MAX_COUNT: usize = i32::MAX as usize;

/// An immutable hypergraph with colored, weighted edges, in memory or mapped from an `.ecc` file.
///
/// Edges are numbered color by color, and nodes so that neighbors tend to be close; the input's
/// order of both is kept too. Pins are numbered edge by edge. A clone shares its storage.
/// Accessors panic on a number that is out of range.
#[derive(Clone)]
pub struct Hypergraph {
    pub(crate) edge_offsets: Buffer<u64>,
    pub(crate) edge_nodes: Buffer<NodeId>,
    pub(crate) node_offsets: Buffer<u64>,
    /// Ascending for each node, and so grouped by color.
    pub(crate) node_edges: Buffer<EdgeId>,
    /// Beside `node_edges`: the node's place among that edge's nodes.
    pub(crate) node_ranks: Buffer<u32>,
    pub(crate) color_offsets: Buffer<u64>,
    pub(crate) edge_colors: Buffer<ColorId>,
    pub(crate) edge_positions: Buffer<u32>,
    pub(crate) node_positions: Buffer<u32>,
    pub(crate) weights: Weights,
    pub(crate) node_names: Names,
    pub(crate) color_names: Names,
    pub(crate) edge_names: Names,
    pub(crate) has_ordered_colors: bool,
}

/// The edges of one color at one node.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Slot<'a> {
    /// The edges' color.
    pub color: ColorId,
    /// The edges, ascending; at least one.
    pub edges: &'a [EdgeId],
    /// Beside `edges`: the node's place among each edge's nodes.
    pub ranks: &'a [u32],
}

#[inline]
fn span(offsets: &[u64], index: u32) -> Range<usize> {
    offsets[index as usize] as usize..offsets[index as usize + 1] as usize
}

impl Hypergraph {
    /// The number of nodes.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.node_positions.len()
    }

    /// The number of edges.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.edge_colors.len()
    }

    /// The number of colors, k.
    pub fn color_count(&self) -> usize {
        self.color_names.len()
    }

    /// The number of pins, μ.
    #[inline]
    pub fn pin_count(&self) -> usize {
        self.edge_nodes.len()
    }

    /// The most nodes in one edge.
    pub fn max_edge_size(&self) -> usize {
        self.edge_offsets.par_windows(2).map(|pair| pair[1] - pair[0]).max().unwrap_or(0) as usize
    }

    /// An edge's nodes, in input order, each once.
    #[inline]
    pub fn nodes_of(&self, edge: EdgeId) -> &[NodeId] {
        &self.edge_nodes[self.pins_of(edge)]
    }

    /// The numbers of an edge's pins, beside [`Self::nodes_of`].
    #[inline]
    pub fn pins_of(&self, edge: EdgeId) -> Range<usize> {
        span(&self.edge_offsets, edge)
    }

    /// The number of the pin at place `rank` in `edge`.
    #[inline]
    pub fn pin(&self, edge: EdgeId, rank: u32) -> usize {
        self.edge_offsets[edge as usize] as usize + rank as usize
    }

    /// A node's edges, ascending and so grouped by color.
    #[inline]
    pub fn edges_of(&self, node: NodeId) -> &[EdgeId] {
        &self.node_edges[span(&self.node_offsets, node)]
    }

    /// Beside [`Self::edges_of`]: the node's place among each edge's nodes.
    #[inline]
    pub fn ranks_of(&self, node: NodeId) -> &[u32] {
        &self.node_ranks[span(&self.node_offsets, node)]
    }

    /// Beside [`Self::edges_of`]: a second numbering of the pins, node by node.
    #[inline]
    pub fn incidences_of(&self, node: NodeId) -> Range<usize> {
        span(&self.node_offsets, node)
    }

    /// Cuts the nodes into ranges of about `pins` pins each: even tasks, however skewed the degrees.
    /// 0 is taken as 1.
    pub fn node_ranges(&self, pins: usize) -> Vec<Range<NodeId>> {
        let pins = pins.max(1);
        let starts = &self.node_offsets[..self.node_count()];
        let cut = |i: usize| starts.partition_point(|&start| start < (i * pins) as u64) as NodeId;
        let ranges = (0..self.pin_count() / pins + 1).into_par_iter().map(|i| cut(i)..cut(i + 1));
        ranges.with_min_len(256).filter(|range| !range.is_empty()).collect()
    }

    /// A node's edges, color by color.
    #[inline]
    pub fn slots_of(&self, node: NodeId) -> impl Iterator<Item = Slot<'_>> {
        let (mut edges, mut ranks) = (self.edges_of(node), self.ranks_of(node));
        std::iter::from_fn(move || {
            let color = self.color(*edges.first()?);
            let end = self.edges_with_color(color).end;
            let len = match edges.get(32) {
                Some(&far) if far < end => edges.partition_point(|&edge| edge < end),
                _ => edges.iter().take_while(|&&edge| edge < end).count(),
            };
            Some(Slot { color, edges: edges.split_off(..len)?, ranks: ranks.split_off(..len)? })
        })
    }

    /// Whether a node is in edges of two or more colors.
    #[inline]
    pub fn is_contested(&self, node: NodeId) -> bool {
        matches!(*self.edges_of(node), [first, .., last] if self.color(first) != self.color(last))
    }

    /// An edge's color.
    #[inline]
    pub fn color(&self, edge: EdgeId) -> ColorId {
        self.edge_colors[edge as usize]
    }

    /// The edges of one color.
    #[inline]
    pub fn edges_with_color(&self, color: ColorId) -> Range<EdgeId> {
        let range = span(&self.color_offsets, color);
        range.start as EdgeId..range.end as EdgeId
    }

    /// Whether all of an edge's nodes have its color in `coloring`, which is indexed by node.
    #[inline]
    pub fn is_satisfied(&self, edge: EdgeId, coloring: &[ColorId]) -> bool {
        let color = self.color(edge);
        // With no early exit, the loads overlap and no branch depends on them.
        self.nodes_of(edge).iter().fold(true, |all, &node| all & (coloring[node as usize] == color))
    }

    /// An edge's weight, exactly as given.
    pub fn weight(&self, edge: EdgeId) -> Decimal {
        self.weights.get(edge as usize)
    }

    /// The weight of the chosen edges. It is exact unless the weights span over 25 digits, where
    /// it may be rounded up in a later digit.
    pub fn weight_of(&self, chosen: impl Fn(EdgeId) -> bool + Sync) -> Decimal {
        self.weights.sum(0..self.edge_count(), |edge| chosen(edge as EdgeId))
    }

    /// As [`Self::weight_of`], among the edges of one color.
    pub fn weight_of_color(
        &self,
        color: ColorId,
        chosen: impl Fn(EdgeId) -> bool + Sync,
    ) -> Decimal {
        let edges = self.edges_with_color(color);
        self.weights.sum(edges.start as usize..edges.end as usize, |edge| chosen(edge as EdgeId))
    }

    /// The sum of [`Self::units`] over the edges of one color.
    pub fn units_of_color(&self, color: ColorId) -> u64 {
        self.edges_with_color(color).map(|edge| self.units(edge)).sum()
    }

    /// The weight of all edges.
    pub fn total_weight(&self) -> Decimal {
        if self.is_rounded() { self.weight_of(|_| true) } else { self.amount(self.total_units()) }
    }

    /// What one unit weighs: the weights' greatest common divisor, unless [`Self::is_rounded`].
    pub fn unit(&self) -> Decimal {
        self.weights.unit
    }

    /// An edge's weight in whole units, rounded down.
    #[inline]
    pub fn units(&self, edge: EdgeId) -> u64 {
        self.weights.units(edge as usize)
    }

    /// The sum of [`Self::units`], at most [`MAX_TOTAL_UNITS`](crate::MAX_TOTAL_UNITS).
    pub fn total_units(&self) -> u64 {
        self.weights.total_units
    }

    /// What `units` units weigh, for at most [`Self::total_units`] of them.
    pub fn amount(&self, units: u64) -> Decimal {
        self.weights.amount(units)
    }

    /// Whether the weights have too many digits for whole units. [`Self::units`] are then rounded
    /// down, so that a lower bound on them is one on the true weights.
    pub fn is_rounded(&self) -> bool {
        !self.weights.given.is_empty()
    }

    /// The weights in a form in which they can be added and subtracted.
    pub fn fine_weights(&self) -> FineWeights<'_> {
        FineWeights::new(&self.weights)
    }

    /// The same nodes and edges, under the same numbers, with other weights.
    pub fn with_weights(&self, weight: impl Fn(EdgeId) -> Decimal + Sync) -> Self {
        let weights = Weights::new(self.edge_count(), |edge| weight(edge as EdgeId));
        Self { weights, ..self.clone() }
    }

    /// Whether all edges weigh the same, and more than nothing.
    pub fn is_uniform(&self) -> bool {
        self.weights.units.is_empty()
    }

    /// The color of this name, if an edge has it.
    pub fn color_named(&self, name: &str) -> Option<ColorId> {
        (0..self.color_count() as ColorId).find(|&color| self.color_name(color) == name)
    }

    /// A node's name.
    pub fn node_name(&self, node: NodeId) -> &str {
        self.node_names.get(node as usize)
    }

    /// A color's name.
    pub fn color_name(&self, color: ColorId) -> &str {
        self.color_names.get(color as usize)
    }

    /// Whether the colors' numbers are an order that means something, as that of bins in time.
    pub fn has_ordered_colors(&self) -> bool {
        self.has_ordered_colors
    }

    /// An edge's name, if the input named its edges.
    pub fn edge_name(&self, edge: EdgeId) -> Option<&str> {
        (!self.edge_names.is_empty()).then(|| self.edge_names.get(edge as usize))
    }

    /// An edge's place in the input, from 0.
    pub fn edge_position(&self, edge: EdgeId) -> usize {
        self.edge_positions[edge as usize] as usize
    }

    /// A node's place in the input, from 0.
    pub fn node_position(&self, node: NodeId) -> usize {
        self.node_positions[node as usize] as usize
    }

    /// All edges, in the input's order.
    pub fn edges_in_input_order(&self) -> Vec<EdgeId> {
        invert(&self.edge_positions)
    }

    /// All nodes, in the input's order.
    pub fn nodes_in_input_order(&self) -> Vec<NodeId> {
        invert(&self.node_positions)
    }
}

impl std::fmt::Debug for Hypergraph {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Hypergraph")
            .field("nodes", &self.node_count())
            .field("edges", &self.edge_count())
            .field("colors", &self.color_count())
            .field("pins", &self.pin_count())
            .finish()
    }
}

/// The inverse of a permutation.
pub(crate) fn invert(permutation: &[u32]) -> Vec<u32> {
    let mut inverse = vec![0; permutation.len()];
    let shared = as_atomic_u32(&mut inverse);
    let entries = permutation.par_iter().enumerate().with_min_len(GRAIN);
    entries.for_each(|(i, &image)| shared[image as usize].store(i as u32, Relaxed));
    inverse
}
