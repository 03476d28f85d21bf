//! The subsolvers that anneal.

use super::choice::{Polish, local_search};
use crate::auto::driver::state::State;
use crate::auto::driver::subsolver::{Bid, Offer, Subsolver};
use crate::auto::heuristics::anneal::{ColorAnnealer, WildcardAnnealer, steps_of_pass};
use crate::auto::heuristics::tally::Tally;
use crate::auto::parameters::choices::LEAST_ANNEALING;
use crate::auto::parameters::climb::LATE_SWEEPS;
use crate::auto::parameters::hope;

/// Anneals the incumbent's wildcards.
#[derive(Default)]
pub struct AnnealWildcards {
    annealer: Option<WildcardAnnealer>,
}

impl Subsolver for AnnealWildcards {
    fn phase(&self) -> &'static str {
        "anneal"
    }

    fn bid(&self, state: &State, offer: Offer) -> Option<Bid> {
        let has_wildcards = state.goal.run.options.model.allowance().has_wildcards()
            && state.instance.budget().is_some();
        let steps = offer.steps.max(LEAST_ANNEALING * steps_of_pass(&state.instance));
        (has_wildcards && has_prices(state)).then_some(Bid { steps, hope: hope::ANNEAL })
    }

    fn run(&mut self, state: &mut State, steps: u64) -> u64 {
        let run = state.goal.run;
        let instance = state.instance.clone();
        let price = state.ascent.estimate(&instance).prices.of_purchase();
        let annealer = self.annealer.get_or_insert_with(|| WildcardAnnealer::new(&instance, price));
        let choice = annealer.run(
            &instance,
            &state.best.incumbent.choice,
            steps / steps_of_pass(&instance),
            state.rng.u64(..),
            || run.is_interrupted(),
        );
        run.phase(Polish.phase());
        steps + local_search(state, choice)
    }
}

/// Anneals under the rows on colors.
#[derive(Default)]
pub struct AnnealColors {
    annealer: Option<ColorAnnealer>,
}

impl Subsolver for AnnealColors {
    fn phase(&self) -> &'static str {
        "anneal"
    }

    fn bid(&self, state: &State, offer: Offer) -> Option<Bid> {
        let applies = state.instance.color_rows().is_some() && has_prices(state);
        let steps = offer.steps.max(LEAST_ANNEALING * steps_of_pass(&state.instance));
        applies.then_some(Bid { steps, hope: hope::ANNEAL_COLORS })
    }

    fn run(&mut self, state: &mut State, steps: u64) -> u64 {
        let run = state.goal.run;
        let instance = state.instance.clone();
        let annealer = self.annealer.get_or_insert_with(|| ColorAnnealer::new(&instance));
        let choices = annealer.run(
            Tally::new(&instance, state.best.incumbent.choice.clone()),
            state.ascent.color_prices(),
            steps / steps_of_pass(&instance),
            &mut state.rng,
            || run.is_interrupted(),
        );
        run.phase(Polish.phase());
        steps + choices.into_iter().map(|choice| local_search(state, choice)).sum::<u64>()
    }
}

/// Whether the LP's prices are good enough to steer from.
fn has_prices(state: &State) -> bool {
    state.sweeps >= LATE_SWEEPS && !state.is_far_off()
}
