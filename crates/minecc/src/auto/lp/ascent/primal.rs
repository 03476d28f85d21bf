//! The primal step: each fraction moves by its step size times its load, and each node projects its
//! fractions back into its rule.
//!
//! Under a budget, the [`price`](super::price) moves in each step so that the nodes about spend it.

use super::batch::{Batch, batches};
use super::nodes::{Bias, Loads, Nodes, Slots};
use super::places::Places;
use super::price::{Demand, Pricing, clearing_price};
use super::projection::{Tangent, Variable};
use crate::auto::parameters::ascent::WILDCARD_SHARE;
use crate::auto::parameters::price::SMOOTH_SLOTS;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::rule::Purchase;
use crate::rows::shards;
use minecc_parallel::lanes::{Kernel, LANES, Lanes, Quad, run_kernel};
use minecc_parallel::{GRAIN, defaults, map_tasks, split_mut};
use std::array::from_fn;
use std::ops::Range;
use std::sync::atomic::AtomicU64;

#[derive(Default)]
pub(super) struct Primal {
    shards: Vec<Shard>,
    pricing: Pricing,
    pub(super) bias: Bias,
}

/// The nodes of one task.
struct Shard {
    slots: Range<usize>,
    batches: Vec<Nodes>,
    /// The batches' slots, one after the other.
    rows: Vec<Slots>,
}

impl Primal {
    pub(super) fn new(instance: &Instance, places: &Places, step_sizes: &[f32]) -> Self {
        let shards = shards(&instance.node_starts, GRAIN / 2);
        Self {
            shards: map_tasks(shards, |nodes| Shard::new(instance, places, nodes, step_sizes)),
            ..Self::default()
        }
    }

    pub(super) fn set_fractions(&mut self, instance: &Instance, fractions: &[f64]) {
        self.bias.extrapolation = 0.0;
        self.pricing = Pricing::default();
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
                for (&slot, &fraction) in row.slots.iter().zip(&row.fractions) {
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
                let factors = row.gather(&factors[shard.slots.clone()]);
                row.step_sizes = from_fn(|lane| row.step_sizes[lane] * factors[lane]);
            }
            shard.set_wildcard_steps();
        });
    }

    /// Writes each new fraction, carried on by as much as it has just moved. Returns the work done.
    pub(super) fn step(
        &mut self,
        instance: &Instance,
        loads: Loads,
        extrapolated: &[AtomicU64],
    ) -> u64 {
        let budget = instance.budget().map(|budget| budget as f64);
        let mut passes = 1;
        if let Some(budget) = budget {
            let price = self.bias.price;
            let most = || loads.by_place.iter().map(|&load| load as f64).sum();
            let forecast = self.pricing.forecast.take();
            self.bias.price = forecast.unwrap_or_else(|| {
                clearing_price(price, budget, most, |price| {
                    passes += 1;
                    self.project(loads, Bias { price, ..self.bias }, None)
                })
            });
        }
        let demand = self.project(loads, self.bias, Some(extrapolated));
        if let Some(budget) = budget.filter(|_| instance.slot_count() >= SMOOTH_SLOTS) {
            self.pricing.observe(self.bias.price, budget, demand);
        }
        self.bias.extrapolation = 1.0;
        passes * instance.slot_count() as u64
    }

    /// Projects every node, and returns what they buy. With `extrapolated` to write, they move too.
    fn project(&mut self, loads: Loads, bias: Bias, extrapolated: Option<&[AtomicU64]>) -> Demand {
        let project = |shard| run_kernel(Projection { shard, loads, bias, extrapolated });
        let demands = map_tasks(self.shards.iter_mut().collect(), project);
        demands.into_iter().fold(Demand::default(), |sum, demand| Demand {
            amount: sum.amount + demand.amount,
            fall: sum.fall + demand.fall,
        })
    }
}

