//! From a set of deleted edges to a coloring.

use crate::colorings::heaviest_color;
use crate::{ColorId, EdgeId, Hypergraph, NodeId};
use minecc_parallel::{
    GRAIN, as_atomic_u32, collect, map_chunks, map_tasks, sorted_by_key, tabulate,
};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// The color of a node that is in no kept edge.
const FREE: ColorId = ColorId::MAX;

/// Colors the nodes so that every edge that is not `deleted` is satisfied; no two such edges may
/// be a bad pair. Deleted edges are then put back, best weight per pin first, while they fit.
pub(crate) fn color_kept_edges(
    hypergraph: &Hypergraph,
    deleted: impl Fn(EdgeId) -> bool + Sync,
) -> Vec<ColorId> {
    let mut coloring = tabulate(hypergraph.node_count(), |_| FREE);
    let colors = as_atomic_u32(&mut coloring);
    map_chunks(hypergraph.edge_count(), GRAIN, |edges| {
        for edge in edges.map(|edge| edge as EdgeId).filter(|&edge| !deleted(edge)) {
            let color = hypergraph.color(edge);
            // A hub is written once, and then only read by all threads.
            let cells = hypergraph.nodes_of(edge).iter().map(|&node| &colors[node as usize]);
            cells
                .filter(|cell| cell.load(Relaxed) == FREE)
                .for_each(|cell| cell.store(color, Relaxed));
        }
    });
    // Pins at one-color nodes stand in no edge's way, so they do not count.
    let contested = tabulate(colors.len(), |node| hypergraph.is_contested(node as NodeId));
    let order = collect(hypergraph.edge_count(), |edge, order| {
        let edge = edge as EdgeId;
        if deleted(edge) && fits(hypergraph, colors, edge) {
            let pins = hypergraph.nodes_of(edge).iter().filter(|&&node| contested[node as usize]);
            let density = hypergraph.units(edge) as f32 / pins.count().max(1) as f32;
            order.push(u64::from(!density.to_bits()) << 32 | u64::from(edge));
        }
    });
    put_back(hypergraph, colors, &sorted_by_key(order, |&key| key));
    map_tasks(hypergraph.node_ranges(GRAIN), |nodes| {
        for node in nodes.filter(|&node| colors[node as usize].load(Relaxed) == FREE) {
            colors[node as usize].store(heaviest_color(hypergraph, node), Relaxed);
        }
    });
    coloring
}

#[inline]
fn fits(hypergraph: &Hypergraph, colors: &[AtomicU32], edge: EdgeId) -> bool {
    let color = hypergraph.color(edge);
    // With no early exit, the loads overlap and no branch depends on them.
    hypergraph.nodes_of(edge).iter().fold(true, |fits, &node| {
        let taken = colors[node as usize].load(Relaxed);
        fits & ((taken == FREE) | (taken == color))
    })
}

/// Keeps each edge, the low half of its key, that still fits when its turn comes.
///
/// All threads first drop the edges of a batch that no longer fit or would color no node. Each
/// edge that is then kept colors a free node, so little is left for the pass in order.
fn put_back(hypergraph: &Hypergraph, colors: &[AtomicU32], order: &[u64]) {
    const BATCHES: usize = 32;
    let is_free = |&node: &NodeId| colors[node as usize].load(Relaxed) == FREE;
    for batch in order.chunks(order.len().div_ceil(BATCHES).max(2 * GRAIN)) {
        let open = collect(batch.len(), |i, open| {
            let edge = batch[i] as EdgeId;
            if fits(hypergraph, colors, edge) && hypergraph.nodes_of(edge).iter().any(is_free) {
                open.push(edge);
            }
        });
        for edge in open.into_iter().filter(|&edge| fits(hypergraph, colors, edge)) {
            let color = hypergraph.color(edge);
            hypergraph
                .nodes_of(edge)
                .iter()
                .for_each(|&node| colors[node as usize].store(color, Relaxed));
        }
    }
}
