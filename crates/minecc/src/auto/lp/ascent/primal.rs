//! The primal step: each fraction moves by its step size times its load, and each node projects its
//! fractions back into its rule.
//!
//! - With no purchase, they add up to the free slots, and each is at most 1.
//! - Where slots can be bought, the multiplier is at most the price, and the node buys what is over.
//! - A wildcard is one more variable z beside the slots, whose load is the node's total less the
//!   price. The variables add up to 1, and an edge sees a slot's own fraction plus z.
//!
//! Under a budget, the price is set in each step so that the nodes just spend it.

use super::lanes::{Batch, LANES, Lanes, batches};
use super::places::Places;
use super::projection::{Support, Tangent, Variable, capped_simplex, capped_sum, simplex};
use crate::auto::problem::instance::Instance;
use crate::auto::problem::rule::Purchase;
use crate::auto::problem::types::Weight;
use crate::rows::shards;
use minecc_parallel::{GRAIN, defaults, map_tasks, split_mut, with_wide_vectors};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The price is right once the purchases are this close to the budget, as a share of it.
const BUDGET_TOLERANCE: f64 = 1e-6;
/// From this close, one step of Newton's method is taken on trust.
const NEARLY_SPENT: f64 = 1e-4;
const MAX_PRICE_TRIALS: usize = 40;
/// A slot's fraction and its node's wildcard move the same edges, so they divide its step size. The
/// wildcard gets this share.
const WILDCARD_SHARE: f64 = 1.0 / 3.0;

pub(super) struct Primal {
    shards: Vec<Shard>,
    pub(super) bias: Bias,
}

/// What moves the fractions, beside the loads.
#[derive(Clone, Copy)]
pub(super) struct Bias {
    pub(super) price: f64,
    /// Each fraction is first multiplied by 1 plus this.
    pub(super) reinforcement: f64,
    /// 0 in a first step, whose fractions may come from anywhere, and 1 after it.
    pub(super) extrapolation: f64,
}

/// The nodes of one task.
struct Shard {
    slots: Range<usize>,
    batches: Vec<Nodes>,
    /// The batches' slots, one after the other.
    rows: Vec<Slots>,
}

struct Nodes {
    batch: Batch,
    free: Lanes,
    /// The purchase that some of the nodes can make, and 1 in their lanes.
    purchase: Purchase,
    can_buy: Lanes,
    /// The last multipliers, from which the next are found quickly.
    multipliers: Lanes,
    wildcards: Lanes,
}

/// One slot of each node in a batch.
#[derive(Clone, Copy)]
struct Slots {
    /// With the node's wildcard.
    fractions: Lanes,
    step_sizes: [f32; LANES],
    /// Counted from the shard's first. Padding is past its last.
    slots: [u32; LANES],
    places: [u32; LANES],
}

impl Primal {
    pub(super) fn new(instance: &Instance, places: &Places, step_sizes: &[f32]) -> Self {
        let shards = shards(&instance.node_starts, GRAIN / 2);
        Self {
            shards: map_tasks(shards, |nodes| Shard::new(instance, places, nodes, step_sizes)),
            bias: Bias { price: 0.0, reinforcement: 0.0, extrapolation: 0.0 },
        }
    }

    pub(super) fn set_fractions(&mut self, instance: &Instance, fractions: &[f64]) {
        self.bias.extrapolation = 0.0;
        map_tasks(self.shards.iter_mut().collect(), |shard| {
            shard.set_fractions(instance, fractions)
        });
    }

    /// `convert(fraction)` for each slot.
    pub(super) fn fractions<T: Default + Send>(
        &self,
        instance: &Instance,
        convert: impl Fn(f64) -> T + Sync,
    ) -> Vec<T> {
        let mut fractions = defaults(instance.slot_count());
        let pieces = split_mut(&mut fractions, self.shards.iter().map(|shard| shard.slots.len()));
        map_tasks(self.shards.iter().zip(pieces).collect(), |(shard, fractions)| {
            for row in &shard.rows {
                for (&slot, &fraction) in row.slots.iter().zip(&row.fractions.0) {
                    if let Some(cell) = fractions.get_mut(slot as usize) {
                        *cell = convert(fraction);
                    }
                }
            }
        });
        fractions
    }

