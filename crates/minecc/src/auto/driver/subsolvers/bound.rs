//! The subsolvers that raise the LP's bound.

use crate::auto::cuts::triples::violated_triples;
use crate::auto::driver::state::State;
use crate::auto::driver::subsolver::{Bid, Offer, Subsolver};
use crate::auto::parameters::climb::{CUT_PASSES, FIRST_SWEEPS};
use crate::auto::parameters::hope;

/// More sweeps of the ascent.
pub struct Climb;

impl Subsolver for Climb {
    fn phase(&self) -> &'static str {
        "ascent"
    }

    fn bid(&self, state: &State, _offer: Offer) -> Option<Bid> {
        let sweeps = (state.sweeps / 2).next_multiple_of(4).max(FIRST_SWEEPS);
        Some(Bid { steps: state.passes(sweeps), hope: hope::CLIMB })
    }

    fn run(&mut self, state: &mut State, steps: u64) -> u64 {
        state.climb(steps / state.passes(1)).max(steps / 2)
    }
}

/// Adds the majorities that the LP violates, and climbs on. They need one color for each node,
/// and no limit on colors.
#[derive(Default)]
pub struct Cuts {
    /// Once no triple is violated, few will be.
    is_exhausted: bool,
}

impl Subsolver for Cuts {
    fn phase(&self) -> &'static str {
        "cuts"
    }

    fn bid(&self, state: &State, offer: Offer) -> Option<Bid> {
        let applies = state.goal.run.options.model.gives_one_color()
            && state.instance.coupling.colors.is_none()
            && !self.is_exhausted
            && state.has_fractions()
            && state.is_lp_nearly_solved();
        let steps = offer.steps.max(state.passes(CUT_PASSES + state.sweeps / 2));
        applies.then_some(Bid { steps, hope: hope::CUTS })
    }

    fn run(&mut self, state: &mut State, steps: u64) -> u64 {
        let point = state.point();
        let triples = violated_triples(&state.instance, &point.fractions, state.own_nodes);
        drop(point);
        self.is_exhausted = triples.is_empty();
        if self.is_exhausted {
            return state.passes(CUT_PASSES) / 4;
        }
        state.add_cuts(triples);
        state.goal.run.phase(Climb.phase());
        state.passes(CUT_PASSES) + Climb.run(state, steps.saturating_sub(state.passes(CUT_PASSES)))
    }
}
