//! The subsolvers that work on what the LP leaves of the gap.

use super::choice::local_search;
use crate::auto::driver::state::State;
use crate::auto::driver::subsolver::{Bid, Offer, Subsolver};
use crate::auto::parameters::hope::{self, Hope};
use crate::auto::parameters::searches::{
    BRANCHING_PASSES, LEAST_SEARCH, NARROW_GAP, POLISHED_SIZE, RELAXATION_PASSES, ROOT_PASSES,
    SEARCHED_SIZE, SHORT_SEARCH, SMALL_SIZE,
};
use crate::auto::search::branch::Search;
use crate::auto::search::root::search_priced;
use crate::{Options, Stop};

/// Searches the components that the instance has with its budget priced.
pub struct Relaxation;

impl Subsolver for Relaxation {
    fn phase(&self) -> &'static str {
        "search"
    }

    fn bid(&self, state: &State, offer: Offer) -> Option<Bid> {
        let steps = offer.steps.max(LEAST_SEARCH + state.passes(RELAXATION_PASSES));
        let mut hope =
            if state.instance.coupling.ties_nodes() { hope::PRICED_SEARCH } else { hope::SEARCH };
        hope.first *= within_reach(state);
        (is_ripe(state) && state.instance.color_rows().is_none()).then_some(Bid { steps, hope })
    }

    fn run(&mut self, state: &mut State, steps: u64) -> u64 {
        let point = state.point();
        let mut search = new_search(state, steps);
        search.spend(state.passes(ROOT_PASSES));
        let (bound, choice) =
            search_priced(&state.instance, &point, &state.best.incumbent, &mut search);
        state.best.offer_bound(bound);
        state.adopt(&choice);
        steps - search.steps_left
    }
}

/// Branches under the limits themselves, which alone closes the gap that pricing them leaves.
pub struct Branching;

impl Subsolver for Branching {
    fn phase(&self) -> &'static str {
        "search"
    }

    fn bid(&self, state: &State, offer: Offer) -> Option<Bid> {
        // A search that is cut short proves next to nothing, so the second gets nearly all that is left.
        let rest = if offer.is_first { 0 } else { offer.steps_left / 10 * 9 };
        let steps = offer.steps.max(rest).max(LEAST_SEARCH + state.passes(BRANCHING_PASSES));
        let applies = is_ripe(state) && state.instance.coupling.ties_nodes();
        let is_small = state.instance.size() <= SMALL_SIZE;
        let mut hope =
            if is_small { hope::BRANCHING } else { Hope { later: 0.0, ..hope::BRANCHING } };
        if state.instance.color_rows().is_some() {
            hope.first *= within_reach(state);
        }
        applies.then_some(Bid { steps, hope })
    }

    fn run(&mut self, state: &mut State, steps: u64) -> u64 {
        let point = state.point();
        let mut search = new_search(state, steps);
        let found = search.solve(&state.instance, &point, Some(state.best.incumbent.value));
        state.best.offer_bound(found.bound);
        if let Some(better) = found.best {
            state.best.incumbent = better;
        }
        steps - search.steps_left
    }
}

/// The share of the gap that a search can work on. In a large instance, a wide gap comes with large
/// components, of which it closes little.
fn within_reach(state: &State) -> f64 {
    if state.instance.size() <= SMALL_SIZE {
        return 1.0;
    }
    (NARROW_GAP * state.goal.lost(state.value()) as f64 / state.gap()).min(1.0)
}

fn is_ripe(state: &State) -> bool {
    state.has_fractions() && state.is_lp_nearly_solved()
}

fn new_search<'a>(state: &mut State<'a>, steps_left: u64) -> Search<'a> {
    let scale = state.goal.scale;
    Search {
        run: state.goal.run,
        quantum: scale,
        tolerance: scale - 1,
        steps_left,
        seed: state.rng.u64(..),
    }
}

/// Within a tight gap, the optimum and its proof are often a few quick steps away.
pub fn finish_briefly(state: &mut State) -> Stop {
    let run = state.goal.run;
    let size = state.instance.size();
    if run.options.gap <= Options::default().gap && size <= POLISHED_SIZE {
        run.phase("exchange");
        local_search(state, state.best.incumbent.choice.clone());
        if size <= SEARCHED_SIZE
            && state.stop() == Some(Stop::Gap)
            && state.instance.color_rows().is_none()
        {
            run.phase(Relaxation.phase());
            Relaxation.run(state, SHORT_SEARCH);
        }
        if size <= SEARCHED_SIZE
            && state.stop() == Some(Stop::Gap)
            && state.instance.coupling.ties_nodes()
        {
            Branching.run(state, SHORT_SEARCH);
        }
    }
    state.stop().unwrap_or(Stop::Gap)
}
