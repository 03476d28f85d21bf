//! What the checker knows at one point of a proof, and the bound that follows from it.

use super::limit::LimitPrices;
use crate::Rules;
use minecc_hypergraph::{Allowance, EdgeId, Hypergraph, Model, NodeId};
use std::collections::HashMap;

/// The value of a node whose decisions no coloring meets. Any number would be true.
pub(super) const IMPOSSIBLE: i128 = -(1 << 90);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Decision {
    Open,
    Has,
    Lacks,
}

/// One color at one node.
pub(super) struct Slot {
    color: u32,
    load: i128,
    pub(super) decision: Decision,
}

#[derive(Clone)]
struct Pin {
    node: NodeId,
    share: u64,
}

pub(super) struct Node {
    /// Ascending, and so by color.
    edges: Vec<EdgeId>,
    /// By ascending color.
    pub(super) slots: Vec<Slot>,
    /// Whether it is a wildcard.
    pub(super) wildcard: Decision,
    /// The number of separations around it.
    pub(super) depth: usize,
    /// Its value when that was last counted.
    pub(super) value: i128,
}

pub(super) struct State<'a> {
    hypergraph: &'a Hypergraph,
    pub(super) model: Model,
    rules: &'a Rules<'a>,
    /// Each edge's pins, by ascending node.
    pins: Vec<Vec<Pin>>,
    /// The input's nodes, and then the majorities.
    pub(super) nodes: Vec<Node>,
    pub(super) price: i128,
    /// The prices of the limit on the colors, if the proof has one.
    pub(super) limit: Option<LimitPrices>,
    /// The number of nodes whose value is [`IMPOSSIBLE`], which priced loads could outweigh.
    impossible: usize,
    /// The number of separations around the part in hand, and the sum of its nodes' values.
    pub(super) depth: usize,
    pub(super) sum: i128,
    /// The nodes that have changed since they were counted, each perhaps several times.
    pub(super) changed: Vec<NodeId>,
}

impl<'a> State<'a> {
    pub(super) fn new(hypergraph: &'a Hypergraph, rules: &'a Rules) -> Self {
        let model = rules.model();
        let pins = vec![Vec::new(); hypergraph.edge_count()];
        let (nodes, changed) = Default::default();
        let mut state = Self {
            hypergraph,
            model,
            rules,
            pins,
            nodes,
            price: 0,
            limit: None,
            impossible: 0,
            depth: 0,
            sum: 0,
            changed,
        };
        for node in 0..hypergraph.node_count() as NodeId {
            state.add_node(hypergraph.edges_of(node).to_vec());
        }
        state
    }

    fn add_node(&mut self, edges: Vec<EdgeId>) {
        let node = self.nodes.len() as NodeId;
        edges.iter().for_each(|&edge| self.pins[edge as usize].push(Pin { node, share: 0 }));
        let mut colors: Vec<u32> = edges.iter().map(|&edge| self.hypergraph.color(edge)).collect();
        colors.dedup();
        let slots = colors
            .into_iter()
            .map(|color| Slot { color, load: 0, decision: Decision::Open })
            .collect();
        self.nodes.push(Node { edges, slots, wildcard: Decision::Open, depth: 0, value: 0 });
    }

