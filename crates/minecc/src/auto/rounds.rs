//! The rounds of `auto` on the reduced instance, each with twice the effort of the one before.
//!
//! A round climbs, and decodes a choice. While the bound still rises by as much as the gap, that is
//! all. Otherwise it works on the choice too, by exchange cuts and then by a dive. Once the LP is
//! nearly solved, what is left of the gap is the LP's own, and it searches.

use super::ascent::Ascent;
use super::branch::{Bound, Incumbent, Search};
use super::budget::fit_budget;
use super::crossover::adopt;
use super::decode::decode;
use super::goal::Goal;
use super::instance::{Choice, Instance, Value, Weight};
use super::point::{CLEAR, Point};
use super::polish::polish;
use super::root::search_priced;
use super::split::Split;
use super::tally::Tally;
use crate::{Options, Stop};

/// Sweeps between two checks of the bound, and those of the first round.
const CHECK: u64 = 4;
const FIRST_SWEEPS: u64 = 8;
/// A dive needs this many sweeps to be of use. Its reinforcement grows from the first to the last.
const LEAST_DIVE: u64 = 16;
const FIRST_REINFORCEMENT: f64 = 0.01;
const LAST_REINFORCEMENT: f64 = 1.0;
/// The most passes of local search from one choice. One that gains less than this share of the gap
/// is the last.
const PASSES: u64 = 4;
const PASS_GAIN: f64 = 0.05;
/// The bound is expected to rise further by this share of its rise in the last round.
const EXPECTED_RISE: f64 = 0.5;
/// The LP is nearly solved once a round raises its bound by less than this share of the gap.
const NEARLY_SOLVED: f64 = 0.3;
/// A search has these steps, and as many passes over the instance, for each sweep of its round.
const SEARCH_STEPS: u64 = 250_000;
const SEARCH_PASSES: u64 = 2;
/// Within a tight gap, an instance up to this size gets one search of these steps for the optimum.
const SHORT_SEARCH_SIZE: u64 = 100_000;
const SHORT_SEARCH_STEPS: u64 = 6_000_000;
/// Unless the optimum is asked for, rounds can end once they have this many sweeps, their search
/// has these steps, and the LP's bound has risen by less than this share of itself.
const FAIR_SWEEPS: u64 = 64;
const FAIR_STEPS: u64 = 60_000_000;
const SETTLED_BOUND: f64 = 5e-4;
/// A round is then the last if it closes less than this share of the gap, or than half of it once
/// its search has the steps of some seconds. One with the most sweeps is the last in any case.
const PROGRESS: f64 = 0.2;
const COSTLY_STEPS: u64 = 400_000_000;
const MOST_SWEEPS: u64 = 2048;

/// The best that is known of an instance.
pub(super) struct Best {
    pub(super) incumbent: Incumbent,
    pub(super) split: Split,
    /// The split's shares, if a certificate or a proof is asked for.
    pub(super) shares: Vec<Weight>,
    /// A better bound than the split's, from the search.
    pub(super) searched: Option<Bound>,
}

impl Best {
    pub(super) fn upper(&self) -> Value {
        self.searched.as_ref().map_or(self.split.upper, |bound| bound.upper.min(self.split.upper))
    }
}

struct Rounds<'a> {
    instance: &'a Instance,
    goal: &'a Goal<'a>,
    ascent: Ascent<'a>,
    /// Where the ascent stands, if that has been asked for since it last moved.
    point: Option<Point>,
    best: Best,
    rng: fastrand::Rng,
}

