//! Exact reduction.
//!
//! By [`dominance`](super::dominance), or because the caller says so, a slot is *banned* and its
//! edges are lost, or it is *settled* and leaves its edges. An edge with one pin left joins that
//! slot's base. Each of these steps can allow others, so nodes and edges take turns, on all threads,
//! until none is left.
//!
//! Each edge that leaves has a *home*: the slot that lost it, or whose base it joined. With its
//! whole weight there, a dominated slot carries no more than what beat it. So any split of the
//! remaining edges extends to a split of all edges that proves as much.

use super::dominance::{Prospect, judge};
use crate::auto::problem::coupling::{Coupling, Resource, Terms};
use crate::auto::problem::instance::Instance;
use crate::auto::problem::part::{Part, Selection};
use crate::auto::problem::rule::{Purchase, Rule};
use crate::auto::problem::types::{
    Choice, EdgeIndex, NONE, Node, NodeIndex, Slot, SlotIndex, Status, Value, Weight,
};
use crate::rows::tabulate_rows;
use minecc_parallel::{concat, filter, map_chunks, sum, tabulate};
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU8, AtomicU32, Ordering::Relaxed};

/// A long cascade can visit a node of many slots again and again. It ends after visiting this many
/// times as many slots as there are pins.
const MAX_PASSES: u64 = 64;
/// A closed slot's edges are told in pieces of this many, so that threads share a hub's work.
const PIECE: usize = 64;
/// Pieces, or slots of the nodes to visit, in a task.
const PIECES_PER_TASK: usize = 512;
const SLOTS_PER_TASK: usize = 4096;

/// The home of an edge with no pin.
pub const NOWHERE: Slot = NONE - 1;

pub struct Reduction {
    /// What is still open. Its optimum plus `kept` is the parent's.
    pub part: Part,
    pub kept: Value,
    /// Whether what is settled keeps the limits. If not, there is no choice.
    pub is_feasible: bool,
    settled: Choice,
    /// Each edge's home; `NONE` if it is in `part`.
    pub homes: Vec<Slot>,
}

impl Reduction {
    /// A choice in the parent, from one in the part.
    pub fn lift(&self, choice: &[bool]) -> Choice {
        let mut all = self.settled.clone();
        self.part.lift(choice, &mut all);
        all
    }
}

/// Reduces the instance under `coupling`, with each slot starting from its `given` status. That must
/// suit the node's rule. It stops early, with a larger part, if it is `interrupted`.
pub fn reduce(
    instance: &Instance,
    coupling: Coupling,
    given: impl Fn(usize) -> Status + Sync,
    interrupted: impl Fn() -> bool,
) -> Reduction {
    propagate(instance, coupling, given, interrupted).finish()
}

/// As [`reduce`], but with no time spent on a part once it is `interrupted`.
pub fn reduce_or_give_up(
    instance: &Instance,
    given: impl Fn(usize) -> Status + Sync,
    interrupted: impl Fn() -> bool,
) -> Option<Reduction> {
    let state = propagate(instance, instance.coupling.clone(), given, &interrupted);
    (!interrupted()).then(|| state.finish())
}

fn propagate(
    instance: &Instance,
    coupling: Coupling,
    given: impl Fn(usize) -> Status + Sync,
    interrupted: impl Fn() -> bool,
) -> State<'_> {
    let state = State::new(instance, coupling, given);
    let mut nodes = filter(instance.node_count(), |node| {
        instance.slots_of(node).any(|slot| state.is(slot, Status::Open))
    });
    let mut budget = MAX_PASSES * instance.size();
    for round in 0u64.. {
        let visits = sum(nodes.len(), |i| instance.slots_of(nodes[i] as usize).len());
        // Reading the clock costs as much as a small round.
        let reads_clock = visits > 1000 || round % 1000 == 0;
        if nodes.is_empty() || visits as u64 > budget || reads_clock && interrupted() {
            break;
        }
        budget -= visits as u64;
        let closed = state.visit_nodes(&nodes, (SLOTS_PER_TASK * nodes.len()).div_ceil(visits));
        nodes = state.tell_edges(&closed);
    }
    state
}

struct State<'a> {
    instance: &'a Instance,
    coupling: Coupling,
    /// The terms of a purchase.
    terms: Terms,
    /// The purchases that the given statuses force.
    forced: u64,
    statuses: Vec<AtomicU8>,
    sums: Vec<Sums>,
    edges: Vec<EdgeState>,
    nodes: Vec<NodeState>,
}

#[derive(Default)]
struct Sums {
    base: AtomicI64,
    /// The weight of the slot's edges that have no home yet.
    pending: AtomicI64,
}

struct EdgeState {
    home: AtomicU32,
    open_pins: AtomicU32,
}

struct NodeState {
    is_queued: AtomicBool,
    hides_slots: AtomicBool,
    purchase: Purchase,
}

/// A slot's edges from the one at `start` on, at most [`PIECE`] of them.
#[derive(Clone, Copy, Default)]
struct Piece {
    slot: Slot,
    start: u32,
}

