//! The canonical LP and its dual, by Chambolle and Pock's primal-dual method.
//!
//! In the primal, a node has a *fraction* x_s of each slot, within its rule X_v, and an edge keeps
//! its least fraction. In the dual, each edge splits its weight into *shares* y on its pins, and a
//! slot's *load* l_s is its base and its shares:
//!
//! ```text
//! max over x in X of  Σ_s base_s x_s + Σ_e w_e min_{s in e} x_s  =  min over y of max over x in X of  Σ_s l_s(y) x_s
//! ```
//!
//! With a step size τ_s for each slot, a sweep is two proximal steps:
//!
//! ```text
//! primal:  x' = argmax over x in X of  Σ_s l_s x_s − (x_s − x_s_old)² / 2τ_s,    x̄ = 2x' − x_old
//! dual:    y' = argmin over y of       Σ_s l_s(y) x̄_s + τ_s (l_s(y) − l_s_old)² / 2
//! ```
//!
//! The [`primal`] step is a projection at each node. The [`dual`] step is one pass of exact
//! minimization, edge by edge. The floats only steer: bounds come from a [`Point`], whose shares are
//! whole numbers. Rows on colors add a step for their [prices](color_prices).

mod batch;
mod blocks;
mod color_prices;
mod dual;
mod nodes;
mod places;
mod price;
mod primal;
mod projection;
mod step_sizes;

use super::point::Point;
use super::split::Split;
use crate::auto::parameters::ascent::{FIRST_ADAPTATION, SET_UP_PASSES};
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::Weight;
use crate::rows::tabulate_rows;
use color_prices::Steering;
use dual::{Dual, Sketch};
use minecc_parallel::{defaults, tabulate};
use nodes::Loads;
use places::Places;
use primal::Primal;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use step_sizes::{Snapshot, StepSizes, squared_reach};

pub struct Ascent {
    primal: Primal,
    dual: Dual,
    places: Places,
    /// The prices of the rows on colors, if they bind.
    steering: Option<Steering>,
    /// By place: each slot's load, up to the floats' errors, and the bits of its x̄.
    loads: Vec<Weight>,
    extrapolated: Vec<AtomicU64>,
    /// The work done so far.
    pub steps: u64,
    step_sizes: StepSizes,
    /// The slots when the step sizes were last set.
    snapshot: Snapshot,
    /// The sweeps on the LP itself.
    sweeps: u64,
}

/// A place for the ascent to come back to.
pub enum Bookmark {
    Point(Arc<Point>),
    /// In under half the memory. The ascent comes back to within a float's rounding.
    Sketch {
        shares: Sketch,
        fractions: Vec<f32>,
        prices: Vec<f64>,
    },
}

impl Ascent {
    pub fn new(instance: &Instance, point: &Point) -> Self {
        let mut ascent = Self::nowhere(instance);
        ascent.move_to(instance, point);
        ascent
    }

    /// At [`Point::even`], which is never held whole.
    pub fn even(instance: &Instance) -> Self {
        let mut ascent = Self::nowhere(instance);
        ascent.dual.split_evenly(instance);
        let loads = ascent.dual.whole_loads(instance);
        ascent.follow_shares(instance, &loads, &defaults(instance.slot_count()), &[]);
        ascent
    }

    fn nowhere(instance: &Instance) -> Self {
        let squares_of_edges =
            tabulate(instance.edge_count(), |edge| squared_reach(instance, edge));
        let squares = tabulate_rows(&instance.incidence.starts, |slot| {
            instance
                .incidence
                .get(slot)
                .iter()
                .map(|&edge| squares_of_edges[edge as usize])
                .sum::<f64>()
        });
        drop(squares_of_edges);
        let step_sizes = StepSizes::new(instance, &squares);
        let places = Places::new(instance);
        Self {
            primal: Primal::new(instance, &places, &step_sizes.of_slots),
            dual: Dual::new(instance, &places, &step_sizes.of_slots, &squares),
            steering: Steering::new(instance, &places, &step_sizes.of_slots),
            places,
            loads: defaults(instance.slot_count() + 1),
            extrapolated: defaults(instance.slot_count()),
            steps: SET_UP_PASSES * instance.size(),
            step_sizes,
            snapshot: Snapshot::default(),
            sweeps: 0,
        }
    }

    /// Frees the memory of both steps. The ascent cannot be used again.
    pub fn release(&mut self) {
        self.primal = Primal::default();
        self.dual = Dual::default();
    }

    pub fn move_to(&mut self, instance: &Instance, point: &Point) {
        self.dual.set_shares(instance, &point.shares);
        self.follow_shares(instance, &point.loads, &point.fractions, &point.prices);
    }

    pub fn sketch(&self, instance: &Instance) -> Bookmark {
        Bookmark::Sketch {
            shares: self.dual.sketch(),
            fractions: self.primal.fractions(instance, |fraction| fraction as f32),
            prices: self.color_prices().to_vec(),
        }
    }

