//! A split of each edge's weight into shares on its pins, and the bound that it proves.
//!
//! A slot's *load* is the sum of its shares. A node takes one color, so it fails every share
//! outside that slot, and an edge with a failed share is unsatisfied. If no edge gives out more
//! than its weight, every coloring thus costs at least the sum, over the nodes, of the total load
//! less the largest load.

use crate::Error;
use crate::fraction::Fraction;
use minecc_hypergraph::{Decimal, EdgeId, Hypergraph, NodeId, Slot};
use num_bigint::BigUint;
use rayon::prelude::*;

/// What a well-formed certificate shows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// No coloring costs less than `bound`.
    #[non_exhaustive]
    Proves {
        /// The sum over the nodes, rounded up to a multiple of the weights' common divisor.
        bound: Decimal,
        /// The sum over the nodes.
        unrounded: Decimal,
    },
    /// It is no split of this hypergraph's weights, for this reason.
    Invalid(String),
}

/// Whole shares on the pins of a hypergraph. A pin that was given none has the share 0.
#[derive(Clone, Debug)]
pub struct Split<'a> {
    hypergraph: &'a Hypergraph,
    /// The share that stands for a weight of 1.
    scale: BigUint,
    /// Indexed by pin.
    shares: Vec<Option<BigUint>>,
}

impl<'a> Split<'a> {
    /// A split with no shares yet, in which a share of `scale` is a weight of 1.
    pub fn new(hypergraph: &'a Hypergraph, scale: BigUint) -> Result<Self, Error> {
        if scale == BigUint::ZERO {
            return Err(Error::ZeroScale);
        }
        Ok(Self { hypergraph, scale, shares: vec![None; hypergraph.pin_count()] })
    }

    /// A solver's certificate: a share for each pin, numbered as in [`Hypergraph::pins_of`], where
    /// a share of `scale` is one [`Hypergraph::unit`].
    pub fn from_units(
        hypergraph: &'a Hypergraph,
        scale: u64,
        shares: &[u64],
    ) -> Result<Self, Error> {
        let pins = hypergraph.pin_count();
        if shares.len() != pins {
            return Err(Error::ShareCount { given: shares.len(), pins });
        }
        let unit = Fraction::from(hypergraph.unit());
        let mut split = Self::new(hypergraph, unit.denominator * scale)?;
        split.shares = shares.par_iter().map(|&share| Some(&unit.numerator * share)).collect();
        Ok(split)
    }

    /// Puts a share of `edge` on `node`, which must be in that edge and have no share of it yet.
    pub fn give(&mut self, edge: EdgeId, node: NodeId, share: BigUint) -> Result<(), Error> {
        let pin = self.pin(edge, node).ok_or(Error::NoSuchPin)?;
        if self.shares[pin].is_some() {
            return Err(Error::SecondShare);
        }
        self.shares[pin] = Some(share);
        Ok(())
    }

    /// The bound that the shares prove, unless an edge gives out more than it weighs.
    pub fn verdict(&self) -> Verdict {
        let hypergraph = self.hypergraph;
        if let Some(edge) = self.first_overdrawn_edge() {
            return Verdict::Invalid(format!(
                "the shares of edge {} add up to more than its weight, {}",
                hypergraph.edge_position(edge) + 1,
                hypergraph.weight(edge)
            ));
        }
        let nodes = (0..hypergraph.node_count() as NodeId).into_par_iter();
        let numerator = nodes.map(|node| self.failed_load(node)).sum();
        let failed = Fraction { numerator, denominator: self.scale.clone() };
        let unrounded = failed.round_down();
        // Rounded weights are not multiples of the unit, so a cost need not be one either.
        if hypergraph.is_rounded() {
            return Verdict::Proves { bound: unrounded, unrounded };
        }
        let units = failed.div_ceil(&hypergraph.unit().into());
        let units = units.try_into().expect("shares are at most the total weight");
        Verdict::Proves { bound: hypergraph.amount(units), unrounded }
    }

    fn pin(&self, edge: EdgeId, node: NodeId) -> Option<usize> {
        let hypergraph = self.hypergraph;
        if node as usize >= hypergraph.node_count() {
            return None;
        }
        let place = hypergraph.edges_of(node).binary_search(&edge).ok()?;
        Some(hypergraph.pin(edge, hypergraph.ranks_of(node)[place]))
    }

    /// The first in the input's order.
    fn first_overdrawn_edge(&self) -> Option<EdgeId> {
        let edges = (0..self.hypergraph.edge_count() as EdgeId).into_par_iter();
        let overdrawn = edges.filter(|&edge| self.is_overdrawn(edge));
        overdrawn.min_by_key(|&edge| self.hypergraph.edge_position(edge))
    }

    fn is_overdrawn(&self, edge: EdgeId) -> bool {
        let weight = Fraction::from(self.hypergraph.weight(edge));
        let given: BigUint = self.shares[self.hypergraph.pins_of(edge)].iter().flatten().sum();
        given * weight.denominator > weight.numerator * &self.scale
    }

    /// A node's total load, less that of its heaviest color.
    fn failed_load(&self, node: NodeId) -> BigUint {
        let loads: Vec<_> = self.hypergraph.slots_of(node).map(|slot| self.load(slot)).collect();
        loads.iter().sum::<BigUint>() - loads.iter().max().unwrap_or(&BigUint::ZERO)
    }

    fn load(&self, slot: Slot) -> BigUint {
        let ends = slot.edges.iter().zip(slot.ranks);
        ends.filter_map(|(&edge, &rank)| self.shares[self.hypergraph.pin(edge, rank)].as_ref())
            .sum()
    }
}
