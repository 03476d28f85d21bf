//! How a flow network is stored.
//!
//! Each arc is stored once with its flow, in its tail's row of `arcs`, and once by reference, in
//! its head's row of `entries`: 16 bytes with 32-bit flows. A *residual* step goes along an arc
//! that is not full, or against an arc that carries flow.

use crate::Amount;
use bytemuck::Zeroable;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// A directed network with supplies, demands and a preflow. A [`NetworkWriter`](crate::NetworkWriter) makes one.
#[derive(Debug)]
pub struct Network<A: Amount> {
    /// One more than there are nodes, so that each node's rows end where the next one's begin.
    pub(crate) nodes: Vec<Node<A>>,
    pub(crate) arcs: Vec<Arc<A>>,
    pub(crate) entries: Vec<Entry>,
    /// Beside `arcs`. Empty if every arc is unbounded.
    pub(crate) capacities: Vec<A>,
    /// Each node's supply, or minus its demand.
    pub(crate) supplies: Vec<A>,
}

#[derive(Debug)]
pub(crate) struct Node<A: Amount> {
    pub(crate) first_arc: u32,
    pub(crate) first_entry: u32,
    /// Where the next discharge starts, counting through the node's arcs and then its entries.
    pub(crate) current: AtomicU32,
    /// Supply plus inflow minus outflow. Below zero, the node has unmet demand.
    pub(crate) excess: A::Cell,
}

#[derive(Debug, Zeroable)]
#[zeroable(bound = "")]
pub(crate) struct Arc<A: Amount> {
    pub(crate) head: AtomicU32,
    pub(crate) flow: A::Cell,
}

#[derive(Debug, Zeroable)]
pub(crate) struct Entry {
    pub(crate) tail: AtomicU32,
    pub(crate) arc: AtomicU32,
}

impl<A: Amount> Arc<A> {
    #[inline]
    pub(crate) fn head(&self) -> u32 {
        self.head.load(Relaxed)
    }

    #[inline]
    pub(crate) fn flow(&self) -> A {
        A::load(&self.flow)
    }
}

impl Entry {
    #[inline]
    pub(crate) fn tail(&self) -> u32 {
        self.tail.load(Relaxed)
    }

    #[inline]
    pub(crate) fn arc(&self) -> usize {
        self.arc.load(Relaxed) as usize
    }
}

impl<A: Amount> Network<A> {
    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.supplies.len()
    }

    /// The number of arcs.
    pub fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    /// The head and the flow of each arc out of `node`, by rank.
    pub fn arcs_out_of(&self, node: u32) -> impl Iterator<Item = (u32, A)> {
        self.arcs[self.rows(node).0].iter().map(|arc| (arc.head(), arc.flow()))
    }

    /// The tail and the flow of each arc into `node`, by rank.
    pub fn arcs_into(&self, node: u32) -> impl Iterator<Item = (u32, A)> {
        self.entries[self.rows(node).1]
            .iter()
            .map(|entry| (entry.tail(), self.arcs[entry.arc()].flow()))
    }

    /// The node's rows of `arcs` and of `entries`.
    #[inline]
    pub(crate) fn rows(&self, node: u32) -> (Range<usize>, Range<usize>) {
        let (next, this) = (&self.nodes[node as usize + 1], &self.nodes[node as usize]);
        (
            this.first_arc as usize..next.first_arc as usize,
            this.first_entry as usize..next.first_entry as usize,
        )
    }

    #[inline]
    pub(crate) fn excess(&self, node: u32) -> A {
        A::load(&self.nodes[node as usize].excess)
    }

    /// How much more an arc can carry.
    #[inline]
    pub(crate) fn spare(&self, arc: usize) -> A {
        self.capacities.get(arc).map_or(A::MAX, |&capacity| capacity - self.arcs[arc].flow())
    }
}
