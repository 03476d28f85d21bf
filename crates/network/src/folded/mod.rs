//! The maximum flow, found in the hypergraph itself as far as short paths go.
//!
//! The network is its own mirror image, so some maximum flow is too, and such a flow is a
//! [`Split`] of the weights. With doubled weights it can be whole. After the greedy start, [`rounds`]
//! of [`search`] raise it along short paths, and the [`closure`] of the weight that is left gives the
//! cut. Where paths are long, a network is built of the nodes that are still open.

mod augment;
mod back;
mod closure;
mod rounds;
mod search;
mod visits;

use crate::HalfIntegral;
use crate::build::{Layout, Part, build};
use crate::greedy::greedy;
use crate::split::Split;
use closure::{Closure, HALF};
use minecc_hypergraph::{EdgeId, Hypergraph, NodeId};
use minecc_maxflow::{Amount, Error, MAX_SIZE, Network};
use minecc_parallel::{sum, tabulate};

/// A flow in a hypergraph's color-pair network, which is built only as far as it is needed.
///
/// Call [`Self::augment`], and if that does not solve LP_VC, [`Self::build`] and [`Self::solve`].
/// The solution is that of [`ColorPairNetwork`](crate::ColorPairNetwork), at any thread count.
pub struct FoldedFlow<'a>(AnyWidth<'a>);

enum AnyWidth<'a> {
    Narrow(Flow<'a, i32>),
    Wide(Flow<'a, i64>),
}

/// Evaluates `$body` with `$flow` bound to the flow of either width.
macro_rules! with_flow {
    ($any:expr, $flow:ident => $body:expr) => {
        match $any {
            AnyWidth::Narrow($flow) => $body,
            AnyWidth::Wide($flow) => $body,
        }
    };
}

impl<'a> FoldedFlow<'a> {
    /// A share of this much is one unit of weight.
    pub const SCALE: u64 = 4;

    /// The greedy start.
    pub fn new(hypergraph: &'a Hypergraph) -> Result<Self, Error> {
        if hypergraph.pin_count() > MAX_SIZE {
            return Err(Error::TooLarge);
        }
        Ok(Self(if 2 * hypergraph.total_units() < i32::MAX as u64 {
            AnyWidth::Narrow(Flow::new(hypergraph))
        } else {
            AnyWidth::Wide(Flow::new(hypergraph))
        }))
    }

    /// Augments along short paths, for about this many `steps`. Returns the solution if that is enough.
    pub fn augment(
        &mut self,
        steps: usize,
        interrupted: impl Fn() -> bool,
    ) -> Option<HalfIntegral> {
        with_flow!(&mut self.0, flow => flow.augment(steps, interrupted))
    }

    /// Builds the network of what is not decided. Unless it `keeps_shares`, [`Self::shares`] must
    /// not be called afterwards.
    pub fn build(&mut self, keeps_shares: bool) -> Result<(), Error> {
        with_flow!(&mut self.0, flow => flow.build(keeps_shares))
    }

    /// Runs push-relabel on the network, unless none is built or `interrupted` says yes on the way.
    pub fn solve(&mut self, interrupted: impl Fn() -> bool) -> Option<HalfIntegral> {
        with_flow!(&mut self.0, flow => flow.solve(interrupted))
    }

    /// The value of the present flow: at most twice the optimum of LP_VC, in units.
    pub fn flow_value(&self) -> u64 {
        with_flow!(&self.0, flow => flow.doubled_value() / 2)
    }

    /// The present flow as a share for each pin. As a certificate, they prove at least half its value.
    pub fn shares(&self) -> Vec<u64> {
        with_flow!(&self.0, flow => flow.shares())
    }
}

impl std::fmt::Debug for FoldedFlow<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("FoldedFlow").field("value", &self.flow_value()).finish_non_exhaustive()
    }
}

struct Flow<'a, A: Amount> {
    split: Split<'a, A>,
    decided: Option<Closure>,
    rest: Option<Rest<A>>,
}