    /// Multiplies each slot's step size by its factor.
    pub(super) fn rescale(&mut self, factors: &[f32]) {
        map_tasks(self.shards.iter_mut().collect(), |shard| {
            for row in &mut shard.rows {
                row.set_step_sizes(row.step_sizes() * row.gather(&factors[shard.slots.clone()]));
            }
        });
    }

    /// Writes each new fraction, carried on by as much as it has just moved. Returns the work done.
    pub(super) fn step(
        &mut self,
        instance: &Instance,
        loads: &[Weight],
        extrapolated: &[AtomicU64],
    ) -> u64 {
        let trials = instance.budget().map_or(0, |budget| self.set_price(loads, budget as f64));
        let bias = self.bias;
        map_tasks(self.shards.iter_mut().collect(), |shard| {
            with_wide_vectors(
                #[inline(always)]
                || shard.project(loads, bias, Some(extrapolated)),
            );
        });
        self.bias.extrapolation = 1.0;
        (1 + trials) * instance.slot_count() as u64
    }

    /// Finds the price at which the nodes just spend the budget, by Newton's method within a
    /// bracket. Returns the number of trials.
    fn set_price(&mut self, loads: &[Weight], budget: f64) -> u64 {
        let mut low = f64::NEG_INFINITY;
        let mut high = f64::INFINITY;
        for trial in 1..=MAX_PRICE_TRIALS as u64 {
            let price = self.bias.price;
            let demand = self.demand(loads);
            let excess = demand.value.sum() - budget;
            let fall = demand.fall.sum();
            if excess.abs() <= BUDGET_TOLERANCE * budget || excess < 0.0 && price == 0.0 {
                return trial;
            }
            *(if excess > 0.0 { &mut low } else { &mut high }) = price;
            let newton = (price + excess / fall).max(0.0);
            if low < newton && newton < high {
                self.bias.price = newton;
                if excess.abs() <= NEARLY_SPENT * budget {
                    return trial;
                }
            } else {
                let most = || loads.iter().map(|&load| load as f64).sum::<f64>().max(2.0 * price);
                self.bias.price =
                    low.max(0.0).midpoint(if high.is_finite() { high } else { most() });
            }
        }
        MAX_PRICE_TRIALS as u64
    }

    /// What all nodes would buy, as a function of the price.
    fn demand(&mut self, loads: &[Weight]) -> Tangent {
        let bias = self.bias;
        let demands = map_tasks(self.shards.iter_mut().collect(), |shard| {
            with_wide_vectors(
                #[inline(always)]
                || shard.project(loads, bias, None),
            )
        });
        demands.into_iter().fold(Tangent::default(), |sum, demand| Tangent {
            value: sum.value + demand.value,
            fall: sum.fall + demand.fall,
        })
    }
}

