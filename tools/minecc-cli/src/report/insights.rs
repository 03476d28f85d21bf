//! What the report says beyond the counts by color.

use crate::breakdown::Breakdown;
use minecc::{ColorId, EdgeId, NodeId};
use rayon::prelude::*;
use std::cmp::Reverse;
use std::collections::HashMap;

const LOSSES: usize = 15;
const NODES_PER_COLOR: usize = 6;

/// The pairs of a color and the color that it loses the most units to, largest first.
pub fn largest_losses(breakdown: &Breakdown) -> Vec<([ColorId; 2], u64)> {
    let Breakdown { hypergraph, coloring, .. } = *breakdown;
    let loss = |edge: EdgeId| {
        let color = hypergraph.color(edge);
        let mut others: Vec<ColorId> = hypergraph
            .nodes_of(edge)
            .iter()
            .map(|&node| coloring[node as usize])
            .filter(|&other| other != color)
            .collect();
        others.sort_unstable();
        let winner = others.chunk_by(|a, b| a == b).max_by_key(|run| run.len())?[0];
        Some(([color, winner], hypergraph.units(edge)))
    };
    let mut all: Vec<_> =
        (0..hypergraph.edge_count() as EdgeId).into_par_iter().filter_map(loss).collect();
    all.par_sort_unstable();
    let mut totals: Vec<([ColorId; 2], u64)> = all
        .chunk_by(|a, b| a.0 == b.0)
        .map(|run| (run[0].0, run.iter().map(|loss| loss.1).sum()))
        .collect();
    totals.sort_by_key(|&(_, units)| Reverse(units));
    totals.truncate(LOSSES);
    totals
}

/// Each color's best nodes, by their satisfied weight times the share of their weight that it is.
pub fn telling_nodes(breakdown: &Breakdown) -> HashMap<ColorId, Vec<NodeId>> {
    let hypergraph = breakdown.hypergraph;
    let scored = |node: NodeId| {
        let edges = || hypergraph.edges_of(node).iter();
        let kept: u64 = edges()
            .filter(|&&edge| breakdown.satisfied[edge as usize])
            .map(|&edge| hypergraph.units(edge))
            .sum();
        let all: u64 = edges().map(|&edge| hypergraph.units(edge)).sum();
        (kept > 0).then(|| {
            (
                breakdown.coloring[node as usize],
                Reverse(((kept as f64).powi(2) / all as f64).to_bits()),
                node,
            )
        })
    };
    let mut nodes: Vec<_> =
        (0..hypergraph.node_count() as NodeId).into_par_iter().filter_map(scored).collect();
    nodes.par_sort_unstable();
    nodes
        .chunk_by(|a, b| a.0 == b.0)
        .map(|run| (run[0].0, run.iter().take(NODES_PER_COLOR).map(|entry| entry.2).collect()))
        .collect()
}
