//! `auto`: the canonical LP's quality with no LP solver, and a proof.
//!
//! [`reduce`] settles what dominance can. On the rest, [`rounds`] takes turns at the bound
//! ([`ascent`]), the coloring ([`decode`], [`exchange`]) and the search ([`core`], [`branch`]).
//! Every budget is counted in steps, and every parallel phase has a fixed outcome, so the answer
//! does not depend on the threads.

mod ascent;
mod branch;
mod components;
mod core;
mod decode;
mod exchange;
mod instance;
mod reduce;
mod rounds;
mod split;
#[cfg(test)]
mod testing;

use crate::control::Run;
use crate::solution::Outcome;
use crate::{Certificate, ColorId, EdgeId, Error, Hypergraph, Stop};
use instance::Instance;
use minecc_parallel::{collect, sum, tabulate};

/// Pins and slots are numbered in 32 bits, with two numbers to spare.
const MAX_PINS: usize = u32::MAX as usize - 2;

pub(crate) fn solve(hypergraph: &Hypergraph, run: &Run) -> Result<Outcome, Error> {
    if hypergraph.pin_count() > MAX_PINS {
        return Err(Error::TooLarge(format!(
            "auto takes at most {MAX_PINS} pins; local-ratio takes more"
        )));
    }
    // With two colors, the flow is exact.
    let colors = hypergraph.color_count() as u128;
    if colors == 2 {
        return Ok(
            Answer::of(hypergraph, run, crate::paper::flow::solve(hypergraph, run)?).finish(run)
        );
    }
    let mut answer = reduce_and_search(hypergraph, run)?;
    let is_guaranteed = u128::from(answer.cost) * colors
        <= u128::from(answer.bound) * (2 * colors).saturating_sub(2);
    if !is_guaranteed && !run.is_interrupted() {
        answer.merge(Answer::of(hypergraph, run, crate::paper::flow::solve(hypergraph, run)?));
    }
    Ok(answer.finish(run))
}

fn reduce_and_search(hypergraph: &Hypergraph, run: &Run) -> Result<Answer, Error> {
    run.phase("reduce");
    let scale = Certificate::fine_scale(hypergraph);
    let whole = (!run.is_interrupted()).then(|| Instance::new(hypergraph, scale));
    let reduction = whole
        .as_ref()
        .filter(|_| !run.is_interrupted())
        .map(|whole| reduce::reduce(whole, |_| false, || run.is_interrupted()));
    let Some((whole, reduction)) = whole.zip(reduction).filter(|_| !run.is_interrupted()) else {
        return Ok(Answer::of(hypergraph, run, crate::paper::local_ratio::solve(hypergraph, run)?));
    };
    let ledger = Ledger {
        hypergraph,
        run,
        scale,
        at_stake: hypergraph.total_units() * scale - reduction.kept,
    };
    let (best, stop) = rounds::solve(&reduction.part.instance, &ledger);

    run.phase("certificate");
    let choice = reduction.lift(&best.choice, &whole);
    let certificate =
        run.options.certificate.then(|| {
            let mut shares =
                collect(whole.edge_count(), |edge, shares| {
                    shares.extend(whole.pins.get(edge).iter().map(|&slot| {
                        u64::from(slot == reduction.homes[edge]) * whole.weights[edge]
                    }));
                });
            reduction
                .part
                .pins
                .iter()
                .zip(&best.split.shares)
                .for_each(|(&pin, &share)| shares[pin as usize] = share);
            Certificate { scale, shares }
        });
    Ok(Answer {
        coloring: tabulate(choice.len(), |node| {
            whole.slot_colors.get(choice[node] as usize).copied().unwrap_or(0)
        }),
        cost: ledger.cost(best.value),
        bound: ledger.bound(best.upper),
        certified: certified(run, ledger.lost(best.split.upper), scale),
        certificate,
        stop,
    })
}

/// The whole units that a certificate of this sum proves. Rounded weights are no multiples of the
/// unit, so with them a checker cannot round up.
fn certified(run: &Run, sum: u64, scale: u64) -> u64 {
    if run.is_rounded { sum / scale } else { sum.div_ceil(scale) }
}

/// Turns weight kept in the reduced instance into costs and bounds, and says when to stop.
struct Ledger<'a> {
    hypergraph: &'a Hypergraph,
    run: &'a Run<'a>,
    scale: u64,
    /// The scaled weight of all edges, less what reduction has kept.
    at_stake: u64,
}

impl Ledger<'_> {
    fn lost(&self, kept: u64) -> u64 {
        self.at_stake.saturating_sub(kept)
    }

    fn cost(&self, value: u64) -> u64 {
        self.lost(value) / self.scale
    }

    fn bound(&self, upper: u64) -> u64 {
        self.lost(upper).div_ceil(self.scale)
    }

    /// About how far a value may be below this bound for the solve to end.
    fn slack(&self, upper: u64) -> u64 {
        let gap = if self.run.options.exact {
            crate::Options::default().gap
        } else {
            self.run.options.gap
        };
        self.scale.max((gap * self.lost(upper) as f64) as u64)
    }

    /// Reports the progress, and fails with the reason to stop, if there is one.
    fn check(&self, value: u64, upper: u64) -> Result<(), Stop> {
        let (cost, bound, options) = (self.cost(value), self.bound(upper), self.run.options);
        self.run.report(self.hypergraph.amount(cost), self.hypergraph.amount(bound));
        if cost == bound {
            return Err(Stop::Optimal);
        }
        if !options.exact && (cost - bound) as f64 <= options.gap * bound as f64 {
            return Err(Stop::Gap);
        }
        self.run.interruption().map_or(Ok(()), Err)
    }
}

/// A coloring and its bounds, in units.
struct Answer {
    coloring: Vec<ColorId>,
    cost: u64,
    bound: u64,
    certified: u64,
    certificate: Option<Certificate>,
    stop: Stop,
}

impl Answer {
    /// The outcome of an algorithm whose certificate proves its bound.
    fn of(hypergraph: &Hypergraph, run: &Run, outcome: Outcome) -> Self {
        let lost = |edge| {
            u64::from(!hypergraph.is_satisfied(edge, &outcome.coloring)) * hypergraph.units(edge)
        };
        Self {
            cost: sum(hypergraph.edge_count(), |edge| lost(edge as EdgeId)),
            bound: outcome.doubled_bound.div_ceil(2),
            certified: certified(run, outcome.doubled_bound, 2),
            coloring: outcome.coloring,
            certificate: outcome.certificate,
            stop: outcome.stop,
        }
    }

    fn merge(&mut self, other: Self) {
        if other.cost < self.cost {
            (self.cost, self.coloring) = (other.cost, other.coloring);
        }
        if other.certified > self.certified {
            (self.certified, self.certificate) = (other.certified, other.certificate);
        }
        self.bound = self.bound.max(other.bound);
        if other.stop != Stop::Finished {
            self.stop = other.stop;
        }
    }

    fn finish(self, run: &Run) -> Outcome {
        let stop = match self.stop {
            _ if self.cost == self.bound => Stop::Optimal,
            Stop::Gap => Stop::Gap,
            stop => run.interruption().unwrap_or(stop),
        };
        Outcome {
            coloring: self.coloring,
            doubled_bound: 2 * self.bound,
            certified_bound: Some(self.certified),
            stop,
            certificate: self.certificate,
            ..Outcome::default()
        }
    }
}
