//! Giving each node a place in a color, where a color has only so many.

use super::quoted;
use crate::colorings::{Coloring, with_fixed};
use crate::{Assignment, ColorId, EdgeId, Error, Hypergraph, NodeId};
use minecc_hypergraph::flag::MAX_SIZE;
use minecc_parallel::{filter, sorted_by_key, tabulate};
use std::cmp::Reverse;

/// A coloring in the making. Whoever asks first gets a place.
pub(crate) struct Seats<'a> {
    hypergraph: &'a Hypergraph,
    fixed: Option<&'a Assignment>,
    /// The places that each color has left.
    pub(crate) room: Vec<u64>,
    colors: Vec<Option<ColorId>>,
}

impl<'a> Seats<'a> {
    /// Only the fixed nodes have their places. The `size` must have passed [`check`].
    pub(crate) fn new(
        hypergraph: &'a Hypergraph,
        size: u64,
        fixed: Option<&'a Assignment>,
    ) -> Self {
        let taken = fixed_sizes(hypergraph, fixed);
        let size = size.min(hypergraph.node_count() as u64);
        let room = taken[..open_colors(hypergraph)].iter().map(|taken| size - taken).collect();
        Self { hypergraph, fixed, room, colors: vec![None; hypergraph.node_count()] }
    }

    fn waiting(&self) -> Vec<NodeId> {
        let is_fixed = |node| self.fixed.is_some_and(|fixed| fixed.is_given(node as NodeId));
        filter(self.colors.len(), |node| self.colors[node].is_none() && !is_fixed(node))
    }

    fn seat(&mut self, node: NodeId, color: Option<ColorId>) {
        let room = color.and_then(|color| self.room.get_mut(color as usize));
        if let Some(room) = room.filter(|room| **room > 0) {
            *room -= 1;
            self.colors[node as usize] = color;
        }
    }

    /// Gives each waiting node the color that it wishes, while there is room.
    pub(crate) fn seat_all(&mut self, wish: impl Fn(NodeId) -> Option<ColorId>) {
        self.waiting().into_iter().for_each(|node| self.seat(node, wish(node)));
    }

    /// Seats the nodes that are in satisfied edges, those with the most weight there first.
    pub(crate) fn seat_by_evidence(&mut self, coloring: &Coloring) {
        let hypergraph = self.hypergraph;
        let satisfied = tabulate(hypergraph.edge_count(), |edge| {
            coloring.satisfies(hypergraph, edge as EdgeId)
        });
        let nodes = self.waiting();
        let claims = tabulate(nodes.len(), |place| {
            let edges = hypergraph.edges_of(nodes[place]).iter();
            let kept = edges.filter(|&&edge| satisfied[edge as usize]);
            (Reverse(kept.map(|&edge| hypergraph.units(edge)).reduce(|a, b| a + b)), nodes[place])
        });
        for (Reverse(evidence), node) in sorted_by_key(claims, |&claim| claim) {
            self.seat(node, evidence.and_then(|_| coloring.main_color(node)));
        }
    }

    /// Whether there is room for all of a coloring's free nodes.
    pub(crate) fn would_hold(mut self, coloring: &Coloring) -> bool {
        self.seat_all(|node| coloring.main_color(node));
        self.waiting().is_empty()
    }

    /// Each node that still waits takes its heaviest color that has room, and else the emptiest.
    pub(crate) fn finish(mut self) -> Coloring {
        let hypergraph = self.hypergraph;
        for node in self.waiting() {
            let weight =
                |edges: &[EdgeId]| edges.iter().map(|&edge| hypergraph.units(edge)).sum::<u64>();
            let open = hypergraph.slots_of(node).filter(|slot| self.room[slot.color as usize] > 0);
            self.seat(
                node,
                open.min_by_key(|slot| Reverse(weight(slot.edges))).map(|slot| slot.color),
            );
        }
        let mut by_room: std::collections::BinaryHeap<(u64, Reverse<ColorId>)> =
            self.room.iter().copied().zip((0..).map(Reverse)).collect();
        for node in self.waiting() {
            let mut emptiest = by_room.peek_mut().expect("there is a color");
            emptiest.0 -= 1;
            self.colors[node as usize] = Some(emptiest.1.0);
        }
        with_fixed(self.colors.iter().map(|color| color.unwrap_or(0)).collect(), self.fixed)
    }
}

/// The colors that a free node can take. With no edge at all, nodes have the color 0.
fn open_colors(hypergraph: &Hypergraph) -> usize {
    hypergraph.color_count().max(1)
}

/// The fixed nodes of each color, those of no edge included.
fn fixed_sizes(hypergraph: &Hypergraph, fixed: Option<&Assignment>) -> Vec<u64> {
    let mut sizes = vec![0; open_colors(hypergraph)];
    let Some(fixed) = fixed else { return sizes };
    for &color in (0..fixed.node_count() as NodeId).flat_map(|node| fixed.colors_of(node)) {
        sizes.resize(sizes.len().max(color as usize + 1), 0);
        sizes[color as usize] += 1;
    }
    sizes
}

/// Refuses a size that leaves some node no place.
pub(super) fn check(
    hypergraph: &Hypergraph,
    size: u64,
    fixed: Option<&Assignment>,
) -> Result<(), Error> {
    let taken = fixed_sizes(hypergraph, fixed);
    let colors = open_colors(hypergraph);
    let nodes = 0..hypergraph.node_count() as NodeId;
    let free = nodes.filter(|&node| fixed.is_none_or(|fixed| !fixed.is_given(node))).count();
    let places = free as u64 + taken[..colors].iter().sum::<u64>();
    let fullest = (0..taken.len()).min_by_key(|&color| Reverse(taken[color])).unwrap_or(0);
    let least = places.div_ceil(colors as u64).max(taken[fullest]);
    let cause = match fixed {
        _ if size >= least => return Ok(()),
        Some(fixed) if taken[fullest] > size => format!(
            "the color {} has {} fixed nodes",
            quoted(fixed.color_name(hypergraph, fullest as ColorId)),
            taken[fullest]
        ),
        _ => format!(
            "the nodes need {places} places, and the {colors} colors have {}",
            size * colors as u64
        ),
    };
    Err(Error::Infeasible(format!(
        "no coloring keeps {}: {cause}; the least size that would do is {least}",
        MAX_SIZE.set_to(&size.to_string())
    )))
}
