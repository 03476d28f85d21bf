//! The color-pair network as its users see it.

use crate::HalfIntegral;
use crate::build::{Layout, Part, build};
use crate::greedy::greedy;
use minecc_hypergraph::Hypergraph;
use minecc_maxflow::{Amount, Error, MAX_SIZE, Network};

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
            let shares = greedy::<A>(hypergraph, 1).shares;
            build(
                hypergraph,
                &Part { weight: |edge| hypergraph.units(edge), is_closed: &[] },
                &shares,
            )
        }
        if hypergraph.pin_count() > MAX_SIZE {
            return Err(Error::TooLarge);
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
        let Self { hypergraph, layout, .. } = self;
        let mut shares = vec![0; hypergraph.pin_count()];
        let demand = |edge| Some(hypergraph.units(edge));
        with_network!(&self.network, network => layout.read_shares(hypergraph, network, demand, &mut shares));
        shares
    }
}
