//! What the subsolvers share: the instance, the ascent, and the best that is known.

use super::answer::Answer;
use super::goal::Goal;
use super::incumbent::Best;
use crate::auto::cuts::triples::Triple;
use crate::auto::heuristics::crossover::adopt;
use crate::auto::heuristics::decode::decode;
use crate::auto::heuristics::polish::within_limits;
use crate::auto::lp::ascent::{Ascent, Bookmark};
use crate::auto::lp::point::Point;
use crate::auto::lp::split::Split;
use crate::auto::parameters::climb::{
    CALMING, CHECKS, EARLY_SWEEPS, FAR_RISE, FIRST_BOLDNESS, FIRST_SWEEPS, LAG_OF_BOUND,
    LAG_OF_GAP, LATE_SWEEPS, NEARLY_SOLVED, SETTLED_RISE,
};
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::{Choice, Value};
use crate::auto::search::branch::{Bound, Incumbent, opening};
use crate::proof::step::Step;
use crate::{NodeId, Stop};
use minecc_parallel::tabulate;
use std::sync::Arc;

pub struct State<'a> {
    pub goal: &'a Goal<'a>,
    /// The reduced instance, with the cuts that have been added.
    pub instance: Arc<Instance>,
    /// The nodes that are no majorities.
    pub own_nodes: usize,
    pub best: Best,
    pub rng: fastrand::Rng,
    pub ascent: Ascent,
    /// The sweeps of all climbs, and of those that came before the last decoding.
    pub sweeps: u64,
    pub decoded_at: u64,
    /// About the bound where the ascent stands, and the least that this has been. It swings.
    estimate: Value,
    lowest_estimate: Value,
    /// How far the last climb has raised the bound: in all, and between its last two checks.
    pub rise: f64,
    pub pace: f64,
    /// Where the ascent stands in whole numbers, if that has been asked for since it last moved.
    point: Option<Arc<Point>>,
    /// A decoded choice that local search has yet to finish with.
    pub candidate: Option<Choice>,
}

impl<'a> State<'a> {
    pub fn new(instance: Arc<Instance>, goal: &'a Goal<'a>, start: Option<Choice>) -> Self {
        let point = (!spares_memory(&instance)).then(|| Point::even(&instance));
        let from_point = |point| Ascent::new(&instance, point);
        let ascent = point.as_ref().map_or_else(|| Ascent::even(&instance), from_point);
        let mut state = Self {
            goal,
            own_nodes: instance.node_count(),
            best: Best::new(&instance, start),
            rng: fastrand::Rng::with_seed(goal.run.options.seed),
            ascent,
            instance,
            sweeps: 0,
            decoded_at: 0,
            estimate: 0,
            lowest_estimate: 0,
            rise: 0.0,
            pace: 0.0,
            point: None,
            candidate: None,
        };
        *state.ascent.boldness() = FIRST_BOLDNESS;
        match point {
            Some(point) => _ = state.keep_point(point),
            None => state.prove(),
        }
        state.estimate = state.best.upper();
        state.lowest_estimate = state.estimate;
        state
    }

    /// The steps of this many passes over the instance.
    pub fn passes(&self, passes: u64) -> u64 {
        passes * self.instance.size().max(1)
    }

    pub fn value(&self) -> Value {
        self.best.value(self.goal)
    }

    /// About the best bound that is within reach with no more sweeps.
    pub fn upper(&self) -> Value {
        self.lowest_estimate.min(self.best.upper_of_all(self.goal))
    }

    pub fn gap(&self) -> f64 {
        (self.upper() - self.value()).max(0) as f64
    }

    /// The gap between the engine's own choice and bound, under a limit on colors. An answer from the
    /// plain problem hides what runs gain until they have passed it.
    pub fn own_gap(&self) -> Option<f64> {
        let upper = self.lowest_estimate.min(self.best.upper());
        self.instance.color_rows().map(|_| (upper - self.best.incumbent.value).max(0) as f64)
    }

    /// Whether the bound still has so far to rise that no choice could end the solve yet.
    pub fn is_far_off(&self) -> bool {
        let is_settled = self.rise < SETTLED_RISE * self.goal.lost(self.estimate) as f64;
        self.sweeps == 0
            || !is_settled
                && self.rise > FAR_RISE * self.goal.slack(self.estimate)
                && !self.is_lp_nearly_solved()
    }

    /// Whether most of the gap is the LP's own, or the incumbent's.
    pub fn is_lp_nearly_solved(&self) -> bool {
        self.sweeps > 0 && self.rise < NEARLY_SOLVED * self.gap()
    }

    /// Whether the fractions are good enough to start a heuristic or a search from.
    pub fn has_fractions(&self) -> bool {
        self.sweeps >= EARLY_SWEEPS && self.decoded_at > 0
    }

    /// Reports the progress, and gives the reason to stop, if there is one.
    pub fn stop(&mut self) -> Option<Stop> {
        // The first choice is a poor one, so a run that must end still decodes.
        if self.goal.run.is_interrupted() && self.decoded_at < self.sweeps {
            self.decode_fractions();
        }
        // Progress shows only bounds that are proved, so it needs a point now and then.
        let unreported = (self.best.upper() - self.estimate) as f64;
        let lags = unreported > LAG_OF_BOUND * self.goal.lost(self.estimate) as f64
            || self.sweeps >= LATE_SWEEPS && unreported > LAG_OF_GAP * self.gap();
        if lags || self.goal.is_over(self.value(), self.estimate) {
            self.prove();
        }
        // Floats can see no gap where whole numbers leave one, which only a search will close.
        if self.lowest_estimate <= self.value() {
            (self.lowest_estimate, self.rise) = (self.best.upper(), 0.0);
        }
        self.goal.check(self.value(), self.best.upper_of_all(self.goal))
    }

