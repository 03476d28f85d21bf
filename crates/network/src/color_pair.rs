//! The color-pair network as its users see it.

use crate::build::{Layout, build};
use crate::greedy::greedy_shares;
use crate::{HalfIntegral, alpha, beta};
use minecc_hypergraph::{EdgeId, Hypergraph};
use minecc_maxflow::{Amount, Error, Network};
use minecc_parallel::{GRAIN, as_atomic_u64, chunks};
use rayon::prelude::*;
use std::sync::atomic::Ordering::Relaxed;

/// A hypergraph's color-pair network, with a flow in it.
#[derive(Debug)]
pub struct ColorPairNetwork<'a> {
    hypergraph: &'a Hypergraph,
    layout: Layout,
    network: AnyWidth,
}

#[derive(Debug)]
enum AnyWidth {
    Narrow(Network<i32>),
    Wide(Network<i64>),
}

/// Evaluates `$body` with `$network` bound to the network of either width.
macro_rules! with_network {
    ($any:expr, $network:ident => $body:expr) => {
        match $any {
            AnyWidth::Narrow($network) => $body,
            AnyWidth::Wide($network) => $body,
        }
    };
}

impl<'a> ColorPairNetwork<'a> {
    /// Builds the network, with a greedy starting flow.
    pub fn new(hypergraph: &'a Hypergraph) -> Result<Self, Error> {
        fn start<A: Amount>(hypergraph: &Hypergraph) -> Result<(Network<A>, Layout), Error> {
            build(hypergraph, &greedy_shares::<A>(hypergraph))
        }
        let (network, layout) = if hypergraph.total_units() < i32::MAX as u64 {
            start(hypergraph).map(|(network, layout)| (AnyWidth::Narrow(network), layout))?
        } else {
            start(hypergraph).map(|(network, layout)| (AnyWidth::Wide(network), layout))?
        };
        Ok(Self { hypergraph, layout, network })
    }

    /// The number of network nodes, without the source and the sink.
    pub fn node_count(&self) -> usize {
        with_network!(&self.network, network => network.node_count())
    }

    /// The number of arcs, without those of the source and the sink.
    pub fn arc_count(&self) -> usize {
        with_network!(&self.network, network => network.arc_count())
    }

    /// The value of the present flow: at most twice the optimum of LP_VC, in units.
    pub fn flow_value(&self) -> u64 {
        with_network!(&self.network, network => network.flow_value())
    }

    /// Raises the flow to a maximum and solves LP_VC, unless `interrupted` says yes on the way.
    /// The solution is the same at any thread count.
    pub fn solve(&mut self, interrupted: impl Fn() -> bool) -> Option<HalfIntegral> {
        let cut = with_network!(&mut self.network, network => network.min_cut(interrupted))?;
        Some(HalfIntegral::from_cut(&cut, self.hypergraph.edge_count()))
    }

    /// The present flow as a share for each pin, in half units: what leaves the edge's α, plus what
    /// its β takes, at that node. As a certificate, the shares prove at least half the flow's value.
    pub fn doubled_shares(&self) -> Vec<u64> {
        with_network!(&self.network, network => self.shares_of(network))
    }

    /// A preflow can bring a β more than it demands, and that surplus is left out. Excess that is
    /// stranded before it needs no such care, as a larger share never lowers the bound.
    fn shares_of<A: Amount>(&self, network: &Network<A>) -> Vec<u64> {
        let (hypergraph, starts) = (self.hypergraph, &self.layout.pin_starts);
        let mut shares = vec![0; hypergraph.pin_count()];
        let shared = as_atomic_u64(&mut shares);
        chunks(hypergraph.edge_count(), GRAIN / 4).flatten_iter().for_each(|edge| {
            let edge = edge as EdgeId;
            let mut arcs = network.arcs_out_of(alpha(edge)).zip(network.arcs_into(beta(edge)));
            let mut demand = hypergraph.units(edge);
            for pin in hypergraph.pins_of(edge) {
                let mut share = 0;
                for ((_, sent), (_, received)) in
                    arcs.by_ref().take((starts[pin + 1] - starts[pin]) as usize)
                {
                    let taken = demand.min(received.into() as u64);
                    demand -= taken;
                    share += sent.into() as u64 + taken;
                }
                shared[pin].store(share, Relaxed);
            }
        });
        shares
    }
}
