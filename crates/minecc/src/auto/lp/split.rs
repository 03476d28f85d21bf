//! The bound that a split of the weights proves, and the slots that it decides.
//!
//! A kept edge has all its shares in chosen slots. So a choice keeps at most the loads of its slots,
//! and each node at most the best that its rule allows.

use super::point::Point;
use super::priced;
use crate::auto::problem::coupling::{Prices, Resource};
use crate::auto::problem::instance::Instance;
use crate::auto::problem::rule::{Penalty, Purchase};
use crate::auto::problem::types::{NodeIndex, SlotIndex, Status, Value, Weight};
use crate::rows::{for_each_row, map_shards};
use minecc_parallel::concat;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

#[derive(Clone)]
pub struct Split {
    /// The rows' own prices, and for those with a limit the ones that give the least bound.
    pub prices: Prices,
    /// No choice keeps more.
    pub upper: Value,
}

/// The slots that every choice above a cutoff has, or lacks.
pub struct Fixings {
    pub statuses: Vec<Status>,
    /// The most that a choice keeps which goes against one of them; `None` if there is none.
    pub others_upper: Option<Value>,
}

impl Split {
    pub fn of(instance: &Instance, point: &Point) -> Self {
        Self::new(instance, &point.loads, &point.prices)
    }

    /// A budget's best price follows from the loads. The `color_prices` must be given.
    pub fn new(instance: &Instance, loads: &[Weight], color_prices: &[f64]) -> Self {
        if let Some(rows) = instance.color_rows() {
            let (upper, tariff) = priced::bound(instance, rows, loads, color_prices);
            return Self { prices: Prices::of_colors(tariff), upper };
        }
        let price_of = |Resource::Purchases, budget| budget_price(instance, loads, budget);
        Self::at_prices(instance, loads, instance.coupling.prices(price_of))
    }

    /// In a row with a limit, any price gives a true bound.
    pub fn at_prices(instance: &Instance, loads: &[Weight], prices: Prices) -> Self {
        let upper = Self::relaxed(instance, loads, &prices) + instance.coupling.refund(&prices);
        Self { prices, upper }
    }

    /// The bound on the Lagrangian relaxation at these prices.
    pub fn relaxed(instance: &Instance, loads: &[Weight], prices: &Prices) -> Value {
        let price = prices.of_purchase();
        let best =
            |node: NodeIndex| instance.rules[node].best(&loads[instance.slots_of(node)], price);
        instance.sum_over_nodes(best).into()
    }

    /// `verdict(penalty)` for each slot. The penalties are the LP's reduced costs.
    pub fn map_penalties<T: Clone + Default + Send>(
        &self,
        instance: &Instance,
        loads: &[Weight],
        verdict: impl Fn(Penalty) -> T + Sync,
    ) -> Vec<T> {
        if let Some((rows, tariff)) = instance.color_rows().zip(self.prices.colors.as_deref()) {
            return priced::map_penalties(instance, rows, tariff, loads, verdict);
        }
        let price = self.prices.of_purchase();
        let mut verdicts = vec![T::default(); instance.slot_count()];
        for_each_row(&instance.node_starts, &mut verdicts, |node, verdicts| {
            let rule = instance.rules[node];
            let slots = instance.slots_of(node);
            let mut ranking = rule.rank(&loads[slots.clone()]);
            if rule.hides_slots && rule.free > 0 {
                // A hidden slot can take the place of one that is lacking.
                let hidden = rule.rank(&instance.bases[slots.clone()]).last_in;
                ranking.first_out = ranking.first_out.max(hidden);
            }
            let takes_one = rule.free == 1 && rule.purchase == Purchase::Nothing;
            for (verdict_of_slot, &load) in verdicts.iter_mut().zip(&loads[slots]) {
                let penalty = rule.penalty(ranking, load, price);
                // There, having a slot follows from lacking the others.
                *verdict_of_slot = verdict(Penalty {
                    lacks: if takes_one { 0 } else { penalty.lacks },
                    ..penalty
                });
            }
        });
        verdicts
    }

    /// What a slot's load counts for at these prices, beside the other slots of its node.
    pub fn priced_load(&self, instance: &Instance, loads: &[Weight], slot: SlotIndex) -> Value {
        match instance.color_rows().zip(self.prices.colors.as_deref()) {
            Some((rows, tariff)) => tariff.priced(rows, instance.slot_colors[slot], loads[slot]),
            None => loads[slot].into(),
        }
    }

    /// Fixing by reduced cost, for a `cutoff` below the bound.
    pub fn fixings(&self, instance: &Instance, loads: &[Weight], cutoff: Value) -> Fixings {
        let least = AtomicI64::new(Weight::MAX);
        let statuses = self.map_penalties(instance, loads, |penalty| {
            let larger = penalty.has.max(penalty.lacks);
            if self.upper - Value::from(larger) > cutoff {
                return Status::Open;
            }
            let larger = larger.min(Weight::MAX - 1);
            if larger < least.load(Relaxed) {
                least.fetch_min(larger, Relaxed);
            }
            if penalty.has > penalty.lacks { Status::Banned } else { Status::Settled }
        });
        let least = Some(least.into_inner()).filter(|&least| least < Weight::MAX);
        Fixings { statuses, others_upper: least.map(|least| self.upper - Value::from(least)) }
    }
}

/// The price at which these loads prove the most: the best surplus that the budget cannot buy.
pub fn budget_price(instance: &Instance, loads: &[Weight], budget: u64) -> Weight {
    let mut surpluses = concat(&map_shards(&instance.node_starts, |nodes| {
        let mut surpluses = Vec::new();
        for node in nodes {
            let loads = &loads[instance.slots_of(node)];
            instance.rules[node].for_each_surplus(loads, |surplus| surpluses.push(surplus));
        }
        surpluses
    }));
    if budget >= surpluses.len() as u64 {
        return 0;
    }
    *surpluses.select_nth_unstable_by(budget as usize, |a, b| b.cmp(a)).1
}
