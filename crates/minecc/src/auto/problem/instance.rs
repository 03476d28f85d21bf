//! MinECC as `auto` sees it: each node chooses among its slots, to keep the most weight.
//!
//! A chosen slot keeps its *base*, the weight that depends on no other node. An edge is a set of
//! slots of one color, and is kept if all are chosen. A node's [`Rule`] says how many it may choose.
//! Reducing, relaxing, branching and separating all give another instance of this kind.

use super::color_rows::ColorRows;
use super::coupling::{Coupling, Resource, Terms};
use super::rule::Rule;
use super::types::{Edge, EdgeIndex, Node, NodeIndex, Slot, SlotIndex, Value, Weight};
use crate::ColorId;
use crate::rows::{Rows, map_shards, sum_by_key};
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

    /// The rows on colors, if they tie the nodes together.
    #[inline]
    pub fn color_rows(&self) -> Option<&ColorRows> {
        self.coupling.binding_colors()
    }

    /// What a slot gains its node for sure: its base, unless its color may have no room.
    #[inline]
    pub fn sure_gain(&self, slot: SlotIndex) -> Weight {
        let is_scarce =
            self.color_rows().is_some_and(|rows| rows.is_scarce(self.slot_colors[slot]));
        if is_scarce { 0 } else { self.bases[slot] }
    }

    /// The sum of `amount(slot)` in each color of these rows.
    pub fn sum_by_color(
        &self,
        rows: &ColorRows,
        amount: impl Fn(SlotIndex) -> Weight + Sync,
    ) -> Vec<Weight> {
        sum_by_key(self.slot_count(), rows.color_count(), |slot| {
            (self.slot_colors[slot], amount(slot))
        })
    }

    /// What a choice uses of each color's row.
    pub fn uses(&self, rows: &ColorRows, choice: &[bool]) -> Vec<Weight> {
        let mut uses = self
            .sum_by_color(rows, |slot| Weight::from(choice[slot]) * rows.use_of(self.bases[slot]));
        if !rows.counts_nodes() {
            let kept =
                sum_by_key(self.edge_count(), uses.len(), |edge| match self.pins.get(edge) {
                    [] => (0, 0),
                    _ => (
                        self.color_of(edge),
                        Weight::from(self.is_kept(edge, choice)) * self.weights[edge],
                    ),
                });
            uses.iter_mut().zip(kept).for_each(|(used, kept)| *used += kept);
        }
        uses
    }

    /// What a purchase takes from a choice's value: nothing, under a budget.
    pub fn charge(&self) -> Weight {
        match self.terms() {
            Terms::Limit(_) => 0,
            Terms::Price(price) => price,
        }
    }

    /// Visits the slots and the weight of an *item*: an edge, or past the edges a slot's base.
    #[inline]
    pub fn with_item<R>(&self, item: usize, visit: impl FnOnce(&[Slot], Weight) -> R) -> R {
        match item.checked_sub(self.edge_count()) {
            Some(slot) => visit(&[slot as Slot], self.bases[slot]),
            None => visit(self.pins.get(item), self.weights[item]),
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

    /// The weight that a choice keeps, less what it pays. Under fairness, it is minus its worst loss.
    pub fn value(&self, choice: &[bool]) -> Value {
        let fair = self.color_rows().filter(|rows| rows.is_fair());
        if let Some((_, value)) = fair.and_then(|rows| rows.worst(&self.uses(rows, choice))) {
            return value;
        }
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
            && self.color_rows().is_none_or(|rows| rows.allows(&self.uses(rows, choice)))
    }

    pub fn sum_over_nodes<T: std::iter::Sum + Send>(&self, term: impl Fn(usize) -> T + Sync) -> T {
        map_shards(&self.node_starts, |nodes| nodes.map(&term).sum::<T>()).into_iter().sum()
    }

    pub fn sum_over_edges<T: std::iter::Sum + Send>(&self, term: impl Fn(usize) -> T + Sync) -> T {
        map_shards(&self.pins.starts, |edges| edges.map(&term).sum::<T>()).into_iter().sum()
    }
}
