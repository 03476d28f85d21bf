//! The rounds of `auto` on the reduced instance: climb, decode, search, each time with more effort.

use super::Ledger;
use super::ascent::{Ascent, Point};
use super::branch::Search;
use super::components::{Components, adopt};
use super::core::close;
use super::decode::{CLEAR, decode};
use super::exchange::exchange;
use super::instance::{Choice, Instance, Part};
use super::split::Split;
use crate::{Options, Stop};
use rayon::prelude::*;

/// Sweeps between two looks at the bound.
const LOOK: u64 = 4;
/// The most sweeps of the first round. Each later round may take twice as many as the one before.
const FIRST_SWEEPS: u64 = 32;
/// The steps of the first search: a fixed part, some hundredths of a second, and passes over the
/// instance. They double each round too.
const FIRST_STEPS: (u64, u64) = (4_000_000, 40);
/// Passes of exchange cuts in one round.
const PASSES: usize = 6;
/// Unless the optimum is asked for, a round that closes less than this share of the gap is the last,
/// once the search has had this many steps; and so is this round in any case.
const PROGRESS: f64 = 0.2;
const FAIR_TRY: u64 = 60_000_000;
const LAST_ROUND: u32 = 7;

/// The best that is known of an instance.
pub(super) struct Best {
    pub(super) choice: Choice,
    pub(super) value: u64,
    pub(super) split: Split,
    /// The split's bound, or a better one from the search.
    pub(super) upper: u64,
}

struct Rounds<'a> {
    instance: &'a Instance,
    ledger: &'a Ledger<'a>,
    ascent: Ascent<'a>,
    best: Best,
    /// Each component with the bound on it, once there has been a search.
    components: Vec<(Part, u64)>,
}

pub(super) fn solve(instance: &Instance, ledger: &Ledger) -> (Best, Stop) {
    ledger.run.phase("ascent");
    let ascent = Ascent::new(instance, Point::even(instance));
    let split = Split::new(instance, &ascent.point);
    let heaviest = |node| {
        instance.slots_of(node).max_by_key(|&slot| split.loads[slot]).expect("a node has a slot")
            as u32
    };
    let choice = minecc_parallel::tabulate(instance.node_count(), heaviest);
    let best = Best { value: instance.value(&choice), choice, upper: split.upper, split };
    let mut rounds = Rounds { instance, ledger, ascent, best, components: Vec::new() };
    let mut stop = rounds.run().expect_err("rounds go on until there is a reason to stop");
    // Within a tight gap, a proof is often one short search away.
    let (options, steps) = (ledger.run.options, rounds.first_steps());
    if stop == Stop::Gap && options.gap <= Options::default().gap && steps <= 2 * FIRST_STEPS.0 {
        rounds.search(steps, options.seed);
        stop = rounds.check().err().unwrap_or(stop);
    }
    (rounds.best, stop)
}

