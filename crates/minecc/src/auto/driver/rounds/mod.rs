//! The rounds of `auto` on the reduced instance, each with twice the effort of the one before.
//!
//! A round climbs, and decodes a choice. While the bound still rises by as much as the gap, that is
//! all. Otherwise it works on the choice too, by a dive and by local search. Once the LP is
//! nearly solved, what is left of the gap is the LP's own: the round searches, and if that does not
//! close the gap, the next ones go on with the majorities that the LP violates.

mod choices;
mod search;

use super::effort::{Effort, Gains};
use super::goal::Goal;
use super::incumbent::Best;
use crate::auto::cuts::triples::Triple;
use crate::auto::lp::ascent::Ascent;
use crate::auto::lp::point::Point;
use crate::auto::lp::split::Split;
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::{Choice, Value};
use crate::auto::search::branch::{Bound, opening};
use crate::proof::step::Step;
use crate::{NodeId, Stop};
use minecc_parallel::tabulate;

/// Sweeps between two checks of the bound.
const CHECK: u64 = 4;
/// The bound is expected to rise further by this share of its rise in the last round.
const EXPECTED_RISE: f64 = 0.5;
/// The LP is nearly solved once a round raises its bound by less than this share of the gap.
const NEARLY_SOLVED: f64 = 0.5;
/// In the first rounds, a choice is decoded only once the bound's pace is below this many slacks.
const DECODING_PACE: f64 = 8.0;

pub fn solve(instance: &Instance, goal: &Goal, start: Option<Choice>) -> (Best, Stop) {
    goal.run.phase("ascent");
    let mut history = History {
        best: Best::new(instance, start),
        effort: Effort::default(),
        rng: fastrand::Rng::with_seed(goal.run.options.seed),
        own_nodes: instance.node_count(),
        seeks_triples: goal.run.options.model.gives_one_color(),
        skips_dive: false,
        skips_local_search: false,
    };
    let mut tightened = None;
    let mut point = Point::even(instance);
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
    skips_local_search: bool,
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
    lowest_estimate: Value,
    /// Where the ascent stands, if that has been asked for since it last moved.
    point: Option<Point>,
}

impl<'a> Rounds<'a> {
    fn new(instance: &'a Instance, goal: &'a Goal, history: &'a mut History, point: Point) -> Self {
        let ascent = Ascent::new(instance, &point);
        let estimate = ascent.estimate().upper;
        let mut rounds = Self {
            instance,
            goal,
            history,
            ascent,
            estimate,
            lowest_estimate: estimate,
            point: None,
        };
        rounds.keep_point(point);
        rounds
    }

    /// Returns the triples to go on with and the last point, or fails with the reason to stop.
    fn run(mut self) -> Result<(Vec<Triple>, Point), Stop> {
        let outcome = self.rounds_until_triples();
        self.make_point();
        if outcome == Err(Stop::Gap) {
            self.finish_briefly()?;
        }
        Ok((outcome?, self.point.expect("the point was just made")))
    }

    fn rounds_until_triples(&mut self) -> Result<Vec<Triple>, Stop> {
        self.check()?;
        loop {
            let effort = self.history.effort;
            let gap_before = self.gap();
            self.history.effort = effort.doubled();
            let Climb { rise, pace } = self.climb(effort.sweeps());
            let is_near = pace < DECODING_PACE * self.goal.slack(self.estimate);
            if is_near || effort.allows_dive() || self.goal.run.is_interrupted() {
                let (choice, in_play) = self.decode_fractions()?;
                if self.is_far_off(self.gains(gap_before, rise)) && !effort.is_longest() {
                    continue;
                }
                self.climb_to_the_end(effort, rise)?;
                self.improve(choice, &in_play, effort)?;
            }
            self.check()?;
            if effort.allows_dive() && rise < NEARLY_SOLVED * self.gap() && self.is_searchable() {
                self.search(effort.steps_to_spend(self.instance, self.goal.run.options.exact))?;
                let triples = self.violated_triples();
                if !triples.is_empty() && !self.is_last(effort, self.gains(gap_before, rise)) {
                    return Ok(triples);
                }
            }
            if self.is_last(effort, self.gains(gap_before, rise)) {
                return Err(Stop::Stalled);
            }
        }
    }

    fn gains(&self, gap_before: f64, rise: f64) -> Gains {
        Gains { gap_before, gap: self.gap(), bound: self.goal.lost(self.estimate) as f64, rise }
    }

    fn is_last(&self, effort: Effort, gains: Gains) -> bool {
        !self.goal.run.options.exact && effort.has_stalled(self.instance, gains)
    }

    /// Whether the bound has so far to rise that no choice could end the solve yet.
    fn is_far_off(&self, gains: Gains) -> bool {
        !gains.is_settled()
            && EXPECTED_RISE * gains.rise > self.goal.slack(self.estimate)
            && gains.rise >= NEARLY_SOLVED * gains.gap
    }

    /// Climbs once more, if after this `rise` the bound is expected to end the solve alone.
    fn climb_to_the_end(&mut self, effort: Effort, rise: f64) -> Result<(), Stop> {
        let expected = self.estimate - (EXPECTED_RISE * rise) as Value;
        if self.goal.is_over(self.history.best.incumbent.value, expected) {
            self.climb(effort.sweeps());
        }
        self.check()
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
        let run = self.goal.run;
        let mut last = self.estimate;
        // The ascent's bound swings, and getting back to where it has been is no rise.
        let first = self.lowest_estimate;
        run.phase("ascent");
        self.point = None;
        for _ in 0..sweeps / CHECK {
            (0..CHECK).take_while(|_| !run.is_interrupted()).for_each(|_| self.ascent.sweep());
            last = std::mem::replace(&mut self.estimate, self.ascent.estimate().upper);
            if self.goal.is_over(self.history.best.incumbent.value, self.estimate) {
                break;
            }
        }
        self.lowest_estimate = first.min(self.estimate);
        let rise = (first - self.estimate).max(0) as f64;
        Climb { rise, pace: (last - self.estimate).abs() as f64 }
    }

    fn make_point(&mut self) {
        if self.point.is_none() {
            self.keep_point(self.ascent.point());
        }
    }

    /// Takes the ascent's point, and its bound if that is the best so far.
    fn keep_point(&mut self, point: Point) {
        let split = Split::new(self.instance, &point.loads);
        let best = &mut self.history.best;
        if !best.triples.is_empty() {
            let argument = opening(self.instance, &point, &split).then(Step::Leaf);
            best.offer_bound(Bound { upper: split.upper, argument });
        } else if split.upper <= best.split.upper {
            best.split = split;
            if self.goal.run.options.needs_certificate() {
                best.shares = tabulate(point.shares.len(), |pin| point.shares[pin]);
            }
        }
        self.point = Some(point);
    }
}
