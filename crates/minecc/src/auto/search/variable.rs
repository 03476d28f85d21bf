//! Which variable to branch on.

use crate::auto::lp::point::kept;
use crate::auto::parameters::branch::UP_FRACTION;
use crate::auto::parameters::fractions::CLEAR;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::rule::Purchase;
use crate::auto::problem::types::{Edge, NodeIndex, SlotIndex, Status};
use crate::rows::{map_shards, tabulate_rows};

#[derive(Clone, Copy)]
pub enum Variable {
    /// Whether this slot is chosen.
    Slot(SlotIndex),
    /// Whether this node is a wildcard.
    Wildcard(NodeIndex),
}

impl Variable {
    /// A budget of wildcards is branched on first: once it is spent, the rest is the plain problem,
    /// which reduces and separates.
    pub fn choose(instance: &Instance, fractions: &[f64], statuses: &[Status]) -> Option<Self> {
        let wildcard =
            instance.budget().and_then(|_| branching_wildcard(instance, fractions, statuses));
        wildcard
            .map(Self::Wildcard)
            .or_else(|| branching_slot(instance, fractions, statuses).map(Self::Slot))
    }

    /// Whether the side on which it is 1 is searched first. A wildcard's is the smaller problem.
    pub fn starts_up(self, fractions: &[f64]) -> bool {
        match self {
            Self::Slot(slot) => fractions[slot] > UP_FRACTION,
            Self::Wildcard(_) => true,
        }
    }
}

/// The node that is nearest to half a wildcard, by the weight that the LP keeps of its edges.
fn branching_wildcard(
    instance: &Instance,
    fractions: &[f64],
    statuses: &[Status],
) -> Option<NodeIndex> {
    let score = |node: NodeIndex| {
        let slots = instance.slots_of(node);
        let is_open = instance.rules[node].purchase == Purchase::Wildcard
            && !statuses[slots.clone()].contains(&Status::Banned)
            && statuses[slots.clone()].contains(&Status::Open);
        let fraction = instance.rules[node].spent_of_fractions(&fractions[slots.clone()]);
        if !is_open || !(CLEAR..1.0 - CLEAR).contains(&fraction) {
            return None;
        }
        let edges = slots.flat_map(|slot| instance.incidence.get(slot));
        let stake = |&edge: &Edge| {
            instance.weights[edge as usize] as f64 * kept(instance, fractions, edge as usize)
        };
        Some((fraction * (1.0 - fraction) * edges.map(stake).sum::<f64>(), node))
    };
    (0..instance.node_count())
        .filter_map(score)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, node)| node)
}

/// The open slot that carries the most undecided weight, if any has an edge.
fn branching_slot(instance: &Instance, fractions: &[f64], statuses: &[Status]) -> Option<usize> {
    let doubt = |fraction: f64| fraction.min(1.0 - fraction).max(1e-6);
    let stakes = tabulate_rows(&instance.pins.starts, |edge| {
        instance.weights[edge] as f64 * doubt(kept(instance, fractions, edge))
    });
    let score = |slot: SlotIndex| {
        let edges = instance.incidence.get(slot).iter();
        // Under rows on colors, even a slot with no edge bears on other nodes.
        let own = instance
            .color_rows()
            .map_or(0.0, |_| instance.bases[slot] as f64 * doubt(fractions[slot]));
        doubt(fractions[slot]) * (own + edges.map(|&edge| stakes[edge as usize]).sum::<f64>())
    };
    let candidates = |node: NodeIndex| {
        let rule = instance.rules[node];
        let slots = instance.slots_of(node);
        // The slots with the largest bases are the ones that dominate those that are hidden.
        let most_base = if rule.hides_slots {
            rule.rank(&slots.clone().map(|slot| instance.sure_gain(slot)).collect::<Vec<_>>())
                .first_out
        } else {
            i64::MAX
        };
        slots.filter(move |&slot| {
            statuses[slot] == Status::Open && instance.sure_gain(slot) <= most_base
        })
    };
    let by_score = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0);
    let best = map_shards(&instance.node_starts, |nodes| {
        nodes.flat_map(candidates).map(|slot| (score(slot), slot)).max_by(by_score)
    });
    best.into_iter()
        .flatten()
        .max_by(by_score)
        .filter(|&(score, _)| score > 0.0)
        .map(|(_, slot)| slot)
}