impl Shard {
    fn new(instance: &Instance, places: &Places, nodes: Range<usize>, step_sizes: &[f32]) -> Self {
        let slots = instance.slots_of(nodes.start).start..instance.slots_of(nodes.end - 1).end;
        let mut rows = Vec::new();
        let nodes_of = |batch: Batch| {
            let items = batch.items(&instance.node_starts);
            let rules = batch
                .rows
                .map(|node| instance.rules.get(node as usize).copied().unwrap_or_default());
            let is_wild =
                |lane: usize| f64::from(u8::from(rules[lane].purchase == Purchase::Wildcard));
            let own_share = Lanes::from_fn(|lane| 1.0 - WILDCARD_SHARE * is_wild(lane));
            for rank in 0..batch.height {
                let own = items.clone().map(|mut items| items.nth(rank).map(|slot| slot as u32));
                let mut row = Slots {
                    fractions: Lanes::ZERO,
                    step_sizes: [0.0; LANES],
                    slots: own.map(|slot| slot.unwrap_or(slots.end as u32) - slots.start as u32),
                    places: own.map(|slot| slot.map_or(places.padding(), |slot| places.of(slot))),
                };
                row.set_step_sizes(row.gather(&step_sizes[slots.clone()]) * own_share);
                rows.push(row);
            }
            let mut purchases = rules.iter().map(|rule| rule.purchase);
            Nodes {
                batch,
                free: Lanes::from_fn(|lane| {
                    items[lane].len().min(rules[lane].free as usize) as f64
                }),
                purchase: purchases
                    .find(|&purchase| purchase != Purchase::Nothing)
                    .unwrap_or_default(),
                can_buy: Lanes::from_fn(|lane| {
                    u8::from(rules[lane].purchase != Purchase::Nothing).into()
                }),
                multipliers: Lanes::ZERO,
                wildcards: Lanes::ZERO,
            }
        };
        let batches = batches(&instance.node_starts, nodes).into_iter().map(nodes_of).collect();
        Self { slots, batches, rows }
    }

    fn set_fractions(&mut self, instance: &Instance, fractions: &[f64]) {
        for row in &mut self.rows {
            row.fractions = row.gather(&fractions[self.slots.clone()]);
        }
        for nodes in self.batches.iter_mut().filter(|nodes| nodes.purchase == Purchase::Wildcard) {
            let items = nodes.batch.items(&instance.node_starts);
            nodes.wildcards = Lanes::from_fn(|lane| {
                let rule = instance.rules.get(nodes.batch.rows[lane] as usize);
                rule.map_or(0.0, |rule| rule.spent_of_fractions(&fractions[items[lane].clone()]))
            });
        }
    }

    /// Projects every node, and returns what they buy. With `extrapolated` to write, they move too.
    #[inline(always)]
    fn project(
        &mut self,
        loads: &[Weight],
        bias: Bias,
        extrapolated: Option<&[AtomicU64]>,
    ) -> Tangent {
        let mut rest = &mut self.rows[..];
        let tallest = self.batches.first().map_or(0, |nodes| nodes.batch.height);
        let mut variables = vec![Variable::default(); tallest + 1];
        let mut demand = Tangent::default();
        for nodes in &mut self.batches {
            let rows =
                rest.split_off_mut(..nodes.batch.height).expect("the shard holds its batches");
            let bought = nodes.project(rows, loads, bias, &mut variables[..=rows.len()]);
            demand.value += bought.value;
            demand.fall += bought.fall;
            if let Some(extrapolated) = extrapolated {
                if nodes.purchase == Purchase::Wildcard {
                    nodes.wildcards = bought.value;
                }
                for (row, variable) in rows.iter_mut().zip(&variables) {
                    let new = variable.fraction(nodes.multipliers)
                        + row.step_sizes().if_positive(nodes.wildcards);
                    row.publish(
                        new + Lanes::all(bias.extrapolation) * (new - row.fractions),
                        extrapolated,
                    );
                    row.fractions = new;
                }
            }
        }
        demand
    }
}

impl Nodes {
    /// Sets the variables, one more than there are rows, and the multipliers. Returns the purchases.
    #[inline(always)]
    fn project(
        &mut self,
        rows: &[Slots],
        loads: &[Weight],
        bias: Bias,
        variables: &mut [Variable],
    ) -> Tangent {
        let growth = Lanes::all(1.0 + bias.reinforcement);
        let price = Lanes::all(bias.price);
        let mut held = Support::default();
        let mut all = Support::default();
        let mut total_load = Lanes::ZERO;
        for (row, variable) in rows.iter().zip(&mut *variables) {
            let load = Lanes::from_fn(|lane| loads[row.places[lane] as usize] as f64);
            let own = (row.fractions - self.wildcards).max(Lanes::ZERO);
            let step_size = row.step_sizes();
            *variable = Variable { target: own * growth + load * step_size, step_size };
            held.add(variable, own);
            all.add(variable, Lanes::ONE);
            total_load += load;
        }
        let start = all.multiplier(Lanes::ONE);
        let start =
            held.step_sizes.if_above(Lanes::ZERO, held.multiplier(Lanes::ONE).max(start), start);
        let slots = &variables[..rows.len()];
        match self.purchase {
            Purchase::Nothing if self.free.is_any_above(Lanes::ONE) => {
                self.multipliers = capped_simplex(slots, self.free, self.multipliers);
                Tangent::default()
            }
            Purchase::Nothing => {
                self.multipliers = simplex(slots, Lanes::ONE, start);
                Tangent::default()
            }
            Purchase::Slot => self.buy_slots(slots, start, price),
            Purchase::Wildcard => {
                let target = self.wildcards * growth;
                self.buy_wildcards(variables, start, target, total_load - price)
            }
        }
    }

