//! The projection of a batch of nodes onto what their rules allow.
//!
//! - With no purchase, they add up to the free slots, and each is at most 1. Where colors have
//!   few places, they may add up to less.
//! - Where slots can be bought, the multiplier is at most the price, and the node buys what is over.
//! - A wildcard is one more variable z beside the slots, whose load is the node's total less the
//!   price. The variables add up to 1, and an edge sees a slot's own fraction plus z.

use super::batch::Batch;
use super::color_prices::ColorTerms;
use super::projection::{
    Support, Tangent, Variable, capped_simplex, capped_sum, simplex, simplex_with_support,
};
use crate::auto::problem::rule::Purchase;
use crate::auto::problem::types::Weight;
use minecc_parallel::lanes::{LANES, Lanes, Quad};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// What moves the fractions, beside the loads.
#[derive(Clone, Copy, Default)]
pub(super) struct Bias {
    pub(super) price: f64,
    /// Each fraction is first multiplied by 1 plus this.
    pub(super) reinforcement: f64,
    /// 0 in a first step, whose fractions may come from anywhere, and 1 after it.
    pub(super) extrapolation: f64,
    /// The wildcards step 1 plus this times as far as the proof of convergence allows.
    pub(super) boldness: f64,
}

/// The loads, as a node sees them.
#[derive(Clone, Copy)]
pub(super) struct Loads<'a> {
    pub(super) by_place: &'a [Weight],
    pub(super) prices: Option<ColorTerms<'a>>,
}

pub(super) struct Nodes {
    pub(super) batch: Batch,
    pub(super) free: [f32; LANES],
    /// The purchase that some of the nodes can make, and 1 in their lanes.
    pub(super) purchase: Purchase,
    pub(super) can_buy: [f32; LANES],
    /// The last multipliers, from which the next are found quickly.
    pub(super) multipliers: [f64; LANES],
    pub(super) wildcards: [f64; LANES],
    pub(super) wildcard_steps: [f32; LANES],
}

/// One slot of each node in a batch.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(super) struct Slots {
    /// With the node's wildcard.
    pub(super) fractions: [f64; LANES],
    pub(super) step_sizes: [f32; LANES],
    /// Counted from the shard's first. Padding is past its last.
    pub(super) slots: [u32; LANES],
    pub(super) places: [u32; LANES],
}

#[inline(always)]
fn widened<Q: Quad>(values: &[f32; LANES]) -> Lanes<Q> {
    Lanes::from_fn(|lane| values[lane].into())
}

impl Nodes {
    /// Sets the variables, one more than there are rows, and the multipliers. Returns the purchases.
    #[inline(always)]
    pub(super) fn project<Q: Quad>(
        &mut self,
        rows: &[Slots],
        loads: Loads,
        bias: Bias,
        variables: &mut [Variable<Q>],
    ) -> Tangent<Q> {
        let zero = Lanes::all(0.0);
        let one = Lanes::all(1.0);
        let growth = Lanes::all(1.0 + bias.reinforcement);
        let price = Lanes::all(bias.price);
        let wildcards = Lanes::of(self.wildcards);
        let mut held = Support::default();
        let mut all = Support::default();
        let mut total_load = zero;
        for (row, variable) in rows.iter().zip(&mut *variables) {
            let load = Lanes::from_fn(|lane| loads.by_place[row.places[lane] as usize] as f64);
            let own = (Lanes::of(row.fractions) - wildcards).max(zero);
            let step_size = widened(&row.step_sizes);
            *variable = Variable { target: own * growth + load * step_size, step_size };
            if let Some(prices) = loads.prices {
                prices.apply(&row.places, variable);
            }
            held.add(variable, own);
            all.add(variable, one);
            total_load += load;
        }
        if self.purchase == Purchase::Wildcard {
            let step_size = widened(&self.wildcard_steps) * Lanes::all(1.0 + bias.boldness);
            let target = wildcards * growth + (total_load - price) * step_size;
            variables[rows.len()] = Variable { target, step_size };
            held.add(&variables[rows.len()], wildcards);
        }
        let start = all.multiplier(one);
        let start = held.step_sizes.if_above(zero, held.multiplier(one).max(start), start);
        let slots = &variables[..rows.len()];
        let free = widened(&self.free);
        match self.purchase {
            Purchase::Nothing if free.is_any_above(one) => {
                self.multipliers =
                    capped_simplex(slots, free, Lanes::of(self.multipliers)).values();
                Tangent::default()
            }
            Purchase::Nothing => {
                let multipliers = simplex(slots, one, start);
                let may_abstain = loads.prices.is_some_and(|prices| prices.are_deducted);
                self.multipliers =
                    if may_abstain { multipliers.max(zero) } else { multipliers }.values();
                Tangent::default()
            }
            Purchase::Slot => self.buy_slots(slots, start, price),
            Purchase::Wildcard => self.buy_wildcards(variables, start),
        }
    }

    #[inline(always)]
    fn buy_slots<Q: Quad>(
        &mut self,
        slots: &[Variable<Q>],
        start: Lanes<Q>,
        price: Lanes<Q>,
    ) -> Tangent<Q> {
        let zero = Lanes::all(0.0);
        let free = widened(&self.free);
        let can_buy = widened(&self.can_buy);
        let wanted = capped_sum(slots, price);
        let bought = (wanted.value - free) * can_buy;
        // A node that buys needs no multiplier of its own, so its search starts past the end.
        let is_priced = bought + (Lanes::all(1.0) - free) * can_buy;
        let start = is_priced.if_above(zero, Lanes::all(f64::MAX.sqrt()), start);
        let own = simplex(slots, Lanes::all(1.0), start);
        self.multipliers = is_priced.if_above(zero, price, own).values();
        Tangent { value: bought.max(zero), fall: bought.if_positive(wanted.fall) }
    }

    /// The last of the `variables` is the wildcard.
    #[inline(always)]
    fn buy_wildcards<Q: Quad>(&mut self, variables: &[Variable<Q>], start: Lanes<Q>) -> Tangent<Q> {
        let one = Lanes::all(1.0);
        let free = widened(&self.free);
        let wildcard = variables[variables.len() - 1];
        let (multipliers, support) = simplex_with_support(variables, one, start);
        // With no free slot, a node has no simplex to fill: it is a wildcard, or it has nothing.
        self.multipliers =
            free.if_above(Lanes::all(0.0), multipliers, Lanes::all(f64::MAX.sqrt())).values();
        let value = wildcard.fraction(free.if_positive(multipliers));
        let others_yield = free.if_positive(wildcard.step_size / support.step_sizes);
        let is_moving = value.min(one - value);
        Tangent { value, fall: is_moving.if_positive(wildcard.step_size * (one - others_yield)) }
    }
}

impl Slots {
    /// Each lane's value among those of the shard's slots, and 0 for padding.
    pub(super) fn gather<T: Copy + Default>(&self, values: &[T]) -> [T; LANES] {
        self.slots.map(|slot| values.get(slot as usize).copied().unwrap_or_default())
    }

    /// Takes the `new` fractions, and leaves their extrapolation in each slot's place for the dual step.
    #[inline(always)]
    pub(super) fn move_to<Q: Quad>(
        &mut self,
        new: Lanes<Q>,
        bias: Bias,
        extrapolated: &[AtomicU64],
    ) {
        let ahead = new + Lanes::all(bias.extrapolation) * (new - Lanes::of(self.fractions));
        self.fractions = new.values();
        for (&place, value) in self.places.iter().zip(ahead.values()) {
            if let Some(cell) = extrapolated.get(place as usize) {
                cell.store(value.to_bits(), Relaxed);
            }
        }
    }
}
