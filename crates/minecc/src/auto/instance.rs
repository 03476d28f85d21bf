//! MinECC as `auto` sees it: each node chooses one of its slots, to keep the most weight.
//!
//! A chosen slot keeps its *base*, the weight that depends on no other node. An edge is a set of
//! slots of one color, and is kept if all are chosen. Reducing, relaxing, branching and splitting
//! all give another instance of this kind.

use crate::{ColorId, EdgeId, Hypergraph, NodeId};
use minecc_parallel::{GRAIN, Groups, as_atomic_u32, collect, group, prefix_sum, sum, tabulate};
use rayon::prelude::*;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// No slot, no edge or no index.
pub(super) const NONE: u32 = u32::MAX;

/// Each node's slot.
pub(super) type Choice = Vec<u32>;

/// Slots are numbered node by node, and edges color by color.
pub(super) struct Instance {
    node_starts: Vec<u32>,
    pub(super) slot_nodes: Vec<u32>,
    pub(super) slot_colors: Vec<ColorId>,
    pub(super) bases: Vec<u64>,
    /// Each edge's slots.
    pub(super) pins: Groups<u32>,
    /// Each slot's edges.
    pub(super) incidence: Groups<u32>,
    pub(super) weights: Vec<u64>,
}

/// An instance made from another, its *parent*.
pub(super) struct Part {
    pub(super) instance: Instance,
    /// Each slot's number in the parent.
    pub(super) slots: Vec<u32>,
    /// Each pin's number in the parent.
    pub(super) pins: Vec<u32>,
}

impl Instance {
    /// The hypergraph's own nodes, edges and pins, with each unit of weight counted `scale` times.
    pub(super) fn new(hypergraph: &Hypergraph, scale: u64) -> Self {
        let (nodes, edges) = (hypergraph.node_count(), hypergraph.edge_count());
        let mut node_starts = tabulate(nodes + 1, |node| {
            if node < nodes { hypergraph.slots_of(node as NodeId).count() as u32 } else { 0 }
        });
        let slots =
            prefix_sum(&mut node_starts).expect("there are no more slots than pins") as usize;
        let mut arrays = [slots, slots, slots, hypergraph.pin_count(), hypergraph.pin_count()]
            .map(|len| vec![0; len]);
        let [slot_nodes, slot_colors, starts, slot_edges, pin_slots] =
            arrays.each_mut().map(|array| as_atomic_u32(array));
        hypergraph.node_ranges(GRAIN).into_par_iter().flatten_iter().for_each(|node| {
            let mut at = hypergraph.incidences_of(node).start;
            for (slot, id) in hypergraph.slots_of(node).zip(node_starts[node as usize]..) {
                slot_nodes[id as usize].store(node, Relaxed);
                slot_colors[id as usize].store(slot.color, Relaxed);
                starts[id as usize].store(at as u32, Relaxed);
                for (&edge, &rank) in slot.edges.iter().zip(slot.ranks) {
                    slot_edges[at].store(edge, Relaxed);
                    pin_slots[hypergraph.pin(edge, rank)].store(id, Relaxed);
                    at += 1;
                }
            }
        });
        let [slot_nodes, slot_colors, starts, slot_edges, pin_slots] = arrays;
        let end = hypergraph.pin_count() as u64;
        let edge_start =
            |edge: usize| if edge < edges { hypergraph.pin(edge as EdgeId, 0) as u64 } else { end };
        Self {
            node_starts,
            slot_nodes,
            slot_colors,
            bases: vec![0; slots],
            pins: Groups { offsets: tabulate(edges + 1, edge_start), items: pin_slots },
            incidence: Groups {
                offsets: tabulate(slots + 1, |slot| {
                    starts.get(slot).map_or(end, |&start| start.into())
                }),
                items: slot_edges,
            },
            weights: tabulate(edges, |edge| hypergraph.units(edge as EdgeId) * scale),
        }
    }

    pub(super) fn node_count(&self) -> usize {
        self.node_starts.len() - 1
    }

    pub(super) fn slot_count(&self) -> usize {
        self.bases.len()
    }

    pub(super) fn edge_count(&self) -> usize {
        self.weights.len()
    }

