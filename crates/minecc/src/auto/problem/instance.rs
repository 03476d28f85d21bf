//! MinECC as `auto` sees it: each node chooses among its slots, to keep the most weight.
//!
//! A chosen slot keeps its *base*, the weight that depends on no other node. An edge is a set of
//! slots of one color, and is kept if all are chosen. A node's [`Rule`] says how many it may choose.
//! Reducing, relaxing, branching and separating all give another instance of this kind.

use super::coupling::{Coupling, Resource, Terms};
use super::rule::Rule;
use super::types::{Edge, EdgeIndex, Node, NodeIndex, Slot, Value, Weight};
use crate::ColorId;
use crate::rows::{Rows, map_shards};
use crate::shares::Origins;
use std::ops::Range;
use std::sync::Arc;

/// Slots are numbered node by node, and edges color by color.
pub struct Instance {
    /// Where each node's slots start.
    pub node_starts: Vec<Slot>,
    pub rules: Vec<Rule>,
    pub coupling: Coupling,
    pub slot_nodes: Vec<Node>,
    pub slot_colors: Vec<ColorId>,
    pub bases: Vec<Weight>,
    /// Each edge's slots. They ascend, except in the instance of the whole hypergraph.
    pub pins: Rows,
    /// Each slot's edges, ascending.
    pub incidence: Rows,
    pub weights: Vec<Weight>,
    /// Kept only where a certificate or a proof needs them.
    pub origins: Option<Arc<Origins>>,
}

impl Instance {
    pub fn node_count(&self) -> usize {
        self.rules.len()
    }

    pub fn slot_count(&self) -> usize {
        self.bases.len()
    }

    pub fn edge_count(&self) -> usize {
        self.weights.len()
    }

    /// The steps of one pass over the instance, in which budgets of work are counted.
    pub fn size(&self) -> u64 {
        (self.pins.items.len() + self.slot_count()) as u64
    }

    #[inline]
    pub fn slots_of(&self, node: NodeIndex) -> Range<usize> {
        self.node_starts[node] as usize..self.node_starts[node + 1] as usize
    }

    /// The edges of all a node's slots, ascending.
    #[inline]
    pub fn edges_at(&self, node: NodeIndex) -> &[Edge] {
        let slots = self.slots_of(node);
        let starts = &self.incidence.starts;
        &self.incidence.items[starts[slots.start] as usize..starts[slots.end] as usize]
    }

    #[inline]
    pub fn node_of(&self, slot: Slot) -> usize {
        self.slot_nodes[slot as usize] as usize
    }

    #[inline]
    pub fn color_of(&self, edge: EdgeIndex) -> ColorId {
        self.slot_colors[self.pins.get(edge)[0] as usize]
    }

    /// The terms of a purchase.
    #[inline]
    pub fn terms(&self) -> Terms {
        self.coupling.terms(Resource::Purchases)
    }

    /// The number of purchases allowed, if they are not simply paid for.
    pub fn budget(&self) -> Option<u64> {
        match self.terms() {
            Terms::Limit(budget) => Some(budget),
            Terms::Price(_) => None,
        }
    }

    /// What a purchase takes from a choice's value: nothing, under a budget.
    pub fn charge(&self) -> Weight {
        match self.terms() {
            Terms::Limit(_) => 0,
            Terms::Price(price) => price,
        }
    }

    #[inline]
    pub fn is_kept(&self, edge: EdgeIndex, choice: &[bool]) -> bool {
        self.pins.get(edge).iter().fold(true, |all, &slot| all & choice[slot as usize])
    }

    #[inline]
    pub fn spent_at(&self, node: NodeIndex, choice: &[bool]) -> u32 {
        let chosen = choice[self.slots_of(node)].iter().map(|&on| u32::from(on));
        self.rules[node].spent(chosen.sum())
    }

    /// The bases that a node keeps, less what it pays.
    #[inline]
    pub fn value_at(&self, node: NodeIndex, choice: &[bool]) -> Value {
        let bases = self.slots_of(node).map(|slot| Weight::from(choice[slot]) * self.bases[slot]);
        let paid = Value::from(self.spent_at(node, choice)) * Value::from(self.charge());
        Value::from(bases.sum::<Weight>()) - paid
    }

    /// The weight that a choice keeps, less what it pays.
    pub fn value(&self, choice: &[bool]) -> Value {
        let kept = |edge| Weight::from(self.is_kept(edge, choice)) * self.weights[edge];
        self.sum_over_nodes(|node| self.value_at(node, choice))
            + Value::from(self.sum_over_edges(kept))
    }

    /// The number of purchases in a choice.
    pub fn spent(&self, choice: &[bool]) -> u64 {
        self.sum_over_nodes(|node| u64::from(self.spent_at(node, choice)))
    }

    /// Whether a choice keeps the limits of the coupling rows.
    pub fn allows(&self, choice: &[bool]) -> bool {
        self.coupling.allows(|Resource::Purchases| self.spent(choice))
    }

    pub fn sum_over_nodes<T: std::iter::Sum + Send>(&self, term: impl Fn(usize) -> T + Sync) -> T {
        map_shards(&self.node_starts, |nodes| nodes.map(&term).sum::<T>()).into_iter().sum()
    }

    pub fn sum_over_edges<T: std::iter::Sum + Send>(&self, term: impl Fn(usize) -> T + Sync) -> T {
        map_shards(&self.pins.starts, |edges| edges.map(&term).sum::<T>()).into_iter().sum()
    }
}
