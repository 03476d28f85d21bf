//! The step of the prices on colors, which are dual variables like the shares.
//!
//! Under sizes, a price is taken off each load of its color. Else it multiplies the color's weights.
//! The shares stay those of the true weights: with a slot's step size divided by its multiplier, the
//! dual step is the same as before, and only the nodes' projection changes.
//!
//! A price moves by its row's excess at the extrapolated fractions, over the row's *response*: how
//! far the next primal step would move its use, for a unit of price. Multipliers move by factors.

use super::places::Places;
use super::projection::Variable;
use crate::ColorId;
use crate::auto::parameters::color_prices::{
    LEAST_MULTIPLIER, MOST_CHANGE, MOST_MOTION, PRICE_STEP, RESPONSE_MEMORY, RESTING_SHARE,
};
use crate::auto::problem::color_rows::{ColorRows, Kind};
use crate::auto::problem::instance::Instance;
use crate::auto::problem::tariff::FLOOR_DIVISOR;
use crate::auto::problem::types::Weight;
use minecc_parallel::lanes::{LANES, Lanes, Quad};
use minecc_parallel::{GRAIN, map_chunks, tabulate};
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub(super) struct Steering {
    rows: Arc<ColorRows>,
    /// By place.
    colors: Vec<ColorId>,
    step_sizes: Vec<f32>,
    /// By color. A floor's multiplier is 1 plus its price, and under fairness it is the price.
    pub(super) prices: Vec<f64>,
    /// What the nodes apply: the prices under sizes, and else the multipliers' inverses.
    terms: Vec<f64>,
    /// Each row's response, or a part of the larger ones before it.
    responses: Vec<f64>,
}

/// The prices, as the primal step applies them.
#[derive(Clone, Copy)]
pub(super) struct ColorTerms<'a> {
    colors: &'a [ColorId],
    terms: &'a [f64],
    pub(super) are_deducted: bool,
}

/// Sums over some slots of one color.
#[derive(Clone, Copy, Default)]
struct Usage {
    used: f64,
    response: f64,
}

impl ColorTerms<'_> {
    #[inline(always)]
    pub(super) fn apply<Q: Quad>(self, places: &[u32; LANES], variable: &mut Variable<Q>) {
        let terms = Lanes::from_fn(|lane| self.terms[self.colors[places[lane] as usize] as usize]);
        if self.are_deducted {
            variable.target = variable.target - terms * variable.step_size;
        } else {
            variable.step_size = variable.step_size * terms;
        }
    }
}

impl Steering {
    pub(super) fn new(instance: &Instance, places: &Places, step_sizes: &[f32]) -> Option<Self> {
        let rows = instance.coupling.colors.clone().filter(|rows| rows.binds())?;
        Some(Self {
            colors: places.colors(instance),
            step_sizes: places.arrange(step_sizes),
            prices: Vec::new(),
            terms: Vec::new(),
            responses: vec![0.0; rows.color_count()],
            rows,
        })
    }

    /// Goes on from these prices, or with none from those that favor no color.
    pub(super) fn set_prices(&mut self, prices: &[f64]) {
        let first = if self.rows.is_fair() { 1.0 } else { 0.0 };
        let price = |(color, side): (usize, &Option<Weight>)| {
            side.map_or(0.0, |_| prices.get(color).copied().unwrap_or(first))
        };
        self.prices = self.rows.sides.iter().enumerate().map(price).collect();
        self.set_terms();
    }

    fn set_terms(&mut self) {
        let term = |&price: &f64| match self.rows.kind {
            Kind::Sizes => price,
            Kind::Floors => 1.0 / (1.0 + price),
            Kind::Worst(_) => 1.0 / price,
        };
        self.terms = self.prices.iter().map(term).collect();
    }