pub(super) fn solve(instance: &Instance, goal: &Goal, start: Option<Choice>) -> (Best, Stop) {
    goal.run.phase("ascent");
    let point = Point::even(instance);
    let (ascent, split) = (Ascent::new(instance, &point), Split::new(instance, &point.loads));
    let mut choice = start.unwrap_or_else(|| vec![false; instance.slot_count()]);
    instance.fit_rooms(&mut choice);
    if let Some(budget) = instance.budget().filter(|&budget| instance.spent(&choice) > budget) {
        let mut tally = Tally::new(instance, choice);
        fit_budget(&mut tally, budget);
        choice = tally.choice;
    }
    let incumbent = Incumbent { value: instance.value(&choice), choice };
    let best = Best { incumbent, split, shares: Vec::new(), searched: None };
    let rng = fastrand::Rng::with_seed(goal.run.options.seed);
    let mut rounds = Rounds { instance, goal, ascent, point: None, best, rng };
    rounds.keep_point(point);
    let mut stop = rounds.run().expect_err("rounds go on until there is a reason to stop");
    // Within a tight gap, a proof is often one short search away.
    let (options, is_small) = (goal.run.options, instance.size() <= SHORT_SEARCH_SIZE);
    if stop == Stop::Gap && options.gap <= Options::default().gap && is_small {
        stop = rounds.search(SHORT_SEARCH_STEPS).err().unwrap_or(stop);
    }
    rounds.make_point();
    (rounds.best, stop)
}

