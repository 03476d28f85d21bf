//! The breadth-first search for an augmenting path, from one edge that has weight left.
//!
//! Raising a pin ends the path, unless its slot is tight. The node must then make room:
//!
//! 1. An edge of that slot moves a share out, to another of its pins, which is raised.
//! 2. An edge of another slot moves a share in. If it has weight left, the path ends. Otherwise it
//!    lowers another of its pins, and that ends the path unless a different slot is tight there.
//!
//! Two branches that need room in different slots of one node give it to one another. That closes
//! an odd cycle, and sends twice the amount along the part that they share.

use super::augment::Path;
use super::closure::Reach;
use super::visits::{Before, Link, NONE, Tight, Visit, Visits};
use crate::split::Split;
use minecc_hypergraph::{ColorId, EdgeId, NodeId};
use minecc_maxflow::Amount;
use std::collections::HashSet;
use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;
use std::sync::atomic::Ordering::{Acquire, Relaxed};

/// The mark of a node from which no path can end, now or ever. Other marks are the rounds in which a
/// search has given up on a node.
pub(super) const CLOSED: u32 = u32::MAX;
/// An edge with more pins than this is crossed only once in each direction. For a smaller one,
/// remembering that costs more than crossing it again.
pub(super) const LARGE_EDGE: usize = 16;

#[derive(Clone, Copy)]
pub(super) enum Outcome {
    Augmented,
    /// There is no path.
    Failed,
    /// There may be one, past the limit or behind a node that another search has given up on.
    GaveUp,
}

pub(super) struct Search<'a, A: Amount> {
    split: &'a Split<'a, A>,
    /// Slots whose ways on are known, which a search passes over.
    reach: Option<&'a Reach>,
    /// From 1.
    round: u32,
    /// The most steps of one search.
    limit: usize,
    /// The steps of all searches so far.
    pub(super) steps: usize,
    visits: Visits,
    /// Each with whether it was crossed to raise its pins.
    large_edges: HashSet<(EdgeId, bool)>,
    /// Whether the search has followed all that it has met.
    is_complete: bool,
    path: Path,
}

impl<'a, A: Amount> Search<'a, A> {
    pub(super) fn new(split: &'a Split<'a, A>, round: u32, limit: usize) -> Self {
        Self {
            split,
            reach: None,
            round,
            limit,
            steps: 0,
            visits: Visits::new(),
            large_edges: HashSet::new(),
            is_complete: true,
            path: Path::default(),
        }
    }

    /// A search that goes on from the border of a `reach`.
    pub(super) fn beyond(split: &'a Split<'a, A>, reach: &'a Reach, limit: usize) -> Self {
        Self { reach: Some(reach), ..Self::new(split, CLOSED, limit) }
    }

    pub(super) fn from(&mut self, root: EdgeId) -> Outcome {
        self.clear();
        let end = self.steps + self.limit;
        if self.raise_pins(Link { parent: NONE, edge: root, from: NONE, to: NONE }).is_break() {
            return Outcome::Augmented;
        }
        match self.go_through(0, end) {
            Break(()) => Outcome::Augmented,
            Continue(done) => {
                self.conclude(0..done, self.steps < end || self.visits.queue.is_empty())
            }
        }
    }

    /// Goes on from the end of a `branch` that begins at a root. Returns whether it has augmented.
    /// If not, all that it has seen joins the reach.
    pub(super) fn extend(&mut self, branch: impl Iterator<Item = (Tight, Link)>) -> bool {
        self.clear();
        for (slot, link) in branch {
            let (Before::Never(cell) | Before::InAnotherColor { cell, .. }) =
                self.visits.find(slot)
            else {
                return false;
            };
            self.visits.push(
                cell,
                slot,
                Link { parent: (self.visits.queue.len() as u32).wrapping_sub(1), ..link },
            );
        }
        let last = self.visits.queue.len() - 1;
        let Continue(done) = self.go_through(last, self.steps + self.limit) else { return true };
        self.conclude(last..done, false);
        false
    }

    fn clear(&mut self) {
        self.visits.clear();
        if !self.large_edges.is_empty() {
            self.large_edges = HashSet::new();
        }
        self.is_complete = true;
    }

    /// Goes through the queue from the `next` visit on, until the steps reach the `end`. Breaks once it
    /// has augmented, and otherwise gives the number of visits that are done.
    fn go_through(&mut self, mut next: usize, end: usize) -> ControlFlow<(), usize> {
        while next < self.visits.queue.len() && self.steps < end {
            self.make_room(next as u32, end)?;
            next += 1;
        }
        Continue(next)
    }