    #[inline(always)]
    fn buy_slots(&mut self, slots: &[Variable], start: Lanes, price: Lanes) -> Tangent {
        let wanted = capped_sum(slots, price);
        let bought = (wanted.value - self.free) * self.can_buy;
        // A node that buys needs no multiplier of its own, so its search starts past the end.
        let is_priced = bought + (Lanes::ONE - self.free) * self.can_buy;
        let own = simplex(
            slots,
            Lanes::ONE,
            is_priced.if_above(Lanes::ZERO, Lanes::all(f64::MAX.sqrt()), start),
        );
        self.multipliers = is_priced.if_above(Lanes::ZERO, price, own);
        Tangent { value: bought.max(Lanes::ZERO), fall: bought.if_positive(wanted.fall) }
    }

    /// The wildcard starts at `before`, and carries `load`.
    #[inline(always)]
    fn buy_wildcards(
        &mut self,
        variables: &mut [Variable],
        start: Lanes,
        before: Lanes,
        load: Lanes,
    ) -> Tangent {
        let (wildcard, slots) = variables.split_last_mut().expect("there is room for the wildcard");
        // It moves the fraction of every slot.
        let mut stiffness = Lanes::ZERO;
        for slot in &*slots {
            stiffness += slot.step_size.if_positive(Lanes::ONE / slot.step_size);
        }
        let step_size = self
            .can_buy
            .if_positive(Lanes::all(WILDCARD_SHARE / (1.0 - WILDCARD_SHARE)) / stiffness);
        *wildcard = Variable { target: before + load * step_size, step_size };
        let wildcard = *wildcard;
        let multipliers = simplex(variables, Lanes::ONE, start);
        // With no free slot, a node has no simplex to fill: it is a wildcard, or it has nothing.
        self.multipliers =
            self.free.if_above(Lanes::ZERO, multipliers, Lanes::all(f64::MAX.sqrt()));
        let value = wildcard.fraction(self.free.if_positive(multipliers));
        let others_yield =
            self.free.if_positive(step_size / Support::at(variables, multipliers).step_sizes);
        let is_moving = value.min(Lanes::ONE - value);
        Tangent { value, fall: is_moving.if_positive(step_size * (Lanes::ONE - others_yield)) }
    }
}

impl Slots {
    #[inline(always)]
    fn step_sizes(&self) -> Lanes {
        Lanes::from_fn(|lane| self.step_sizes[lane].into())
    }

    fn set_step_sizes(&mut self, step_sizes: Lanes) {
        self.step_sizes = step_sizes.0.map(|step_size| step_size as f32);
    }

    /// Each lane's value among those of the shard's slots, and 0 for padding.
    fn gather<T: Copy + Into<f64>>(&self, values: &[T]) -> Lanes {
        Lanes::from_fn(|lane| {
            values.get(self.slots[lane] as usize).map_or(0.0, |&value| value.into())
        })
    }

    /// Leaves a value for the dual step in each slot's place.
    #[inline(always)]
    fn publish(&self, lanes: Lanes, values: &[AtomicU64]) {
        for lane in 0..LANES {
            if let Some(value) = values.get(self.places[lane] as usize) {
                value.store(lanes.0[lane].to_bits(), Relaxed);
            }
        }
    }
}
