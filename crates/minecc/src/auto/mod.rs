//! `auto`: the canonical LP's quality with no LP solver, and a proof.
//!
//! Each folder uses only those before it: [`problem`], [`presolve`], [`lp`], [`heuristics`],
//! [`search`], [`cuts`] and [`driver`]. [`engine`] puts them together. Every budget of work is
//! counted in steps, and every parallel phase has a fixed outcome, so the answer does not depend on
//! the threads.

mod cuts;
mod driver;
mod engine;
mod heuristics;
mod layers;
mod lp;
mod parameters;
mod presolve;
mod problem;
mod rough;
mod search;
mod start;
#[cfg(test)]
mod testing;

use crate::run::Run;
use crate::solution::Outcome;
use crate::{Error, Hypergraph};
use driver::answer::Answer;
use parameters::stopping::TIGHT_TIME_PER_PIN;
use rough::Rough;

/// Pins and slots are numbered in 32 bits, with two numbers to spare.
const MAX_PINS: usize = u32::MAX as usize - 2;

pub(crate) fn solve(hypergraph: &Hypergraph, run: &Run) -> Result<Outcome, Error> {
    if hypergraph.pin_count() > MAX_PINS {
        return Err(Error::TooLarge(format!(
            "auto takes at most {MAX_PINS} pins; local-ratio takes more"
        )));
    }
    let rough = Rough::new(hypergraph, run);
    let tight_time = TIGHT_TIME_PER_PIN * hypergraph.pin_count() as u32;
    let mut known =
        run.time_left().filter(|&left| left < tight_time).and_then(|_| rough.local_ratio());
    // With two colors, the flow is exact.
    let main =
        if run.options.is_plain() && hypergraph.color_count() == 2 { rough.flow() } else { None };
    let main = main.or_else(|| {
        engine::solve(hypergraph, run, Some(&rough), u64::MAX).map(|solved| solved.answer)
    });
    if main
        .as_ref()
        .is_none_or(|main| !main.is_optimal() && run.is_interrupted() || rough.may_beat(main))
    {
        known = known.or_else(|| rough.local_ratio());
    }
    let mut answer = main
        .into_iter()
        .chain(known)
        .reduce(|main, other| other.merged_into(Some(main)))
        .expect("local ratio always has an answer");
    if !run.is_interrupted()
        && (rough.may_beat(&answer) || lacks_papers_ratio(hypergraph, run, &answer))
    {
        answer = rough.flow().into_iter().fold(answer, |main, flow| flow.merged_into(Some(main)));
    }
    start::keep(hypergraph, run.options, &mut answer);
    Ok(answer.finish(run))
}

/// Whether the bound of a plain problem fails to show the ratio 2 − 2/k.
fn lacks_papers_ratio(hypergraph: &Hypergraph, run: &Run, answer: &Answer) -> bool {
    let colors = hypergraph.color_count() as u128;
    run.options.is_plain()
        && u128::from(answer.cost) * colors
            > u128::from(answer.bound) * (2 * colors).saturating_sub(2)
}
