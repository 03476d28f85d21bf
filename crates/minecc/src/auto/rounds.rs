//! The rounds of `auto` on the reduced instance, each with twice the effort of the one before.
//!
//! A round climbs, and decodes a choice. While the bound still rises by as much as the gap, that is
//! all. Otherwise it works on the choice too, by exchange cuts and then by a dive. Once the LP is
//! nearly solved, what is left of the gap is the LP's own: the round searches, and if that does not
//! close the gap, the next ones go on with the majorities that the LP violates.

use super::argument::Step;
use super::ascent::Ascent;
use super::best::Best;
use super::branch::{Bound, Search, opening};
use super::crossover::adopt;
use super::decode::decode;
use super::dive::dive;
use super::effort::{Effort, Gains};
use super::goal::Goal;
use super::instance::{Choice, Instance, Value};
use super::point::{CLEAR, Point};
use super::polish::polish;
use super::root::search_priced;
use super::split::Split;
use super::tally::Tally;
use super::triples::{Triple, violated_triples};
use crate::{NodeId, Options, Stop};
use minecc_parallel::tabulate;

/// Sweeps between two checks of the bound.
const CHECK: u64 = 4;
/// The bound is expected to rise further by this share of its rise in the last round.
const EXPECTED_RISE: f64 = 0.5;
/// A pass of local search that gains less than this share of the gap is the last.
const PASS_GAIN: f64 = 0.05;
/// The LP is nearly solved once a round raises its bound by less than this share of the gap.
const NEARLY_SOLVED: f64 = 0.5;
/// Within a tight gap, an instance up to this size gets one search of these steps for the optimum.
const SHORT_SEARCH_SIZE: u64 = 100_000;
const SHORT_SEARCH_STEPS: u64 = 6_000_000;
/// In the first rounds, a choice is decoded only once the bound's pace is below this many slacks.
const DECODING_PACE: f64 = 8.0;
/// After a dive that closes less than this share of the gap, the next round has none.
const DIVE_GAIN: f64 = 0.02;

pub(super) fn solve(instance: &Instance, goal: &Goal, start: Option<Choice>) -> (Best, Stop) {
    goal.run.phase("ascent");
    let mut history = History {
        best: Best::new(instance, start),
        effort: Effort::default(),
        rng: fastrand::Rng::with_seed(goal.run.options.seed),
        own_nodes: instance.node_count(),
        seeks_triples: goal.run.options.model.gives_one_color(),
        skips_dive: false,
    };
    let (mut tightened, mut point) = (None, Point::even(instance));
    let stop = loop {
        let current = tightened.as_ref().unwrap_or(instance);
        let (triples, last_point) = match Rounds::new(current, goal, &mut history, point).run() {
            Ok(violated) => violated,
            Err(stop) => break stop,
        };
        let best = &mut history.best;
        let next = current.with_majorities(
            &triples,
            (goal.hypergraph.node_count() + best.triples.len()) as NodeId,
        );
        point = last_point.extended(current, &next);
        best.incumbent.choice = next.extend_choice(&best.incumbent.choice);
        best.triples.extend(triples);
        tightened = Some(next);
    };
    let incumbent = &mut history.best.incumbent;
    if tightened.is_some() {
        incumbent.choice.truncate(instance.slot_count());
        incumbent.value = instance.value(&incumbent.choice);
    }
    (history.best, stop)
}

/// What lasts when the instance gains majorities.
struct History {
    best: Best,
    effort: Effort,
    rng: fastrand::Rng,
    /// The nodes that are no majorities.
    own_nodes: usize,
    /// Majorities need one color for each node. Once no triple is violated, few will be.
    seeks_triples: bool,
    skips_dive: bool,
}

/// How far the bound has moved: in a whole climb, and since its last check but one.
struct Climb {
    rise: f64,
    pace: f64,
}

struct Rounds<'a> {
    instance: &'a Instance,
    goal: &'a Goal<'a>,
    history: &'a mut History,
    ascent: Ascent<'a>,
    /// About the bound where the ascent stands.
    estimate: Value,
    /// Where the ascent stands, if that has been asked for since it last moved.
    point: Option<Point>,
}