/// The network of what the searches have left open.
struct Rest<A: Amount> {
    network: Network<A>,
    layout: Layout,
    /// Twice each edge's x, as far as it is decided.
    doubled_x: Vec<u8>,
    /// The flow outside the network, at doubled weights.
    outside: u64,
}

impl<'a, A: Amount> Flow<'a, A> {
    fn new(hypergraph: &'a Hypergraph) -> Self {
        Self { split: greedy(hypergraph, 2), decided: None, rest: None }
    }

    fn doubled_value(&self) -> u64 {
        match &self.rest {
            Some(rest) => rest.outside + rest.network.flow_value(),
            None => self.split.value(),
        }
    }

    fn augment(&mut self, steps: usize, interrupted: impl Fn() -> bool) -> Option<HalfIntegral> {
        if self.rest.is_some() {
            return None;
        }
        let reached = rounds::augment(&self.split, steps, interrupted)?;
        if reached.is_all {
            return Some(self.checked(reached.closure.doubled_x));
        }
        self.decided = Some(reached.closure);
        None
    }

    fn build(&mut self, keeps_shares: bool) -> Result<(), Error> {
        if self.rest.is_some() {
            return Ok(());
        }
        let hypergraph = self.split.hypergraph;
        let Closure { doubled_x, reach, .. } =
            self.decided.take().unwrap_or_else(|| Closure::empty(&self.split));
        let is_reached =
            tabulate(hypergraph.node_count(), |node| reach.slot_at(node as NodeId).is_some());
        drop(reach);
        let value = self.split.value();
        self.split.left = Vec::new();
        self.split.nodes = Vec::new();
        self.split.slots = Vec::new();
        let part = Part {
            weight: |edge: EdgeId| {
                2 * u64::from(doubled_x[edge as usize] == HALF) * hypergraph.units(edge)
            },
            is_closed: &is_reached,
        };
        let (network, layout) = build::<A>(hypergraph, &part, &self.split.shares)?;
        if !keeps_shares {
            self.split.shares = Vec::new();
        }
        self.rest =
            Some(Rest { outside: value - network.flow_value(), network, layout, doubled_x });
        Ok(())
    }

    fn solve(&mut self, interrupted: impl Fn() -> bool) -> Option<HalfIntegral> {
        let Rest { network, doubled_x, .. } = self.rest.as_mut()?;
        let open =
            HalfIntegral::from_cut(&network.min_cut(interrupted)?, doubled_x.len()).doubled_x;
        let x = |edge: usize| if doubled_x[edge] == HALF { open[edge] } else { doubled_x[edge] };
        let doubled_x = tabulate(open.len(), x);
        Some(self.checked(doubled_x))
    }

    /// # Panics
    /// Unless x is a vertex cover of the flow's value, which proves both optimal.
    fn checked(&self, doubled_x: Vec<u8>) -> HalfIntegral {
        let hypergraph = self.split.hypergraph;
        let weight = |edge: usize| u64::from(doubled_x[edge]) * hypergraph.units(edge as EdgeId);
        let solution = HalfIntegral { doubled_value: sum(doubled_x.len(), weight), doubled_x };
        assert_eq!(
            2 * solution.doubled_value,
            self.doubled_value(),
            "the cover must weigh as much as the flow"
        );
        assert!(solution.covers_bad_pairs(hypergraph), "x must cover every bad pair");
        solution
    }

    fn shares(&self) -> Vec<u64> {
        let own = |pin: usize| 2 * A::load(&self.split.shares[pin]).into() as u64;
        let mut shares = tabulate(self.split.shares.len(), own);
        if let Some(Rest { network, layout, doubled_x, .. }) = &self.rest {
            let demand = |edge: EdgeId| {
                (doubled_x[edge as usize] == HALF).then(|| 2 * self.split.hypergraph.units(edge))
            };
            layout.read_shares(self.split.hypergraph, network, demand, &mut shares);
        }
        shares
    }
}
