//! Counting the distinct bad pairs without listing them.
//!
//! An edge's bad pairs are the edges of other colors in the union of its nodes' edge lists. Making
//! each union afresh takes the sum of the squared degrees. So each edge is written as a word: its
//! nodes, highest degree first. In dictionary order, neighboring words share their costliest
//! nodes, and one union is made from the last by taking back and adding only the rest. A node that
//! is in every edge is then added once a task.

use crate::{ColorId, EdgeId, Hypergraph, NodeId};
use minecc_parallel::{chunks, collect, tabulate};
use rayon::prelude::*;
use std::cmp::Reverse;

/// Each task starts from an empty union, so there are only enough of them to even out the load.
const TASKS_PER_THREAD: usize = 16;
/// The edges between two looks at whether to stop.
const EDGES_PER_LOOK: usize = 256;

/// The number of pairs of edges that differ in color and share a node, |B| in the paper.
///
/// A pair that shares several nodes counts once. This runs on the current rayon pool, in memory
/// that is linear in the hypergraph's size.
pub fn count_bad_pairs(hypergraph: &Hypergraph) -> u64 {
    count_until(hypergraph, || false)
}

/// As [`count_bad_pairs`], but once `must_stop`, only the pairs that were counted so far.
pub(crate) fn count_until(hypergraph: &Hypergraph, must_stop: impl Fn() -> bool + Sync) -> u64 {
    // A one-color node makes no bad pair. It gets degree 0, and so drops off the end of its words.
    let degrees = tabulate(hypergraph.node_count(), |node| {
        let node = node as NodeId;
        if hypergraph.is_contested(node) { hypergraph.edges_of(node).len() as u32 } else { 0 }
    });
    let letters = collect(hypergraph.edge_count(), |edge, letters| {
        let start = letters.len();
        letters.extend(hypergraph.nodes_of(edge as EdgeId));
        letters[start..].sort_unstable_by_key(|&node| (Reverse(degrees[node as usize]), node));
    });
    let spelling = |edge| &letters[hypergraph.pins_of(edge)];
    let mut order = tabulate(hypergraph.edge_count(), |edge| edge as EdgeId);
    order.par_sort_unstable_by_key(|&edge| spelling(edge));

    let task = order.len().div_ceil(TASKS_PER_THREAD * rayon::current_num_threads()).max(1);
    let counts = chunks(order.len(), task).map(|range| {
        let mut union = Union::new(hypergraph);
        let batches = order[range].chunks(EDGES_PER_LOOK).take_while(|_| !must_stop());
        let partners = batches.flatten().map(|&edge| {
            let word = spelling(edge);
            union.set_nodes(&word[..word.partition_point(|&node| degrees[node as usize] > 0)]);
            (union.edges.len() - union.of_color[hypergraph.color(edge) as usize] as usize) as u64
        });
        partners.sum::<u64>()
    });
    counts.sum::<u64>() / 2
}

/// The edges that make a bad pair with `edge`, ascending.
pub fn bad_partners(hypergraph: &Hypergraph, edge: EdgeId) -> Vec<EdgeId> {
    let slots = hypergraph.nodes_of(edge).iter().flat_map(|&node| hypergraph.slots_of(node));
    let mut partners = Vec::new();
    for slot in slots.filter(|slot| slot.color != hypergraph.color(edge)) {
        partners.extend_from_slice(slot.edges);
    }
    // The stable sort merges the runs that are already in order.
    partners.sort();
    partners.dedup();
    partners
}

/// The edges at a stack of nodes.
struct Union<'a> {
    hypergraph: &'a Hypergraph,
    /// Each node, with the lengths of `edges` and `gains` before it was added.
    nodes: Vec<(NodeId, usize, usize)>,
    edges: Vec<EdgeId>,
    contains: Vec<bool>,
    of_color: Vec<u32>,
    /// What each slot added to `of_color`.
    gains: Vec<(ColorId, u32)>,
}

impl<'a> Union<'a> {
    fn new(hypergraph: &'a Hypergraph) -> Self {
        Self {
            hypergraph,
            nodes: Vec::new(),
            edges: Vec::new(),
            contains: vec![false; hypergraph.edge_count()],
            of_color: vec![0; hypergraph.color_count()],
            gains: Vec::new(),
        }
    }

    fn set_nodes(&mut self, word: &[NodeId]) {
        let shared = self.nodes.iter().zip(word).take_while(|(old, new)| old.0 == **new).count();
        if let Some(&(_, edges, gains)) = self.nodes.get(shared) {
            self.nodes.truncate(shared);
            self.edges.drain(edges..).for_each(|edge| self.contains[edge as usize] = false);
            for (color, gain) in self.gains.drain(gains..) {
                self.of_color[color as usize] -= gain;
            }
        }
        word[shared..].iter().for_each(|&node| self.push(node));
    }

    fn push(&mut self, node: NodeId) {
        self.nodes.push((node, self.edges.len(), self.gains.len()));
        for slot in self.hypergraph.slots_of(node) {
            let before = self.edges.len();
            let is_new =
                |&&edge: &&EdgeId| !std::mem::replace(&mut self.contains[edge as usize], true);
            self.edges.extend(slot.edges.iter().filter(is_new));
            let gain = (self.edges.len() - before) as u32;
            self.of_color[slot.color as usize] += gain;
            self.gains.push((slot.color, gain));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{is_bad_pair, random_hypergraph};
    use crate::{Builder, Decimal};

    fn by_trying_every_pair(hypergraph: &Hypergraph) -> u64 {
        let pairs =
            (0..hypergraph.edge_count() as EdgeId).flat_map(|e| (0..e).map(move |f| (e, f)));
        pairs.filter(|&(e, f)| is_bad_pair(hypergraph, e, f)).count() as u64
    }

    #[test]
    fn equals_trying_every_pair() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let hypergraph = random_hypergraph(&mut rng, true);
            assert_eq!(count_bad_pairs(&hypergraph), by_trying_every_pair(&hypergraph));
        }
    }

    #[test]
    fn unions_are_taken_back_correctly_within_a_task() {
        let mut rng = fastrand::Rng::with_seed(2);
        let mut builder = Builder::new();
        for _ in 0..2000 {
            let size = rng.u32(..6);
            let nodes: Vec<_> =
                (0..size).map(|_| (rng.u32(..30) * rng.u32(..30)).to_string()).collect();
            builder.add_edge(nodes, &rng.u32(..4).to_string(), Decimal::ONE);
        }
        let hypergraph = builder.build().unwrap();
        assert_eq!(count_bad_pairs(&hypergraph), by_trying_every_pair(&hypergraph));
    }

    #[test]
    fn counts_past_32_bits_when_one_node_is_in_every_edge() {
        let mut builder = Builder::new();
        for edge in 0..200_000 {
            let nodes = ["hub".to_owned(), (edge / 2).to_string()];
            builder.add_edge(nodes, ["red", "blue"][edge % 2], Decimal::ONE);
        }
        assert_eq!(count_bad_pairs(&builder.build().unwrap()), 100_000 * 100_000);
    }
}