impl Rounds<'_> {
    fn run(&mut self) -> Result<(), Stop> {
        self.check()?;
        let mut sweeps = FIRST_SWEEPS;
        for round in 0.. {
            let gap = self.gap();
            let rise = self.round(sweeps)?;
            if !self.goal.run.options.exact && self.has_stalled(sweeps, gap, rise) {
                return Err(Stop::Stalled);
            }
            sweeps = FIRST_SWEEPS << u32::min(round, 24);
        }
        Ok(())
    }

    /// Returns how much the climb has raised the LP's bound.
    fn round(&mut self, sweeps: u64) -> Result<f64, Stop> {
        let before = self.ascent.estimate().upper;
        self.climb(sweeps.min(MOST_SWEEPS));
        let mut upper = self.ascent.estimate().upper;
        let rise = (before - upper).abs() as f64;
        upper = upper.min(self.best.upper());
        let open =
            |rounds: &Self| (upper - rounds.best.incumbent.value) as f64 - rounds.goal.slack(upper);
        self.goal.run.phase("exchange");
        let fractions = self.ascent.fractions();
        let choice = self.decode(&fractions)?;
        if open(self) > EXPECTED_RISE * rise {
            self.polish(choice, &fractions, sweeps)?;
        }
        if open(self) > EXPECTED_RISE * rise && sweeps >= LEAST_DIVE {
            self.dive(sweeps.min(MOST_SWEEPS), &fractions)?;
        }
        if rise < NEARLY_SOLVED * self.gap() as f64 && sweeps >= LEAST_DIVE {
            self.search(self.search_steps(sweeps))?;
        }
        Ok(rise)
    }

    fn search_steps(&self, sweeps: u64) -> u64 {
        sweeps.saturating_mul(SEARCH_STEPS + SEARCH_PASSES * self.instance.size())
    }

    /// Whether to give up after a round that began with this gap.
    fn has_stalled(&self, sweeps: u64, gap: Value, rise: f64) -> bool {
        let steps = self.search_steps(sweeps);
        let is_settled = rise < SETTLED_BOUND * self.goal.lost(self.best.upper()) as f64;
        let progress = if steps < COSTLY_STEPS { PROGRESS } else { 0.5 };
        let is_slow = self.gap() as f64 > (1.0 - progress) * gap as f64;
        sweeps >= MOST_SWEEPS
            || sweeps >= FAIR_SWEEPS && steps >= FAIR_STEPS && is_settled && is_slow
    }

    fn gap(&self) -> Value {
        self.best.upper() - self.best.incumbent.value
    }

    /// Fails with the reason to stop, if there is one.
    fn check(&mut self) -> Result<(), Stop> {
        let value = self.best.incumbent.value;
        // The point in whole numbers is made only when it may end the solve.
        if self.point.is_none() && self.goal.is_over(value, self.ascent.estimate().upper) {
            self.make_point();
        }
        self.goal.check(value, self.best.upper())
    }

    /// Sweeps, unless the bound is good enough sooner.
    fn climb(&mut self, sweeps: u64) {
        let run = self.goal.run;
        run.phase("ascent");
        self.point = None;
        for _ in 0..sweeps / CHECK {
            (0..CHECK).take_while(|_| !run.is_interrupted()).for_each(|_| self.ascent.sweep());
            let upper = self.ascent.estimate().upper;
            if self.goal.is_over(self.best.incumbent.value, upper) {
                break;
            }
        }
    }

    fn make_point(&mut self) {
        if self.point.is_none() {
            self.keep_point(self.ascent.point());
        }
    }

    /// Takes the ascent's point, and its split if that is the best so far.
    fn keep_point(&mut self, point: Point) {
        let split = Split::new(self.instance, &point.loads);
        if split.upper <= self.best.split.upper {
            self.best.split = split;
            if self.goal.run.options.needs_certificate() {
                self.best.shares =
                    minecc_parallel::tabulate(point.shares.len(), |pin| point.shares[pin]);
            }
        }
        self.point = Some(point);
    }

    /// Decodes the fractions, and merges the result into the best choice.
    fn decode(&mut self, fractions: &[f64]) -> Result<Choice, Stop> {
        let choice = decode(self.instance, fractions, self.rng.u64(..));
        self.adopt(&choice)?;
        Ok(choice)
    }

    /// Local search among the slots that the LP's `fractions` leave in play.
    fn polish(&mut self, choice: Choice, fractions: &[f64], sweeps: u64) -> Result<(), Stop> {
        let run = self.goal.run;
        let mut tally = Tally::new(self.instance, choice);
        for pass in 0..PASSES.min(sweeps / FIRST_SWEEPS) {
            let before = tally.value();
            polish(
                &mut tally,
                |slot| fractions[slot] > CLEAR,
                self.rng.u64(..),
                || run.is_interrupted(),
            );
            self.adopt(&tally.choice)?;
            let is_feasible_before = pass > 0 || self.instance.budget().is_none();
            if is_feasible_before
                && ((tally.value() - before) as f64) < PASS_GAIN * self.gap() as f64
            {
                break;
            }
        }
        Ok(())
    }

    /// Lets the ascent drive its own fractions to 0 and 1, takes the choice there, and comes back.
    fn dive(&mut self, sweeps: u64, fractions: &[f64]) -> Result<(), Stop> {
        let run = self.goal.run;
        self.make_point();
        self.check()?;
        run.phase("dive");
        let growth = (LAST_REINFORCEMENT / FIRST_REINFORCEMENT).powf(1.0 / sweeps as f64);
        let mut strength = FIRST_REINFORCEMENT;
        for _ in (0..sweeps).take_while(|_| !run.is_interrupted()) {
            strength *= growth;
            self.ascent.set_reinforcement(strength);
            self.ascent.sweep();
        }
        self.ascent.set_reinforcement(0.0);
        let whole = self.ascent.fractions();
        self.ascent.move_to(self.point.as_ref().expect("the point was just made"));
        run.phase("exchange");
        let choice = self.decode(&whole)?;
        self.polish(choice, fractions, sweeps)
    }

    fn adopt(&mut self, choice: &[bool]) -> Result<(), Stop> {
        let incumbent = &mut self.best.incumbent;
        adopt(self.instance, &mut incumbent.choice, choice, 0);
        incumbent.value = self.instance.value(&incumbent.choice);
        self.check()
    }

    fn search(&mut self, steps_left: u64) -> Result<(), Stop> {
        let (instance, Goal { run, scale, .. }) = (self.instance, *self.goal);
        self.make_point();
        run.phase("search");
        let mut search =
            Search { run, grain: scale, tolerance: scale - 1, steps_left, seed: self.rng.u64(..) };
        let point = self.point.as_ref().expect("the point was just made");
        let (bound, choice) = search_priced(instance, point, &self.best.incumbent, search);
        self.keep_bound(bound);
        self.adopt(&choice)?;
        if let Some(point) = self.point.as_ref().filter(|_| instance.budget().is_some()) {
            let found = search.solve(instance, point, Some(self.best.incumbent.value));
            self.keep_bound(found.bound);
            if let Some(better) = found.best {
                self.best.incumbent = better;
            }
        }
        self.check()
    }

    fn keep_bound(&mut self, bound: Bound) {
        if bound.upper < self.best.upper() {
            self.best.searched = Some(bound);
        }
    }
}
