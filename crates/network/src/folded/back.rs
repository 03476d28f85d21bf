//! The breadth-first search backward, from a tight slot to the nearest edge with weight left.
//!
//! Late in a flow, many such edges reach one large region, and few paths lead out of it. A search
//! from each of them would cross the whole region, while one from its border soon meets one of them.

use super::closure::Reach;
use super::search::LARGE_EDGE;
use super::visits::{Before, Link, NONE, Tight, Visits};
use crate::split::Split;
use minecc_hypergraph::EdgeId;
use minecc_maxflow::Amount;
use std::collections::HashSet;
use std::sync::atomic::Ordering::Relaxed;

pub(super) struct BackSearch<'a, A: Amount> {
    split: &'a Split<'a, A>,
    reach: &'a Reach,
    /// The most steps of one search.
    limit: usize,
    pub(super) steps: usize,
    /// Here a link's parent is the visit that the path goes on to.
    visits: Visits,
    large_edges: HashSet<(EdgeId, bool)>,
}

impl<'a, A: Amount> BackSearch<'a, A> {
    pub(super) fn new(split: &'a Split<'a, A>, reach: &'a Reach, limit: usize) -> Self {
        Self { split, reach, limit, steps: 0, visits: Visits::new(), large_edges: HashSet::new() }
    }

    /// A branch from a root to the `goal`: each slot on it, with the link into it. If none is found
    /// within the limit, all that the search has seen leaves the reach.
    pub(super) fn branch_to(&mut self, goal: Tight) -> Option<impl Iterator<Item = (Tight, Link)>> {
        self.visits.clear();
        if !self.large_edges.is_empty() {
            self.large_edges = HashSet::new();
        }
        self.queue(goal, Link { parent: NONE, edge: NONE, from: NONE, to: NONE });
        let mut done = 0;
        let end = self.steps + self.limit;
        let from_root = loop {
            if done == self.visits.queue.len() || self.steps >= end {
                self.visits.queue[..done].iter().for_each(|visit| self.reach.remove(visit.slot));
                return None;
            }
            if let Some(link) = self.look_back(done as u32) {
                break link;
            }
            done += 1;
        };
        let onward = |link: &Link| self.visits.queue.get(link.parent as usize);
        let links = std::iter::successors(Some(from_root), move |link| {
            onward(link).map(|visit| visit.link)
        });
        Some(links.map_while(move |link| Some((onward(&link)?.slot, link))))
    }

    /// Queues the slots from which a visit's slot is reached, unless a root reaches it at once.
    fn look_back(&mut self, parent: u32) -> Option<Link> {
        let split = self.split;
        let Tight { node, color } = self.visits.queue[parent as usize].slot;
        let own = split.hypergraph.edges_with_color(color);
        let edges = split.hypergraph.edges_of(node);
        let ranks = split.hypergraph.ranks_of(node);
        let cursor = &split.nodes[node as usize].back_cursor;
        let first = cursor.load(Relaxed) as usize;
        let places = || (first..edges.len()).chain(0..first);
        let link = |place: usize| Link { parent, edge: edges[place], from: NONE, to: ranks[place] };
        for place in places() {
            self.steps += 1;
            if own.contains(&edges[place]) && split.has_left(edges[place]) {
                cursor.store(place as u32, Relaxed);
                return Some(link(place));
            }
        }
        for link in places().map(link) {
            let moves_out = own.contains(&link.edge);
            if moves_out || split.has_share(split.hypergraph.pin(link.edge, link.to)) {
                self.cross(link, moves_out);
            }
        }
        None
    }

    /// Queues the slots that could make room with this edge.
    #[inline]
    fn cross(&mut self, link: Link, moves_out: bool) {
        let split = self.split;
        let nodes = split.hypergraph.nodes_of(link.edge);
        if nodes.len() > LARGE_EDGE && !self.large_edges.insert((link.edge, moves_out)) {
            return;
        }
        self.steps += 1 + nodes.len() / 2;
        let own = split.hypergraph.color(link.edge);
        let first = split.hypergraph.pin(link.edge, 0);
        for (&node, from) in nodes.iter().zip(0..).filter(|&(_, from)| from != link.to) {
            if moves_out && !split.has_share(first + from as usize) {
                continue;
            }
            let slot = self.reach.slot_at(node).filter(|slot| (slot.color == own) == moves_out);
            if let Some(slot) = slot.filter(|slot| split.nodes[node as usize].is_tight(slot.color))
            {
                self.queue(slot, Link { from, ..link });
            }
        }
    }

    #[inline]
    fn queue(&mut self, slot: Tight, link: Link) {
        if let Before::Never(cell) | Before::InAnotherColor { cell, .. } = self.visits.find(slot) {
            self.visits.push(cell, slot, link);
        }
    }
}
