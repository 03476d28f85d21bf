//! Sending flow along a path, on any number of threads.
//!
//! A search reads the flow while others change it, and a path can meet itself. So a path is only a
//! proposal: its nodes are locked, and the amount is counted anew from every constraint that it touches.

use super::visits::Link;
use crate::split::{SlotLoad, Split};
use minecc_hypergraph::{ColorId, EdgeId, Hypergraph, NodeId};
use minecc_maxflow::Amount;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

/// A share rises by the path's amount, or falls by it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Change {
    pub(super) node: NodeId,
    pub(super) color: ColorId,
    pub(super) pin: usize,
    pub(super) sign: i64,
}

#[derive(Default)]
pub(super) struct Path {
    pub(super) changes: Vec<Change>,
    /// The edges that give the amount from what they have left. One can be here twice.
    pub(super) sources: Vec<EdgeId>,
}

impl Path {
    pub(super) fn clear(&mut self) {
        self.changes.clear();
        self.sources.clear();
    }

    /// Adds the branch from a root to this link. `parent_of` gives a visit's color and its own link.
    pub(super) fn trace(
        &mut self,
        hypergraph: &Hypergraph,
        mut link: Link,
        parent_of: impl Fn(u32) -> Option<(ColorId, Link)>,
    ) {
        loop {
            let Link { edge, from, to, .. } = link;
            let color = hypergraph.color(edge);
            let parent = parent_of(link.parent);
            let moves_out = parent.is_none_or(|(tight, _)| tight == color);
            let sign = if moves_out { 1 } else { -1 };
            for (rank, sign) in [(from, -sign), (to, sign)] {
                match hypergraph.nodes_of(edge).get(rank as usize) {
                    Some(&node) => self.changes.push(Change {
                        node,
                        color,
                        pin: hypergraph.pin(edge, rank),
                        sign,
                    }),
                    None => self.sources.push(edge),
                }
            }
            let Some((_, above)) = parent else { break };
            link = above;
        }
    }
}

fn net(changes: &[Change]) -> i64 {
    changes.iter().map(|change| change.sign).sum()
}

fn by_node(changes: &[Change]) -> impl Iterator<Item = &[Change]> {
    changes.chunk_by(|a, b| a.node == b.node)
}

impl<A: Amount> Split<'_, A> {
    /// Sends as much as the path allows. Returns whether that is anything, and adds its work to `steps`.
    pub(super) fn augment(&self, path: &mut Path, steps: &mut usize) -> bool {
        path.changes.sort_unstable();
        let nodes = || by_node(&path.changes).map(|changes| changes[0].node);
        // In ascending order, no two threads can wait for one another.
        nodes().for_each(|node| self.lock(node));
        let most = by_node(&path.changes).map(|changes| self.most_at_node(changes)).min();
        let amount = self.take_from(&path.sources, most.unwrap_or(0));
        if amount > 0 {
            by_node(&path.changes).for_each(|changes| self.change_node(changes, amount));
        }
        for node in nodes() {
            *steps += 4 + self.slots_of(node).len() / 4;
            let version = &self.nodes[node as usize].version;
            version.store(version.load(Relaxed).wrapping_add(1), Release);
        }
        amount > 0
    }

    fn lock(&self, node: NodeId) {
        let version = &self.nodes[node as usize].version;
        let locked = |seen: u32| seen.is_multiple_of(2).then(|| seen + 1);
        for attempt in 0u32.. {
            if version.fetch_update(Acquire, Relaxed, locked).is_ok() {
                break;
            }
            // The holder may be waiting for this core.
            if attempt < 64 { std::hint::spin_loop() } else { std::thread::yield_now() }
        }
    }

    /// Each of a node's slots, with the net sign of the `changes` in it.
    fn signed_slots<'s>(
        &'s self,
        mut changes: &'s [Change],
    ) -> impl Iterator<Item = (&'s SlotLoad<A>, i64)> {
        self.slots_of(changes[0].node).iter().map(move |slot| {
            let color = slot.color.load(Relaxed);
            let count = changes.iter().take_while(|change| change.color == color).count();
            (slot, changes.split_off(..count).map_or(0, net))
        })
    }

    /// The largest amount at which no share is negative, and no slot holds more than half.
    fn most_at_node(&self, changes: &[Change]) -> i64 {
        let most = |slack: i64, fall: i64| if fall > 0 { slack / fall } else { i64::MAX };
        let of_share =
            |same: &[Change]| most(A::load(&self.shares[same[0].pin]).into(), -net(same));
        let total: i64 =
            self.slots_of(changes[0].node).iter().map(|slot| slot.get().1.into()).sum();
        let growth = net(changes);
        let of_slot = |(slot, sign): (&SlotLoad<A>, i64)| {
            most(total - 2 * slot.get().1.into(), 2 * sign - growth)
        };
        let of_shares = changes.chunk_by(|a, b| a.pin == b.pin).map(of_share);
        of_shares.chain(self.signed_slots(changes).map(of_slot)).min().unwrap_or(0)
    }

    /// Takes the same amount from each of the `sources`, up to the `most`, and returns it.
    fn take_from(&self, sources: &[EdgeId], most: i64) -> i64 {
        let cell = |edge: &EdgeId| &self.left[*edge as usize];
        let uses = |edge| sources.iter().filter(|&other| other == edge).count() as i64;
        let amount =
            sources.iter().map(|edge| A::load(cell(edge)).into() / uses(edge)).fold(most, i64::min);
        for (done, edge) in sources.iter().enumerate() {
            let taken = A::take(cell(edge), A::narrow(amount));
            if taken.into() < amount {
                A::fetch_add(cell(edge), taken);
                sources[..done]
                    .iter()
                    .for_each(|edge| _ = A::fetch_add(cell(edge), A::narrow(amount)));
                return 0;
            }
        }
        amount
    }

    fn change_node(&self, changes: &[Change], amount: i64) {
        let add = |cell: &A::Cell, sign: i64| {
            A::store(cell, A::narrow(A::load(cell).into() + sign * amount))
        };
        changes
            .chunk_by(|a, b| a.pin == b.pin)
            .for_each(|same| add(&self.shares[same[0].pin], net(same)));
        self.signed_slots(changes)
            .filter(|&(_, sign)| sign != 0)
            .for_each(|(slot, sign)| add(&slot.load, sign));
        let node = changes[0].node;
        self.nodes[node as usize].find_tight(self.slots_of(node).iter().map(SlotLoad::get));
    }
}
