//! Cutting planes as nodes.
//!
//! The *majority* of three nodes is one more node, in every edge that holds two of them. Any
//! coloring extends to it at no cost: it takes the color that two of the three have. So the optimum
//! stays, while the LP gets stronger, and the ascent and the search need nothing new.

use super::triples::Triple;
use crate::NodeId;
use crate::auto::lp::point::{Point, kept};
use crate::auto::parameters::triples::TRIPLES_PER_TASK;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::rule::{Purchase, Rule};
use crate::auto::problem::types::{Choice, Edge, EdgeIndex, Node, Slot, SlotIndex, Weight};
use crate::rows::{Rows, for_each_row, starts_of, tabulate_rows};
use crate::shares::Origins;
use minecc_parallel::{concat, map_chunks, tabulate};
use std::sync::Arc;

impl Instance {
    /// This instance with the majority of each triple as one more node. All else keeps its number.
    /// In a proof, the new nodes are numbered from `first_origin`.
    pub fn with_majorities(&self, triples: &[Triple], first_origin: NodeId) -> Self {
        let held: Vec<Vec<Edge>> = map_chunks(triples.len(), TRIPLES_PER_TASK, |range| {
            triples[range].iter().map(|&triple| self.edges_with_two_of(triple)).collect::<Vec<_>>()
        })
        .into_iter()
        .flatten()
        .collect();
        let same_color =
            |&a: &Edge, &b: &Edge| self.color_of(a as usize) == self.color_of(b as usize);
        let mut node_starts = self.node_starts.clone();
        let mut slot_nodes = self.slot_nodes.clone();
        let mut slot_edges: Vec<&[Edge]> = Vec::new();
        for (edges, node) in held.iter().zip(self.node_count() as Node..) {
            slot_edges.extend(edges.chunk_by(same_color));
            slot_nodes.resize(self.slot_count() + slot_edges.len(), node);
            node_starts.push(slot_nodes.len() as Slot);
        }
        let added = Rows {
            starts: starts_of(slot_edges.len(), |slot| slot_edges[slot].len()),
            items: concat(&slot_edges),
        };
        let colors: Vec<_> =
            slot_edges.iter().map(|edges| self.color_of(edges[0] as usize)).collect();
        let origins = self.origins.as_ref().map(|origins| Origins {
            nodes: origins
                .nodes
                .iter()
                .copied()
                .chain(first_origin..first_origin + triples.len() as NodeId)
                .collect(),
            edges: origins.edges.clone(),
        });
        let one_color = Rule::new(1, Purchase::Nothing);
        Self {
            rules: tabulate(node_starts.len() - 1, |node| {
                self.rules.get(node).copied().unwrap_or(one_color)
            }),
            node_starts,
            coupling: self.coupling.clone(),
            slot_colors: concat(&[&self.slot_colors, &colors]),
            bases: tabulate(slot_nodes.len(), |slot| self.bases.get(slot).copied().unwrap_or(0)),
            slot_nodes,
            pins: self.pins_with(&added.transposed(self.edge_count())),
            incidence: self.incidence.followed_by(&added),
            weights: tabulate(self.edge_count(), |edge| self.weights[edge]),
            origins: origins.map(Arc::new),
        }
    }

    /// Ascending. Each such edge holds one of the two nodes with the fewest edges.
    fn edges_with_two_of(&self, mut triple: Triple) -> Vec<Edge> {
        let edges_at = |node: Node| self.edges_at(node as usize);
        triple.sort_by_key(|&node| edges_at(node).len());
        let [a, b, c] = triple.map(edges_at);
        let mut edges = Vec::new();
        for (few, many) in [(a, b), (a, c), (b, c)] {
            intersect(few, many, &mut edges);
        }
        edges.sort_unstable();
        edges.dedup();
        edges
    }

    /// Each edge's slots, and then those that it is given among the new ones.
    fn pins_with(&self, added: &Rows) -> Rows {
        let fill = |edge: EdgeIndex, row: &mut [Slot]| {
            let (old, new) = row.split_at_mut(self.pins.get(edge).len());
            old.copy_from_slice(self.pins.get(edge));
            new.iter_mut()
                .zip(added.get(edge))
                .for_each(|(pin, &slot)| *pin = self.slot_count() as Slot + slot);
        };
        Rows::new(self.edge_count(), |edge| self.pins.get(edge).len() + added.get(edge).len(), fill)
    }

    /// A choice in the instance that this one extends, with each majority at its color.
    pub fn extend_choice(&self, choice: &[bool]) -> Choice {
        let is_kept = |&edge: &Edge| {
            self.pins
                .get(edge as usize)
                .iter()
                .all(|&slot| choice.get(slot as usize) != Some(&false))
        };
        let mut extended = tabulate_rows(&self.incidence.starts, |slot| {
            choice
                .get(slot)
                .copied()
                .unwrap_or_else(|| self.incidence.get(slot).iter().any(is_kept))
        });
        self.fit_rules(&mut extended);
        extended
    }
}

/// Appends what two ascending lists share, by galloping through the longer.
fn intersect(few: &[Edge], mut many: &[Edge], shared: &mut Vec<Edge>) {
    for &edge in few {
        let mut reach = 1;
        while many.get(reach).is_some_and(|&other| other < edge) {
            reach *= 2;
        }
        many = &many[many[..reach.min(many.len())].partition_point(|&other| other < edge)..];
        shared.extend(many.first().filter(|&&other| other == edge));
    }
}

impl Point {
    /// This point in `smaller`, carried over to an instance that extends it. New pins get no share.
    pub fn extended(&self, smaller: &Instance, instance: &Instance) -> Self {
        let mut shares: Vec<Weight> = vec![0; instance.pins.items.len()];
        for_each_row(&instance.pins.starts, &mut shares, |edge, shares| {
            let old = &self.shares[smaller.pins.range(edge)];
            shares[..old.len()].copy_from_slice(old);
        });
        let most_kept = |slot: SlotIndex| {
            let edges = instance.incidence.get(slot).iter();
            edges.map(|&edge| kept(smaller, &self.fractions, edge as usize)).fold(0.0, f64::max)
        };
        Self {
            prices: Vec::new(),
            shares,
            loads: tabulate(instance.slot_count(), |slot| {
                self.loads.get(slot).copied().unwrap_or(0)
            }),
            fractions: tabulate(instance.slot_count(), |slot| {
                self.fractions.get(slot).copied().unwrap_or_else(|| most_kept(slot))
            }),
        }
    }
}