impl Rounds<'_> {
    fn run(&mut self) -> Result<(), Stop> {
        self.check()?;
        for round in 0u32.. {
            let (before, effort) = (self.gap(), 1 << round.min(24));
            let seed = fastrand::Rng::with_seed(self.ledger.run.options.seed)
                .u64(..)
                .wrapping_add(u64::from(round) << 32);
            self.climb(FIRST_SWEEPS * effort, round);
            // The first choice is a poor one, so a run that must end still decodes once.
            if round > 0 || !self.ledger.run.is_interrupted() {
                self.check()?;
            }
            self.color(seed, round)?;
            let steps = self.first_steps() * effort;
            if round > 0 {
                self.search(steps, seed);
                self.check()?;
            }
            let is_slow = self.gap() as f64 > (1.0 - PROGRESS) * before as f64
                && steps >= FAIR_TRY
                && round > 0;
            if (is_slow || round == LAST_ROUND) && !self.ledger.run.options.exact {
                return Err(Stop::Stalled);
            }
        }
        Ok(())
    }

    fn first_steps(&self) -> u64 {
        FIRST_STEPS.0 + FIRST_STEPS.1 * self.instance.size()
    }

    fn gap(&self) -> u64 {
        self.best.upper - self.best.value
    }

    fn check(&self) -> Result<(), Stop> {
        self.ledger.check(self.best.value, self.best.upper)
    }

    /// Sweeps until the bound is good enough, or moves little for the gap that is asked for.
    fn climb(&mut self, sweeps: u64, round: u32) {
        self.ledger.run.phase("ascent");
        let mut before = f64::INFINITY;
        for _ in 0..sweeps / LOOK {
            let mut upper = before;
            for _ in (0..LOOK).take_while(|_| !self.ledger.run.is_interrupted()) {
                upper = self.ascent.sweep();
            }
            let slack = self.ledger.slack(upper as u64) as f64;
            let is_flat = (before - upper).abs() < slack / 4f64.powi(3 * round.min(8) as i32) / 2.0;
            if is_flat
                || upper < self.best.value as f64 + 0.9 * slack
                || self.ledger.run.is_interrupted()
            {
                break;
            }
            before = upper;
        }
        let split = Split::new(self.instance, &self.ascent.point);
        self.best.upper = self.best.upper.min(split.upper);
        if split.upper < self.best.split.upper {
            self.best.split = split;
        }
    }

    /// Decodes the fractions, exchanges among the slots that the LP leaves in play, and merges the
    /// result into the best choice.
    fn color(&mut self, seed: u64, round: u32) -> Result<(), Stop> {
        let (instance, run) = (self.instance, self.ledger.run);
        run.phase("exchange");
        let mut choice = decode(instance, &self.ascent.point, seed);
        self.adopt(&choice)?;
        for pass in 0..PASSES {
            let (before, best, fractions) =
                (instance.value(&choice), &self.best, &self.ascent.point.fractions);
            let is_wide = round > 0 && pass % 2 == 1;
            let in_play = |slot: usize| {
                fractions[slot] > CLEAR
                    || is_wide && best.split.penalty(instance, slot) < best.split.upper - best.value
            };
            exchange(instance, &mut choice, in_play, 1, seed.wrapping_add(pass as u64), || {
                run.is_interrupted()
            });
            self.adopt(&choice)?;
            let gain = instance.value(&choice) - before;
            if pass > 0 && (gain as f64) < 0.02 * self.gap() as f64 {
                break;
            }
        }
        Ok(())
    }

    fn adopt(&mut self, choice: &[u32]) -> Result<(), Stop> {
        adopt(self.instance, &mut self.best.choice, choice, 0);
        self.best.value = self.instance.value(&self.best.choice);
        self.check()
    }

    /// Searches each component that is not yet proved, in parallel.
    fn search(&mut self, steps_left: u64, seed: u64) {
        let Self { instance, ledger, ascent, best, components } = self;
        ledger.run.phase("search");
        if components.is_empty() {
            *components = Components::new(instance)
                .parts(instance)
                .into_iter()
                .map(|part| (part, u64::MAX))
                .collect();
        }
        let search = Search {
            run: ledger.run,
            grain: ledger.scale,
            tolerance: ledger.scale - 1,
            steps_left,
            seed,
        };
        let look = |(part, upper): &mut (Part, u64)| {
            let peaks = (0..part.instance.node_count()).map(|node| {
                best.split.peaks[instance.node_of(part.slots[part.instance.slots_of(node).start])]
            });
            *upper = search.floor(peaks.sum()).min(*upper);
            let choice = part.restrict(&best.choice, instance);
            (part.instance.value(&choice) < *upper).then_some(choice)
        };
        let mut open: Vec<_> = components
            .par_iter_mut()
            .filter_map(|component| Some((look(component)?, component)))
            .collect();
        let size = open.iter().map(|(_, (part, _))| part.instance.size()).sum();
        open.par_iter_mut().filter(|_| !ledger.run.is_interrupted()).for_each(
            |(choice, (part, upper))| {
                let mut own =
                    Search { steps_left: search.share(part.instance.size(), size), ..search };
                *upper =
                    close(&part.instance, &ascent.point.within(part), choice, &mut own).min(*upper);
            },
        );
        open.iter().for_each(|(choice, (part, _))| part.lift(choice, instance, &mut best.choice));
        best.value = instance.value(&best.choice);
        best.upper = components.iter().map(|(_, upper)| upper).sum::<u64>().min(best.upper);
    }
}
