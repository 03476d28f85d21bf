//! ColorPair-Flow: the paper's (2 - 2/k)-approximation from one minimum cut.

use crate::colorings::Coloring;
use crate::paper::repeats::Merged;
use crate::paper::rounding::color_kept_edges;
use crate::run::Run;
use crate::solution::Outcome;
use crate::{Certificate, ColorId, EdgeId, Error, Hypergraph};
use minecc_network::{ColorPairNetwork, HalfIntegral};
use minecc_parallel::sum;
use rayon::prelude::*;

pub(crate) fn solve(hypergraph: &Hypergraph, run: &Run) -> Result<Outcome, Error> {
    run.phase("build");
    let merged = Merged::new(hypergraph);
    let distinct = merged.as_ref().map_or(hypergraph, |merged| &merged.hypergraph);
    let mut network = ColorPairNetwork::new(distinct).map_err(too_large)?;
    run.phase("flow");
    let mut solution = network.solve(|| run.is_interrupted());
    let mut flow_value =
        solution.as_ref().map_or_else(|| network.flow_value(), |lp| lp.doubled_value);
    let mut shares = run.options.needs_certificate().then(|| {
        run.phase("certificate");
        network.doubled_shares()
    });
    if let Some(merged) = &merged {
        solution = solution.map(|solution| merged.solution(solution));
        flow_value *= merged.unit();
        shares = shares.map(|shares| merged.doubled_shares(&shares));
    }
    let certificate = shares.map(|shares| Certificate { scale: 2, shares });
    drop(network);
    Ok(Outcome { certificate, ..conclude(hypergraph, run, solution, flow_value) })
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
    let colors = (0..hypergraph.color_count() as ColorId).into_par_iter();
    let heaviest = colors.map(|color| (std::cmp::Reverse(half_weight(color)), color)).min();
    let spared = heaviest.map_or(0..0, |(_, color)| hypergraph.edges_with_color(color));
    move |edge| doubled_x[edge as usize] > u8::from(spared.contains(&edge))
}
