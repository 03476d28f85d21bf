//! Making a smaller instance from some slots and edges of another.

use super::color_rows::ColorRows;
use super::coupling::Coupling;
use super::instance::Instance;
use super::rule::{Purchase, Rule, heaviest};
use super::types::{Choice, Edge, EdgeIndex, NONE, Node, NodeIndex, Slot, Weight};
use crate::ColorId;
use crate::rows::{Rows, for_each_row};
use crate::shares::Origins;
use crate::twins::find_twins;
use minecc_parallel::{filter, tabulate};
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// An instance made from another, its *parent*.
pub struct Part {
    pub instance: Instance,
    /// Each slot's number in the parent.
    pub slots: Vec<Slot>,
    /// The parent's edges that make each edge.
    pub edges: Rows,
}

/// What a part takes from its parent.
pub struct Selection<'a> {
    /// Ascending.
    pub slots: Vec<Slot>,
    /// Ascending. They lose their pins at other slots.
    pub edges: Vec<Edge>,
    /// Whether edges that then have the same slots become one.
    pub merges_twins: bool,
    pub coupling: Coupling,
    /// Room to number the slots in, from [`Instance::numbering`]. Disjoint parts can share it.
    pub numbering: &'a [AtomicU32],
}

impl Instance {
    pub fn numbering(&self) -> Vec<AtomicU32> {
        tabulate(self.slot_count(), |_| AtomicU32::new(NONE))
    }

    /// The selected part, with new bases for its slots and new rules for its nodes.
    pub fn extract(
        &self,
        selection: Selection,
        base: impl Fn(usize) -> Weight + Sync,
        rule: impl Fn(usize) -> Rule + Sync,
    ) -> Part {
        let Selection { slots, edges, merges_twins, coupling, numbering } = selection;
        let is_first = |i: usize| {
            i == 0 || i == slots.len() || self.node_of(slots[i - 1]) != self.node_of(slots[i])
        };
        let node_starts = filter(slots.len() + 1, is_first);
        let node_count = node_starts.len() - 1;
        let parent_node = |node: NodeIndex| self.node_of(slots[node_starts[node] as usize]);
        let mut slot_nodes = vec![0; slots.len()];
        for_each_row(&node_starts, &mut slot_nodes, |node, row| {
            row.fill(node as Node);
            for slot in node_starts[node]..node_starts[node + 1] {
                numbering[slots[slot as usize] as usize].store(slot, Relaxed);
            }
        });
        let slot_colors = tabulate(slots.len(), |slot| self.slot_colors[slots[slot] as usize]);
        let pins = self.renumbered_pins(&edges, numbering);
        let (pins, edges) = if merges_twins {
            merge_twins(pins, edges, &slot_colors)
        } else {
            (pins, Rows::singletons(edges))
        };
        let weight = |edge| edges.get(edge).iter().map(|&twin| self.weights[twin as usize]).sum();
        let origins = self.origins.as_ref().map(|origins| Origins {
            nodes: tabulate(node_count, |node| origins.nodes[parent_node(node)]),
            edges: edges.composed(&origins.edges),
        });
        let instance = Self {
            rules: tabulate(node_count, |node| rule(parent_node(node))),
            node_starts,
            coupling,
            slot_nodes,
            slot_colors,
            bases: tabulate(slots.len(), |slot| base(slots[slot] as usize)),
            incidence: pins.transposed(slots.len()),
            weights: tabulate(pins.len(), weight),
            pins,
            origins: origins.map(Arc::new),
        };
        Part { instance, slots, edges }
    }

    /// The new numbers of each edge's slots, ascending.
    fn renumbered_pins(&self, edges: &[Edge], numbering: &[AtomicU32]) -> Rows {
        let renumbered = |edge: EdgeIndex| {
            let slots = self.pins.get(edges[edge] as usize).iter();
            slots.map(|&slot| numbering[slot as usize].load(Relaxed)).filter(|&slot| slot != NONE)
        };
        let fill = |edge, row: &mut [Slot]| {
            renumbered(edge).zip(row.iter_mut()).for_each(|(slot, pin)| *pin = slot);
            match row {
                [a, b] => (*a, *b) = (*a.min(b), *a.max(b)),
                _ => row.sort_unstable(),
            }
        };
        Rows::new(edges.len(), |edge| renumbered(edge).count(), fill)
    }
}

/// Returns the distinct rows of `pins`, and for each the `names` of the edges that have it.
fn merge_twins(pins: Rows, names: Vec<Edge>, slot_colors: &[ColorId]) -> (Rows, Rows) {
    let color_at = |start: u32| slot_colors[pins.items[start as usize] as usize];
    let starts = &pins.starts[..pins.len()];
    let same_color = |edge: EdgeIndex| {
        let color = color_at(starts[edge]);
        starts.partition_point(|&start| color_at(start) < color)
            ..starts.partition_point(|&start| color_at(start) <= color)
    };
    let Some(mut twins) = find_twins(&pins, same_color) else {
        return (pins, Rows::singletons(names));
    };
    let row = |kind: usize| pins.get(twins.get(kind)[0] as usize);
    let merged = Rows::new(
        twins.len(),
        |kind| row(kind).len(),
        |kind, slots| slots.copy_from_slice(row(kind)),
    );
    for_each_row(&twins.starts, &mut twins.items, |_, edges| {
        edges.iter_mut().for_each(|edge| *edge = names[*edge as usize]);
    });
    (merged, twins)
}

impl Part {
    /// Writes a choice in this part into a choice in its parent.
    pub fn lift(&self, choice: &[bool], into: &mut [bool]) {
        self.slots.iter().zip(choice).for_each(|(&slot, &on)| into[slot as usize] = on);
    }

    /// The parent's values for this part's slots.
    pub fn restrict<T: Copy + Send + Sync>(&self, values: &[T]) -> Vec<T> {
        tabulate(self.slots.len(), |slot| values[self.slots[slot] as usize])
    }

    /// The parent's choice, as far as it fits the rules of this part.
    pub fn restrict_choice(&self, choice: &[bool]) -> Choice {
        let mut choice = self.restrict(choice);
        self.instance.fit_rules(&mut choice);
        choice
    }
}

impl Instance {
    /// Drops the slots that a node has no room for, and fills spare room, both by their bases.
    /// Where colors have only so many places, a node with no slot stays so.
    pub fn fit_rules(&self, choice: &mut [bool]) {
        let may_abstain = self.color_rows().is_some_and(ColorRows::counts_nodes);
        for_each_row(&self.node_starts, choice, |node, chosen| {
            let rule = self.rules[node];
            let bases = &self.bases[self.slots_of(node)];
            let count = chosen.iter().filter(|&&on| on).count();
            if count == 0 && may_abstain {
                return;
            }
            if count > rule.free as usize && rule.purchase == Purchase::Wildcard {
                chosen.fill(true);
            } else if count == 0 && rule.free == 1 && !chosen.is_empty() {
                chosen[heaviest(bases)] = true;
            } else if count < rule.free as usize
                || count > rule.free as usize && rule.purchase == Purchase::Nothing
            {
                let mut order: Vec<usize> = (0..chosen.len()).collect();
                order.sort_by_key(|&slot| std::cmp::Reverse((chosen[slot], bases[slot])));
                order.iter().zip(0..).for_each(|(&slot, place)| chosen[slot] = place < rule.free);
            }
        });
    }
}