impl<'a> Rounds<'a> {
    fn new(instance: &'a Instance, goal: &'a Goal, history: &'a mut History, point: Point) -> Self {
        let ascent = Ascent::new(instance, &point);
        let estimate = ascent.estimate().upper;
        let mut rounds = Self { instance, goal, history, ascent, estimate, point: None };
        rounds.keep_point(point);
        rounds
    }

    /// Returns the triples to go on with and the last point, or fails with the reason to stop.
    fn run(mut self) -> Result<(Vec<Triple>, Point), Stop> {
        let outcome = self.rounds_until_triples();
        self.make_point();
        // Within a tight gap, a proof is often one short search away.
        let is_tight = self.goal.run.options.gap <= Options::default().gap;
        if outcome == Err(Stop::Gap) && is_tight && self.instance.size() <= SHORT_SEARCH_SIZE {
            self.search(SHORT_SEARCH_STEPS)?;
        }
        Ok((outcome?, self.point.expect("the point was just made")))
    }

    fn rounds_until_triples(&mut self) -> Result<Vec<Triple>, Stop> {
        self.check()?;
        loop {
            let (effort, gap_before) = (self.history.effort, self.gap());
            self.history.effort = effort.doubled();
            let Climb { rise, pace } = self.climb(effort.sweeps());
            let is_near = pace < DECODING_PACE * self.goal.slack(self.estimate);
            if is_near || effort.allows_dive() || self.goal.run.is_interrupted() {
                self.color(effort, EXPECTED_RISE * rise)?;
            }
            self.check()?;
            if effort.allows_dive() && rise < NEARLY_SOLVED * self.gap() {
                self.search(effort.search_steps(self.instance))?;
                let triples = self.violated_triples();
                if !triples.is_empty() && !self.is_last(effort, gap_before, rise) {
                    return Ok(triples);
                }
            }
            if self.is_last(effort, gap_before, rise) {
                return Err(Stop::Stalled);
            }
        }
    }

    fn is_last(&self, effort: Effort, gap_before: f64, rise: f64) -> bool {
        let gains = Gains {
            gap_before,
            gap: self.gap(),
            bound: self.goal.lost(self.estimate) as f64,
            rise,
        };
        !self.goal.run.options.exact && effort.has_stalled(self.instance, &gains)
    }

    fn gap(&self) -> f64 {
        let best = &self.history.best;
        (self.estimate.min(best.upper()) - best.incumbent.value) as f64
    }

    /// Fails with the reason to stop, if there is one.
    fn check(&mut self) -> Result<(), Stop> {
        let value = self.history.best.incumbent.value;
        // The point in whole numbers is made only when it may end the solve, or is needed anyway.
        if self.goal.is_over(value, self.estimate) {
            self.make_point();
        }
        self.goal.check(value, self.history.best.upper())
    }

    /// Sweeps, unless the bound is good enough sooner.
    fn climb(&mut self, sweeps: u64) -> Climb {
        let (run, first, mut last) = (self.goal.run, self.estimate, self.estimate);
        run.phase("ascent");
        self.point = None;
        for _ in 0..sweeps / CHECK {
            (0..CHECK).take_while(|_| !run.is_interrupted()).for_each(|_| self.ascent.sweep());
            last = std::mem::replace(&mut self.estimate, self.ascent.estimate().upper);
            if self.goal.is_over(self.history.best.incumbent.value, self.estimate) {
                break;
            }
        }
        let since = |upper: Value| (upper - self.estimate).abs() as f64;
        Climb { rise: since(first), pace: since(last) }
    }

    fn make_point(&mut self) {
        if self.point.is_none() {
            self.keep_point(self.ascent.point());
        }
    }

    /// Takes the ascent's point, and its bound if that is the best so far.
    fn keep_point(&mut self, point: Point) {
        let (split, best) = (Split::new(self.instance, &point.loads), &mut self.history.best);
        if !best.triples.is_empty() {
            let argument = opening(self.instance, &point, split).then(Step::Leaf);
            best.offer_bound(Bound { upper: split.upper, argument });
        } else if split.upper <= best.split.upper {
            best.split = split;
            if self.goal.run.options.needs_certificate() {
                best.shares = tabulate(point.shares.len(), |pin| point.shares[pin]);
            }
        }
        self.point = Some(point);
    }

