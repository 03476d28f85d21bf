//! The hypergraph as an instance, and the way from its choices to colorings and back.

use super::coupling::{Coupling, Resource, Terms};
use super::instance::Instance;
use super::rule::{Purchase, Rule};
use super::types::{Choice, NodeIndex, Slot, SlotIndex, Status, Weight};
use crate::colorings::{Coloring, with_what_is_needed};
use crate::limits::Seats;
use crate::rows::{Rows, for_each_row};
use crate::shares::Origins;
use crate::{Allowance, Assignment, ColorId, EdgeId, Hypergraph, Model, NodeId, Options};
use minecc_parallel::{GRAIN, as_atomic_u32, defaults, map_tasks, prefetch, prefix_sum, tabulate};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

impl Instance {
    /// The hypergraph's own nodes, edges and pins, with each unit of weight counted `scale` times.
    /// A fixed node has room for all its slots, and [`Self::fixed_status`] says which it has.
    pub fn whole(
        hypergraph: &Hypergraph,
        scale: Weight,
        model: Model,
        fixed: Option<&Assignment>,
        has_origins: bool,
    ) -> Self {
        let nodes = hypergraph.node_count();
        let edges = hypergraph.edge_count();
        let node_starts = count_slots(hypergraph);
        let slots = node_starts[nodes] as usize;
        let mut slot_nodes = defaults(slots);
        let mut slot_colors = defaults(slots);
        let end = hypergraph.pin_count() as u32;
        let edge_start =
            |edge| if edge < edges { hypergraph.pin(edge as EdgeId, 0) as u32 } else { end };
        let mut pins =
            Rows { starts: tabulate(edges + 1, edge_start), items: defaults(end as usize) };
        let mut incidence = Rows { starts: defaults(slots + 1), items: defaults(end as usize) };
        incidence.starts[slots] = end;
        let [nodes_of, colors_of, slot_starts, slot_edges, pin_slots] = [
            &mut slot_nodes,
            &mut slot_colors,
            &mut incidence.starts,
            &mut incidence.items,
            &mut pins.items,
        ]
        .map(|array| as_atomic_u32(array));
        map_tasks(hypergraph.node_ranges(2 * GRAIN), |nodes| {
            let first = hypergraph.incidences_of(nodes.start).start;
            let mut members = Vec::new();
            for node in nodes {
                for (slot, id) in hypergraph.slots_of(node).zip(node_starts[node as usize]..) {
                    nodes_of[id as usize].store(node, Relaxed);
                    colors_of[id as usize].store(slot.color, Relaxed);
                    slot_starts[id as usize].store((first + members.len()) as u32, Relaxed);
                    members.extend(
                        slot.edges.iter().zip(slot.ranks).map(|(&edge, &rank)| (edge, rank, id)),
                    );
                }
            }
            // With no branch in it, this loop waits for many edges' memory at once.
            for (place, &(edge, rank, id)) in members.iter().enumerate() {
                if let Some(&(later, ..)) = members.get(place + 32) {
                    prefetch(&pins.starts, later as usize);
                    prefetch(pin_slots, pins.starts[members[place + 16].0 as usize] as usize);
                }
                slot_edges[first + place].store(edge, Relaxed);
                pin_slots[(pins.starts[edge as usize] + rank) as usize].store(id, Relaxed);
            }
        });
        let (rule, coupling) = rule_under(model);
        let rule_of = |node: NodeIndex| match fixed {
            Some(fixed) if fixed.is_given(node as NodeId) => Rule::new(slots, Purchase::Nothing),
            _ => rule,
        };
        let origins = has_origins.then(|| Origins {
            nodes: tabulate(nodes, |node| node as NodeId),
            edges: Rows::singletons(tabulate(edges, |edge| edge as EdgeId)),
        });
        Self {
            node_starts,
            rules: tabulate(nodes, rule_of),
            coupling,
            slot_nodes,
            slot_colors,
            bases: defaults(slots),
            pins,
            incidence,
            weights: tabulate(edges, |edge| hypergraph.units(edge as EdgeId) as Weight * scale),
            origins: origins.map(Arc::new),
        }
    }