impl<'a> State<'a> {
    fn new(
        instance: &'a Instance,
        coupling: Coupling,
        given: impl Fn(usize) -> Status + Sync,
    ) -> Self {
        let statuses = tabulate(instance.slot_count(), |slot| {
            let node = instance.node_of(slot as Slot);
            let fits = instance.slots_of(node).len() <= instance.rules[node].free as usize;
            let status = given(slot);
            AtomicU8::new(
                if fits && status == Status::Open { Status::Settled } else { status } as u8
            )
        });
        let (sums, edges, nodes) = Default::default();
        let terms = coupling.terms(Resource::Purchases);
        let mut state = Self { instance, coupling, terms, forced: 0, statuses, sums, edges, nodes };
        if let Terms::Limit(_) = terms {
            state.forced = state.spent();
        }
        state.nodes = tabulate(instance.node_count(), |node| state.start_node(node));
        state.edges = tabulate(instance.edge_count(), |edge| state.start_edge(edge));
        state.sums = tabulate_rows(&instance.incidence.starts, |slot| state.start_sums(slot));
        state
    }

    fn is_budget_used_up(&self) -> bool {
        matches!(self.terms, Terms::Limit(budget) if self.forced >= budget)
    }

    fn start_node(&self, node: NodeIndex) -> NodeState {
        let rule = self.instance.rules[node];
        let settled = || self.count(node, Status::Settled);
        let purchase = match rule.purchase {
            Purchase::Wildcard if settled() > rule.free => Purchase::Wildcard,
            Purchase::Wildcard if self.count(node, Status::Banned) > 0 => Purchase::Nothing,
            _ if self.is_budget_used_up() => Purchase::Nothing,
            purchase => purchase,
        };
        NodeState { is_queued: false.into(), hides_slots: rule.hides_slots.into(), purchase }
    }

    fn start_edge(&self, edge: EdgeIndex) -> EdgeState {
        let slots = self.instance.pins.get(edge);
        let mut open = 0;
        let mut is_lost = false;
        for &slot in slots {
            open += u32::from(self.is(slot as usize, Status::Open));
            is_lost |= self.is(slot as usize, Status::Banned);
        }
        let stays = open > 1 && !is_lost && self.instance.weights[edge] > 0;
        let home = if stays { NONE } else { self.home(slots) };
        EdgeState { home: home.into(), open_pins: open.into() }
    }

    fn start_sums(&self, slot: SlotIndex) -> Sums {
        let mut base = self.instance.bases[slot];
        let mut pending = 0;
        for &edge in self.instance.incidence.get(slot) {
            let home = self.edges[edge as usize].home.load(Relaxed);
            let weight = self.instance.weights[edge as usize];
            base += Weight::from(home == slot as Slot) * weight;
            pending += Weight::from(home == NONE) * weight;
        }
        Sums { base: base.into(), pending: pending.into() }
    }

    #[inline]
    fn is(&self, slot: SlotIndex, status: Status) -> bool {
        self.statuses[slot].load(Relaxed) == status as u8
    }

    fn count(&self, node: NodeIndex, status: Status) -> u32 {
        self.instance.slots_of(node).filter(|&slot| self.is(slot, status)).count() as u32
    }

    fn spent(&self) -> u64 {
        let spent =
            |node: NodeIndex| self.instance.rules[node].spent(self.count(node, Status::Settled));
        self.instance.sum_over_nodes(|node| u64::from(spent(node)))
    }

    fn base(&self, slot: SlotIndex) -> Weight {
        self.sums[slot].base.load(Relaxed)
    }

    /// Where an edge goes that is lost, or has at most one open pin.
    fn home(&self, slots: &[Slot]) -> Slot {
        let first = |status| slots.iter().find(|&&slot| self.is(slot as usize, status));
        let home = first(Status::Banned).or_else(|| first(Status::Open)).or(slots.first());
        home.copied().unwrap_or(NOWHERE)
    }

    /// The room that a node has left after this many settled slots.
    fn rule(&self, node: NodeIndex, settled: u32) -> Rule {
        Rule {
            free: self.instance.rules[node].free.saturating_sub(settled),
            purchase: self.nodes[node].purchase,
            hides_slots: self.nodes[node].hides_slots.load(Relaxed),
        }
    }

    /// Returns the pieces of the slots that close.
    fn visit_nodes(&self, nodes: &[Node], per_task: usize) -> Vec<Piece> {
        concat(&map_chunks(nodes.len(), per_task, |range| {
            let mut prospects = Vec::new();
            let mut closed = Vec::new();
            for &node in &nodes[range] {
                self.visit_node(node as usize, &mut prospects, &mut closed);
            }
            closed
        }))
    }

