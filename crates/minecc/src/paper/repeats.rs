//! The flow's way with repeated edges.
//!
//! Edges with the same nodes and color have the same bad pairs, so the minimum cut with the largest
//! source side treats them alike. Where there are many, the network is built for one of each kind,
//! with the weight of all.

use crate::rows::{Rows, map_shards, tabulate_rows};
use crate::twins::find_twins;
use crate::{Decimal, EdgeId, Hypergraph, NodeId};
use minecc_hypergraph::{EdgeList, Names};
use minecc_network::HalfIntegral;
use minecc_parallel::{as_atomic_u8, as_atomic_u64, sum, tabulate};
use std::sync::atomic::Ordering::Relaxed;

/// This many edges are looked at, each beside this many others at most.
const SAMPLES: usize = 48;
const NEIGHBORS: usize = 512;
/// Merging repays its work if it leaves less than this share of the edges.
const WORTHWHILE: f64 = 0.6;

pub(super) struct Merged<'a> {
    original: &'a Hypergraph,
    /// Its weights are the original's units, and its input order is that of `twins` and of the
    /// original's node numbers.
    pub(super) hypergraph: Hypergraph,
    twins: Rows,
}

impl<'a> Merged<'a> {
    /// `None` if no edge repeats. An edge of no weight is cut unlike its twins, so with one there is
    /// no merging either.
    pub(super) fn new(original: &'a Hypergraph) -> Option<Self> {
        let edges = original.edge_count();
        if sum(edges, |edge| usize::from(original.units(edge as EdgeId) == 0)) > 0 {
            return None;
        }
        let nodes_of = |edge: usize| original.nodes_of(edge as EdgeId);
        let pins = Rows::new(
            edges,
            |edge| nodes_of(edge).len(),
            |edge, row| {
                row.copy_from_slice(nodes_of(edge));
                row.sort_unstable();
            },
        );
        let twins = find_twins(&pins, |edge| {
            let same = original.edges_with_color(original.color(edge as EdgeId));
            same.start as usize..same.end as usize
        })?;
        let mut list = EdgeList::default();
        list.node_names =
            Names::from_fn(original.node_count(), |node| original.node_name(node as NodeId));
        list.color_names =
            Names::from_fn(original.color_count(), |color| original.color_name(color as u32));
        let units = |kind| twins.get(kind).iter().map(|&twin| original.units(twin)).sum::<u64>();
        for (kind, units) in tabulate_rows(&twins.starts, units).into_iter().enumerate() {
            let twins = twins.get(kind);
            list.push(
                pins.get(twins[0] as usize).iter().copied(),
                original.color(twins[0]),
                units.into(),
            );
        }
        Some(Self { original, hypergraph: list.build().ok()?, twins })
    }

    /// The original's units in one of the merged hypergraph's.
    pub(super) fn unit(&self) -> u64 {
        let unit: Decimal = self.hypergraph.unit();
        unit.digits() as u64 * 10u64.pow(unit.exponent() as u32)
    }

    /// The original's solution, from the merged hypergraph's.
    pub(super) fn solution(&self, mut merged: HalfIntegral) -> HalfIntegral {
        let mut doubled_x = vec![0; self.original.edge_count()];
        let cells = as_atomic_u8(&mut doubled_x);
        self.for_each_kind(|edge, twins| {
            twins.iter().for_each(|&twin| {
                cells[twin as usize].store(merged.doubled_x[edge as usize], Relaxed)
            });
        });
        merged.doubled_x = doubled_x;
        merged.doubled_value *= self.unit();
        merged
    }

    /// The original's shares, of which `scale` are a unit, from the merged hypergraph's. Twins fill up in turn.
    pub(super) fn shares(&self, merged: &[u64], scale: u64) -> Vec<u64> {
        let (original, unit) = (self.original, self.unit());
        let mut shares = vec![0; original.pin_count()];
        let cells = as_atomic_u64(&mut shares);
        self.for_each_kind(|edge, twins| {
            let (nodes, own) =
                (self.hypergraph.nodes_of(edge), &merged[self.hypergraph.pins_of(edge)]);
            let mut left = tabulate(own.len(), |pin| own[pin] * unit);
            for &twin in twins {
                let mut room = scale * original.units(twin);
                for (pin, &node) in original.pins_of(twin).zip(original.nodes_of(twin)) {
                    let place = nodes.partition_point(|&other| {
                        self.hypergraph.node_position(other) < node as usize
                    });
                    let share = room.min(left[place]);
                    cells[pin].store(share, Relaxed);
                    left[place] -= share;
                    room -= share;
                }
            }
        });
        shares
    }

