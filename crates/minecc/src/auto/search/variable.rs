//! Which slot to branch on.

use crate::auto::lp::point::kept;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::{NodeIndex, SlotIndex, Status};
use crate::rows::{map_shards, tabulate_rows};

/// The open slot that carries the most undecided weight, if any has an edge.
pub fn branching_slot(
    instance: &Instance,
    fractions: &[f64],
    statuses: &[Status],
) -> Option<usize> {
    let doubt = |fraction: f64| fraction.min(1.0 - fraction).max(1e-6);
    let stakes = tabulate_rows(&instance.pins.starts, |edge| {
        instance.weights[edge] as f64 * doubt(kept(instance, fractions, edge))
    });
    let score = |slot: SlotIndex| {
        let edges = instance.incidence.get(slot).iter();
        doubt(fractions[slot]) * edges.map(|&edge| stakes[edge as usize]).sum::<f64>()
    };
    let candidates = |node: NodeIndex| {
        let rule = instance.rules[node];
        let slots = instance.slots_of(node);
        // The slots with the largest bases are the ones that dominate those that are hidden.
        let most_base = if rule.hides_slots {
            rule.rank(&instance.bases[slots.clone()]).first_out
        } else {
            i64::MAX
        };
        slots.filter(move |&slot| {
            statuses[slot] == Status::Open && instance.bases[slot] <= most_base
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
