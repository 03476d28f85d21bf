//! A starting flow: local ratio on all threads, at nodes of low degree first.
//!
//! A node with few edges offers few ways to route flow, so it should choose while its edges still
//! have weight to give. The result depends on timing, but the minimum cut does not.

use minecc_hypergraph::{EdgeId, Hypergraph, NodeId};
use minecc_maxflow::Amount;
use minecc_parallel::{group, tabulate};
use rayon::prelude::*;

/// Nodes are visited in classes by degree, each about half as wide again as the one before.
const CLASSES: usize = 14;

/// Returns a share for each pin, on the node side. An edge's shares add up to at most its weight,
/// and no slot's load exceeds the sum of the others at its node.
pub(crate) fn greedy_shares<A: Amount>(hypergraph: &Hypergraph) -> Vec<A::Cell> {
    let residual = tabulate(hypergraph.edge_count(), |edge| {
        let cell = A::Cell::default();
        A::store(&cell, A::narrow(hypergraph.units(edge as EdgeId) as i64));
        cell
    });
    let shares: Vec<A::Cell> = bytemuck::zeroed_vec(hypergraph.pin_count());
    let classes = group(hypergraph.node_count(), CLASSES, |node, classes| {
        if hypergraph.is_contested(node as NodeId) {
            let degree = hypergraph.edges_of(node as NodeId).len() as u64;
            classes.push(((degree * degree).ilog2() - 2).min(CLASSES as u32 - 1), node as NodeId);
        }
    });
    for class in 0..CLASSES {
        classes.get(class).par_chunks((2048 >> (class / 2)).max(1)).for_each(|nodes| {
            for &node in nodes {
                charge::<A>(hypergraph, node, &residual, &shares[hypergraph.incidences_of(node)]);
            }
        });
    }
    shares
}

/// Takes all that is left of the edges outside the node's richest slot, and at most as much again
/// from that slot.
fn charge<A: Amount>(
    hypergraph: &Hypergraph,
    node: NodeId,
    residual: &[A::Cell],
    shares: &[A::Cell],
) {
    let edges = hypergraph.edges_of(node);
    let (mut richest, mut most, mut all, mut start) = (0..0, A::ZERO, A::ZERO, 0);
    for slot in hypergraph.slots_of(node) {
        let left =
            slot.edges.iter().fold(A::ZERO, |sum, &edge| sum + A::load(&residual[edge as usize]));
        if left > most {
            (richest, most) = (start..start + slot.edges.len(), left);
        }
        all += left;
        start += slot.edges.len();
    }
    if most == all {
        return;
    }
    let take = |i: usize, limit: A| {
        let amount = A::take(&residual[edges[i] as usize], limit);
        A::store(&shares[i], amount);
        amount
    };
    let others = (0..richest.start)
        .chain(richest.end..edges.len())
        .fold(A::ZERO, |sum, i| sum + take(i, A::MAX));
    let mut wanted = others;
    for i in richest {
        wanted -= take(i, wanted);
        if wanted == A::ZERO {
            return;
        }
    }
    // The richest slot could not match the rest. That is fine unless other threads drained it
    // after it was counted, and another slot now outweighs all others.
    let mut rest = shares.iter().map(A::load);
    let loads = hypergraph
        .slots_of(node)
        .map(|slot| rest.by_ref().take(slot.edges.len()).fold(A::ZERO, A::add));
    let largest = loads.max().unwrap_or(A::ZERO);
    if largest > others - largest + (others - wanted) {
        for (&edge, share) in edges.iter().zip(shares) {
            A::fetch_add(&residual[edge as usize], A::load(share));
            A::store(share, A::ZERO);
        }
    }
}