    /// Marks the nodes of the visits that are `done`, so that later searches pass them over.
    fn conclude(&self, done: Range<usize>, has_ended: bool) -> Outcome {
        let visits = &self.visits.queue[done];
        if let Some(reach) = self.reach {
            visits.iter().for_each(|visit| _ = reach.add(visit.slot));
            return Outcome::GaveUp;
        }
        let state = |visit: &Visit| &self.split.nodes[visit.slot.node as usize];
        let is_unchanged = |visit: &Visit| {
            visit.version.is_multiple_of(2) && state(visit).version.load(Acquire) == visit.version
        };
        let is_closed = has_ended && self.is_complete && visits.iter().all(is_unchanged);
        let mark = if is_closed { CLOSED } else { self.round };
        visits.iter().for_each(|visit| state(visit).mark.store(mark, Relaxed));
        if is_closed { Outcome::Failed } else { Outcome::GaveUp }
    }

    /// Tries each edge of a visit's node, until the steps reach the `end`.
    fn make_room(&mut self, parent: u32, end: usize) -> ControlFlow<()> {
        let hypergraph = self.split.hypergraph;
        let visit = &mut self.visits.queue[parent as usize];
        let state = &self.split.nodes[visit.slot.node as usize];
        visit.version = state.version.load(Acquire);
        let own = hypergraph.edges_with_color(visit.slot.color);
        let edges = hypergraph.edges_of(visit.slot.node);
        let ranks = hypergraph.ranks_of(visit.slot.node);
        // At a hub, the first edges would be used up and still be tried first.
        let first = state.cursor.load(Relaxed) as usize;
        for place in (first..edges.len()).chain(0..first) {
            self.steps += 1;
            let link = Link { parent, edge: edges[place], from: ranks[place], to: NONE };
            let flow =
                if own.contains(&link.edge) { self.move_out(link) } else { self.move_in(link) };
            if flow.is_break() || self.steps >= end {
                state.cursor.store(place as u32, Relaxed);
                return flow;
            }
        }
        Continue(())
    }

    #[inline]
    fn move_out(&mut self, link: Link) -> ControlFlow<()> {
        if self.split.has_share(self.split.hypergraph.pin(link.edge, link.from)) {
            self.raise_pins(link)
        } else {
            Continue(())
        }
    }

    #[inline]
    fn raise_pins(&mut self, link: Link) -> ControlFlow<()> {
        let split = self.split;
        let color = split.hypergraph.color(link.edge);
        for (&node, to) in self.nodes_to_try(link.edge, true).iter().zip(0..) {
            let state = &split.nodes[node as usize];
            if to != link.from && state.is_contested() {
                self.arrive(node, state.is_tight(color).then_some(color), Link { to, ..link })?;
            }
        }
        Continue(())
    }

    #[inline]
    fn move_in(&mut self, link: Link) -> ControlFlow<()> {
        let split = self.split;
        if split.has_left(link.edge) {
            self.send(link, None)?;
        }
        let first = split.hypergraph.pin(link.edge, 0);
        for (&node, to) in self.nodes_to_try(link.edge, false).iter().zip(0..) {
            if split.has_share(first + to as usize) && to != link.from {
                let tight =
                    split.nodes[node as usize].tight_beside(split.hypergraph.color(link.edge));
                self.arrive(node, tight, Link { to, ..link })?;
            }
        }
        Continue(())
    }

    #[inline]
    fn nodes_to_try(&mut self, edge: EdgeId, raises: bool) -> &'a [NodeId] {
        let nodes = self.split.hypergraph.nodes_of(edge);
        if nodes.len() > LARGE_EDGE && !self.large_edges.insert((edge, raises)) {
            return &[];
        }
        self.steps += if raises { nodes.len() } else { 1 + nodes.len() / 4 };
        nodes
    }

    /// Ends the path at a node, or queues the node's `tight` slot.
    #[inline]
    fn arrive(&mut self, node: NodeId, tight: Option<ColorId>, link: Link) -> ControlFlow<()> {
        let Some(color) = tight else { return self.send(link, None) };
        let mark = self.split.nodes[node as usize].mark.load(Relaxed);
        if mark >= self.round {
            self.is_complete &= mark == CLOSED;
            return Continue(());
        }
        let slot = Tight { node, color };
        if self.reach.is_some_and(|reach| reach.slot_at(node) == Some(slot)) {
            self.is_complete = false;
            return Continue(());
        }
        match self.visits.find(slot) {
            Before::Enough => {}
            Before::Never(cell) => self.visits.push(cell, slot, link),
            Before::InAnotherColor { visit, cell } => {
                self.send(link, Some(self.visits.queue[visit as usize].link))?;
                self.visits.push(cell, slot, link);
            }
        }
        Continue(())
    }

    /// Augments along the branch that ends in `last`, and the `other` one if there are two.
    fn send(&mut self, last: Link, other: Option<Link>) -> ControlFlow<()> {
        self.path.clear();
        other.into_iter().chain([last]).for_each(|link| {
            self.path.trace(self.split.hypergraph, link, |visit| {
                self.visits.queue.get(visit as usize).map(|visit| (visit.slot.color, visit.link))
            })
        });
        if self.split.augment(&mut self.path, &mut self.steps) {
            return Break(());
        }
        self.is_complete = false;
        Continue(())
    }
}
