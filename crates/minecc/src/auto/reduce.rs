//! Exact reduction by dominance.
//!
//! If all that a slot could keep is no more than the base of another slot at its node, some optimum
//! does not choose it, and it is *banned*. Its edges are lost. A node with one slot left is
//! *settled*, and leaves its edges; an edge with one pin left joins that slot's base. Each of these
//! steps can allow others, so nodes and edges take turns, on all threads, until none is left.
//!
//! Each edge that leaves has a *home*: the slot that lost it, or whose base it joined. With its
//! whole weight there, a banned slot carries no more than the base that beat it. So any split of
//! the remaining edges extends to a split of all edges that proves as much.

use super::instance::{Choice, Instance, NONE, Part};
use minecc_parallel::{as_atomic_u32, collect_by, filter, sum, tabulate};
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicU32, AtomicU64, Ordering::Relaxed};

/// A long cascade can visit a node of many slots again and again. It ends after visiting this many
/// times as many slots as there are pins.
const MAX_PASSES: u64 = 64;

/// A closed slot's edges are told in pieces of this many, so that threads share a hub's work.
const PIECE: usize = 64;
/// Nodes or pieces in a task.
const TASK: usize = 1024;

const OPEN: u8 = 0;
const BANNED: u8 = 1;
const SETTLED: u8 = 2;

/// The home of an edge with no pin.
const NOWHERE: u32 = NONE - 1;

pub(super) struct Reduction {
    /// What is still open. Its optimum plus `kept` is the parent's.
    pub(super) part: Part,
    pub(super) kept: u64,
    /// The slots of the settled nodes.
    settled: Choice,
    /// Each edge's home; `NONE` if it is in `part`.
    pub(super) homes: Vec<u32>,
}

impl Reduction {
    /// A choice in the parent, from one in the part.
    pub(super) fn lift(&self, choice: &[u32], parent: &Instance) -> Choice {
        let mut all = tabulate(self.settled.len(), |node| self.settled[node]);
        self.part.lift(choice, parent, &mut all);
        all
    }
}

/// Reduces the instance without its `banned` slots, which must leave each node one. It stops early,
/// with a larger part, if it is `interrupted`.
pub(super) fn reduce(
    instance: &Instance,
    banned: impl Fn(usize) -> bool + Sync,
    interrupted: impl Fn() -> bool,
) -> Reduction {
    let state = State::new(instance, banned);
    let mut nodes = filter(instance.node_count(), |node| {
        instance.slots_of(node).any(|slot| state.of(slot) == OPEN)
    });
    let mut budget = MAX_PASSES * instance.size();
    for round in 1u64.. {
        let visits = sum(nodes.len(), |i| instance.slots_of(nodes[i] as usize).len() as u64);
        // Reading the clock costs as much as a small round.
        if nodes.is_empty()
            || visits > budget
            || (visits > 1000 || round % 1000 == 0) && interrupted()
        {
            break;
        }
        budget -= visits;
        let closed =
            collect_by(nodes.len(), TASK, |i, closed| state.visit_node(nodes[i] as usize, closed));
        nodes = collect_by(closed.len(), TASK, |i, touched| state.close(closed[i], touched));
    }
    state.finish()
}

struct State<'a> {
    instance: &'a Instance,
    states: Vec<AtomicU8>,
    sums: Vec<Sums>,
    edges: Vec<Edge>,
    is_queued: Vec<AtomicBool>,
}

struct Sums {
    base: AtomicU64,
    /// The weight of the slot's edges that have no home yet.
    pending: AtomicU64,
}

struct Edge {
    home: AtomicU32,
    open_pins: AtomicU32,
}

/// A slot's edges from the one at `start` on, at most [`PIECE`] of them.
#[derive(Clone, Copy, Default)]
struct Piece {
    slot: u32,
    start: u32,
}

impl<'a> State<'a> {
    fn new(instance: &'a Instance, banned: impl Fn(usize) -> bool + Sync) -> Self {
        let states = tabulate(instance.slot_count(), |slot| {
            let is_alone = instance.slots_of(instance.node_of(slot as u32)).len() == 1;
            AtomicU8::new(if is_alone { SETTLED } else { u8::from(banned(slot)) * BANNED })
        });
        let is_queued = tabulate(instance.node_count(), |_| AtomicBool::new(false));
        let mut state = Self { instance, states, sums: Vec::new(), edges: Vec::new(), is_queued };
        state.edges = tabulate(instance.edge_count(), |edge| {
            let slots = instance.pins.get(edge);
            let count = |wanted| {
                slots.iter().filter(|&&slot| state.of(slot as usize) == wanted).count() as u32
            };
            let stays = count(OPEN) > 1 && count(BANNED) == 0 && instance.weights[edge] > 0;
            Edge {
                home: if stays { NONE } else { state.home(slots) }.into(),
                open_pins: count(OPEN).into(),
            }
        });
        state.sums = tabulate(instance.slot_count(), |slot| {
            let (mut base, mut pending) = (instance.bases[slot], 0);
            for &edge in instance.incidence.get(slot) {
                let (home, weight) = (
                    state.edges[edge as usize].home.load(Relaxed),
                    instance.weights[edge as usize],
                );
                base += u64::from(home == slot as u32) * weight;
                pending += u64::from(home == NONE) * weight;
            }
            Sums { base: base.into(), pending: pending.into() }
        });
        state
    }

