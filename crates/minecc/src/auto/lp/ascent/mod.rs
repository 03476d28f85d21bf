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
//! whole numbers.

mod blocks;
mod dual;
mod lanes;
mod places;
mod primal;
mod projection;
mod step_sizes;

use super::point::Point;
use super::split::Split;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::Weight;
use crate::rows::tabulate_rows;
use dual::Dual;
use minecc_parallel::defaults;
use places::Places;
use primal::Primal;
use std::sync::atomic::AtomicU64;
use step_sizes::{Snapshot, StepSizes};

/// The sweeps after which the step sizes are first adapted.
const FIRST_ADAPTATION: u64 = 4;
/// The work of setting up, and of making a point, in passes over the instance.
const SET_UP_PASSES: u64 = 4;

pub struct Ascent<'a> {
    instance: &'a Instance,
    primal: Primal,
    dual: Dual,
    places: Places,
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

impl<'a> Ascent<'a> {
    pub fn new(instance: &'a Instance, point: &Point) -> Self {
        let squares = tabulate_rows(&instance.incidence.starts, |slot| {
            let weights =
                instance.incidence.get(slot).iter().map(|&edge| instance.weights[edge as usize]);
            weights.map(|weight| (weight as f64).powi(2)).sum::<f64>()
        });
        let step_sizes = StepSizes::new(instance, &squares);
        let places = Places::new(instance);
        let mut ascent = Self {
            instance,
            primal: Primal::new(instance, &places, &step_sizes.of_slots),
            dual: Dual::new(instance, &places, &step_sizes.of_slots, &squares),
            places,
            loads: defaults(instance.slot_count() + 1),
            extrapolated: defaults(instance.slot_count()),
            steps: SET_UP_PASSES * instance.size(),
            step_sizes,
            snapshot: Snapshot::default(),
            sweeps: 0,
        };
        ascent.move_to(point);
        ascent
    }

    pub fn move_to(&mut self, point: &Point) {
        self.places.put_loads(&point.loads, &mut self.loads);
        self.dual.set_shares(self.instance, &point.shares);
        self.primal.set_fractions(self.instance, &point.fractions);
        self.primal.bias.price = match self.instance.budget() {
            Some(_) => self.estimate().prices.of_purchase(),
            None => self.instance.charge(),
        } as f64;
    }

    pub fn sweep(&mut self) {
        self.steps += self.primal.step(self.instance, &self.loads, &self.extrapolated);
        self.steps += self.dual.step(&self.extrapolated, &mut self.loads);
        if self.primal.bias.reinforcement == 0.0 {
            self.sweeps += 1;
            self.adapt();
        }
    }

    /// Takes stock after the first sweep, and adapts the step sizes each time the sweeps have doubled.
    fn adapt(&mut self) {
        if !self.sweeps.is_power_of_two() || (2..FIRST_ADAPTATION).contains(&self.sweeps) {
            return;
        }
        let loads = self.places.by_slot(&self.loads).into_owned();
        let now = Snapshot {
            loads,
            fractions: self.primal.fractions(self.instance, |fraction| fraction as f32),
        };
        if self.sweeps > 1 {
            let changes = self.step_sizes.adapt(self.instance, &self.snapshot, &now);
            self.primal.rescale(&changes);
            self.dual.rescale(&self.places.arrange(&changes));
            self.steps += self.instance.size();
        }
        self.snapshot = now;
    }

    /// About the bound of [`Self::point`], for far less work.
    pub fn estimate(&self) -> Split {
        Split::new(self.instance, &self.places.by_slot(&self.loads))
    }

    pub fn fractions(&self) -> Vec<f64> {
        self.primal.fractions(self.instance, |fraction| fraction)
    }

    /// Where the ascent stands, in whole numbers.
    pub fn point(&self) -> Point {
        Point::new(self.instance, self.dual.whole_shares(self.instance), self.fractions())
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
                assert!(Split::new(&instance, &ascent.point().loads).upper >= best);
                ascent.sweep();
            }
            let upper = Split::new(&instance, &ascent.point().loads).upper as f64;
            assert!((lp_value(&instance, &ascent.fractions()) - upper).abs() < 0.02 * SCALE as f64);
        }
    }
}
