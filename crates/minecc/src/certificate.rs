//! The proof of a lower bound.

use crate::rows::map_shards;
use crate::shares::{Share, Shares, deal};
use crate::{ColorPrices, Hypergraph};
use minecc_parallel::{as_atomic_u64, sum};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

/// A split of each edge's weight into shares on its pins.
///
/// A slot's *load* is the sum of its shares. A node takes one color, so it fails every share
/// outside that slot: every coloring costs at least the sum, over nodes, of the total load minus
/// the largest slot load.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Certificate {
    /// A share of `scale` is one [`Hypergraph::unit`] of weight.
    pub scale: u64,
    /// The share of each pin, numbered as in [`Hypergraph::pins_of`].
    pub shares: Vec<u64>,
    /// The prices of the limit on colors, if the bound needs any.
    pub prices: Option<ColorPrices>,
}

impl Certificate {
    pub(crate) fn new(scale: u64, shares: Vec<u64>) -> Self {
        Self { scale, shares, prices: None }
    }

    /// A scale at which making shares whole loses next to nothing, and their sum still fits.
    pub(crate) fn fine_scale(hypergraph: &Hypergraph) -> u64 {
        /// Divisible by every number up to 16, so that the usual fractions come out exactly.
        const FINEST: u64 = 720_720 << 10;
        FINEST.min(4 * minecc_hypergraph::MAX_TOTAL_UNITS / hypergraph.total_units().max(1))
    }

    /// The shares of these splits, one after the other.
    pub(crate) fn of_splits(hypergraph: &Hypergraph, scale: i64, splits: &[Arc<Shares>]) -> Self {
        let (scale, mut shares) = (scale as u64, vec![0; hypergraph.pin_count()]);
        let cells = as_atomic_u64(&mut shares);
        let set = |edge, shares: &[Share]| {
            for (cell, node) in
                cells[hypergraph.pins_of(edge)].iter().zip(hypergraph.nodes_of(edge))
            {
                let place = shares.binary_search_by_key(node, |share| share.node);
                cell.store(place.map_or(0, |place| shares[place].amount as u64), Relaxed);
            }
        };
        for split in splits {
            map_shards(&split.twins().starts, |edges| deal(hypergraph, scale, split, edges, set));
        }
        Self::new(scale, shares)
    }

    /// The bound that the shares prove, in `1 / scale` units.
    pub(crate) fn scaled_bound(&self, hypergraph: &Hypergraph) -> u64 {
        sum(hypergraph.node_count(), |node| {
            let loads = hypergraph.slots_of(node as u32).map(|slot| {
                let pins = slot
                    .edges
                    .iter()
                    .zip(slot.ranks)
                    .map(|(&edge, &rank)| hypergraph.pin(edge, rank));
                pins.map(|pin| self.shares[pin]).sum::<u64>()
            });
            let (total, largest) =
                loads.fold((0, 0), |(total, largest), load| (total + load, load.max(largest)));
            total - largest
        })
    }

    /// The bound that the shares prove, rounded up to whole units.
    pub(crate) fn bound(&self, hypergraph: &Hypergraph) -> u64 {
        self.scaled_bound(hypergraph).div_ceil(self.scale)
    }
}
