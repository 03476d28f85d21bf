//! The one interface of all that the scheduler can run.

use super::state::State;
use crate::auto::parameters::hope::Hope;

/// A way to narrow the gap: by the bound, by the incumbent, or by both.
pub trait Subsolver {
    /// The name of its phase, in progress and in timings.
    fn phase(&self) -> &'static str;

    /// The run that it would make on this offer; `None` if it does not apply now.
    fn bid(&self, state: &State, offer: Offer) -> Option<Bid>;

    /// Runs for about the `steps` of its bid, and returns how many it took. The scheduler reads the
    /// gain from the state.
    fn run(&mut self, state: &mut State, steps: u64) -> u64;
}

#[derive(Clone, Copy)]
pub struct Offer {
    /// The steps that the scheduler would give, by the subsolver's last run and by all work so far.
    pub steps: u64,
    /// What is left of the solve's allowance.
    pub steps_left: u64,
    pub is_first: bool,
}

/// A subsolver's plan for one run.
#[derive(Clone, Copy)]
pub struct Bid {
    pub steps: u64,
    pub hope: Hope,
}
