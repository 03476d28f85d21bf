//! The textbook problem: arcs with capacities, one source, one sink.

use crate::{Amount, Error, MAX_SIZE, NetworkWriter, NodeSpec};
use minecc_parallel::{Groups, as_atomic_u32, chunks, group, sum, tabulate};
use rayon::prelude::*;
use std::sync::atomic::Ordering::Relaxed;

/// A maximum flow and a minimum cut.
#[derive(Debug)]
#[non_exhaustive]
pub struct MaxFlow {
    /// The flow's value, which is the cut's capacity.
    pub value: u64,
    /// The flow on each arc, in the order given.
    pub flows: Vec<u64>,
    /// Whether each node is on the source side of the minimum cut where that side is largest.
    pub source_side: Vec<bool>,
}

/// A maximum flow from `source` to `sink` through `arcs`, each a `(tail, head, capacity)`.
///
/// Cycles, loops and parallel arcs are allowed. Each capacity, and the sum of those out of the
/// source, must be below `i64::MAX - 1`.
pub fn max_flow(
    nodes: usize,
    arcs: &[(u32, u32, u64)],
    source: u32,
    sink: u32,
) -> Result<MaxFlow, Error> {
    if source == sink {
        return Err(Error::SourceIsSink);
    }
    if nodes.max(arcs.len()) > MAX_SIZE {
        return Err(Error::TooLarge);
    }
    let highest = arcs
        .par_iter()
        .map(|&(tail, head, _)| tail.max(head))
        .max()
        .unwrap_or(0)
        .max(source)
        .max(sink);
    if highest as usize >= nodes {
        return Err(Error::NoSuchNode(highest));
    }
    // One more than can ever flow, so that neither terminal changes sides.
    let supply = 1 + sum(arcs.len(), |i| u128::from(arcs[i].0 == source) * u128::from(arcs[i].2));
    let largest = arcs.par_iter().map(|arc| arc.2).max().unwrap_or(0);
    if supply.max(largest.into()) >= i64::MAX as u128 {
        return Err(Error::Overflow);
    }
    let by_tail = group(arcs.len(), nodes, |i, out| out.push(arcs[i].0, i as u32));
    let by_head = group(arcs.len(), nodes, |i, out| out.push(arcs[i].1, i as u32));
    let mut writer = NetworkWriter::new(nodes, |node| {
        let sign = i64::from(node == source as usize) - i64::from(node == sink as usize);
        NodeSpec::new(
            sign * supply as i64,
            by_tail.get(node).len() as u32,
            by_head.get(node).len() as u32,
        )
    })?;
    let (out_ranks, in_ranks) = (ranks(&by_tail), ranks(&by_head));
    arcs.par_iter()
        .enumerate()
        .for_each(|(i, &(tail, head, _))| writer.put((tail, out_ranks[i]), (head, in_ranks[i]), 0));
    writer.0.capacities = tabulate(arcs.len(), |arc| arcs[by_tail.items[arc] as usize].2 as i64);
    let mut network = writer.finish();
    let cut = network.min_cut(|| false).expect("nothing interrupts it");

    // The preflow becomes a flow when the excess that is left goes back to the source.
    let stranded = supply as i64 - cut.value() as i64 - network.excess(source);
    for (terminal, demand) in [(source, stranded), (sink, 0)] {
        i64::store(&network.nodes[terminal as usize].excess, -demand);
    }
    network.maximize(|| false);
    let flow = |i: usize| {
        network.arcs[network.rows(arcs[i].0).0.start + out_ranks[i] as usize].flow() as u64
    };
    Ok(MaxFlow {
        value: cut.value(),
        flows: tabulate(arcs.len(), flow),
        source_side: tabulate(nodes, |node| cut.is_source_side(node as u32)),
    })
}

/// Each item's place in its group.
fn ranks(groups: &Groups<u32>) -> Vec<u32> {
    let mut ranks = vec![0; groups.items.len()];
    let shared = as_atomic_u32(&mut ranks);
    chunks(groups.offsets.len() - 1, 1024).flatten_iter().for_each(|group| {
        groups
            .get(group)
            .iter()
            .zip(0..)
            .for_each(|(&item, rank)| shared[item as usize].store(rank, Relaxed));
    });
    ranks
}
