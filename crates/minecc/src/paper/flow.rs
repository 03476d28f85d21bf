//! ColorPair-Flow: the paper's (2 - 2/k)-approximation from one minimum cut.

use crate::colorings::Coloring;
use crate::paper::repeats::{self, Merged};
use crate::paper::rounding::color_kept_edges;
use crate::run::Run;
use crate::solution::Outcome;
use crate::{Certificate, ColorId, EdgeId, Error, Hypergraph};
use minecc_network::{FoldedFlow, HalfIntegral};
use minecc_parallel::{GRAIN, map_chunks, sum};
use std::cmp::Reverse;

/// The steps of the searches for short paths. Building and searching a network takes as long as
/// several tens for each pin, and searches that are in vain end after a few.
const STEPS_PER_PIN: usize = 9;
const LEAST_STEPS: usize = 10_000;

pub(crate) fn solve(hypergraph: &Hypergraph, run: &Run) -> Result<Outcome, Error> {
    let has_repeats = repeats::are_many(hypergraph);
    if has_repeats && !repeats::may_leave_weight(hypergraph) {
        let flow = Flow::by_short_paths(hypergraph, run)?;
        if flow.solution.is_some() {
            return Ok(flow.outcome(hypergraph, None, run));
        }
    }
    run.phase("merge");
    let merged = has_repeats.then(|| Merged::new(hypergraph)).flatten();
    let distinct = merged.as_ref().map_or(hypergraph, |merged| &merged.hypergraph);
    let mut flow = Flow::by_short_paths(distinct, run)?;
    flow.finish_by_push_relabel(run)?;
    Ok(flow.outcome(hypergraph, merged.as_ref(), run))
}

/// A flow, and the solution of LP_VC once it is a maximum one.
struct Flow<'a> {
    folded: FoldedFlow<'a>,
    solution: Option<HalfIntegral>,
}

impl<'a> Flow<'a> {
    fn by_short_paths(hypergraph: &'a Hypergraph, run: &Run) -> Result<Self, Error> {
        run.phase("greedy");
        let mut folded = FoldedFlow::new(hypergraph).map_err(too_large)?;
        run.phase("paths");
        let steps = STEPS_PER_PIN * hypergraph.pin_count() + LEAST_STEPS;
        Ok(Self { solution: folded.augment(steps, || run.is_interrupted()), folded })
    }

    fn finish_by_push_relabel(&mut self, run: &Run) -> Result<(), Error> {
        if self.solution.is_none() && !run.is_interrupted() {
            run.phase("build");
            self.folded.build(run.options.needs_certificate()).map_err(too_large)?;
            run.phase("flow");
            self.solution = self.folded.solve(|| run.is_interrupted());
        }
        Ok(())
    }

    /// For the `hypergraph` whose repeats may have been `merged`.
    fn outcome(self, hypergraph: &Hypergraph, merged: Option<&Merged>, run: &Run) -> Outcome {
        let Self { folded, mut solution } = self;
        // Timings name these phases even where no network was needed.
        run.phase("build");
        run.phase("flow");
        let mut flow_value =
            solution.as_ref().map_or_else(|| folded.flow_value(), |lp| lp.doubled_value);
        let mut shares = run.options.needs_certificate().then(|| {
            run.phase("certificate");
            folded.shares()
        });
        drop(folded);
        if let Some(merged) = merged {
            solution = solution.map(|solution| merged.solution(solution));
            flow_value *= merged.unit();
            shares = shares.map(|shares| merged.shares(&shares, FoldedFlow::SCALE));
        }
        let certificate = shares.map(|shares| Certificate::new(FoldedFlow::SCALE, shares));
        Outcome { certificate, ..conclude(hypergraph, run, solution, flow_value) }
    }
}

pub(crate) fn too_large(error: minecc_maxflow::Error) -> Error {
    Error::TooLarge(error.to_string())
}

/// The outcome of a flow of the given value, which has solved LP_VC unless it was interrupted.
pub(crate) fn conclude(
    hypergraph: &Hypergraph,
    run: &Run,
    solution: Option<HalfIntegral>,
    flow_value: u64,
) -> Outcome {
    run.phase("round");
    let outcome = Outcome { doubled_bound: flow_value, ..Outcome::default() };
    let Some(solution) = solution else {
        let stop = run.interruption().unwrap_or_default();
        return Outcome {
            coloring: Coloring::Plain(color_kept_edges(hypergraph, |_| true)),
            stop,
            ..outcome
        };
    };
    let deleted = round(hypergraph, &solution.doubled_x);
    Outcome {
        coloring: Coloring::Plain(color_kept_edges(hypergraph, &deleted)),
        deleted_weight: Some(hypergraph.weight_of(&deleted)),
        ..outcome
    }
}

/// The paper's Algorithm 3, which says whether an edge is in the deleted set Y.
///
/// Edges at 1 are deleted. Edges at 1/2 are too, except those of the color with the most weight at
/// 1/2, which is at least 1/k of it. Two kept edges are never a bad pair: their x add up to less
/// than 1, or they have one color.
fn round(hypergraph: &Hypergraph, doubled_x: &[u8]) -> impl Fn(EdgeId) -> bool + Sync {
    let half_weight = |color: ColorId| {
        let edges = hypergraph.edges_with_color(color);
        let at_half =
            |edge: EdgeId| u64::from(doubled_x[edge as usize] == 1) * hypergraph.units(edge);
        sum(edges.len(), |i| at_half(edges.start + i as EdgeId))
    };
    let rank = |color: usize| (Reverse(half_weight(color as ColorId)), color as ColorId);
    let count = hypergraph.color_count();
    let per_task = GRAIN * count / hypergraph.edge_count().max(1);
    let heaviest =
        map_chunks(count, per_task, |colors| colors.map(rank).min()).into_iter().flatten().min();
    let spared = heaviest.map_or(0..0, |(_, color)| hypergraph.edges_with_color(color));
    move |edge| doubled_x[edge as usize] > u8::from(spared.contains(&edge))
}
