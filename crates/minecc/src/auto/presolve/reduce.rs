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

use super::dominance::{Prospect, judge, widen};
use crate::auto::parameters::reduce::{
    AHEAD, DENSE_SHARE, MAX_PASSES, PIECE, PIECES_PER_TASK, SLOTS_PER_TASK,
};
use crate::auto::problem::color_rows::ColorRows;
use crate::auto::problem::coupling::{Coupling, Resource, Terms};
use crate::auto::problem::instance::Instance;
use crate::auto::problem::part::{Part, Selection};
use crate::auto::problem::rule::{Purchase, Rule};
use crate::auto::problem::types::{
    Choice, Edge, EdgeIndex, NONE, Node, NodeIndex, Slot, SlotIndex, Status, Value, Weight,
};
use crate::rows::tabulate_rows;
use minecc_parallel::{concat, filter, map_chunks, prefetch, sum, tabulate};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU8, AtomicU32, Ordering::Relaxed};

/// The home of an edge with no pin.
pub const NOWHERE: Slot = NONE - 1;

pub struct Reduction {
    /// What is still open. Its optimum plus `kept` is the parent's.
    pub part: Part,
    pub kept: Value,
    /// Whether what is settled keeps the limits. If not, there is no choice.
    pub is_feasible: bool,
    pub settled: Choice,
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
    propagate(State::new(instance, coupling, given, None), interrupted).finish()
}

/// As [`reduce`], for a branch of the search. The `barred` node may buy nothing.
pub fn reduce_branch(
    instance: &Instance,
    given: &[Status],
    barred: Option<NodeIndex>,
) -> Reduction {
    let state = State::new(instance, instance.coupling.clone(), |slot| given[slot], barred);
    propagate(state, || false).finish()
}

/// As [`reduce`], but with no time spent on a part once it is `interrupted`.
pub fn reduce_or_give_up(
    instance: &Instance,
    given: impl Fn(usize) -> Status + Sync,
    interrupted: impl Fn() -> bool,
) -> Option<Reduction> {
    let state =
        propagate(State::new(instance, instance.coupling.clone(), given, None), &interrupted);
    (!interrupted()).then(|| state.finish())
}

