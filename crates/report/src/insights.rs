//! What a coloring shows beyond the counts by color.

use crate::Recount;
use crate::explain::rival;
use minecc::{ColorId, EdgeId, NodeId};
use minecc_parallel::filter;
use rayon::prelude::*;
use std::cmp::Reverse;

const LOSSES: usize = 15;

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
    let mut losses: Vec<Loss> = edges
        .map_init(Vec::new, |scratch, edge| loss_of(recount, edge, scratch))
        .flatten_iter()
        .collect();
    losses.par_sort_unstable();
    let mut totals: Vec<Loss> = losses
        .chunk_by(|a, b| a.loser == b.loser && a.winner == b.winner)
        .map(|run| Loss { units: run.iter().map(|loss| loss.units).sum(), ..run[0] })
        .collect();
    totals.sort_by_key(|loss| Reverse(loss.units));
    totals.truncate(LOSSES);
    totals
}

fn loss_of(recount: &Recount, edge: EdgeId, scratch: &mut Vec<ColorId>) -> Option<Loss> {
    let hypergraph = recount.hypergraph();
    let winner = rival(recount, edge, scratch)?;
    Some(Loss { loser: hypergraph.color(edge), winner, units: hypergraph.units(edge) })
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
