//! Building a network on all threads: count, prefix sum, scatter.

use crate::network::Node;
use crate::{Amount, Error, MAX_SIZE, Network};
use minecc_parallel::{GRAIN, chunks, prefetch, sum, tabulate};
use rayon::prelude::*;
use std::sync::atomic::Ordering::Relaxed;

/// What must be known of a node before its arcs are written.
#[derive(Clone, Copy, Debug)]
pub struct NodeSpec<A> {
    supply: A,
    out_degree: u32,
    in_degree: u32,
}

impl<A> NodeSpec<A> {
    /// A node with an arc of capacity `supply` from the source, or, if that is negative, an arc
    /// of the opposite capacity to the sink. Neither counts in the degrees.
    pub fn new(supply: A, out_degree: u32, in_degree: u32) -> Self {
        Self { supply, out_degree, in_degree }
    }
}

/// One end of an arc: a node, and the arc's rank among those that leave, or enter, that node.
pub type End = (u32, u32);

/// A network of unbounded arcs that is being written, by any number of threads.
///
/// Every rank at every node must be written exactly once, and the arcs must form no directed
/// cycle. A starting flow may leave excess at a node, but a node may not send more than it is
/// supplied and receives.
#[derive(Debug)]
pub struct NetworkWriter<A: Amount>(pub(crate) Network<A>);

impl<A: Amount> NetworkWriter<A> {
    /// Makes room for `nodes` nodes as `spec` describes them. It is asked several times.
    pub fn new(nodes: usize, spec: impl Fn(usize) -> NodeSpec<A> + Sync) -> Result<Self, Error> {
        if nodes > MAX_SIZE {
            return Err(Error::TooLarge);
        }
        let supplies = tabulate(nodes, |node| spec(node).supply);
        let total =
            |sign: i128| sum(nodes, |node| (sign * i128::from(supplies[node].into())).max(0));
        if total(1).max(total(-1)) >= A::MAX.into().into() {
            return Err(Error::Overflow);
        }
        let degrees = |node| {
            if node < nodes { (spec(node).out_degree, spec(node).in_degree) } else { (0, 0) }
        };
        let add = |sum: (u64, u64), (out, into): (u32, u32)| {
            (sum.0 + u64::from(out), sum.1 + u64::from(into))
        };
        let mut starts: Vec<_> =
            chunks(nodes + 1, GRAIN).map(|range| range.map(degrees).fold((0, 0), add)).collect();
        let mut arcs = (0, 0);
        for start in &mut starts {
            (*start, arcs) = (arcs, (arcs.0 + start.0, arcs.1 + start.1));
        }
        if arcs.0 != arcs.1 {
            return Err(Error::WrongDegrees);
        }
        if arcs.0 > MAX_SIZE as u64 {
            return Err(Error::TooLarge);
        }
        let blank = |_| Node {
            first_arc: 0,
            first_entry: 0,
            current: 0.into(),
            excess: A::Cell::default(),
        };
        let mut records = tabulate(nodes + 1, blank);
        records.par_chunks_mut(GRAIN).zip(starts).enumerate().for_each(
            |(chunk, (records, mut start))| {
                for (record, node) in records.iter_mut().zip(chunk * GRAIN..) {
                    (record.first_arc, record.first_entry) = (start.0 as u32, start.1 as u32);
                    A::store(&record.excess, supplies.get(node).copied().unwrap_or(A::ZERO));
                    start = add(start, degrees(node));
                }
            },
        );
        Ok(Self(Network {
            nodes: records,
            arcs: bytemuck::zeroed_vec(arcs.0 as usize),
            entries: bytemuck::zeroed_vec(arcs.0 as usize),
            capacities: Vec::new(),
            supplies,
        }))
    }

    /// Hints that an arc at `node` is written soon, and one at `later` after it. Any numbers are allowed.
    #[inline]
    pub fn prefetch(&self, node: u32, later: u32) {
        let Network { nodes, arcs, entries, .. } = &self.0;
        prefetch(nodes, later as usize);
        if let Some(record) = nodes.get(node as usize) {
            prefetch(arcs, record.first_arc as usize);
            prefetch(entries, record.first_entry as usize);
        }
    }

    /// Writes the arc from `tail` to `head`, with a starting flow.
    #[inline]
    pub fn put(&self, tail: End, head: End, flow: A) {
        let Network { nodes, arcs, entries, .. } = &self.0;
        debug_assert!(
            self.0.rows(tail.0).0.len() > tail.1 as usize
                && self.0.rows(head.0).1.len() > head.1 as usize
        );
        let (from, to) = (&nodes[tail.0 as usize], &nodes[head.0 as usize]);
        let index = from.first_arc + tail.1;
        let (arc, entry) = (&arcs[index as usize], &entries[(to.first_entry + head.1) as usize]);
        arc.head.store(head.0, Relaxed);
        entry.tail.store(tail.0, Relaxed);
        entry.arc.store(index, Relaxed);
        A::store(&arc.flow, flow);
    }

    /// The network, once all arcs are written.
    pub fn finish(self) -> Network<A> {
        let network = self.0;
        chunks(network.node_count(), GRAIN / 4).flatten_iter().for_each(|node| {
            let add = |sum, (_, flow)| sum + flow;
            let inflow = network.arcs_into(node as u32).fold(A::ZERO, add);
            let outflow = network.arcs_out_of(node as u32).fold(A::ZERO, add);
            A::store(&network.nodes[node].excess, inflow - outflow + network.supplies[node]);
        });
        network
    }
}