    pub fn go_back(&mut self, instance: &Instance, bookmark: Bookmark) {
        match bookmark {
            Bookmark::Point(point) => self.move_to(instance, &point),
            Bookmark::Sketch { shares, fractions, prices } => {
                self.dual.restore(instance, shares);
                let fractions = tabulate(fractions.len(), |slot| fractions[slot].into());
                self.follow_shares(instance, &self.dual.whole_loads(instance), &fractions, &prices);
            }
        }
    }

    /// Sets all else that belongs to new shares.
    fn follow_shares(
        &mut self,
        instance: &Instance,
        loads: &[Weight],
        fractions: &[f64],
        color_prices: &[f64],
    ) {
        self.places.put_loads(loads, &mut self.loads);
        self.primal.set_fractions(instance, fractions);
        if let Some(steering) = &mut self.steering {
            steering.set_prices(color_prices);
        }
        self.primal.bias.price = match instance.budget() {
            Some(_) => self.estimate(instance).prices.of_purchase(),
            None => instance.charge(),
        } as f64;
    }

    pub fn sweep(&mut self, instance: &Instance) {
        let loads =
            Loads { by_place: &self.loads, prices: self.steering.as_ref().map(Steering::terms) };
        self.steps += self.primal.step(instance, loads, &self.extrapolated);
        if let Some(steering) = &mut self.steering {
            self.steps += steering.step(&self.loads, &self.extrapolated);
        }
        self.steps += self.dual.step(&self.extrapolated, &mut self.loads);
        if self.primal.bias.reinforcement == 0.0 {
            self.sweeps += 1;
            self.adapt(instance);
        }
    }

    /// Takes stock after the first sweep, and adapts the step sizes each time the sweeps have doubled.
    fn adapt(&mut self, instance: &Instance) {
        if !self.sweeps.is_power_of_two() || (2..FIRST_ADAPTATION).contains(&self.sweeps) {
            return;
        }
        let loads = self.places.by_slot(&self.loads).into_owned();
        let now = Snapshot {
            loads,
            fractions: self.primal.fractions(instance, |fraction| fraction as f32),
        };
        if self.sweeps > 1 {
            let changes = self.step_sizes.adapt(instance, std::mem::take(&mut self.snapshot), &now);
            self.primal.rescale(&changes);
            let changes = self.places.arrange(&changes);
            self.dual.rescale(&changes);
            self.steering.iter_mut().for_each(|steering| steering.rescale(&changes));
            self.steps += instance.size();
        }
        self.snapshot = now;
    }

    /// About the bound of [`Self::point`], for far less work.
    pub fn estimate(&self, instance: &Instance) -> Split {
        Split::new(instance, &self.places.by_slot(&self.loads), self.color_prices())
    }

    /// The bound of [`Self::point`], in far less memory.
    pub fn split(&self, instance: &Instance) -> Split {
        Split::new(instance, &self.dual.whole_loads(instance), self.color_prices())
    }

    pub fn color_prices(&self) -> &[f64] {
        self.steering.as_ref().map_or(&[], |steering| &steering.prices)
    }

    pub fn fractions(&self, instance: &Instance) -> Vec<f64> {
        self.primal.fractions(instance, |fraction| fraction)
    }

    /// Where the ascent stands, in whole numbers.
    pub fn point(&self, instance: &Instance) -> Point {
        Point::new(instance, self.dual.whole_shares(instance), self.fractions(instance))
            .with_prices(self.color_prices().to_vec())
    }

    /// How much further than is safe the wildcards step. The safe step is for a node at which the
    /// loads of all slots move alike, which they seldom do.
    pub fn boldness(&mut self) -> &mut f64 {
        &mut self.primal.bias.boldness
    }

    /// Rewards each fraction for its own size from now on, which drives all of them to 0 or 1.
    /// With 0, the ascent solves the LP.
    pub fn set_reinforcement(&mut self, strength: f64) {
        self.primal.bias.reinforcement = strength;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::lp::point::lp_value;
    use crate::auto::testing::{SCALE, best_choice, reduced_instances};

    #[test]
    fn every_bound_is_true_and_the_two_sides_meet() {
        for instance in reduced_instances(600) {
            let mut ascent = Ascent::new(&instance, &Point::even(&instance));
            let best = best_choice(&instance).0;
            for _ in 0..1000 {
                assert!(Split::of(&instance, &ascent.point(&instance)).upper >= best);
                ascent.sweep(&instance);
            }
            let upper = Split::of(&instance, &ascent.point(&instance)).upper as f64;
            assert!(
                (lp_value(&instance, &ascent.fractions(&instance)) - upper).abs()
                    < 0.02 * SCALE as f64
            );
        }
    }
}