    /// The steps of one pass over the instance, in which budgets of work are counted.
    pub(super) fn size(&self) -> u64 {
        (self.pins.items.len() + self.slot_count()) as u64
    }

    #[inline]
    pub(super) fn slots_of(&self, node: usize) -> Range<usize> {
        self.node_starts[node] as usize..self.node_starts[node + 1] as usize
    }

    #[inline]
    pub(super) fn node_of(&self, slot: u32) -> usize {
        self.slot_nodes[slot as usize] as usize
    }

    #[inline]
    pub(super) fn is_chosen(&self, slot: u32, choice: &[u32]) -> bool {
        choice[self.node_of(slot)] == slot
    }

    #[inline]
    pub(super) fn is_kept(&self, edge: usize, choice: &[u32]) -> bool {
        self.pins.get(edge).iter().all(|&slot| self.is_chosen(slot, choice))
    }

    /// The weight that a choice keeps.
    pub(super) fn value(&self, choice: &[u32]) -> u64 {
        sum(choice.len(), |node| self.bases.get(choice[node] as usize).copied().unwrap_or(0))
            + sum(self.edge_count(), |edge| {
                u64::from(self.is_kept(edge, choice)) * self.weights[edge]
            })
    }

    /// Room for [`Self::extract`] to number slots in. Disjoint parts can share it.
    pub(super) fn numbering(&self) -> Vec<AtomicU32> {
        tabulate(self.slot_count(), |_| AtomicU32::new(NONE))
    }

    /// The given slots and edges, both ascending. The edges lose their pins at other slots.
    pub(super) fn extract(
        &self,
        slots: Vec<u32>,
        edges: &[u32],
        base: impl Fn(usize) -> u64 + Sync,
        numbering: &[AtomicU32],
    ) -> Part {
        let is_first = |i: usize| {
            i == 0 || i == slots.len() || self.node_of(slots[i - 1]) != self.node_of(slots[i])
        };
        let node_starts = minecc_parallel::filter(slots.len() + 1, is_first);
        let slot_nodes = collect(node_starts.len() - 1, |node, nodes| {
            for slot in node_starts[node]..node_starts[node + 1] {
                numbering[slots[slot as usize] as usize].store(slot, Relaxed);
                nodes.push(node as u32);
            }
        });
        let local = |pin: usize| numbering[self.pins.items[pin] as usize].load(Relaxed);
        let pins_of = |edge: usize| {
            edges
                .get(edge)
                .map_or(0..0, |&edge| self.pins.range(edge as usize))
                .filter(|&pin| local(pin) != NONE)
        };
        let origins =
            collect(edges.len(), |edge, pins| pins.extend(pins_of(edge).map(|pin| pin as u32)));
        let mut offsets = tabulate(edges.len() + 1, |edge| pins_of(edge).count() as u64);
        prefix_sum(&mut offsets).expect("a part is no larger than its parent");
        let pins =
            Groups { offsets, items: tabulate(origins.len(), |pin| local(origins[pin] as usize)) };
        let instance = Self {
            node_starts,
            slot_nodes,
            slot_colors: tabulate(slots.len(), |slot| self.slot_colors[slots[slot] as usize]),
            bases: tabulate(slots.len(), |slot| base(slots[slot] as usize)),
            incidence: group(edges.len(), slots.len(), |edge, out| {
                pins.get(edge).iter().for_each(|&slot| out.push(slot, edge as u32))
            }),
            pins,
            weights: tabulate(edges.len(), |edge| self.weights[edges[edge] as usize]),
        };
        Part { instance, slots, pins: origins }
    }
}

impl Part {
    /// Writes a choice in this part into a choice in its parent.
    pub(super) fn lift(&self, choice: &[u32], parent: &Instance, into: &mut [u32]) {
        for slot in choice.iter().map(|&slot| self.slots[slot as usize]) {
            into[parent.node_of(slot)] = slot;
        }
    }

    /// The parent's choice, within a part that has all slots of its nodes.
    pub(super) fn restrict(&self, choice: &[u32], parent: &Instance) -> Choice {
        minecc_parallel::filter(self.slots.len(), |slot| parent.is_chosen(self.slots[slot], choice))
    }
}