    /// Settles and bans what dominance can at a node.
    fn visit_node(&self, node: NodeIndex, prospects: &mut Vec<Prospect>, closed: &mut Vec<Piece>) {
        self.nodes[node].is_queued.store(false, Relaxed);
        prospects.clear();
        let mut settled = 0;
        for slot in self.instance.slots_of(node) {
            settled += u32::from(self.is(slot, Status::Settled));
            if self.is(slot, Status::Open) {
                let base = self.base(slot);
                let most = base + self.sums[slot].pending.load(Relaxed);
                prospects.push(Prospect { slot: slot as Slot, base, most });
            }
        }
        let rule = self.rule(node, settled);
        if rule.purchase == Purchase::Wildcard && settled > self.instance.rules[node].free {
            return prospects.iter().for_each(|slot| self.close(slot, Status::Settled, closed));
        }
        let verdict = judge(rule, self.terms, prospects);
        prospects[..verdict.settled]
            .iter()
            .for_each(|slot| self.close(slot, Status::Settled, closed));
        for prospect in &prospects[verdict.banned..] {
            self.close(prospect, Status::Banned, closed);
            if prospect.most > 0 {
                self.nodes[node].hides_slots.store(true, Relaxed);
            }
        }
    }

    #[inline]
    fn close(&self, prospect: &Prospect, status: Status, closed: &mut Vec<Piece>) {
        let slot = prospect.slot;
        self.statuses[slot as usize].store(status as u8, Relaxed);
        if prospect.most > prospect.base {
            let starts =
                (0..self.instance.incidence.get(slot as usize).len() as u32).step_by(PIECE);
            closed.extend(starts.map(|start| Piece { slot, start }));
        }
    }

    /// Returns the nodes whose sums change.
    fn tell_edges(&self, closed: &[Piece]) -> Vec<Node> {
        concat(&map_chunks(closed.len(), PIECES_PER_TASK, |range| {
            let mut touched = Vec::new();
            closed[range].iter().for_each(|&piece| self.tell_piece(piece, &mut touched));
            touched
        }))
    }

    /// Tells the edges of a slot that has closed. No slot's status changes meanwhile, so the outcome
    /// does not depend on which thread comes first.
    fn tell_piece(&self, piece: Piece, touched: &mut Vec<Node>) {
        let slot = piece.slot as usize;
        let is_settled = self.is(slot, Status::Settled);
        for &edge in self.instance.incidence.get(slot)[piece.start as usize..].iter().take(PIECE) {
            let record = &self.edges[edge as usize];
            let has_left = record.home.load(Relaxed) != NONE;
            if !has_left && (!is_settled || record.open_pins.fetch_sub(1, Relaxed) <= 2) {
                self.send_home(edge as usize, touched);
            }
        }
    }

    fn send_home(&self, edge: EdgeIndex, touched: &mut Vec<Node>) {
        let slots = self.instance.pins.get(edge);
        let weight = self.instance.weights[edge];
        let home = self.home(slots);
        if self.edges[edge].home.swap(home, Relaxed) != NONE {
            return;
        }
        if !self.is(home as usize, Status::Banned) {
            self.sums[home as usize].base.fetch_add(weight, Relaxed);
        }
        for &slot in slots.iter().filter(|&&slot| self.is(slot as usize, Status::Open)) {
            self.sums[slot as usize].pending.fetch_sub(weight, Relaxed);
            let node = self.instance.node_of(slot);
            let is_queued = &self.nodes[node].is_queued;
            if !is_queued.load(Relaxed) && !is_queued.swap(true, Relaxed) {
                touched.push(node as Node);
            }
        }
    }

    fn finish(mut self) -> Reduction {
        let instance = self.instance;
        let edges = std::mem::take(&mut self.edges);
        let homes = tabulate(edges.len(), |edge| edges[edge].home.load(Relaxed));
        drop(edges);
        let settled = tabulate(instance.slot_count(), |slot| self.is(slot, Status::Settled));
        let kept = sum(settled.len(), |slot| Weight::from(settled[slot]) * self.base(slot))
            + sum(homes.len(), |edge| {
                Weight::from(homes[edge] == NOWHERE) * instance.weights[edge]
            });
        let spent = self.spent();
        let use_of = |Resource::Purchases| spent;
        let selection = Selection {
            slots: filter(instance.slot_count(), |slot| self.is(slot, Status::Open)),
            edges: filter(homes.len(), |edge| homes[edge] == NONE),
            merges_twins: true,
            coupling: self.coupling.after(use_of),
            numbering: &instance.numbering(),
        };
        let rule = |node| self.rule(node, self.count(node, Status::Settled));
        let part = instance.extract(selection, |slot| self.base(slot), rule);
        let kept = Value::from(kept) - self.coupling.cost(use_of);
        Reduction { part, kept, is_feasible: self.coupling.allows(use_of), settled, homes }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::testing::{best_choice, random_instances};

    #[test]
    fn keeps_the_optimum_under_every_rule() {
        let mut shrunk = 0;
        for instance in random_instances(3000) {
            let reduction =
                reduce(&instance, instance.coupling.clone(), |_| Status::Open, || false);
            let (best, choice) = best_choice(&reduction.part.instance);
            assert_eq!(best + reduction.kept, best_choice(&instance).0);
            assert_eq!(instance.value(&reduction.lift(&choice)), best + reduction.kept);
            shrunk += usize::from((1..instance.slot_count()).contains(&reduction.part.slots.len()));
        }
        assert!(shrunk > 300);
    }
}
