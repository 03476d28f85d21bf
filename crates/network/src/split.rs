//! A symmetric flow, held in the hypergraph itself.
//!
//! Each pin has a *share*: what its edge's α sends at that node, and its β receives. A slot's *load*
//! is the sum of its shares. A node can route its loads exactly if none is more than half of their
//! sum, and a slot that holds just half is *tight*.

use bytemuck::Zeroable;
use minecc_hypergraph::{ColorId, EdgeId, Hypergraph, NodeId};
use minecc_maxflow::Amount;
use minecc_parallel::{sum, tabulate};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// In place of a tight color: none, and every one, as at a node with no load.
const NO_COLOR: ColorId = ColorId::MAX;
const EVERY_COLOR: ColorId = ColorId::MAX - 1;

pub(crate) struct Split<'a, A: Amount> {
    pub(crate) hypergraph: &'a Hypergraph,
    /// Each edge's weight that is in no share.
    pub(crate) left: Vec<A::Cell>,
    /// By pin.
    pub(crate) shares: Vec<A::Cell>,
    pub(crate) nodes: Vec<NodeState>,
    /// The slots of the contested nodes, each node's by ascending color.
    pub(crate) slots: Vec<SlotLoad<A>>,
}

/// All zero at a node with one color, which has no slots here and can take no share.
#[derive(Zeroable)]
pub(crate) struct NodeState {
    /// Odd while a thread changes the node's shares, and higher after each change.
    pub(crate) version: AtomicU32,
    pub(crate) first_slot: AtomicU32,
    pub(crate) slot_count: AtomicU32,
    /// At most two slots are tight, unless all are.
    tight: [AtomicU32; 2],
    /// What the searches know of it.
    pub(crate) mark: AtomicU32,
    /// The place among its edges at which the next search begins, forward and backward.
    pub(crate) cursor: AtomicU32,
    pub(crate) back_cursor: AtomicU32,
}

#[derive(Zeroable)]
#[zeroable(bound = "")]
pub(crate) struct SlotLoad<A: Amount> {
    pub(crate) color: AtomicU32,
    pub(crate) load: A::Cell,
}

impl NodeState {
    #[inline]
    pub(crate) fn is_contested(&self) -> bool {
        self.slot_count.load(Relaxed) > 0
    }

    /// Whether the slot of this color cannot be raised alone.
    #[inline]
    pub(crate) fn is_tight(&self, color: ColorId) -> bool {
        let [first, second] = self.tight.each_ref().map(|tight| tight.load(Relaxed));
        (first == color) | (second == color) | (first == EVERY_COLOR)
    }

    /// The tight slot that keeps the slot of this color, which has load, from being lowered alone.
    #[inline]
    pub(crate) fn tight_beside(&self, color: ColorId) -> Option<ColorId> {
        let [first, second] = self.tight.each_ref().map(|tight| tight.load(Relaxed));
        Some(if first == color { second } else { first }).filter(|&other| other < EVERY_COLOR)
    }

    /// Notes which of the node's `slots` are tight.
    pub(crate) fn find_tight<A: Amount>(&self, slots: impl Iterator<Item = (ColorId, A)> + Clone) {
        let total = slots.clone().fold(A::ZERO, |total, (_, load)| total + load);
        let mut colors = slots.filter(|&(_, load)| load == total - load).map(|(color, _)| color);
        for tight in &self.tight {
            let color = if total == A::ZERO { Some(EVERY_COLOR) } else { colors.next() };
            tight.store(color.unwrap_or(NO_COLOR), Relaxed);
        }
    }
}

impl<A: Amount> SlotLoad<A> {
    #[inline]
    pub(crate) fn get(&self) -> (ColorId, A) {
        (self.color.load(Relaxed), A::load(&self.load))
    }
}

impl<'a, A: Amount> Split<'a, A> {
    /// No flow yet, with each unit of weight counted `scale` times. There must be under 2^32 pins.
    pub(crate) fn new(hypergraph: &'a Hypergraph, scale: u64) -> Self {
        let left = tabulate(hypergraph.edge_count(), |edge| {
            let cell = A::Cell::default();
            A::store(&cell, A::narrow((scale * hypergraph.units(edge as EdgeId)) as i64));
            cell
        });
        let most_slots = hypergraph.node_count().saturating_mul(hypergraph.color_count());
        Self {
            hypergraph,
            left,
            shares: bytemuck::zeroed_vec(hypergraph.pin_count()),
            nodes: bytemuck::zeroed_vec(hypergraph.node_count()),
            slots: bytemuck::zeroed_vec(hypergraph.pin_count().min(most_slots)),
        }
    }

    #[inline]
    pub(crate) fn has_left(&self, edge: EdgeId) -> bool {
        A::load(&self.left[edge as usize]) > A::ZERO
    }

    #[inline]
    pub(crate) fn has_share(&self, pin: usize) -> bool {
        A::load(&self.shares[pin]) > A::ZERO
    }

    #[inline]
    pub(crate) fn slots_of(&self, node: NodeId) -> &[SlotLoad<A>] {
        let NodeState { first_slot, slot_count, .. } = &self.nodes[node as usize];
        &self.slots[first_slot.load(Relaxed) as usize..][..slot_count.load(Relaxed) as usize]
    }

    /// The sum of all loads, which is the flow's value.
    ///
    /// # Panics
    /// If a slot holds more than half of its node's load.
    pub(crate) fn value(&self) -> u64 {
        sum(self.nodes.len(), |node| {
            let loads = self.slots_of(node as NodeId).iter().map(|slot| slot.get().1);
            let total = loads.clone().fold(A::ZERO, A::add);
            assert!(
                loads.max().is_none_or(|most| most <= total - most),
                "a node must route its loads"
            );
            total.into() as u64
        })
    }
}