    /// Works on the choice for as long as the bound's `expected` rise would not end the solve.
    fn color(&mut self, effort: Effort, expected: f64) -> Result<(), Stop> {
        let run = self.goal.run;
        // The first choice is a poor one, so a run that must end still decodes.
        if !run.is_interrupted() {
            self.check()?;
        }
        run.phase("exchange");
        let fractions = self.ascent.fractions();
        let choice = self.decode(&fractions)?;
        if self.gap() - expected <= self.goal.slack(self.estimate) {
            return Ok(());
        }
        if !effort.allows_dive() || std::mem::take(&mut self.history.skips_dive) {
            return self.polish(choice, &fractions, effort);
        }
        self.make_point();
        self.check()?;
        run.phase("dive");
        let (gap, point) = (self.gap(), self.point.as_ref().expect("the point was just made"));
        let whole = dive(&mut self.ascent, point, effort.sweeps(), || run.is_interrupted());
        run.phase("exchange");
        let choice = self.decode(&whole)?;
        self.polish(choice, &fractions, effort)?;
        // Under a budget, the search finds few choices, so dives always go on.
        self.history.skips_dive =
            self.instance.budget().is_none() && self.gap() > (1.0 - DIVE_GAIN) * gap;
        Ok(())
    }

    fn decode(&mut self, fractions: &[f64]) -> Result<Choice, Stop> {
        let choice = decode(self.instance, fractions, self.history.rng.u64(..));
        self.adopt(&choice)?;
        Ok(choice)
    }

    /// Local search among the slots that the LP's `fractions` leave in play.
    fn polish(&mut self, choice: Choice, fractions: &[f64], effort: Effort) -> Result<(), Stop> {
        let (run, own_slots) = (self.goal.run, self.instance.node_starts[self.history.own_nodes]);
        let in_play = |slot: usize| fractions[slot] > CLEAR || slot >= own_slots as usize;
        let mut tally = Tally::new(self.instance, choice);
        for pass in 0..effort.passes() {
            let before = tally.value();
            polish(&mut tally, in_play, self.history.rng.u64(..), || run.is_interrupted());
            self.adopt(&tally.choice)?;
            let was_feasible = pass > 0 || self.instance.budget().is_none();
            if was_feasible && ((tally.value() - before) as f64) < PASS_GAIN * self.gap() {
                break;
            }
        }
        Ok(())
    }

    fn adopt(&mut self, choice: &[bool]) -> Result<(), Stop> {
        let incumbent = &mut self.history.best.incumbent;
        adopt(self.instance, &mut incumbent.choice, choice, 0);
        incumbent.value = self.instance.value(&incumbent.choice);
        self.check()
    }

    fn new_search(&mut self, steps_left: u64) -> Search<'a> {
        let Goal { run, scale, .. } = *self.goal;
        Search {
            run,
            grain: scale,
            tolerance: scale - 1,
            steps_left,
            seed: self.history.rng.u64(..),
        }
    }

    fn search(&mut self, steps: u64) -> Result<(), Stop> {
        self.make_point();
        self.goal.run.phase("search");
        let (instance, mut search) = (self.instance, self.new_search(steps));
        let point = self.point.as_ref().expect("the point was just made");
        let (bound, choice) = search_priced(instance, point, &self.history.best.incumbent, search);
        self.history.best.offer_bound(bound);
        self.adopt(&choice)?;
        if let Some(point) = self.point.as_ref().filter(|_| instance.budget().is_some()) {
            let best = &mut self.history.best;
            let found = search.solve(instance, point, Some(best.incumbent.value));
            best.offer_bound(found.bound);
            if let Some(better) = found.best {
                best.incumbent = better;
            }
        }
        self.check()
    }

    fn violated_triples(&mut self) -> Vec<Triple> {
        let Some(point) = self.point.as_ref().filter(|_| self.history.seeks_triples) else {
            return Vec::new();
        };
        self.goal.run.phase("cuts");
        let triples = violated_triples(self.instance, &point.fractions, self.history.own_nodes);
        self.history.seeks_triples = !triples.is_empty();
        triples
    }
}