    /// In the whole instance: a fixed node's slots are settled or banned.
    pub fn fixed_status(&self, fixed: Option<&Assignment>, slot: SlotIndex) -> Status {
        let node = self.slot_nodes[slot];
        match fixed.filter(|fixed| fixed.is_given(node)) {
            Some(fixed) if fixed.serves(node, self.slot_colors[slot]) => Status::Settled,
            Some(_) => Status::Banned,
            None => Status::Open,
        }
    }
}

/// Where each node's slots start.
fn count_slots(hypergraph: &Hypergraph) -> Vec<Slot> {
    let mut starts = vec![0; hypergraph.node_count() + 1];
    let counts = as_atomic_u32(&mut starts);
    map_tasks(hypergraph.node_ranges(2 * GRAIN), |nodes| {
        nodes.for_each(|node| {
            counts[node as usize].store(hypergraph.slots_of(node).count() as u32, Relaxed)
        });
    });
    prefix_sum(&mut starts).expect("there are no more slots than pins");
    starts
}

/// The rule of a node that is not fixed, and the rows that tie it to the others.
fn rule_under(model: Model) -> (Rule, Coupling) {
    let unbought = |free| (Rule::new(free, Purchase::Nothing), Coupling::default());
    let shared = |purchase, budget| match budget {
        0 => unbought(1),
        _ => (
            Rule::new(1, purchase),
            Coupling::default().with_row(Resource::Purchases, Terms::Limit(budget)),
        ),
    };
    match model.allowance() {
        Allowance::ColorsEach(colors) => unbought(colors.min(u32::MAX.into()) as usize),
        Allowance::SharedColors(budget) => shared(Purchase::Slot, budget),
        Allowance::SharedWildcards(budget) => shared(Purchase::Wildcard, budget),
    }
}

/// What is left of the whole instance once it is reduced: enough to read a choice.
pub struct SlotColors {
    node_starts: Vec<Slot>,
    colors: Vec<ColorId>,
}

impl SlotColors {
    pub fn of(whole: Instance) -> Self {
        Self { node_starts: whole.node_starts, colors: whole.slot_colors }
    }

    pub fn copied_from(whole: &Instance) -> Self {
        Self { node_starts: whole.node_starts.clone(), colors: whole.slot_colors.clone() }
    }

    /// The slots that a coloring `serves`.
    pub fn choice_of(&self, serves: impl Fn(NodeId, ColorId) -> bool + Sync) -> Choice {
        let mut choice = vec![false; self.colors.len()];
        for_each_row(&self.node_starts, &mut choice, |node, chosen| {
            let colors = &self.colors[self.node_starts[node] as usize..];
            chosen
                .iter_mut()
                .zip(colors)
                .for_each(|(on, &color)| *on = serves(node as NodeId, color));
        });
        choice
    }

    pub fn coloring(
        &self,
        hypergraph: &Hypergraph,
        options: &Options,
        choice: &[bool],
    ) -> Coloring {
        let chosen = |node: NodeIndex| {
            let slots = self.node_starts[node] as usize..self.node_starts[node + 1] as usize;
            slots.filter(|&slot| choice[slot]).map(|slot| self.colors[slot])
        };
        if let Some(size) = options.max_size() {
            let mut seats = Seats::new(hypergraph, size, options.fixed.as_ref());
            seats.seat_all(|node| chosen(node as usize).next());
            seats.finish()
        } else if options.is_plain() {
            Coloring::Plain(tabulate(hypergraph.node_count(), |node| {
                chosen(node).next().unwrap_or(0)
            }))
        } else {
            with_what_is_needed(hypergraph, options, chosen)
        }
    }
}
