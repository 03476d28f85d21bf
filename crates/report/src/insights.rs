//! What a coloring shows beyond the counts by color.

use crate::Recount;
use minecc::{ColorId, EdgeId, NodeId};
use rayon::prelude::*;
use std::cmp::Reverse;
use std::collections::HashMap;

const LOSSES: usize = 15;
const NODES_PER_COLOR: usize = 6;

/// Weight of one color that is unsatisfied because its nodes took another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Loss {
    pub(crate) loser: ColorId,
    pub(crate) winner: ColorId,
    pub(crate) units: u64,
}

/// The pairs of colors between which the most weight is lost, largest first.
pub(crate) fn largest_losses(recount: &Recount) -> Vec<Loss> {
    let edges = (0..recount.hypergraph().edge_count() as EdgeId).into_par_iter();
    let mut losses: Vec<Loss> = edges.filter_map(|edge| loss_of(recount, edge)).collect();
    losses.par_sort_unstable();
    let mut totals: Vec<Loss> = losses
        .chunk_by(|a, b| a.loser == b.loser && a.winner == b.winner)
        .map(|run| Loss { units: run.iter().map(|loss| loss.units).sum(), ..run[0] })
        .collect();
    totals.sort_by_key(|loss| Reverse(loss.units));
    totals.truncate(LOSSES);
    totals
}

/// An unsatisfied edge is lost to the other color that most of its nodes took.
fn loss_of(recount: &Recount, edge: EdgeId) -> Option<Loss> {
    if recount.is_satisfied(edge) {
        return None;
    }
    let hypergraph = recount.hypergraph();
    let loser = hypergraph.color(edge);
    let colors = hypergraph.nodes_of(edge).iter().map(|&node| recount.coloring()[node as usize]);
    let mut others: Vec<ColorId> = colors.filter(|&color| color != loser).collect();
    others.sort_unstable();
    let winner = others.chunk_by(|a, b| a == b).max_by_key(|run| run.len())?[0];
    Some(Loss { loser, winner, units: hypergraph.units(edge) })
}

struct Scored {
    node: NodeId,
    color: ColorId,
    /// The node's satisfied weight, times the share of its weight that this is.
    score: f64,
}

/// Each color's nodes with the highest scores, best first.
pub(crate) fn telling_nodes(recount: &Recount) -> HashMap<ColorId, Vec<NodeId>> {
    let nodes = (0..recount.hypergraph().node_count() as NodeId).into_par_iter();
    let mut nodes: Vec<Scored> = nodes.filter_map(|node| score(recount, node)).collect();
    nodes.par_sort_unstable_by(|a, b| {
        a.color.cmp(&b.color).then(b.score.total_cmp(&a.score)).then(a.node.cmp(&b.node))
    });
    let best = |run: &[Scored]| run.iter().take(NODES_PER_COLOR).map(|one| one.node).collect();
    nodes.chunk_by(|a, b| a.color == b.color).map(|run| (run[0].color, best(run))).collect()
}

/// A node with no satisfied weight tells nothing.
fn score(recount: &Recount, node: NodeId) -> Option<Scored> {
    let hypergraph = recount.hypergraph();
    let kept: u64 = recount.satisfied_edges_at(node).map(|edge| hypergraph.units(edge)).sum();
    let all: u64 = hypergraph.edges_of(node).iter().map(|&edge| hypergraph.units(edge)).sum();
    let color = recount.coloring()[node as usize];
    (kept > 0).then(|| Scored { node, color, score: (kept as f64).powi(2) / all as f64 })
}
