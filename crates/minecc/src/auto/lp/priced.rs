//! The bound of a split and its reduced costs, where rows on colors bind. Each node takes one slot
//! at most, and the loads are priced.

use crate::auto::problem::color_rows::ColorRows;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::rule::Penalty;
use crate::auto::problem::tariff::Tariff;
use crate::auto::problem::types::{NodeIndex, Value, Weight};
use crate::rows::for_each_row;

/// The bound, and the prices that give it: those nearest to the `floats`, unless one color alone
/// proves more.
pub fn bound(
    instance: &Instance,
    rows: &ColorRows,
    loads: &[Weight],
    floats: &[f64],
) -> (Value, Tariff) {
    let at = |tariff: Tariff| {
        let best = |node: NodeIndex| {
            let priced = |slot: usize| tariff.priced(rows, instance.slot_colors[slot], loads[slot]);
            instance.slots_of(node).map(priced).fold(0, Value::max)
        };
        (tariff.bound(rows, instance.sum_over_nodes(best)), tariff)
    };
    let nearest = at(Tariff::nearest(rows, floats));
    if rows.counts_nodes() {
        return nearest;
    }
    let tightest = Tariff::of_tightest(rows, &instance.sum_by_color(rows, |slot| loads[slot]));
    tightest.map(at).filter(|tightest| tightest.0 < nearest.0).unwrap_or(nearest)
}

/// `verdict(penalty)` for each slot.
pub fn map_penalties<T: Clone + Default + Send>(
    instance: &Instance,
    rows: &ColorRows,
    tariff: &Tariff,
    loads: &[Weight],
    verdict: impl Fn(Penalty) -> T + Sync,
) -> Vec<T> {
    let rate = tariff.rate(rows);
    let penalty = |given_up: Value| (given_up.max(0) as f64 * rate) as Weight;
    let priced = |slot: usize| tariff.priced(rows, instance.slot_colors[slot], loads[slot]);
    let mut verdicts = vec![T::default(); instance.slot_count()];
    for_each_row(&instance.node_starts, &mut verdicts, |node, verdicts| {
        let slots = instance.slots_of(node);
        let (best, mut second) = slots
            .clone()
            .map(priced)
            .fold((0, 0), |(best, second), load| (load.max(best), load.min(best).max(second)));
        if instance.rules[node].hides_slots {
            // A hidden slot can take the place of one that is lacking.
            second =
                slots.clone().map(|slot| instance.sure_gain(slot).into()).fold(second, Value::max);
        }
        for (verdict_of_slot, load) in verdicts.iter_mut().zip(slots.map(priced)) {
            // Unless a node may take none, having a slot follows from lacking the others.
            let lacks = if rows.counts_nodes() { penalty(load - second) } else { 0 };
            *verdict_of_slot = verdict(Penalty { has: penalty(best - load), lacks });
        }
    });
    verdicts
}
