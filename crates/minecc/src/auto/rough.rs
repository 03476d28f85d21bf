//! The answers of `flow` and `local-ratio`. The default is no worse than either, unless it is within
//! its gap, and they are good starts where the LP is slow.

use super::driver::answer::Answer;
use super::driver::state::State;
use super::driver::subsolver::{Bid, Offer, Subsolver};
use super::driver::subsolvers::local_search;
use super::parameters::choices::{FLOW_PASSES, WIDE_GAP};
use super::parameters::climb::LATE_SWEEPS;
use super::parameters::hope;
use crate::Hypergraph;
use crate::paper::{flow, local_ratio};
use crate::run::Run;
use std::cell::Cell;

/// Runs each of the two at most once.
pub struct Rough<'a> {
    hypergraph: &'a Hypergraph,
    run: &'a Run<'a>,
    has_flowed: Cell<bool>,
    has_subtracted: Cell<bool>,
    /// No coloring with one color for each node costs less.
    pub plain_bound: Cell<u64>,
}

impl<'a> Rough<'a> {
    pub fn new(hypergraph: &'a Hypergraph, run: &'a Run<'a>) -> Self {
        Self {
            hypergraph,
            run,
            has_flowed: false.into(),
            has_subtracted: false.into(),
            plain_bound: 0.into(),
        }
    }

    /// `None` if it has run before, or if its network is too large to number.
    pub fn flow(&self) -> Option<Answer> {
        let is_first = !self.has_flowed.replace(true);
        let outcome = is_first.then(|| flow::solve(self.hypergraph, self.run).ok())??;
        Some(Answer::of(self.hypergraph, self.run, outcome))
    }

    /// `None` if it has run before.
    pub fn local_ratio(&self) -> Option<Answer> {
        let is_first = !self.has_subtracted.replace(true);
        let outcome = is_first.then(|| local_ratio::solve(self.hypergraph, self.run).ok())??;
        Some(Answer::of(self.hypergraph, self.run, outcome))
    }

    /// Whether they must be tried beside this answer. They cannot fix nodes.
    pub fn may_beat(&self, answer: &Answer) -> bool {
        self.run.options.fixed.is_none()
            && !answer.is_within_gap(self.run)
            && self.plain_bound.get() < answer.cost
    }
}

impl Subsolver for &Rough<'_> {
    fn phase(&self) -> &'static str {
        "flow"
    }

    fn bid(&self, state: &State, _offer: Offer) -> Option<Bid> {
        let is_wide = state.gap() > WIDE_GAP * state.goal.lost(state.value()) as f64;
        let applies = self.run.options.is_plain()
            && !self.has_flowed.get()
            && is_wide
            && state.sweeps >= LATE_SWEEPS
            && state.is_lp_nearly_solved();
        let steps = FLOW_PASSES * self.hypergraph.pin_count() as u64;
        applies.then_some(Bid { steps, hope: hope::FLOW })
    }

    fn run(&mut self, state: &mut State, steps: u64) -> u64 {
        let answers = self.flow().into_iter().chain(self.local_ratio());
        let Some(best) = answers.reduce(|one, other| one.merged_into(Some(other))) else {
            return steps;
        };
        let choice = state.adopt_answer(best);
        state.goal.run.phase("exchange");
        steps + local_search(state, choice)
    }
}
