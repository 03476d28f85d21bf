//! What the checker knows at one point of a proof, and the bound that follows from it.

use minecc_hypergraph::{Assignment, EdgeId, Hypergraph, Model, NodeId};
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
    pub(super) load: i128,
    pub(super) decision: Decision,
}

pub(super) struct State<'a> {
    pub(super) hypergraph: &'a Hypergraph,
    pub(super) model: Model,
    fixed: Option<&'a Assignment>,
    /// Each pin's share.
    shares: Vec<u64>,
    /// Each node's slots, by ascending color.
    pub(super) slots: Vec<Vec<Slot>>,
    pub(super) price: i128,
    /// The number of separations around the part in hand, and around each node.
    pub(super) depth: usize,
    pub(super) depths: Vec<usize>,
    /// Each node's value when it was last counted, and their sum over the part in hand.
    pub(super) values: Vec<i128>,
    pub(super) sum: i128,
    /// The nodes that have changed since, each perhaps several times.
    pub(super) changed: Vec<NodeId>,
}

impl<'a> State<'a> {
    pub(super) fn new(
        hypergraph: &'a Hypergraph,
        model: Model,
        fixed: Option<&'a Assignment>,
    ) -> Self {
        let nodes = hypergraph.node_count();
        let slot = |color| Slot { color, load: 0, decision: Decision::Open };
        let slots_of = |node| hypergraph.slots_of(node).map(|of| slot(of.color)).collect();
        Self {
            hypergraph,
            model,
            fixed,
            shares: vec![0; hypergraph.pin_count()],
            slots: (0..nodes as NodeId).map(slots_of).collect(),
            price: 0,
            depth: 0,
            depths: vec![0; nodes],
            values: vec![0; nodes],
            sum: 0,
            changed: Vec::new(),
        }
    }

    pub(super) fn is_in_hand(&self, node: NodeId) -> bool {
        self.depths[node as usize] == self.depth
    }

    /// The node's slot of the edge's color.
    pub(super) fn slot(&self, node: NodeId, edge: EdgeId) -> Option<usize> {
        let color = self.hypergraph.color(edge);
        self.slots[node as usize].binary_search_by_key(&color, |slot| slot.color).ok()
    }

    /// Gives an edge a share for each pin, and returns by how much their sum has grown.
    pub(super) fn set_shares(
        &mut self,
        edge: EdgeId,
        shares: &[u64],
    ) -> Result<i128, &'static str> {
        let (hypergraph, mut growth) = (self.hypergraph, 0);
        for ((pin, &node), &share) in
            hypergraph.pins_of(edge).zip(hypergraph.nodes_of(edge)).zip(shares)
        {
            let change = i128::from(share) - i128::from(self.shares[pin]);
            if change == 0 {
                continue;
            }
            if !self.is_in_hand(node) {
                return Err("this changes a share at a node outside the part in hand");
            }
            let slot = self.slot(node, edge).expect("an edge's nodes have a slot of its color");
            self.slots[node as usize][slot].load += change;
            self.shares[pin] = share;
            self.changed.push(node);
            growth += change;
        }
        Ok(growth)
    }

    /// Whether each edge's shares at these nodes add up to a multiple of `grain`.
    pub(super) fn are_whole(&self, nodes: &[NodeId], grain: u64) -> bool {
        let mut remainders: HashMap<EdgeId, u128> = HashMap::new();
        for &node in nodes {
            for (&edge, &rank) in
                self.hypergraph.edges_of(node).iter().zip(self.hypergraph.ranks_of(node))
            {
                let share = self.shares[self.hypergraph.pin(edge, rank)];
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
            self.sum += value - std::mem::replace(&mut self.values[node as usize], value);
        }
        let budget = match self.model {
            // No coloring buys more than there are pins.
            Model::ExtraColors(budget) | Model::Wildcards(budget) if self.depth == 0 => {
                budget.min(self.shares.len() as u64)
            }
            _ => 0,
        };
        self.sum + self.price * i128::from(budget)
    }

    /// The most load that a node can serve within its decisions, less the price of what it buys.
    fn value(&self, node: NodeId) -> i128 {
        let slots = &self.slots[node as usize];
        if let Some(fixed) = self.fixed.filter(|fixed| fixed.is_given(node)) {
            return slots
                .iter()
                .filter(|slot| fixed.serves(node, slot.color))
                .map(|slot| slot.load)
                .sum();
        }
        let loads = |decision| {
            slots.iter().filter(move |slot| slot.decision == decision).map(|slot| slot.load)
        };
        let (had, had_load) = (loads(Decision::Has).count(), loads(Decision::Has).sum::<i128>());
        let mut open: Vec<i128> = loads(Decision::Open).collect();
        open.sort_unstable_by(|a, b| b.cmp(a));
        let within = |colors: usize| match colors.checked_sub(had) {
            Some(spare) => had_load + open.iter().take(spare).sum::<i128>(),
            None => IMPOSSIBLE,
        };
        match self.model {
            Model::MaxColors(colors) => within(colors as usize),
            Model::ExtraColors(_) => {
                let bought =
                    open.iter().skip(usize::from(had == 0)).map(|load| (load - self.price).max(0));
                within(had.max(1)) - self.price * had.saturating_sub(1) as i128
                    + bought.sum::<i128>()
            }
            Model::Wildcards(_) if loads(Decision::Lacks).count() == 0 => {
                within(1).max(within(slots.len()) - self.price)
            }
            _ => within(1),
        }
    }
}
