//! Where the ascent stands: a split of the weights, and the LP's fractions.

use crate::auto::parameters::fractions::CLEAR;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::part::Part;
use crate::auto::problem::rule::heaviest;
use crate::auto::problem::types::{EdgeIndex, NodeIndex, Weight};
use crate::rows::{for_each_row, map_shards};
use minecc_parallel::{GRAIN, as_atomic_i64, defaults, sum, tabulate};
use std::sync::atomic::Ordering::Relaxed;

#[derive(Clone)]
pub struct Point {
    /// The dual: a share for each pin. An edge's shares add up to exactly its weight.
    pub shares: Vec<Weight>,
    /// Each slot's base and shares.
    pub loads: Vec<Weight>,
    /// The primal: how much of each slot its node has.
    pub fractions: Vec<f64>,
    /// The dual of the rows on colors: a price for each, or none yet.
    pub prices: Vec<f64>,
}

impl Point {
    /// Each weight split evenly, and no fractions yet.
    pub fn even(instance: &Instance) -> Self {
        let mut shares = defaults(instance.pins.items.len());
        for_each_row(&instance.pins.starts, &mut shares, |edge, shares| {
            split_evenly(instance.weights[edge], shares);
        });
        Self::new(instance, shares, defaults(instance.slot_count()))
    }

    pub fn new(instance: &Instance, shares: Vec<Weight>, fractions: Vec<f64>) -> Self {
        let mut loads = tabulate(instance.slot_count(), |slot| instance.bases[slot]);
        let slots = &instance.pins.items;
        let starts = &instance.pins.starts;
        if shares.len() <= 4 * GRAIN {
            slots.iter().zip(&shares).for_each(|(&slot, share)| loads[slot as usize] += share);
        } else {
            let loads = as_atomic_i64(&mut loads);
            map_shards(starts, |edges| {
                let pins = starts[edges.start] as usize..starts[edges.end] as usize;
                for pin in pins.filter(|&pin| shares[pin] > 0) {
                    loads[slots[pin] as usize].fetch_add(shares[pin], Relaxed);
                }
            });
        }
        Self { shares, loads, fractions, prices: Vec::new() }
    }

    pub fn with_prices(self, prices: Vec<f64>) -> Self {
        Self { prices, ..self }
    }

    /// This point in `parent`, carried over to a part. Shares at pins that are gone move to the
    /// edge's largest.
    pub fn within(&self, parent: &Instance, part: &Part) -> Self {
        let pins = &part.instance.pins;
        let mut shares = defaults(pins.items.len());
        for_each_row(&pins.starts, &mut shares, |edge, shares| {
            let slots = pins.get(edge);
            let mut spare = 0;
            for &twin in part.edges.get(edge) {
                let mut place = 0;
                for pin in parent.pins.range(twin as usize) {
                    let wanted = slots.get(place).map(|&slot| part.slots[slot as usize]);
                    if wanted == Some(parent.pins.items[pin]) {
                        shares[place] += self.shares[pin];
                        place += 1;
                    } else {
                        spare += self.shares[pin];
                    }
                }
            }
            if spare > 0 {
                shares[heaviest(shares)] += spare;
            }
        });
        let prices = part.instance.color_rows().map(|_| self.prices.clone());
        Self::new(&part.instance, shares, part.restrict(&self.fractions))
            .with_prices(prices.unwrap_or_default())
    }
}

#[inline]
pub fn split_evenly(weight: Weight, shares: &mut [Weight]) {
    let size = shares.len() as Weight;
    let share = if size == 2 { weight / 2 } else { weight / size };
    shares.fill(share);
    shares[0] += weight - share * size;
}

/// How much of an edge the fractions keep.
#[inline]
pub fn kept(instance: &Instance, fractions: &[f64], edge: EdgeIndex) -> f64 {
    let least = |least: f64, &slot: &u32| {
        let fraction = fractions[slot as usize];
        if fraction < least { fraction } else { least }
    };
    instance.pins.get(edge).iter().fold(1.0, least)
}

#[inline]
pub fn is_undecided(instance: &Instance, fractions: &[f64], edge: EdgeIndex) -> bool {
    (CLEAR..1.0 - CLEAR).contains(&kept(instance, fractions, edge))
}

/// The weight that the fractions keep, less what they pay: about a lower bound on the LP's value.
pub fn lp_value(instance: &Instance, fractions: &[f64]) -> f64 {
    let spent = |node: NodeIndex| {
        instance.rules[node].spent_of_fractions(&fractions[instance.slots_of(node)])
    };
    sum(instance.slot_count(), |slot| instance.bases[slot] as f64 * fractions[slot])
        + instance
            .sum_over_edges(|edge| instance.weights[edge] as f64 * kept(instance, fractions, edge))
        - instance.charge() as f64 * instance.sum_over_nodes(spent)
}
