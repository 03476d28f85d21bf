//! A split of each edge's weight into shares on its pins, and the bound that it proves.
//!
//! A slot's *load* is the sum of its shares. A node takes one color, so it fails every share
//! outside that slot, and an edge with a failed share is unsatisfied. If no edge gives out more
//! than its weight, every coloring thus costs at least the sum, over the nodes, of the total load
//! less the largest load.
//!
//! The other models let nodes keep more loads. The bound is then all load, less the most that any
//! coloring within the budget can keep. A fixed node keeps the loads of its colors, and no others.
//! Under a limit on the colors, the loads are priced first: see [`limits`].

mod limits;
mod prices;

use crate::fraction::Fraction;
use crate::{Error, Rules};
use minecc_hypergraph::{
    Allowance, ColorId, ColorPrices, Decimal, EdgeId, Hypergraph, NodeId, Slot,
};
use minecc_parallel::{GRAIN, map_chunks};
use num_bigint::BigUint;
use prices::Prices;
use rayon::prelude::*;

/// A slot's load, perhaps times a price.
type Load<'a> = dyn Fn(Slot) -> BigUint + Sync + 'a;

/// What a well-formed certificate shows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// No coloring costs less than `bound`. Under fairness, none has a worst loss below it.
    #[non_exhaustive]
    Proves {
        /// The sum over the nodes, rounded up to a multiple of the weights' common divisor, or to
        /// a loss that some color can have.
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
    /// What a share of 1 as it was given has become. The price of a place is scaled like it.
    given_share: BigUint,
    prices: Prices,
}

impl<'a> Split<'a> {
    /// A split with no shares yet, in which a share of `scale` is a weight of 1.
    pub fn new(hypergraph: &'a Hypergraph, scale: BigUint) -> Result<Self, Error> {
        if scale == BigUint::ZERO {
            return Err(Error::ZeroScale);
        }
        let shares = vec![None; hypergraph.pin_count()];
        Ok(Self { hypergraph, scale, shares, given_share: 1u8.into(), prices: Prices::default() })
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
        split.given_share = unit.numerator;
        Ok(split)
    }

    /// The same shares, with the prices of a limit on the colors in place of any others. A price on
    /// sizes is in shares, as those were given.
    pub fn with_prices(self, prices: &ColorPrices) -> Result<Self, Error> {
        let mut split = self.with_divisor(prices.divisor.into());
        for &(color, price) in &prices.of_colors {
            split.give_price(color, price.into())?;
        }
        Ok(split)
    }

    /// The same shares, with this [`ColorPrices::divisor`] and no price yet.
    pub fn with_divisor(self, divisor: BigUint) -> Self {
        Self { prices: Prices { divisor, ..Prices::default() }, ..self }
    }

    /// Puts a price on a color, which must be that of an edge and have no price yet.
    pub fn give_price(&mut self, color: ColorId, price: BigUint) -> Result<(), Error> {
        if color as usize >= self.hypergraph.color_count() {
            return Err(Error::NoSuchColor);
        }
        if self.prices.of_colors.contains_key(&color) {
            return Err(Error::SecondPrice);
        }
        self.prices.of_colors.insert(color, price);
        Ok(())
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
        self.verdict_under(&Rules::default())
    }

    /// As [`Self::verdict`], for the colorings that keep these rules. Prices count only under a
    /// limit, and any prices give a true bound under any limit.
    pub fn verdict_under(&self, rules: &Rules) -> Verdict {
        let hypergraph = self.hypergraph;
        if let Some(edge) = self.first_overdrawn_edge() {
            return Verdict::Invalid(format!(
                "the shares of edge {} add up to more than its weight, {}",
                hypergraph.edge_position(edge) + 1,
                hypergraph.weight(edge)
            ));
        }
        match rules.limit() {
            Some(limit) => self.verdict_within(limit.kind(), rules),
            None => self.unpriced_verdict(rules),
        }
    }

    fn unpriced_verdict(&self, rules: &Rules) -> Verdict {
        self.cost_verdict(self.least_failed_load(rules, &|slot| self.load(slot)))
    }

    /// What follows if every coloring loses this many shares.
    fn cost_verdict(&self, lost: BigUint) -> Verdict {
        let failed = Fraction { numerator: lost, denominator: self.scale.clone() };
        let unrounded = failed.round_down();
        // Rounded weights are not multiples of the unit, so a cost need not be one either.
        let bound = if self.hypergraph.is_rounded() { unrounded } else { self.rounded_up(&failed) };
        Verdict::Proves { bound, unrounded }
    }

    /// The next multiple of the unit.
    fn rounded_up(&self, weight: &Fraction) -> Decimal {
        let units = weight.div_ceil(&self.hypergraph.unit().into());
        self.hypergraph.amount(units.try_into().expect("shares are at most the total weight"))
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
        self.sum_of(edge) * weight.denominator > weight.numerator * &self.scale
    }

    fn sum_of(&self, edge: EdgeId) -> BigUint {
        self.shares[self.hypergraph.pins_of(edge)].iter().flatten().sum()
    }

    /// The load that fails even if the shared budget is spent where it saves most.
    fn least_failed_load(&self, rules: &Rules, load: &Load) -> BigUint {
        let pieces = map_chunks(self.hypergraph.node_count(), GRAIN, |nodes| {
            let mut savings = Vec::new();
            let failed: BigUint =
                nodes.map(|node| self.failed_load(node as NodeId, rules, load, &mut savings)).sum();
            (failed, savings)
        });
        let failed: BigUint = pieces.iter().map(|(failed, _)| failed).sum();
        let mut savings: Vec<&BigUint> = pieces.iter().flat_map(|(_, savings)| savings).collect();
        savings.sort_unstable_by(|a, b| b.cmp(a));
        let budget = rules.model().allowance().shared_budget().unwrap_or(0) as usize;
        failed - savings.into_iter().take(budget).sum::<BigUint>()
    }

    /// What a node fails if it gets nothing of a shared budget. Adds to `savings` what each piece
    /// of that budget would save here.
    fn failed_load(
        &self,
        node: NodeId,
        rules: &Rules,
        load: &Load,
        savings: &mut Vec<BigUint>,
    ) -> BigUint {
        let slots = self.hypergraph.slots_of(node);
        if let Some(fixed) = rules.fixing(node) {
            let failed = slots.filter(|slot| !fixed.serves(node, slot.color));
            return failed.map(load).sum();
        }
        let mut loads: Vec<_> = slots.map(load).collect();
        loads.sort_unstable_by(|a, b| b.cmp(a));
        let allowance = rules.model().allowance();
        let kept = match allowance {
            Allowance::ColorsEach(colors) => colors as usize,
            Allowance::SharedColors(_) | Allowance::SharedWildcards(_) => 1,
        };
        let others = loads.get(kept..).unwrap_or_default();
        let failed: BigUint = others.iter().sum();
        match allowance {
            Allowance::ColorsEach(_) => {}
            Allowance::SharedColors(_) => savings.extend_from_slice(others),
            Allowance::SharedWildcards(_) => savings.push(failed.clone()),
        }
        failed
    }

    fn load(&self, slot: Slot) -> BigUint {
        let ends = slot.edges.iter().zip(slot.ranks);
        ends.filter_map(|(&edge, &rank)| self.shares[self.hypergraph.pin(edge, rank)].as_ref())
            .sum()
    }
}
