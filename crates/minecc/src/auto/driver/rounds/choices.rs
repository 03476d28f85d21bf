//! A round's work on the incumbent.

use super::{History, Rounds};
use crate::auto::driver::effort::Effort;
use crate::auto::heuristics::anneal::anneal;
use crate::auto::heuristics::crossover::adopt;
use crate::auto::heuristics::decode::decode;
use crate::auto::heuristics::dive::dive;
use crate::auto::heuristics::polish::polish;
use crate::auto::heuristics::tally::Tally;
use crate::auto::lp::point::CLEAR;
use crate::auto::problem::types::Choice;
use crate::auto::search::branch::Incumbent;
use crate::{Model, Stop};
use minecc_parallel::tabulate;

/// A pass of local search that gains less than this share of the gap is the last.
const PASS_GAIN: f64 = 0.05;
/// After a dive that closes less than this share of the gap, the next round has none.
const DIVE_GAIN: f64 = 0.02;

impl Rounds<'_> {
    /// Returns the choice that the ascent's fractions give, and the slots that they leave in play.
    pub(super) fn decode_fractions(&mut self) -> Result<(Choice, Vec<bool>), Stop> {
        // The first choice is a poor one, so a run that must end still decodes.
        if !self.goal.run.is_interrupted() {
            self.check()?;
        }
        self.goal.run.phase("exchange");
        let fractions = self.ascent.fractions();
        let own_slots = self.instance.node_starts[self.history.own_nodes] as usize;
        let in_play =
            tabulate(fractions.len(), |slot| fractions[slot] > CLEAR || slot >= own_slots);
        Ok((self.decode(fractions)?, in_play))
    }

    /// Works on the decoded `choice`, unless that gained nothing in the round before.
    pub(super) fn improve(
        &mut self,
        choice: Choice,
        in_play: &[bool],
        effort: Effort,
    ) -> Result<(), Stop> {
        if std::mem::take(&mut self.history.skips_local_search) {
            return Ok(());
        }
        let before = self.history.best.incumbent.value;
        self.dive_and_polish(choice, in_play, effort)?;
        self.history.skips_local_search =
            self.instance.budget().is_none() && self.history.best.incumbent.value == before;
        Ok(())
    }

    /// Local search from the decoded `choice`, or if there is time for a dive, from that one's.
    fn dive_and_polish(
        &mut self,
        choice: Choice,
        in_play: &[bool],
        effort: Effort,
    ) -> Result<(), Stop> {
        let run = self.goal.run;
        if !effort.allows_dive() || std::mem::take(&mut self.history.skips_dive) {
            return self.polish(choice, in_play, effort);
        }
        self.make_point();
        self.check()?;
        run.phase("dive");
        let gap = self.gap();
        let point = self.point.as_ref().expect("the point was just made");
        let whole = dive(&mut self.ascent, point, effort.sweeps(), || run.is_interrupted());
        self.point = None;
        run.phase("exchange");
        let choice = self.decode(whole)?;
        self.polish(choice, in_play, effort)?;
        if matches!(run.options.model, Model::Wildcards(_)) && effort.allows_annealing() {
            self.anneal(in_play, effort)?;
        }
        // Under a budget, the search finds few choices, so dives always go on.
        self.history.skips_dive =
            self.instance.budget().is_none() && self.gap() > (1.0 - DIVE_GAIN) * gap;
        Ok(())
    }

    /// Within the gap, local search on the incumbent still gains a little, for little work.
    pub(super) fn polish_incumbent(&mut self) {
        let run = self.goal.run;
        let History { best, rng, .. } = &mut *self.history;
        let Some(point) = &self.point else { return };
        run.phase("exchange");
        let mut tally = Tally::new(self.instance, best.incumbent.choice.clone());
        polish(
            &mut tally,
            |slot| point.fractions[slot] > CLEAR,
            rng.u64(..),
            || run.is_interrupted(),
        );
        if tally.value() > best.incumbent.value {
            best.incumbent = Incumbent { value: tally.value(), choice: tally.choice };
        }
    }

    fn anneal(&mut self, in_play: &[bool], effort: Effort) -> Result<(), Stop> {
        let run = self.goal.run;
        let History { best, rng, .. } = &mut *self.history;
        run.phase("anneal");
        let mut tally = Tally::new(self.instance, best.incumbent.choice.clone());
        let passes = effort.sweeps();
        anneal(&mut tally, best.split.prices.of_purchase(), passes, rng.u64(..), || {
            run.is_interrupted()
        });
        self.polish(tally.choice, in_play, effort)
    }

    fn decode(&mut self, fractions: Vec<f64>) -> Result<Choice, Stop> {
        let choice = decode(self.instance, &fractions, self.history.rng.u64(..));
        self.adopt(&choice)?;
        Ok(choice)
    }

    /// Local search among the slots that are in play.
    fn polish(&mut self, choice: Choice, in_play: &[bool], effort: Effort) -> Result<(), Stop> {
        let run = self.goal.run;
        let mut tally = Tally::new(self.instance, choice);
        for pass in 0..effort.passes() {
            let before = tally.value();
            polish(
                &mut tally,
                |slot| in_play[slot],
                self.history.rng.u64(..),
                || run.is_interrupted(),
            );
            self.adopt(&tally.choice)?;
            let was_feasible = pass > 0 || self.instance.budget().is_none();
            if was_feasible && ((tally.value() - before) as f64) < PASS_GAIN * self.gap() {
                break;
            }
        }
        Ok(())
    }

    pub(super) fn adopt(&mut self, choice: &[bool]) -> Result<(), Stop> {
        let incumbent = &mut self.history.best.incumbent;
        adopt(self.instance, &mut incumbent.choice, choice, 0);
        incumbent.value = self.instance.value(&incumbent.choice);
        self.check()
    }
}
