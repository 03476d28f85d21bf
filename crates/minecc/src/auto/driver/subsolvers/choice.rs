//! The subsolvers that improve the incumbent.

use crate::auto::driver::state::State;
use crate::auto::driver::subsolver::{Bid, Offer, Subsolver};
use crate::auto::heuristics::dive::dive;
use crate::auto::heuristics::exchange::Pass;
use crate::auto::heuristics::polish::polish;
use crate::auto::heuristics::tally::Tally;
use crate::auto::parameters::choices::{
    DECODE_PASSES, DECODING_PACE, LEAST_DIVE, LEAST_GAIN_OF_COST, LEAST_GAIN_OF_GAP, MOST_PASSES,
    PASS_GAIN, POLISH_PASSES, SERIAL_STEP, SWEEPS_PER_PASS,
};
use crate::auto::parameters::climb::EARLY_SWEEPS;
use crate::auto::parameters::fractions::CLEAR;
use crate::auto::parameters::hope;
use crate::auto::problem::types::Choice;
use minecc_parallel::tabulate;

/// Rounds the ascent's fractions.
pub struct Decode;

impl Subsolver for Decode {
    fn phase(&self) -> &'static str {
        "exchange"
    }

    fn bid(&self, state: &State, _offer: Offer) -> Option<Bid> {
        let slack = state.goal.slack(state.upper());
        let is_ripe = match state.decoded_at {
            0 => state.pace < DECODING_PACE * slack || state.sweeps >= EARLY_SWEEPS,
            _ => !state.is_far_off() || state.rise <= slack,
        };
        let applies = state.decoded_at < state.sweeps && is_ripe;
        applies.then_some(Bid { steps: state.passes(DECODE_PASSES), hope: hope::DECODE })
    }

    fn run(&mut self, state: &mut State, steps: u64) -> u64 {
        state.decode_fractions();
        steps
    }
}

/// Local search from the decoded choice.
pub struct Polish;

impl Subsolver for Polish {
    fn phase(&self) -> &'static str {
        "exchange"
    }

    fn bid(&self, state: &State, offer: Offer) -> Option<Bid> {
        let applies = state.candidate.is_some() && !state.is_far_off();
        let steps = state.passes(polish_passes(state)).max(offer.steps / 2);
        applies.then_some(Bid { steps, hope: hope::POLISH })
    }

    fn run(&mut self, state: &mut State, _steps: u64) -> u64 {
        let candidate = state.candidate.take();
        candidate.map_or(0, |choice| local_search(state, choice))
    }
}

/// Drives the fractions to 0 and 1, and goes on by local search.
pub struct Dive;

impl Subsolver for Dive {
    fn phase(&self) -> &'static str {
        "dive"
    }

    fn bid(&self, state: &State, offer: Offer) -> Option<Bid> {
        let applies = state.has_fractions() && !state.is_far_off();
        let sweeps = (state.sweeps / 2).max(LEAST_DIVE);
        let steps = offer.steps.max(state.passes(sweeps + polish_passes(state)));
        applies.then_some(Bid { steps, hope: hope::DIVE })
    }

    fn run(&mut self, state: &mut State, steps: u64) -> u64 {
        let run = state.goal.run;
        let bookmark = state.bookmark();
        let sweeps = steps / state.passes(1) - polish_passes(state);
        let fractions =
            dive(&state.instance, &mut state.ascent, bookmark, sweeps, || run.is_interrupted());
        let choice = state.decode(&fractions);
        drop(fractions);
        run.phase(Polish.phase());
        std::mem::take(&mut state.ascent.steps)
            + state.passes(DECODE_PASSES)
            + local_search(state, choice)
    }
}

/// Passes of local search from a choice while they gain, each adopted. Nodes move only to the slots
/// that the LP has a fraction of. Returns the steps.
pub fn local_search(state: &mut State, choice: Choice) -> u64 {
    let run = state.goal.run;
    let instance = state.instance.clone();
    let in_play = slots_in_play(state);
    let mut tally = Tally::new(&instance, choice);
    let mut steps = 0;
    for _ in 0..(state.sweeps / SWEEPS_PER_PASS).clamp(1, MOST_PASSES) {
        let cost = state.goal.lost(state.value()) as f64;
        let least_gain = (LEAST_GAIN_OF_GAP * state.gap()).min(LEAST_GAIN_OF_COST * cost);
        let pass = Pass { seed: state.rng.u64(..), least_gain };
        let gain = polish(&mut tally, |slot| in_play[slot], pass, || run.is_interrupted());
        state.adopt(&tally.choice);
        steps += state.passes(DECODE_PASSES) / 2;
        if (gain as f64) < PASS_GAIN * state.gap()
            || state.goal.is_over(state.value(), state.upper())
        {
            break;
        }
    }
    steps + SERIAL_STEP * tally.steps
}

/// About what [`local_search`] takes.
fn polish_passes(state: &State) -> u64 {
    POLISH_PASSES + (state.instance.pins.items.len() / state.instance.edge_count().max(1)) as u64
}

/// A majority has no weight of its own, so it must be free to follow its nodes.
fn slots_in_play(state: &State) -> Vec<bool> {
    let fractions = state.ascent.fractions(&state.instance);
    let own_slots = state.instance.node_starts[state.own_nodes] as usize;
    tabulate(fractions.len(), |slot| fractions[slot] > CLEAR || slot >= own_slots)
}
