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
    // Fairness numbers the edges and the slots together.
    let most = if run.options.limit.is_some() { MAX_PINS / 2 } else { MAX_PINS };
    if hypergraph.pin_count() > most {
        let other =
            if run.options.limit.is_some() { " under a limit" } else { "; local-ratio takes more" };
        return Err(Error::TooLarge(format!("auto takes at most {most} pins{other}")));
    }
    let answer = match run.options.limit {
        Some(limit) => limited::solve(hypergraph, run, limit),
        None => unlimited::solve(hypergraph, run),
    };
    Ok(answer.finish(run))
}