    /// Visits each merged edge with its twins, in parallel.
    fn for_each_kind(&self, visit: impl Fn(EdgeId, &[EdgeId]) + Sync) {
        let edges = self.hypergraph.edges_in_input_order();
        map_shards(&self.twins.starts, |kinds| {
            kinds.for_each(|kind| visit(edges[kind], self.twins.get(kind)))
        });
    }
}

/// Whether so many edges repeat that a network of one of each kind repays the merging.
pub(super) fn are_many(hypergraph: &Hypergraph) -> bool {
    hypergraph.edge_count() > 0
        && hypergraph.pin_count() < u32::MAX as usize
        && distinct_share(hypergraph) < WORTHWHILE
}

/// Whether some edge's color has a good part of the pins at each of its nodes. If none has, the
/// greedy start gives out nearly all weight, in less time than merging takes.
pub(super) fn may_leave_weight(hypergraph: &Hypergraph) -> bool {
    let leads = |edge: EdgeId| {
        let own = hypergraph.edges_with_color(hypergraph.color(edge));
        hypergraph.nodes_of(edge).iter().all(|&node| {
            let edges = hypergraph.edges_of(node);
            let below = |end: EdgeId| edges.partition_point(|&other| other < end);
            3 * (below(own.end) - below(own.start)) >= edges.len()
        })
    };
    samples(hypergraph).any(leads)
}

fn samples(hypergraph: &Hypergraph) -> impl Iterator<Item = EdgeId> {
    (0..SAMPLES).map(|sample| (sample * hypergraph.edge_count() / SAMPLES) as EdgeId)
}

/// About the share of the edges that merging leaves, or more: the mean of one over an edge's twins.
fn distinct_share(hypergraph: &Hypergraph) -> f64 {
    let twins = |edge: EdgeId| {
        let nodes = hypergraph.nodes_of(edge);
        let lists = nodes.iter().map(|&node| hypergraph.edges_of(node));
        let Some(edges) = lists.min_by_key(|edges| edges.len()) else { return 1 };
        let first = edges.partition_point(|&other| other < edge).saturating_sub(NEIGHBORS / 2);
        let total = |nodes: &[NodeId]| nodes.iter().map(|&node| u64::from(node)).sum::<u64>();
        let own_total = total(nodes);
        let looks_alike = |&&other: &&EdgeId| {
            let others = hypergraph.nodes_of(other);
            hypergraph.color(other) == hypergraph.color(edge)
                && others.len() == nodes.len()
                && total(others) == own_total
        };
        edges[first..].iter().take(NEIGHBORS).filter(looks_alike).count()
    };
    samples(hypergraph).map(|edge| 1.0 / twins(edge) as f64).sum::<f64>() / SAMPLES as f64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_hypergraph;
    use crate::{Algorithm, Builder, Options, solve};

    #[test]
    fn the_flow_of_repeated_edges_is_that_of_the_explicit_network() {
        let (mut rng, mut merged) = (fastrand::Rng::with_seed(1), 0);
        for round in 0..500 {
            let (once, mut builder) = (random_hypergraph(&mut rng, false), Builder::new());
            for edge in 0..once.edge_count() as EdgeId {
                let mut nodes: Vec<&str> =
                    once.nodes_of(edge).iter().map(|&node| once.node_name(node)).collect();
                for _ in 0..if round % 2 == 0 { 3 } else { rng.u32(1..6) } {
                    rng.shuffle(&mut nodes);
                    let weight = if round % 2 == 0 { 1 } else { rng.u64(1..9) };
                    builder.add_edge(&nodes, once.color_name(once.color(edge)), weight.into());
                }
            }
            let hypergraph = builder.build().unwrap();
            merged += usize::from(are_many(&hypergraph) && may_leave_weight(&hypergraph));
            let [flow, explicit] = [Algorithm::Flow, Algorithm::VcFlow].map(|algorithm| {
                solve(&hypergraph, &Options { algorithm, ..Options::default() }).unwrap()
            });
            assert_eq!(
                (flow.lower_bound, &flow.coloring),
                (explicit.lower_bound, &explicit.coloring)
            );
            let certificate = flow.certificate.unwrap();
            assert!(hypergraph.amount(certificate.bound(&hypergraph)) >= flow.lower_bound);
            for edge in 0..hypergraph.edge_count() as EdgeId {
                assert!(
                    certificate.shares[hypergraph.pins_of(edge)].iter().sum::<u64>()
                        <= certificate.scale * hypergraph.units(edge)
                );
            }
        }
        assert!(merged > 300, "only {merged} were merged");
    }
}
