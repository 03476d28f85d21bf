//! Giving work to the subsolver that gains most for each step, until none pays.
//!
//! A subsolver's next run is longer than its last, and is expected to gain a part of what that one
//! did. It also has a small hope of its own. So one that gained nothing runs again once the others
//! have worked long enough, and by then the LP that it starts from is better.
//!
//! A run *pays* if it gains a visible part of the cost in a short wait, or if it may reach the goal
//! within the solve's allowance. Where the optimum is asked for, every run pays.

use super::state::State;
use super::subsolver::{Bid, Offer, Subsolver};
use crate::Stop;
use crate::auto::parameters::scheduler::{
    GROWTH, LARGE_PASSES, LEAST_ALLOWANCE, LEAST_SHARE, MIDDLE_ALLOWANCE, NEARING, OVERTIME_PASSES,
    PERSISTENCE, SMALL_PASSES, WAIT_PASSES, WAIT_STEPS, WORTHWHILE,
};

pub struct Scheduler<'a> {
    entries: Vec<Entry<'a>>,
    /// The work done so far.
    pub steps: u64,
}

struct Entry<'a> {
    subsolver: Box<dyn Subsolver + 'a>,
    last: Option<Record>,
}

/// What a run has done.
#[derive(Clone, Copy)]
struct Record {
    steps: u64,
    gain: f64,
}

/// The run that is to come.
struct Plan {
    entry: usize,
    steps: u64,
    /// The gain that is expected for each step.
    rate: f64,
}

impl<'a> Scheduler<'a> {
    pub fn new(subsolvers: Vec<Box<dyn Subsolver + 'a>>) -> Self {
        let entries = subsolvers.into_iter().map(|subsolver| Entry { subsolver, last: None });
        Self { entries: entries.collect(), steps: 0 }
    }

    /// Works until the goal is reached, nothing pays, or `most_steps` are spent.
    pub fn run(&mut self, state: &mut State, most_steps: u64) -> Stop {
        loop {
            if let Some(stop) = state.stop() {
                return stop;
            }
            let plans = (0..self.entries.len()).filter_map(|entry| self.plan(entry, state));
            let best = plans.max_by(|a, b| a.rate.total_cmp(&b.rate));
            match best.filter(|_| self.steps < most_steps) {
                Some(plan) => self.carry_out(&plan, state),
                None => return Stop::Stalled,
            }
        }
    }

    /// A subsolver's next run, if it applies and pays.
    fn plan(&self, entry: usize, state: &State) -> Option<Plan> {
        let Entry { subsolver, last } = &self.entries[entry];
        let longer = last.map_or(0.0, |last| GROWTH * last.steps as f64);
        let offer = Offer {
            steps: longer.max(LEAST_SHARE * self.steps as f64) as u64,
            steps_left: allowance(state).saturating_sub(self.steps),
            is_first: last.is_none(),
        };
        let Bid { steps, hope } = subsolver.bid(state, offer)?;
        let is_exact = state.goal.run.options.exact;
        let per_step = |gain: f64| gain.min(state.gap()) / steps.max(1) as f64;
        let shown = per_step(last.map_or(hope.first * state.gap(), |last| PERSISTENCE * last.gain));
        let rate =
            shown.max(per_step(if is_exact { hope.exact } else { hope.later } * state.gap()));
        let may_finish =
            steps <= offer.steps_left && nears_goal(state, rate * offer.steps_left as f64);
        let may_wait = steps <= offer.steps_left + state.passes(OVERTIME_PASSES)
            && is_worth_waiting(state, shown);
        (is_exact || may_finish || may_wait).then_some(Plan { entry, steps, rate })
    }

    fn carry_out(&mut self, plan: &Plan, state: &mut State) {
        let Entry { subsolver, last } = &mut self.entries[plan.entry];
        let (gap, own_gap) = (state.gap(), state.own_gap());
        state.goal.run.phase(subsolver.phase());
        let steps = subsolver.run(state, plan.steps);
        self.steps = self.steps.saturating_add(steps);
        let own_gain = own_gap.zip(state.own_gap()).map_or(0.0, |(before, after)| before - after);
        let gain = (gap - state.gap()).max(own_gain).max(0.0);
        // A run that gave up at once is not to be asked again at once.
        *last = Some(Record { steps: steps.max(plan.steps), gain });
    }
}

/// The steps that a solve may take for the sake of its gap, however little of the cost that is.
fn allowance(state: &State) -> u64 {
    (LEAST_ALLOWANCE + state.passes(SMALL_PASSES)).min(MIDDLE_ALLOWANCE)
        + state.passes(LARGE_PASSES)
}

/// Whether this gain is most of what the solve lacks of its goal.
fn nears_goal(state: &State, gain: f64) -> bool {
    let missing = state.gap() - state.goal.slack(state.upper());
    gain >= NEARING * missing
}

/// Whether this rate gains enough of the cost for the time that it takes.
fn is_worth_waiting(state: &State, rate: f64) -> bool {
    let wait = WAIT_STEPS + state.passes(WAIT_PASSES);
    rate * wait as f64 >= WORTHWHILE * state.goal.lost(state.value()) as f64
}