    /// Sweeps, unless the bound is good enough sooner. Returns the steps.
    pub fn climb(&mut self, sweeps: u64) -> u64 {
        let run = self.goal.run;
        let first = self.lowest_estimate;
        let end = self.sweeps + sweeps;
        self.point = None;
        while self.sweeps < end {
            let between_checks = if self.sweeps < 2 * FIRST_SWEEPS {
                FIRST_SWEEPS / 2
            } else {
                (sweeps / CHECKS).max(FIRST_SWEEPS)
            };
            let unchecked = if end - self.sweeps < 2 * between_checks {
                end - self.sweeps
            } else {
                between_checks
            };
            for _ in (0..unchecked).take_while(|_| !run.is_interrupted()) {
                self.ascent.sweep(&self.instance);
                self.sweeps += 1;
            }
            let before =
                std::mem::replace(&mut self.estimate, self.ascent.estimate(&self.instance).upper);
            if self.estimate > before {
                *self.ascent.boldness() *= CALMING;
            }
            self.pace = (before - self.estimate).abs() as f64;
            if self.goal.is_over(self.value(), self.estimate) {
                break;
            }
        }
        self.lowest_estimate = first.min(self.estimate);
        self.rise = (first - self.lowest_estimate) as f64;
        std::mem::take(&mut self.ascent.steps)
    }

    /// Where the ascent stands. Its bound is kept, if it is the best so far.
    pub fn point(&mut self) -> Arc<Point> {
        self.point.clone().unwrap_or_else(|| self.keep_point(self.ascent.point(&self.instance)))
    }

    /// Keeps the ascent's bound, if it is the best so far.
    fn prove(&mut self) {
        if !spares_memory(&self.instance) || self.goal.run.options.needs_certificate() {
            self.point();
            return;
        }
        let split = self.ascent.split(&self.instance);
        if split.upper <= self.best.split.upper {
            self.best.split = split;
        }
    }

    /// Keeps the bound, before the ascent leaves its place.
    pub fn bookmark(&mut self) -> Bookmark {
        if !spares_memory(&self.instance) {
            return Bookmark::Point(self.point());
        }
        self.prove();
        self.ascent.sketch(&self.instance)
    }

    fn keep_point(&mut self, point: Point) -> Arc<Point> {
        let split = Split::of(&self.instance, &point);
        let best = &mut self.best;
        if !best.triples.is_empty() {
            let argument = opening(&self.instance, &point, &split).then(Step::Leaf);
            best.offer_bound(Bound { upper: split.upper, argument });
        } else if split.upper <= best.split.upper {
            best.split = split;
            if self.goal.run.options.needs_certificate() {
                best.shares = tabulate(point.shares.len(), |pin| point.shares[pin]);
            }
        }
        let point = Arc::new(point);
        self.point = (!spares_memory(&self.instance)).then(|| point.clone());
        point
    }

    /// Makes the ascent's fractions the candidate.
    pub fn decode_fractions(&mut self) {
        self.decoded_at = self.sweeps;
        self.candidate = Some(self.decode(&self.ascent.fractions(&self.instance)));
    }

    /// Rounds these fractions, and adopts the choice.
    pub fn decode(&mut self, fractions: &[f64]) -> Choice {
        let mut choice = decode(&self.instance, fractions, self.rng.u64(..));
        if self.instance.color_rows().is_some() {
            choice = within_limits(&self.instance, choice);
        }
        self.adopt(&choice);
        choice
    }

    /// Takes each piece of a choice that is no worse than the incumbent's.
    pub fn adopt(&mut self, choice: &[bool]) {
        let incumbent = &mut self.best.incumbent;
        adopt(&self.instance, &mut incumbent.choice, choice, 0);
        incumbent.value = self.instance.value(&incumbent.choice);
    }

    /// Takes what is better in an answer for the whole hypergraph. Returns its choice.
    pub fn adopt_answer(&mut self, answer: Answer) -> Choice {
        let choice = self.instance.extend_choice(&(self.goal.restrict)(&answer.coloring));
        self.adopt(&choice);
        self.best.outside = Some(answer.merged_into(self.best.outside.take()));
        choice
    }

    /// Goes on with the majority of each triple as one more node.
    pub fn add_cuts(&mut self, triples: Vec<Triple>) {
        let first_origin = self.goal.hypergraph.node_count() + self.best.triples.len();
        let tighter = self.instance.with_majorities(&triples, first_origin as NodeId);
        let point = self.point().extended(&self.instance, &tighter);
        self.best.incumbent.choice = tighter.extend_choice(&self.best.incumbent.choice);
        self.best.triples.extend(triples);
        self.candidate = None;
        self.point = None;
        // The old ascent goes first, since both would not fit in the memory of one.
        self.ascent.release();
        self.instance = Arc::new(tighter);
        self.ascent = Ascent::new(&self.instance, &point);
    }

    /// The best that is known of the `reduced` instance, which has no cuts.
    pub fn into_best(mut self, reduced: &Instance) -> Best {
        if self.estimate < self.best.upper() {
            self.prove();
        }
        if !self.best.triples.is_empty() {
            let mut choice = self.best.incumbent.choice;
            choice.truncate(reduced.slot_count());
            self.best.incumbent = Incumbent { value: reduced.value(&choice), choice };
        }
        self.best
    }
}

/// A limit on colors leaves little to reduction, so there a point is held only when it is needed.
fn spares_memory(instance: &Instance) -> bool {
    instance.color_rows().is_some()
}