    #[inline]
    fn of(&self, slot: usize) -> u8 {
        self.states[slot].load(Relaxed)
    }

    fn base(&self, slot: usize) -> u64 {
        self.sums[slot].base.load(Relaxed)
    }

    /// Where an edge goes that is lost, or has at most one open pin.
    fn home(&self, slots: &[u32]) -> u32 {
        let first = |wanted| slots.iter().find(|&&slot| self.of(slot as usize) == wanted);
        first(BANNED).or_else(|| first(OPEN)).or(slots.first()).map_or(NOWHERE, |&slot| slot)
    }

    /// Bans the node's dominated slots, settles it if one is left, and lists those that close.
    fn visit_node(&self, node: usize, closed: &mut Vec<Piece>) {
        self.is_queued[node].store(false, Relaxed);
        let open = || self.instance.slots_of(node).filter(|&slot| self.of(slot) == OPEN);
        let most = |slot: usize| self.base(slot) + self.sums[slot].pending.load(Relaxed);
        let Some(best) = open().max_by_key(|&slot| (self.base(slot), most(slot))) else { return };
        let mut close = |slot: usize, state| {
            self.states[slot].store(state, Relaxed);
            if most(slot) > self.base(slot) {
                let starts = (0..self.instance.incidence.get(slot).len() as u32).step_by(PIECE);
                closed.extend(starts.map(|start| Piece { slot: slot as u32, start }));
            }
        };
        let mut has_rival = false;
        for slot in open().filter(|&slot| slot != best) {
            if most(slot) <= self.base(best) { close(slot, BANNED) } else { has_rival = true }
        }
        if !has_rival {
            close(best, SETTLED);
        }
    }

    /// Tells the edges of a slot that has closed, and lists the nodes whose sums change. No slot's
    /// state changes meanwhile, so the outcome does not depend on which thread comes first.
    fn close(&self, piece: Piece, touched: &mut Vec<u32>) {
        let slot = piece.slot as usize;
        for &edge in self.instance.incidence.get(slot)[piece.start as usize..].iter().take(PIECE) {
            let record = &self.edges[edge as usize];
            if record.home.load(Relaxed) != NONE
                || self.of(slot) == SETTLED && record.open_pins.fetch_sub(1, Relaxed) > 2
            {
                continue;
            }
            let (slots, weight) =
                (self.instance.pins.get(edge as usize), self.instance.weights[edge as usize]);
            let home = self.home(slots);
            if record.home.swap(home, Relaxed) != NONE {
                continue;
            }
            if self.of(home as usize) != BANNED {
                self.sums[home as usize].base.fetch_add(weight, Relaxed);
            }
            for &other in slots.iter().filter(|&&other| self.of(other as usize) == OPEN) {
                self.sums[other as usize].pending.fetch_sub(weight, Relaxed);
                let is_queued = &self.is_queued[self.instance.node_of(other)];
                if !is_queued.load(Relaxed) && !is_queued.swap(true, Relaxed) {
                    touched.push(self.instance.node_of(other) as u32);
                }
            }
        }
    }

    fn finish(self) -> Reduction {
        let instance = self.instance;
        let homes = tabulate(instance.edge_count(), |edge| self.edges[edge].home.load(Relaxed));
        let mut settled = tabulate(instance.node_count(), |_| NONE);
        let shared = as_atomic_u32(&mut settled);
        let kept = sum(instance.slot_count(), |slot| {
            if self.of(slot) != SETTLED {
                return 0;
            }
            shared[instance.node_of(slot as u32)].store(slot as u32, Relaxed);
            self.base(slot)
        }) + sum(homes.len(), |edge| {
            if homes[edge] == NOWHERE { instance.weights[edge] } else { 0 }
        });
        let slots = filter(instance.slot_count(), |slot| self.of(slot) == OPEN);
        let edges = filter(homes.len(), |edge| homes[edge] == NONE);
        Reduction {
            part: instance.extract(slots, &edges, |slot| self.base(slot), &instance.numbering()),
            kept,
            settled,
            homes,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::testing::{best_choice, random_instances};

    #[test]
    fn keeps_the_optimum() {
        let mut shrunk = 0;
        for instance in random_instances(2000) {
            let reduction = reduce(&instance, |_| false, || false);
            let (best, choice) = best_choice(&reduction.part.instance);
            assert_eq!(best + reduction.kept, best_choice(&instance).0);
            assert_eq!(instance.value(&reduction.lift(&choice, &instance)), best + reduction.kept);
            shrunk += usize::from((1..instance.slot_count()).contains(&reduction.part.slots.len()));
        }
        assert!(shrunk > 200);
    }
}
