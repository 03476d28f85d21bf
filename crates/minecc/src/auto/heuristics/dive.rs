//! Diving: letting the ascent drive its own fractions to 0 and 1.
//!
//! Each fraction is rewarded for its own size, at first a little and then more and more. The clearest
//! nodes tip over first, and the loads carry the news to their neighbors before those must choose.

use crate::auto::lp::ascent::{Ascent, Bookmark};
use crate::auto::parameters::dive::{FIRST_REINFORCEMENT, LAST_REINFORCEMENT};
use crate::auto::problem::instance::Instance;

/// Returns the fractions after a dive of this many sweeps, and puts the ascent back at the `bookmark`.
pub fn dive(
    instance: &Instance,
    ascent: &mut Ascent,
    bookmark: Bookmark,
    sweeps: u64,
    interrupted: impl Fn() -> bool,
) -> Vec<f64> {
    let growth = (LAST_REINFORCEMENT / FIRST_REINFORCEMENT).powf(1.0 / sweeps as f64);
    let mut strength = FIRST_REINFORCEMENT;
    for _ in (0..sweeps).take_while(|_| !interrupted()) {
        strength *= growth;
        ascent.set_reinforcement(strength);
        ascent.sweep(instance);
    }
    ascent.set_reinforcement(0.0);
    let fractions = ascent.fractions(instance);
    ascent.go_back(instance, bookmark);
    fractions
}
