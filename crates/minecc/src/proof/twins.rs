//! Giving a merged edge's shares back to the hypergraph's edges, in whole numbers.

use crate::auto::argument::{Share, Shares};
use crate::{EdgeId, Hypergraph};
use std::ops::Range;

/// Calls `set(twin, shares)` for each of the hypergraph's edges behind these edges of a split, with
/// the shares by ascending node. Twins fill up in turn, so most get their whole weight at one pin.
pub(crate) fn deal(
    hypergraph: &Hypergraph,
    scale: u64,
    split: &Shares,
    edges: Range<usize>,
    mut set: impl FnMut(EdgeId, &[Share]),
) {
    let mut own = Vec::new();
    for edge in edges {
        let mut shares = split.of_edge(edge).iter().copied();
        let Some(mut left) = shares.next() else { continue };
        for &twin in split.twins().get(edge) {
            let mut weight = (hypergraph.units(twin) * scale) as i64;
            own.clear();
            while weight > 0 {
                if left.amount == 0 {
                    left = shares.next().expect("the shares add up to the twins' weights");
                }
                let amount = weight.min(left.amount);
                own.push(Share { node: left.node, amount });
                left.amount -= amount;
                weight -= amount;
            }
            set(twin, &own);
        }
    }
}