    /// Adds a node to each edge that holds two of these three. Returns the number of those.
    pub(super) fn add_majority(&mut self, triple: [NodeId; 3]) -> Result<usize, &'static str> {
        let [a, b, c] = triple;
        let has_one_color =
            |node| self.model.gives_one_color() && self.rules.fixing(node).is_none();
        if a == b || b == c || a == c || !triple.into_iter().all(has_one_color) {
            return Err(
                "a majority needs three different nodes that have one color each and are not fixed",
            );
        }
        let mut edges = triple.map(|node| &self.nodes[node as usize].edges[..]).concat();
        edges.sort();
        let edges: Vec<EdgeId> =
            edges.chunk_by(|e, f| e == f).filter_map(|same| same.get(1).copied()).collect();
        let count = edges.len();
        self.add_node(edges);
        Ok(count)
    }

    pub(super) fn is_in_hand(&self, node: NodeId) -> bool {
        self.nodes[node as usize].depth == self.depth
    }

    /// The node's slot of the edge's color.
    pub(super) fn slot(&self, node: NodeId, edge: EdgeId) -> Option<usize> {
        let color = self.hypergraph.color(edge);
        self.nodes[node as usize].slots.binary_search_by_key(&color, |slot| slot.color).ok()
    }

    fn pin(&self, node: NodeId, edge: EdgeId) -> Option<usize> {
        self.pins[edge as usize].binary_search_by_key(&node, |pin| pin.node).ok()
    }

    /// Gives an edge these shares, and none at its other nodes. Returns by how much their sum has grown.
    pub(super) fn set_shares(
        &mut self,
        edge: EdgeId,
        given: &[(NodeId, u64)],
    ) -> Result<i128, &'static str> {
        let (mut shares, mut growth) = (vec![0; self.pins[edge as usize].len()], 0);
        for &(node, share) in given {
            shares[self.pin(node, edge).ok_or("the edge does not hold one of these nodes")?] =
                share;
        }
        for (pin, share) in shares.into_iter().enumerate() {
            let node = self.pins[edge as usize][pin].node;
            let before = std::mem::replace(&mut self.pins[edge as usize][pin].share, share);
            if share == before {
                continue;
            }
            if !self.is_in_hand(node) {
                return Err("this changes a share at a node outside the part in hand");
            }
            let slot = self.slot(node, edge).expect("an edge's nodes have a slot of its color");
            let change = i128::from(share) - i128::from(before);
            self.nodes[node as usize].slots[slot].load += change;
            self.changed.push(node);
            growth += change;
        }
        Ok(growth)
    }

    /// Whether each edge's shares at these nodes add up to a multiple of `grain`.
    pub(super) fn are_whole(&self, nodes: &[NodeId], grain: u64) -> bool {
        let mut remainders: HashMap<EdgeId, u128> = HashMap::new();
        for &node in nodes {
            for &edge in &self.nodes[node as usize].edges {
                let share =
                    self.pin(node, edge).map_or(0, |pin| self.pins[edge as usize][pin].share);
                if !share.is_multiple_of(grain) {
                    *remainders.entry(edge).or_default() += u128::from(share);
                }
            }
        }
        remainders.values().all(|sum| sum.is_multiple_of(grain.into()))
    }

    /// The most that a coloring which meets the decisions keeps in the part in hand.
    pub(super) fn bound(&mut self) -> i128 {
        let mut changed = std::mem::take(&mut self.changed);
        changed.sort_unstable();
        changed.dedup();
        for node in changed {
            let value = self.value(node);
            let before = std::mem::replace(&mut self.nodes[node as usize].value, value);
            self.sum += value - before;
            self.impossible += usize::from(value == IMPOSSIBLE);
            self.impossible -= usize::from(before == IMPOSSIBLE);
        }
        if let Some(limit) = self.limit.as_ref().filter(|_| self.depth == 0) {
            return limit.kept(self.sum).filter(|_| self.impossible == 0).unwrap_or(IMPOSSIBLE);
        }
        let shared = self.model.allowance().shared_budget().filter(|_| self.depth == 0);
        // No coloring buys more than there are pins.
        let budget = shared.unwrap_or(0).min(self.hypergraph.pin_count() as u64);
        self.sum + self.price * i128::from(budget)
    }

    /// A slot's load, at the prices of the limit if there is one.
    pub(super) fn priced_load(&self, node: NodeId, slot: &Slot) -> i128 {
        let is_fixed = || self.rules.fixing(node).is_some();
        self.limit
            .as_ref()
            .map_or(slot.load, |limit| limit.priced(slot.color, slot.load, is_fixed()))
    }

    /// The most load that a node can serve within its decisions, less the price of what it buys.
    fn value(&self, node: NodeId) -> i128 {
        let slots = &self.nodes[node as usize].slots;
        if let Some(fixed) = self.rules.fixing(node) {
            return slots
                .iter()
                .filter(|slot| fixed.serves(node, slot.color))
                .map(|slot| self.priced_load(node, slot))
                .sum();
        }
        let loads = |decision| {
            slots
                .iter()
                .filter(move |slot| slot.decision == decision)
                .map(|slot| self.priced_load(node, slot))
        };
        let (had, had_load) = (loads(Decision::Has).count(), loads(Decision::Has).sum::<i128>());
        // A node need not take a color whose price is above its load.
        let mut open: Vec<i128> = loads(Decision::Open).filter(|&load| load >= 0).collect();
        open.sort_unstable_by(|a, b| b.cmp(a));
        let within = |colors: usize| match colors.checked_sub(had) {
            Some(spare) => had_load + open.iter().take(spare).sum::<i128>(),
            None => IMPOSSIBLE,
        };
        match self.model.allowance() {
            Allowance::ColorsEach(colors) => within(colors as usize),
            Allowance::SharedColors(_) => {
                let bought =
                    open.iter().skip(usize::from(had == 0)).map(|load| (load - self.price).max(0));
                within(had.max(1)) - self.price * had.saturating_sub(1) as i128
                    + bought.sum::<i128>()
            }
            Allowance::SharedWildcards(_) => {
                let lacks_none = loads(Decision::Lacks).count() == 0;
                let as_wildcard =
                    if lacks_none { within(slots.len()) - self.price } else { IMPOSSIBLE };
                match self.nodes[node as usize].wildcard {
                    Decision::Open => within(1).max(as_wildcard),
                    Decision::Has => as_wildcard,
                    Decision::Lacks => within(1),
                }
            }
        }
    }
}
