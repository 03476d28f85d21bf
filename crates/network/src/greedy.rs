//! A starting flow: local ratio on all threads, at nodes of low degree first.
//!
//! A node with few edges offers few ways to route flow, so it should choose while its edges still
//! have weight to give. The result depends on timing, but the minimum cut does not.

use crate::split::Split;
use minecc_hypergraph::{ColorId, EdgeId, Hypergraph, NodeId};
use minecc_maxflow::Amount;
use minecc_parallel::{group, map_chunks};
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Nodes are visited in classes by degree, each about half as wide again as the one before.
const CLASSES: usize = 14;
/// The pins of the nodes in a task.
const PINS_PER_TASK: usize = 4096;

/// A slot of the node in hand.
struct Offer<A> {
    color: ColorId,
    /// Its places among the node's edges.
    places: Range<usize>,
    left: A,
    load: A,
}

/// A share that the node in hand has taken from an edge.
struct Taken<A> {
    edge: EdgeId,
    rank: u32,
    amount: A,
}

/// The greedy flow, with each unit of weight counted `scale` times.
pub(crate) fn greedy<A: Amount>(hypergraph: &Hypergraph, scale: u64) -> Split<'_, A> {
    let split = Split::new(hypergraph, scale);
    let classes = group(hypergraph.node_count(), CLASSES, |node, classes| {
        if hypergraph.is_contested(node as NodeId) {
            let degree = hypergraph.edges_of(node as NodeId).len() as u64;
            classes.push(((degree * degree).ilog2() - 2).min(CLASSES as u32 - 1), node as NodeId);
        }
    });
    let slots_used = AtomicU32::new(0);
    for nodes in (0..CLASSES).map(|class| classes.get(class)) {
        let Some(&first) = nodes.first() else { continue };
        let per_task = PINS_PER_TASK / hypergraph.edges_of(first).len();
        map_chunks(nodes.len(), per_task, |range| split.charge_all(&nodes[range], &slots_used));
    }
    split
}

impl<A: Amount> Split<'_, A> {
    /// Charges these nodes, and stores their slots after the `slots_used`.
    fn charge_all(&self, nodes: &[NodeId], slots_used: &AtomicU32) {
        let mut offers = Vec::new();
        let mut taken = Vec::new();
        let mut slots = Vec::new();
        for &node in nodes {
            self.charge(node, &mut offers, &mut taken);
            let state = &self.nodes[node as usize];
            let loads = offers.iter().map(|offer| (offer.color, offer.load));
            state.find_tight(loads.clone());
            state.first_slot.store(slots.len() as u32, Relaxed);
            state.slot_count.store(offers.len() as u32, Relaxed);
            slots.extend(loads);
        }
        let first = slots_used.fetch_add(slots.len() as u32, Relaxed);
        for &node in nodes {
            let first_slot = &self.nodes[node as usize].first_slot;
            first_slot.store(first + first_slot.load(Relaxed), Relaxed);
        }
        for (slot, (color, load)) in self.slots[first as usize..].iter().zip(slots) {
            slot.color.store(color, Relaxed);
            A::store(&slot.load, load);
        }
    }

    /// Takes all that is left of the edges outside the node's richest slot, and at most as much again
    /// from that slot.
    fn charge(&self, node: NodeId, offers: &mut Vec<Offer<A>>, taken: &mut Vec<Taken<A>>) {
        self.list_offers(node, offers);
        let Some(richest) = (0..offers.len()).max_by_key(|&slot| offers[slot].left) else { return };
        let mut others = A::ZERO;
        for (_, offer) in offers.iter_mut().enumerate().filter(|&(slot, _)| slot != richest) {
            self.take(node, offer, offer.left, taken);
            others += offer.load;
        }
        self.take(node, &mut offers[richest], others, taken);
        // Other threads may have drained the richest slot after it was counted.
        let total = others + offers[richest].load;
        if offers.iter().any(|offer| offer.load > total - offer.load) {
            taken
                .drain(..)
                .for_each(|taken| _ = A::fetch_add(&self.left[taken.edge as usize], taken.amount));
            offers.iter_mut().for_each(|offer| offer.load = A::ZERO);
        }
        // An atomic update would wait for each of these writes, so they come last.
        for Taken { edge, rank, amount } in taken.drain(..) {
            A::store(&self.shares[self.hypergraph.pin(edge, rank)], amount);
        }
    }

    fn list_offers(&self, node: NodeId, offers: &mut Vec<Offer<A>>) {
        offers.clear();
        let mut start = 0;
        for slot in self.hypergraph.slots_of(node) {
            let left = slot.edges.iter().map(|&edge| A::load(&self.left[edge as usize]));
            let places = start..start + slot.edges.len();
            start = places.end;
            offers.push(Offer {
                color: slot.color,
                places,
                left: left.fold(A::ZERO, A::add),
                load: A::ZERO,
            });
        }
    }

    /// Gives a slot's pins what their edges have left, up to the `most`.
    #[inline]
    fn take(&self, node: NodeId, offer: &mut Offer<A>, most: A, taken: &mut Vec<Taken<A>>) {
        let edges = &self.hypergraph.edges_of(node)[offer.places.clone()];
        let ranks = &self.hypergraph.ranks_of(node)[offer.places.clone()];
        for (&edge, &rank) in edges.iter().zip(ranks) {
            if offer.load == most {
                break;
            }
            let amount = A::take(&self.left[edge as usize], most - offer.load);
            if amount > A::ZERO {
                taken.push(Taken { edge, rank, amount });
                offer.load += amount;
            }
        }
    }
}