impl Shard {
    fn new(instance: &Instance, places: &Places, nodes: Range<usize>, step_sizes: &[f32]) -> Self {
        let slots = instance.slots_of(nodes.start).start..instance.slots_of(nodes.end - 1).end;
        let batches = batches(&instance.node_starts, nodes);
        let mut rows = Vec::with_capacity(batches.iter().map(|batch| batch.height).sum());
        let nodes_of = |batch: Batch| {
            let items = batch.items(&instance.node_starts);
            let rules = batch
                .rows
                .map(|node| instance.rules.get(node as usize).copied().unwrap_or_default());
            let own_share = |lane: usize| {
                if rules[lane].purchase == Purchase::Wildcard { 1.0 - WILDCARD_SHARE } else { 1.0 }
            };
            for rank in 0..batch.height {
                let own = items.clone().map(|mut items| items.nth(rank).map(|slot| slot as u32));
                rows.push(Slots {
                    fractions: [0.0; LANES],
                    step_sizes: from_fn(|lane| {
                        own[lane].map_or(0.0, |slot| own_share(lane) * step_sizes[slot as usize])
                    }),
                    slots: own.map(|slot| slot.unwrap_or(slots.end as u32) - slots.start as u32),
                    places: own.map(|slot| slot.map_or(places.padding(), |slot| places.of(slot))),
                });
            }
            let mut purchases = rules.iter().map(|rule| rule.purchase);
            Nodes {
                batch,
                free: from_fn(|lane| items[lane].len().min(rules[lane].free as usize) as f32),
                purchase: purchases
                    .find(|&purchase| purchase != Purchase::Nothing)
                    .unwrap_or_default(),
                can_buy: rules.map(|rule| u8::from(rule.purchase != Purchase::Nothing).into()),
                multipliers: [0.0; LANES],
                wildcards: [0.0; LANES],
                wildcard_steps: [0.0; LANES],
            }
        };
        let batches = batches.into_iter().map(nodes_of).collect();
        let mut shard = Self { slots, batches, rows };
        shard.set_wildcard_steps();
        shard
    }

    /// A wildcard moves the fraction of every slot, so its stiffness goes with the sum of theirs.
    fn set_wildcard_steps(&mut self) {
        let mut rest = &self.rows[..];
        for nodes in &mut self.batches {
            let rows = rest.split_off(..nodes.batch.height).expect("the shard holds its batches");
            for lane in (0..LANES)
                .filter(|&lane| nodes.purchase == Purchase::Wildcard && nodes.can_buy[lane] > 0.0)
            {
                let step_sizes =
                    rows.iter().map(|row| row.step_sizes[lane]).filter(|&step| step > 0.0);
                nodes.wildcard_steps[lane] = WILDCARD_SHARE
                    / (1.0 - WILDCARD_SHARE)
                    / step_sizes.map(f32::recip).sum::<f32>();
            }
        }
    }

    fn set_fractions(&mut self, instance: &Instance, fractions: &[f64]) {
        for row in &mut self.rows {
            row.fractions = row.gather(&fractions[self.slots.clone()]);
        }
        for nodes in self.batches.iter_mut().filter(|nodes| nodes.purchase == Purchase::Wildcard) {
            let items = nodes.batch.items(&instance.node_starts);
            nodes.wildcards = from_fn(|lane| {
                let rule = instance.rules.get(nodes.batch.rows[lane] as usize);
                rule.map_or(0.0, |rule| rule.spent_of_fractions(&fractions[items[lane].clone()]))
            });
        }
    }
}

/// The primal step in one shard.
struct Projection<'a> {
    shard: &'a mut Shard,
    loads: Loads<'a>,
    bias: Bias,
    extrapolated: Option<&'a [AtomicU64]>,
}

impl Kernel for Projection<'_> {
    type Output = Demand;

    #[inline(always)]
    fn run<Q: Quad>(self) -> Demand {
        let Self { shard, loads, bias, extrapolated } = self;
        let mut rest = &mut shard.rows[..];
        let tallest = shard.batches.first().map_or(0, |nodes| nodes.batch.height);
        let mut variables = vec![Variable::<Q>::default(); tallest + 1];
        let mut demand = Tangent::default();
        for nodes in &mut shard.batches {
            let rows =
                rest.split_off_mut(..nodes.batch.height).expect("the shard holds its batches");
            let bought = nodes.project(rows, loads, bias, &mut variables[..=rows.len()]);
            demand.value += bought.value;
            demand.fall += bought.fall;
            let Some(extrapolated) = extrapolated else { continue };
            if nodes.purchase == Purchase::Wildcard {
                nodes.wildcards = bought.value.values();
            }
            for (row, variable) in rows.iter_mut().zip(&variables) {
                let wildcards = variable.step_size.if_positive(Lanes::of(nodes.wildcards));
                row.move_to(
                    variable.fraction(Lanes::of(nodes.multipliers)) + wildcards,
                    bias,
                    extrapolated,
                );
            }
        }
        Demand {
            amount: demand.value.values().iter().sum(),
            fall: demand.fall.values().iter().sum(),
        }
    }
}
