//! Writing the network, in parallel per hypergraph node: count, prefix sum, scatter.
//!
//! Network nodes come in mirrored pairs (α, β), here called *units*: first one for each edge, then,
//! node by node, one for each slot and each group of the node's [`Gadget`]. Two kinds of slot need
//! no unit: that of a one-color node, and a slot with one edge, whose arcs go to the edge itself.
//!
//! A unit's *outer* arcs leave its α and, mirrored, enter its β. Its *inner* arcs, from and to its
//! members, enter its α and leave its β.

use crate::gadget::{Gadget, ItemFlow};
use crate::{alpha, beta};
use minecc_hypergraph::{EdgeId, Hypergraph, NodeId, Slot};
use minecc_maxflow::{Amount, Error, MAX_SIZE, Network, NetworkWriter, NodeSpec};
use minecc_parallel::{
    GRAIN, as_atomic_u32, as_atomic_u64, chunks, concat, map_tasks, prefetch, prefix_sum,
};
use rayon::prelude::*;
use std::ops::Range;
use std::sync::atomic::Ordering::Relaxed;

/// A slot with more edges than this is written by several tasks.
const HUB: usize = 4 * GRAIN;

/// How many edges ahead their rows are fetched.
const PREFETCH: usize = 6;

/// Where everything goes.
#[derive(Debug)]
pub(crate) struct Layout {
    /// The nodes of each task, and the first of their units.
    tasks: Vec<(Range<NodeId>, u32)>,
    /// The outer arcs of all edges, numbered pin by pin: where each pin's begin.
    pin_starts: Vec<u32>,
}

impl Layout {
    /// Sets the shares of each edge that has a `demand`: what leaves its α, plus what its β takes.
    ///
    /// A preflow can bring a β more than it demands, and that surplus is left out. Excess that is
    /// stranded before it needs no such care, as a larger share never lowers the bound.
    pub(crate) fn read_shares<A: Amount>(
        &self,
        hypergraph: &Hypergraph,
        network: &Network<A>,
        demand: impl Fn(EdgeId) -> Option<u64> + Sync,
        shares: &mut [u64],
    ) {
        let shares = as_atomic_u64(shares);
        chunks(hypergraph.edge_count(), GRAIN / 4).flatten_iter().for_each(|edge| {
            let edge = edge as EdgeId;
            let Some(mut demand) = demand(edge) else { return };
            let mut arcs = network.arcs_out_of(alpha(edge)).zip(network.arcs_into(beta(edge)));
            for pin in hypergraph.pins_of(edge) {
                let count = self.pin_starts[pin + 1] - self.pin_starts[pin];
                let mut share = 0;
                for ((_, sent), (_, received)) in arcs.by_ref().take(count as usize) {
                    let taken = demand.min(received.into() as u64);
                    demand -= taken;
                    share += sent.into() as u64 + taken;
                }
                shares[pin].store(share, Relaxed);
            }
        });
    }
}

/// The part of a hypergraph that a network is built of.
pub(crate) struct Part<'a, W> {
    /// Each edge's supply and demand.
    pub(crate) weight: W,
    /// The nodes that get no arcs, or an empty list.
    pub(crate) is_closed: &'a [bool],
}

impl<W> Part<'_, W> {
    fn has_arcs(&self, hypergraph: &Hypergraph, node: NodeId) -> bool {
        self.is_closed.get(node as usize) != Some(&true) && hypergraph.is_contested(node)
    }
}

/// Builds the network, with the starting flow that the `shares` of the pins describe.
pub(crate) fn build<A: Amount>(
    hypergraph: &Hypergraph,
    part: &Part<impl Fn(EdgeId) -> u64 + Sync>,
    shares: &[A::Cell],
) -> Result<(Network<A>, Layout), Error> {
    let (layout, degrees) = count(hypergraph, part)?;
    let edges = hypergraph.edge_count();
    let writer = NetworkWriter::new(2 * (edges + degrees.len()), |node| {
        let unit = node / 2;
        let (weight, [outer, inner]) = if unit < edges {
            let pins = hypergraph.pins_of(unit as EdgeId);
            let outer = layout.pin_starts[pins.end] - layout.pin_starts[pins.start];
            (A::narrow((part.weight)(unit as EdgeId) as i64), [outer, 0])
        } else {
            (A::ZERO, degrees[unit - edges])
        };
        if node % 2 == 0 {
            NodeSpec::new(weight, outer, inner)
        } else {
            NodeSpec::new(-weight, inner, outer)
        }
    })?;
    drop(degrees);
    map_tasks(layout.tasks.iter().collect(), |(nodes, first_unit)| {
        let mut own = Vec::new();
        let mut scatter = Scatter {
            target: Target { hypergraph, pin_starts: &layout.pin_starts, writer: &writer },
            next_unit: *first_unit,
            ports: Vec::new(),
            loads: Vec::new(),
            flows: Vec::new(),
        };
        for node in nodes.clone().filter(|&node| part.has_arcs(hypergraph, node)) {
            let pins = hypergraph.edges_of(node).iter().zip(hypergraph.ranks_of(node));
            own.clear();
            own.extend(pins.map(|(&edge, &rank)| A::load(&shares[hypergraph.pin(edge, rank)])));
            scatter.node(node, &own);
        }
    });
    Ok((writer.finish(), layout))
}