    pub(super) fn terms(&self) -> ColorTerms<'_> {
        ColorTerms {
            colors: &self.colors,
            terms: &self.terms,
            are_deducted: self.rows.counts_nodes(),
        }
    }

    /// Multiplies each slot's step size by the factor in its place.
    pub(super) fn rescale(&mut self, factors: &[f32]) {
        self.step_sizes = tabulate(factors.len(), |place| self.step_sizes[place] * factors[place]);
    }

    /// Returns the work done.
    pub(super) fn step(&mut self, loads: &[Weight], extrapolated: &[AtomicU64]) -> u64 {
        let mut usages = vec![Usage::default(); self.prices.len()];
        let pieces = map_chunks(extrapolated.len(), GRAIN, |places| {
            let mut first = places.start;
            let runs = self.colors[places].chunk_by(ColorId::eq).map(|run| {
                first += run.len();
                (run[0], self.usage(run[0], first - run.len()..first, loads, extrapolated))
            });
            runs.collect::<Vec<_>>()
        });
        for (color, usage) in pieces.into_iter().flatten() {
            usages[color as usize].used += usage.used;
            usages[color as usize].response += usage.response;
        }
        for (response, usage) in self.responses.iter_mut().zip(&usages) {
            *response = usage.response.max(RESPONSE_MEMORY * *response);
        }
        match self.rows.kind {
            Kind::Sizes => self.move_size_prices(&usages),
            Kind::Floors => self.move_floor_prices(&usages),
            Kind::Worst(_) => self.move_fair_prices(&usages),
        }
        self.set_terms();
        (extrapolated.len() / 2 + self.prices.len()) as u64
    }

    /// A fraction that rests at 0 or 1 responds only once the price has moved far. And none moves by
    /// more than 1, though a light slot's step size may say so.
    fn usage(
        &self,
        color: ColorId,
        places: Range<usize>,
        loads: &[Weight],
        extrapolated: &[AtomicU64],
    ) -> Usage {
        let counts_nodes = self.rows.counts_nodes();
        let price = self.prices[color as usize];
        let mut usage = Usage::default();
        for place in places {
            let fraction = f64::from_bits(extrapolated[place].load(Relaxed));
            let is_moving = (fraction * (1.0 - fraction)).abs() > 1e-9;
            let share = if is_moving { 1.0 } else { RESTING_SHARE };
            let step_size = f64::from(self.step_sizes[place]);
            let (amount, motion) = if counts_nodes {
                let is_priced_out = !is_moving && step_size * price > MOST_MOTION;
                (1.0, if is_priced_out { 0.0 } else { step_size })
            } else {
                let load = loads[place] as f64;
                (load, (load * step_size).min(MOST_MOTION))
            };
            usage.used += amount * fraction;
            usage.response += share * amount * motion;
        }
        usage
    }

    /// The change that would about remove this excess from a color's row.
    fn change(&self, color: usize, excess: f64) -> f64 {
        PRICE_STEP * excess / self.responses[color].max(f64::MIN_POSITIVE.sqrt())
    }

    /// About e to the power of that change, in a form that is the same on every machine.
    fn factor(&self, color: usize, excess: f64) -> f64 {
        let change = self.change(color, excess).clamp(-MOST_CHANGE, MOST_CHANGE);
        (2.0 + change) / (2.0 - change)
    }

    fn move_size_prices(&mut self, usages: &[Usage]) {
        for (color, side) in self.rows.clone().rows() {
            let change = self.change(color, usages[color].used - side as f64);
            let before = self.prices[color];
            self.prices[color] = (before + change).clamp(0.0, self.rows.total as f64);
            // The slots that answer a higher price are heavier, and take smaller steps.
            if before > 0.0 && change > 0.0 {
                self.responses[color] *= before / self.prices[color];
            }
        }
    }

    fn move_floor_prices(&mut self, usages: &[Usage]) {
        for (color, side) in self.rows.clone().rows() {
            let multiplier =
                (1.0 + self.prices[color]) * self.factor(color, side as f64 - usages[color].used);
            self.prices[color] = (multiplier - 1.0).clamp(0.0, FLOOR_DIVISOR as f64);
        }
    }

    /// A color's excess is what it loses past the level at which the changes cancel out.
    fn move_fair_prices(&mut self, usages: &[Usage]) {
        let rows = self.rows.clone();
        let loss = |(color, side): (usize, Weight)| side as f64 - usages[color].used;
        let divisor = |color| rows.divisor(color) as f64;
        let mut losses = 0.0;
        let mut divisors = 0.0;
        for row @ (color, _) in rows.rows() {
            let weight = self.prices[color] * divisor(color);
            losses += self.prices[color] * loss(row);
            divisors += weight;
        }
        let level = losses / divisors;
        for row @ (color, _) in rows.rows() {
            self.prices[color] *= self.factor(color, loss(row) - level * divisor(color));
        }
        let largest =
            rows.rows().map(|(color, _)| self.prices[color] * divisor(color)).fold(0.0, f64::max);
        let least_share = LEAST_MULTIPLIER / self.prices.len() as f64;
        let top = self.prices.iter().copied().fold(0.0, f64::max);
        for (color, price) in self.prices.iter_mut().enumerate() {
            let least = (least_share * largest / divisor(color)).min(least_share * top);
            *price = price.max(least) / top;
        }
    }
}
