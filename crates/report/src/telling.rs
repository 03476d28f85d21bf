//! The nodes that define each color: those with the largest share of their weight in it.

use crate::Recount;
use minecc::{ColorId, EdgeId, NodeId};
use minecc_parallel::collect;
use rayon::prelude::*;
use std::cmp::Reverse;
use std::collections::HashMap;

const NODES_PER_COLOR: usize = 8;
/// A wildcard is in several colors, so its share is seldom among the largest. This many that are
/// mostly in one color are listed there all the same.
const WILDCARDS_PER_COLOR: usize = 2;

#[derive(Clone, Copy, Default)]
pub(crate) struct Telling {
    pub(crate) node: NodeId,
    color: ColorId,
    /// The share of the node's weight that is in edges of the color.
    pub(crate) share: f64,
    /// The least share that the node's number of edges makes credible.
    credible_share: f64,
}

/// Each color's nodes with the largest credible shares, by falling share.
pub(crate) fn telling_nodes(recount: &Recount) -> HashMap<ColorId, Vec<Telling>> {
    let count = recount.hypergraph().node_count();
    let mut nodes = collect(count, |node, found| candidates(recount, node as NodeId, found));
    nodes.par_sort_unstable_by(|a, b| {
        let by_share = b.credible_share.total_cmp(&a.credible_share);
        a.color.cmp(&b.color).then(by_share).then(a.node.cmp(&b.node))
    });
    let best = |run: &[Telling]| {
        let (first, others) = run.split_at(run.len().min(NODES_PER_COLOR));
        let is_own_wildcard = |it: &&Telling| recount.is_wildcard(it.node) && it.share > 0.5;
        let room = WILDCARDS_PER_COLOR.saturating_sub(first.iter().filter(is_own_wildcard).count());
        let mut best = first.to_vec();
        best.extend(others.iter().filter(is_own_wildcard).take(room));
        best.sort_by(|a, b| b.share.total_cmp(&a.share));
        (run[0].color, best)
    };
    nodes.chunk_by(|a, b| a.color == b.color).map(best).collect()
}

/// A node can tell of a color in which it has a satisfied edge; a wildcard, only of its heaviest.
fn candidates(recount: &Recount, node: NodeId, found: &mut Vec<Telling>) {
    let hypergraph = recount.hypergraph();
    let units = |edges: &[EdgeId]| edges.iter().map(|&edge| hypergraph.units(edge)).sum::<u64>();
    let edges = hypergraph.edges_of(node);
    let all = units(edges) as f64;
    let heaviest = || hypergraph.slots_of(node).min_by_key(|slot| Reverse(units(slot.edges)));
    let only = recount.is_wildcard(node).then(heaviest).flatten().map(|slot| slot.color);
    for slot in hypergraph.slots_of(node).filter(|slot| only.is_none_or(|it| it == slot.color)) {
        let counts = |&edge: &EdgeId| recount.is_satisfied(edge) && hypergraph.units(edge) > 0;
        if slot.edges.iter().any(counts) {
            let share = units(slot.edges) as f64 / all;
            let credible_share = wilson_bound(share, edges.len() as f64);
            found.push(Telling { node, color: slot.color, share, credible_share });
        }
    }
}

/// The lower end of Wilson's score interval for a `share` seen in this many `trials`. Without it,
/// the nodes with a single edge would lead every color, with 100%.
fn wilson_bound(share: f64, trials: f64) -> f64 {
    /// Wide, since the best are picked from thousands of nodes.
    const DEVIATIONS: f64 = 3.0;
    let prior = DEVIATIONS * DEVIATIONS / trials;
    let spread = (prior * (share * (1.0 - share) + prior / 4.0)).sqrt();
    (share + prior / 2.0 - spread) / (1.0 + prior)
}
