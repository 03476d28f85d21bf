//! Giving a merged edge's shares back to the hypergraph's edges, in whole numbers.

use crate::auto::argument::{Share, Shares};
use crate::{EdgeId, Hypergraph};

/// Calls `set(twin, shares)` for each of the hypergraph's edges behind `edge`, with a share for each
/// of its pins. The twins fill up one after the other, so most get their whole weight at one pin.
pub(crate) fn deal(
    hypergraph: &Hypergraph,
    scale: u64,
    (shares, edge): (&Shares, usize),
    scratch: &mut Scratch,
    mut set: impl FnMut(EdgeId, &[u64]),
) {
    let Scratch { left, pins } = scratch;
    left.clear();
    left.extend(shares.of_edge(edge));
    if left.is_empty() {
        return;
    }
    for &twin in shares.twins().get(edge) {
        let mut weight = hypergraph.units(twin) * scale;
        pins.clear();
        pins.extend(hypergraph.nodes_of(twin).iter().map(|node| {
            let Ok(place) = left.binary_search_by_key(node, |share| share.node) else { return 0 };
            let amount = weight.min(left[place].amount as u64);
            left[place].amount -= amount as i64;
            weight -= amount;
            amount
        }));
        set(twin, pins);
    }
}

#[derive(Default)]
pub(crate) struct Scratch {
    /// What is still to be dealt, by ascending node.
    left: Vec<Share>,
    pins: Vec<u64>,
}