/// Returns the layout, and the outer and inner degree of each unit that is not an edge.
fn count(
    hypergraph: &Hypergraph,
    part: &Part<impl Sync>,
) -> Result<(Layout, Vec<[u32; 2]>), Error> {
    let mut pin_starts = vec![0; hypergraph.pin_count() + 1];
    let pin_degrees = as_atomic_u32(&mut pin_starts);
    let count_task = |nodes: &Range<NodeId>| {
        let (mut degrees, mut slots) = (Vec::new(), Vec::new());
        for node in nodes.clone().filter(|&node| part.has_arcs(hypergraph, node)) {
            slots.clear();
            slots.extend(hypergraph.slots_of(node));
            let gadget = Gadget::new(slots.len());
            for (item, slot) in slots.iter().enumerate() {
                let outer = gadget.outer_degree(item);
                if slot.edges.len() > 1 {
                    degrees.push([outer, slot.edges.len() as u32]);
                }
                let per_pin = if slot.edges.len() > 1 { 1 } else { outer };
                for_each_member(slot, |i| {
                    pin_degrees[hypergraph.pin(slot.edges[i], slot.ranks[i])]
                        .store(per_pin, Relaxed)
                });
            }
            degrees.extend(
                (gadget.slots..gadget.items())
                    .map(|item| [gadget.outer_degree(item), gadget.group_size()]),
            );
        }
        degrees
    };
    let ranges = hypergraph.node_ranges(GRAIN);
    let parts: Vec<Vec<[u32; 2]>> = map_tasks(ranges.iter().collect(), count_task);
    prefix_sum(&mut pin_starts).ok_or(Error::TooLarge)?;
    let mut units = hypergraph.edge_count();
    let mut tasks = Vec::with_capacity(parts.len());
    for (nodes, degrees) in ranges.into_iter().zip(&parts) {
        tasks.push((nodes, units as u32));
        units += degrees.len();
    }
    if 2 * units > MAX_SIZE {
        return Err(Error::TooLarge);
    }
    Ok((Layout { tasks, pin_starts }, concat(&parts)))
}

#[inline]
fn for_each_member(slot: &Slot, visit: impl Fn(usize) + Sync) {
    if slot.edges.len() > HUB {
        chunks(slot.edges.len(), GRAIN).for_each(|members| members.for_each(&visit));
    } else {
        (0..slot.edges.len()).for_each(visit);
    }
}

/// A unit, and the rank of the first of its outer arcs at the node in hand.
type Port = (u32, u32);

#[derive(Clone, Copy)]
struct Target<'a, A: Amount> {
    hypergraph: &'a Hypergraph,
    pin_starts: &'a [u32],
    writer: &'a NetworkWriter<A>,
}

impl<A: Amount> Target<'_, A> {
    #[inline]
    fn edge_port(&self, edge: EdgeId, rank: u32) -> Port {
        let first = self.hypergraph.pin(edge, 0);
        (edge, self.pin_starts[first + rank as usize] - self.pin_starts[first])
    }

    /// Overlaps the cache misses of the edges that are joined next.
    #[inline]
    fn prefetch(&self, ahead: &[EdgeId]) {
        if let Some(&[soon, .., later]) = ahead.get(PREFETCH..=2 * PREFETCH) {
            self.writer.prefetch(alpha(soon), alpha(later));
            self.writer.prefetch(beta(soon), beta(later));
            prefetch(self.pin_starts, self.hypergraph.pin(soon, 0));
        }
    }

    /// Writes the two arcs between a member and the unit that holds it at place `rank`.
    #[inline]
    fn join(&self, member: Port, unit: u32, rank: u32, up: A, down: A) {
        self.writer.put((alpha(member.0), member.1), (alpha(unit), rank), up);
        self.writer.put((beta(unit), rank), (beta(member.0), member.1), down);
    }
}

struct Scatter<'a, A: Amount> {
    target: Target<'a, A>,
    next_unit: u32,
    ports: Vec<Port>,
    loads: Vec<A>,
    flows: Vec<ItemFlow<A>>,
}

impl<A: Amount> Scatter<'_, A> {
    fn node(&mut self, node: NodeId, mut shares: &[A]) {
        let Self { target, next_unit, ports, loads, flows } = self;
        let mut new_unit = || std::mem::replace(next_unit, *next_unit + 1);
        ports.clear();
        loads.clear();
        let edges = target.hypergraph.edges_of(node);
        for slot in target.hypergraph.slots_of(node) {
            let ahead = &edges[edges.len() - shares.len()..];
            let own = shares.split_off(..slot.edges.len()).expect("there is a share for each pin");
            loads.push(own.iter().fold(A::ZERO, |load, &share| load + share));
            if slot.edges.len() == 1 {
                ports.push(target.edge_port(slot.edges[0], slot.ranks[0]));
                continue;
            }
            let unit = new_unit();
            ports.push((unit, 0));
            for_each_member(&slot, |i| {
                let share = own[i];
                target.prefetch(&ahead[i..]);
                target.join(
                    target.edge_port(slot.edges[i], slot.ranks[i]),
                    unit,
                    i as u32,
                    share,
                    share,
                );
            });
        }
        let gadget = Gadget::new(ports.len());
        ports.extend((0..gadget.groups).map(|_| (new_unit(), 0)));
        gadget.route(loads, flows);
        for (item, (&(unit, first), flow)) in ports.iter().zip(&*flows).enumerate() {
            let siblings = gadget.siblings(item);
            let place = (item - siblings.start) as u32;
            for (other, &(their_unit, their_first)) in (0..).zip(&ports[siblings.clone()]) {
                if other != place {
                    let tail = (alpha(unit), first + other - u32::from(other > place));
                    let head = (beta(their_unit), their_first + place - u32::from(place > other));
                    target.writer.put(tail, head, flow.across[other as usize]);
                }
            }
            if let Some(parent) = gadget.parent(item) {
                target.join(
                    (unit, first + siblings.len() as u32 - 1),
                    ports[parent].0,
                    place,
                    flow.up,
                    flow.down,
                );
            }
        }
    }
}
