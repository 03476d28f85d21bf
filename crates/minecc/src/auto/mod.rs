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
mod limited;
mod lp;
mod parameters;
mod presolve;
mod problem;
mod rough;
mod search;
mod start;
#[cfg(test)]
mod testing;
mod unlimited;

use crate::run::Run;
use crate::solution::Outcome;
use crate::{Error, Hypergraph};

/// Pins and slots are numbered in 32 bits, with two numbers to spare.
const MAX_PINS: usize = u32::MAX as usize - 2;

pub(crate) fn solve(hypergraph: &Hypergraph, run: &Run) -> Result<Outcome, Error> {
    if hypergraph.pin_count() > MAX_PINS {
        return Err(Error::TooLarge(format!(
            "auto takes at most {MAX_PINS} pins; local-ratio takes more"
        )));
    }
    let answer = match run.options.limit {
        Some(limit) => limited::solve(hypergraph, run, limit),
        None => unlimited::solve(hypergraph, run),
    };
    Ok(answer.finish(run))
}
