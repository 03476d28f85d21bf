//! How much work each round of `auto` gets, and when more rounds are of no use.

use crate::auto::problem::instance::Instance;

/// The sweeps of the first two rounds. Each later one has as many as all before it.
const FIRST_SWEEPS: u64 = 8;
/// No climb or dive is longer than this. Unless the optimum is asked for, its round is the last.
const MOST_SWEEPS: u64 = 1024;
/// A dive needs this many sweeps to be of use.
const LEAST_DIVE: u64 = 16;
/// Annealing makes a pass for each sweep of its round, and needs this many.
const LEAST_ANNEALING: u64 = 64;
/// The most passes of local search from one choice.
const MOST_PASSES: u64 = 4;
/// For each sweep of its round, a search has these steps, and these passes over the instance.
const SEARCH_STEPS: u64 = 250_000;
const SEARCH_PASSES: u64 = 3;
/// Rounds can end once they have this many sweeps, their search has these steps, and the LP's bound
/// has risen by less than this share of itself. Under a budget, good choices take more steps to find.
const FAIR_SWEEPS: u64 = 64;
const FAIR_STEPS: u64 = 60_000_000;
const FAIR_STEPS_UNDER_BUDGET: u64 = 250_000_000;
const SETTLED_BOUND: f64 = 5e-4;
/// A round is then the last unless it closes this share of the gap, and its search has fewer steps
/// than these, which take several seconds.
const PROGRESS: f64 = 0.4;
const COSTLY_STEPS: u64 = 600_000_000;

#[derive(Clone, Copy, Default)]
pub struct Effort {
    round: u32,
}

/// What a round has done, in fine units.
#[derive(Clone, Copy)]
pub struct Gains {
    pub gap_before: f64,
    pub gap: f64,
    /// The LP's bound on the cost, and how much of it is from this round.
    pub bound: f64,
    pub rise: f64,
}

impl Gains {
    pub fn is_settled(self) -> bool {
        self.rise < SETTLED_BOUND * self.bound
    }
}

impl Effort {
    pub fn doubled(self) -> Self {
        Self { round: self.round.saturating_add(1) }
    }

    fn factor(self) -> u64 {
        FIRST_SWEEPS << self.round.saturating_sub(1).min(24)
    }

    pub fn sweeps(self) -> u64 {
        self.factor().min(MOST_SWEEPS)
    }

    pub fn allows_dive(self) -> bool {
        self.sweeps() >= LEAST_DIVE
    }

    pub fn allows_annealing(self) -> bool {
        self.sweeps() >= LEAST_ANNEALING
    }

    pub fn passes(self) -> u64 {
        MOST_PASSES.min(self.sweeps() / FIRST_SWEEPS)
    }

    /// Short of the optimum, a budget's late rounds go to the coloring, since its search gains little.
    pub fn steps_to_spend(self, instance: &Instance, is_exact: bool) -> u64 {
        let steps = self.search_steps(instance);
        if is_exact || instance.budget().is_none() {
            steps
        } else {
            steps.min(FAIR_STEPS_UNDER_BUDGET)
        }
    }

    fn search_steps(self, instance: &Instance) -> u64 {
        self.factor().saturating_mul(SEARCH_STEPS + SEARCH_PASSES * instance.size())
    }

    pub fn is_longest(self) -> bool {
        self.sweeps() == MOST_SWEEPS
    }

    pub fn has_stalled(self, instance: &Instance, gains: Gains) -> bool {
        let fair_steps =
            if instance.budget().is_some() { FAIR_STEPS_UNDER_BUDGET } else { FAIR_STEPS };
        let steps = self.search_steps(instance);
        let is_fair = self.sweeps() >= FAIR_SWEEPS && steps >= fair_steps;
        let is_slow = gains.gap > (1.0 - PROGRESS) * gains.gap_before || steps >= COSTLY_STEPS;
        self.is_longest() || is_fair && is_slow && gains.is_settled()
    }
}