fn propagate(state: State<'_>, interrupted: impl Fn() -> bool) -> State<'_> {
    let instance = state.instance;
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

/// Some edges of a slot that has closed, by their place in the incidence.
#[derive(Clone, Copy, Default)]
struct Piece {
    first: u32,
    count: u8,
    is_settled: bool,
}

/// An edge's leaving, as one of its slots sees it.
struct Departure {
    slot: Slot,
    weight: Weight,
    is_open: bool,
    joins_base: bool,
}

impl<'a> State<'a> {
    fn new(
        instance: &'a Instance,
        coupling: Coupling,
        given: impl Fn(usize) -> Status + Sync,
        barred: Option<NodeIndex>,
    ) -> Self {
        let statuses = tabulate(instance.slot_count(), |slot| {
            let node = instance.node_of(slot as Slot);
            let fits = instance.slots_of(node).len() <= instance.rules[node].free as usize
                && !coupling
                    .colors
                    .as_ref()
                    .is_some_and(|rows| rows.is_scarce(instance.slot_colors[slot]));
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
        state.ban_full_colors();
        state.nodes =
            tabulate(instance.node_count(), |node| state.start_node(node, barred == Some(node)));
        state.edges = tabulate(instance.edge_count(), |edge| state.start_edge(edge));
        state.sums = tabulate_rows(&instance.incidence.starts, |slot| state.start_sums(slot));
        state
    }

    /// Dominance settles no slot in a color with few places, so only the given statuses can fill one.
    fn ban_full_colors(&self) {
        let Some(rows) = self.coupling.colors.as_deref().filter(|rows| rows.counts_nodes()) else {
            return;
        };
        let taken = self.count_by_color(rows, Status::Settled);
        let is_shut_out = |slot: SlotIndex| {
            let color = self.instance.slot_colors[slot] as usize;
            self.is(slot, Status::Open)
                && rows.sides[color].is_some_and(|side| side <= taken[color])
        };
        for slot in filter(self.statuses.len(), is_shut_out) {
            self.statuses[slot as usize].store(Status::Banned as u8, Relaxed);
        }
    }

    fn count_by_color(&self, rows: &ColorRows, status: Status) -> Vec<Weight> {
        self.instance.sum_by_color(rows, |slot| self.is(slot, status).into())
    }

    /// What is left of the rows on colors once the settled slots have used them.
    fn rest_of(&self, rows: &ColorRows) -> ColorRows {
        let used =
            |slot| Weight::from(self.is(slot, Status::Settled)) * rows.use_of(self.base(slot));
        rows.after(
            &self.instance.sum_by_color(rows, used),
            &self.count_by_color(rows, Status::Open),
        )
    }

    fn is_budget_used_up(&self) -> bool {
        matches!(self.terms, Terms::Limit(budget) if self.forced >= budget)
    }

    fn start_node(&self, node: NodeIndex, is_barred: bool) -> NodeState {
        let rule = self.instance.rules[node];
        let settled = || self.count(node, Status::Settled);
        let purchase = match rule.purchase {
            Purchase::Wildcard if settled() > rule.free => Purchase::Wildcard,
            Purchase::Wildcard if self.count(node, Status::Banned) > 0 => Purchase::Nothing,
            _ if is_barred || self.is_budget_used_up() => Purchase::Nothing,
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
        let edges = &self.instance.incidence.items;
        for place in self.instance.incidence.range(slot) {
            let edge = edges[place];
            let later = edges.get(place + 3 * AHEAD).map_or(0, |&later| later as usize);
            prefetch(&self.edges, later);
            prefetch(&self.instance.weights, later);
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
            let nodes = &nodes[range];
            for (place, &node) in nodes.iter().enumerate() {
                self.prefetch_node(nodes, place);
                self.visit_node(node as usize, &mut prospects, &mut closed);
            }
            closed
        }))
    }

    /// Fetches what a visit needs of the nodes that come some places later.
    #[inline]
    fn prefetch_node(&self, nodes: &[Node], place: usize) {
        let Some(&later) = nodes.get(place + 2 * AHEAD) else { return };
        prefetch(&self.instance.node_starts, later as usize);
        prefetch(&self.instance.rules, later as usize);
        prefetch(&self.nodes, later as usize);
        let slots = self.instance.slots_of(nodes[place + AHEAD] as usize);
        prefetch(&self.statuses, slots.start);
        prefetch(&self.instance.incidence.starts, slots.start);
        slots.step_by(4).take(4).for_each(|slot| prefetch(&self.sums, slot));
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
        if let Some(rows) = self.coupling.binding_colors() {
            widen(prospects, rows, &self.instance.slot_colors);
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
        if slot == NONE {
            return;
        }
        self.statuses[slot as usize].store(status as u8, Relaxed);
        if prospect.most > prospect.base {
            let edges = self.instance.incidence.range(slot as usize);
            closed.extend(edges.clone().step_by(PIECE).map(|first| Piece {
                first: first as u32,
                count: PIECE.min(edges.end - first) as u8,
                is_settled: status == Status::Settled,
            }));
        }
    }

    /// Tells the edges of the slots that have closed, and returns the nodes whose sums change. No
    /// slot's status changes meanwhile, so the outcome does not depend on which thread comes first.
    ///
    /// An atomic update waits for its memory alone. So each stage first fetches for the next.
    fn tell_edges(&self, closed: &[Piece]) -> Vec<Node> {
        let touched = concat(&map_chunks(closed.len(), PIECES_PER_TASK, |range| {
            let leaving = self.leaving_edges(&closed[range]);
            self.lighten_slots(&self.send_home(&leaving))
        }));
        // In their own order, many nodes share their cache lines.
        if touched.len() > self.nodes.len() / DENSE_SHARE {
            filter(self.nodes.len(), |node| self.nodes[node].is_queued.load(Relaxed))
        } else {
            touched
        }
    }

    /// The edges of these pieces that are lost, or have at most one open pin left.
    fn leaving_edges(&self, pieces: &[Piece]) -> Vec<Edge> {
        let instance = self.instance;
        pieces.iter().for_each(|piece| prefetch(&instance.incidence.items, piece.first as usize));
        let edges_of =
            |piece: &Piece| &instance.incidence.items[piece.first as usize..][..piece.count.into()];
        pieces.iter().flat_map(edges_of).for_each(|&edge| prefetch(&self.edges, edge as usize));
        let mut leaving = Vec::new();
        for piece in pieces {
            for &edge in edges_of(piece) {
                let record = &self.edges[edge as usize];
                let has_left = record.home.load(Relaxed) != NONE;
                if !has_left && (!piece.is_settled || record.open_pins.fetch_sub(1, Relaxed) <= 2) {
                    prefetch(&instance.pins.starts, edge as usize);
                    prefetch(&instance.weights, edge as usize);
                    leaving.push(edge);
                }
            }
        }
        leaving
    }

    /// Gives each edge its home, unless another thread has. Returns what that does to other slots.
    fn send_home(&self, edges: &[Edge]) -> Vec<Departure> {
        let Instance { pins, weights, .. } = self.instance;
        edges.iter().for_each(|&edge| prefetch(&pins.items, pins.starts[edge as usize] as usize));
        let slots = edges.iter().flat_map(|&edge| pins.get(edge as usize));
        slots.for_each(|&slot| prefetch(&self.statuses, slot as usize));
        let mut departures = Vec::new();
        for edge in edges.iter().map(|&edge| edge as usize) {
            let home = self.home(pins.get(edge));
            if self.edges[edge].home.swap(home, Relaxed) != NONE {
                continue;
            }
            for &slot in pins.get(edge) {
                let is_open = self.is(slot as usize, Status::Open);
                let joins_base = slot == home && !self.is(slot as usize, Status::Banned);
                if is_open || joins_base {
                    prefetch(&self.sums, slot as usize);
                    prefetch(&self.instance.slot_nodes, slot as usize);
                    departures.push(Departure { slot, weight: weights[edge], is_open, joins_base });
                }
            }
        }
        departures
    }

    /// Returns the nodes that this is the first to touch.
    fn lighten_slots(&self, departures: &[Departure]) -> Vec<Node> {
        let node_of = |departure: &Departure| self.instance.node_of(departure.slot);
        departures.iter().for_each(|departure| prefetch(&self.nodes, node_of(departure)));
        let mut touched = Vec::new();
        for departure in departures {
            let sums = &self.sums[departure.slot as usize];
            if departure.joins_base {
                sums.base.fetch_add(departure.weight, Relaxed);
            }
            if departure.is_open {
                sums.pending.fetch_sub(departure.weight, Relaxed);
                let is_queued = &self.nodes[node_of(departure)].is_queued;
                if !is_queued.load(Relaxed) && !is_queued.swap(true, Relaxed) {
                    touched.push(node_of(departure) as Node);
                }
            }
        }
        touched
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
        let mut coupling = self.coupling.after(use_of);
        coupling.colors = coupling.colors.map(|rows| Arc::new(self.rest_of(&rows)));
        let rows = coupling.colors.clone();
        let selection = Selection {
            slots: filter(instance.slot_count(), |slot| self.is(slot, Status::Open)),
            edges: filter(homes.len(), |edge| homes[edge] == NONE),
            merges_twins: true,
            coupling,
            numbering: &instance.numbering(),
        };
        let rule = |node| self.rule(node, self.count(node, Status::Settled));
        let part = instance.extract(selection, |slot| self.base(slot), rule);
        // Under fairness, what is kept counts only in its color's row.
        let is_fair = rows.as_ref().is_some_and(|rows| rows.is_fair());
        let kept = if is_fair { 0 } else { Value::from(kept) - self.coupling.cost(use_of) };
        let is_overfull = rows.is_some_and(|rows| rows.rows().any(|(_, side)| side < 0));
        let is_feasible = self.coupling.allows(use_of) && !is_overfull;
        Reduction { part, kept, is_feasible, settled, homes }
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
