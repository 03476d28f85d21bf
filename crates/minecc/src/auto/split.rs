//! A split of the weights in whole numbers, and the bound that it proves.

use super::ascent::Point;
use super::instance::Instance;
use minecc_parallel::{collect, sum, tabulate};

/// Each edge's shares add up to exactly its weight. A choice then keeps at most the loads of its
/// slots, since a kept edge has all its shares among them.
pub(super) struct Split {
    pub(super) shares: Vec<u64>,
    /// Each slot's base and shares.
    pub(super) loads: Vec<u64>,
    /// Each node's largest load.
    pub(super) peaks: Vec<u64>,
    /// The sum of the peaks: no choice keeps more.
    pub(super) upper: u64,
}

impl Split {
    /// The nearest split to the point's shares, whatever floats they are.
    pub(super) fn new(instance: &Instance, point: &Point) -> Self {
        let shares = collect(instance.edge_count(), |edge, shares| {
            let (mut left, mut largest) = (instance.weights[edge], shares.len());
            for &share in &point.shares[instance.pins.range(edge)] {
                let share = left.min((share + 0.5) as u64);
                shares.push(share);
                left -= share;
                largest = if share > shares[largest] { shares.len() - 1 } else { largest };
            }
            shares[largest] += left;
        });
        let mut loads = instance.bases.clone();
        instance
            .pins
            .items
            .iter()
            .zip(&shares)
            .for_each(|(&slot, share)| loads[slot as usize] += share);
        let peaks = tabulate(instance.node_count(), |node| {
            loads[instance.slots_of(node)].iter().copied().max().unwrap_or(0)
        });
        Self { upper: sum(peaks.len(), |node| peaks[node]), shares, loads, peaks }
    }

    /// A choice with this slot keeps at least this much less than `upper`.
    pub(super) fn penalty(&self, instance: &Instance, slot: usize) -> u64 {
        self.peaks[instance.node_of(slot as u32)] - self.loads[slot]
    }
}
