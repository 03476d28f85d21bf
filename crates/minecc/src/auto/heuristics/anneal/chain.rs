//! The state that annealing moves through, and the order in which nodes draw.
//!
//! Nodes that share no edge do not see one another's draws. So the nodes are put in such *classes*,
//! and each class draws on all threads, with the outcome of a pass in order.

use crate::auto::heuristics::tally::Tally;
use crate::auto::parameters::anneal::{SLOTS_PER_TASK, SQUARINGS};
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::{Choice, Node, NodeIndex, SlotIndex, Weight};
use crate::rows::Rows;
use minecc_parallel::tabulate;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU64, Ordering::Relaxed};

/// The classes that an edge can tell apart. Nodes that fit none draw one after the other.
const CLASSES: usize = u64::BITS as usize;

pub fn steps_of_pass(instance: &Instance) -> u64 {
    (instance.slot_count() + 4 * instance.node_count() + 1) as u64
}

/// The median weight of an edge, in which temperatures are given.
pub(super) fn typical_weight(instance: &Instance) -> f64 {
    let mut weights =
        if instance.edge_count() > 0 { &instance.weights } else { &instance.bases }.clone();
    let middle = weights.len() / 2;
    if weights.is_empty() { 1.0 } else { (*weights.select_nth_unstable(middle).1).max(1) as f64 }
}

/// The nodes of each class, and last those that have none.
pub(super) struct Classes {
    nodes: Rows,
    nodes_per_task: usize,
}

impl Classes {
    /// Gives each node that draws the first class that none of its edges has yet.
    pub(super) fn new(instance: &Instance) -> Self {
        let mut taken = vec![0u64; instance.edge_count()];
        let mut class_of = |node: NodeIndex| {
            let edges = instance.edges_at(node);
            let class =
                edges.iter().fold(0, |all, &edge| all | taken[edge as usize]).trailing_ones();
            edges.iter().for_each(|&edge| taken[edge as usize] |= 1u64.unbounded_shl(class));
            class
        };
        let draws = |node: NodeIndex| instance.rules[node].free == 1;
        let classes: Vec<_> =
            (0..instance.node_count()).map(|node| draws(node).then(|| class_of(node))).collect();
        let slots = SLOTS_PER_TASK.max(instance.color_rows().map_or(0, |rows| rows.color_count()));
        Self {
            nodes: Rows::grouped(classes.len(), CLASSES + 1, |node| classes[node]),
            nodes_per_task: (slots * instance.node_count() / instance.slot_count().max(1)).max(1),
        }
    }

    /// Each class's nodes, and how many of them make a task.
    pub(super) fn iter(&self) -> impl Iterator<Item = (&[Node], usize)> {
        (0..self.nodes.len()).map(|class| {
            let nodes = self.nodes.get(class);
            let is_shared = class < CLASSES && nodes.len() > 2 * self.nodes_per_task;
            (nodes, if is_shared { self.nodes_per_task } else { nodes.len().max(1) })
        })
    }
}

/// A [`Tally`] that several threads change.
pub(super) struct Chain<'a> {
    pub(super) instance: &'a Instance,
    choice: Vec<AtomicBool>,
    /// Of each edge's slots that are not chosen: their number, and in the high half their exclusive or.
    missing: Vec<AtomicU64>,
    gains: Vec<AtomicI64>,
}

impl<'a> Chain<'a> {
    pub(super) fn new(tally: Tally<'a>) -> Self {
        let Tally { instance, choice, missing, gains, .. } = tally;
        let packed =
            |edge: usize| u64::from(missing[edge].xor) << 32 | u64::from(missing[edge].count);
        Self {
            instance,
            choice: tabulate(choice.len(), |slot| choice[slot].into()),
            missing: tabulate(missing.len(), |edge| packed(edge).into()),
            gains: tabulate(gains.len(), |slot| gains[slot].into()),
        }
    }

    #[inline]
    pub(super) fn is_on(&self, slot: SlotIndex) -> bool {
        self.choice[slot].load(Relaxed)
    }

    #[inline]
    pub(super) fn gain(&self, slot: SlotIndex) -> Weight {
        self.gains[slot].load(Relaxed)
    }

    pub(super) fn choice(&self) -> Choice {
        tabulate(self.choice.len(), |slot| self.is_on(slot))
    }

    /// No other node of the class is in the slot's edges, but unless this thread `is_alone`, some may
    /// add to the same gains.
    pub(super) fn flip(&self, slot: SlotIndex, is_on: bool, is_alone: bool) {
        let instance = self.instance;
        self.choice[slot].store(is_on, Relaxed);
        for edge in instance.incidence.get(slot).iter().map(|&edge| edge as usize) {
            let before = self.missing[edge].load(Relaxed);
            let after = (if is_on { before - 1 } else { before + 1 }) ^ (slot as u64) << 32;
            self.missing[edge].store(after, Relaxed);
            let others = if is_on { after } else { before };
            let gain = |other: u32| {
                let weight = instance.weights[edge];
                let (cell, change) =
                    (&self.gains[other as usize], if is_on { weight } else { -weight });
                if is_alone {
                    cell.store(cell.load(Relaxed) + change, Relaxed);
                } else {
                    cell.fetch_add(change, Relaxed);
                }
            };
            match others as u32 {
                0 => instance
                    .pins
                    .get(edge)
                    .iter()
                    .copied()
                    .filter(|&other| other as usize != slot)
                    .for_each(gain),
                1 => gain((others >> 32) as u32),
                _ => {}
            }
        }
    }
}

/// Turns what the options keep into their odds, and draws one.
#[inline]
pub(super) fn draw(odds: &mut [f64], temperature: f64, rng: &mut fastrand::Rng) -> usize {
    let best = odds.iter().fold(f64::MIN, |best, &kept| if kept > best { kept } else { best });
    let slope = 1.0 / (f64::from(1 << SQUARINGS) * temperature);
    let mut total = 0.0;
    for odds in &mut *odds {
        let base = 1.0 - (best - *odds) * slope;
        let base = if base > 0.0 { base } else { 0.0 };
        total += (0..SQUARINGS).fold(base, |power, _| power * power);
        *odds = total;
    }
    let point = rng.f64() * total;
    odds.iter().filter(|&&sum| sum <= point).count().min(odds.len() - 1)
}
