//! What a coloring shows beyond the counts by color.

use crate::Recount;
use minecc::{ColorId, EdgeId, NodeId};
use minecc_parallel::{collect, filter};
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

/// An unsatisfied edge is lost to the main color of most of the nodes that fail it.
fn loss_of(recount: &Recount, edge: EdgeId) -> Option<Loss> {
    if recount.is_satisfied(edge) {
        return None;
    }
    let hypergraph = recount.hypergraph();
    let loser = hypergraph.color(edge);
    let fails =
        |node: NodeId| !recount.is_wildcard(node) && !recount.colors_of(node).contains(&loser);
    let failing = hypergraph.nodes_of(edge).iter().filter(|&&node| fails(node));
    let mut others: Vec<ColorId> = failing.map(|&node| recount.coloring()[node as usize]).collect();
    others.sort_unstable();
    let winner = others.chunk_by(|a, b| a == b).max_by_key(|run| run.len())?[0];
    Some(Loss { loser, winner, units: hypergraph.units(edge) })
}

#[derive(Clone, Copy, Default)]
struct Scored {
    node: NodeId,
    color: ColorId,
    /// The node's satisfied weight in this color, times the share of its weight that this is.
    score: f64,
}

/// Each color's nodes with the highest scores, best first.
pub(crate) fn telling_nodes(recount: &Recount) -> HashMap<ColorId, Vec<NodeId>> {
    let count = recount.hypergraph().node_count();
    let mut nodes = collect(count, |node, scores| score(recount, node as NodeId, scores));
    nodes.par_sort_unstable_by(|a, b| {
        a.color.cmp(&b.color).then(b.score.total_cmp(&a.score)).then(a.node.cmp(&b.node))
    });
    let best = |run: &[Scored]| run.iter().take(NODES_PER_COLOR).map(|one| one.node).collect();
    nodes.chunk_by(|a, b| a.color == b.color).map(|run| (run[0].color, best(run))).collect()
}

/// A wildcard tells nothing, and neither does a color with no satisfied weight.
fn score(recount: &Recount, node: NodeId, scores: &mut Vec<Scored>) {
    if recount.is_wildcard(node) {
        return;
    }
    let all = units_at(recount, node) as f64;
    for Kept { color, units } in kept_at(recount, node).filter(|kept| kept.units > 0) {
        scores.push(Scored { node, color, score: (units as f64).powi(2) / all });
    }
}

/// The satisfied weight of one color at one node.
pub(crate) struct Kept {
    pub(crate) color: ColorId,
    units: u64,
}

/// The colors of a node's satisfied edges.
fn kept_at(recount: &Recount, node: NodeId) -> impl Iterator<Item = Kept> {
    let hypergraph = recount.hypergraph();
    hypergraph.slots_of(node).filter_map(move |slot| {
        let satisfied = slot.edges.iter().filter(|&&edge| recount.is_satisfied(edge));
        let units = satisfied.map(|&edge| hypergraph.units(edge)).reduce(|a, b| a + b)?;
        Some(Kept { color: slot.color, units })
    })
}

fn units_at(recount: &Recount, node: NodeId) -> u64 {
    let hypergraph = recount.hypergraph();
    hypergraph.edges_of(node).iter().map(|&edge| hypergraph.units(edge)).sum()
}

/// A node that may serve several colors.
pub(crate) struct Bridge {
    pub(crate) node: NodeId,
    /// The weight of all its edges.
    pub(crate) units: u64,
    /// The heaviest first.
    pub(crate) served: Vec<Kept>,
}

impl Bridge {
    pub(crate) fn satisfied_units(&self) -> u64 {
        self.served.iter().map(|kept| kept.units).sum()
    }

    /// The weight that would be lost if the node kept only its best color.
    fn gain(&self) -> u64 {
        self.served.iter().skip(1).map(|kept| kept.units).sum()
    }
}

/// The chosen nodes, those with the largest gain first.
pub(crate) fn bridges(
    recount: &Recount,
    is_chosen: &(dyn Fn(NodeId) -> bool + Sync),
) -> Vec<Bridge> {
    let bridge = |node| {
        let mut served: Vec<Kept> = kept_at(recount, node).collect();
        served.sort_by_key(|kept| Reverse(kept.units));
        Bridge { node, units: units_at(recount, node), served }
    };
    let nodes = filter(recount.hypergraph().node_count(), |node| is_chosen(node as NodeId));
    let mut bridges: Vec<Bridge> = nodes.into_iter().map(bridge).collect();
    bridges.sort_by_cached_key(|bridge| Reverse(bridge.gain()));
    bridges
}
