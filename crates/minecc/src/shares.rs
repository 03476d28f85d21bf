//! A split of merged edges, and how its shares go back to the hypergraph's edges in whole numbers.

use crate::rows::Rows;
use crate::{EdgeId, Hypergraph, NodeId};
use std::ops::Range;
use std::sync::Arc;

/// What the nodes and edges of a smaller problem are in the hypergraph.
pub(crate) struct Origins {
    pub(crate) nodes: Vec<NodeId>,
    /// Each edge is one or more of the hypergraph's, with all their weight.
    pub(crate) edges: Rows,
}

/// New shares for some edges of a smaller problem.
pub(crate) struct Shares {
    pub(crate) origins: Arc<Origins>,
    /// Where each edge's shares start. An edge with none stays as it is.
    pub(crate) starts: Vec<u32>,
    pub(crate) shares: Vec<Share>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Share {
    pub(crate) node: NodeId,
    pub(crate) amount: i64,
}

impl Shares {
    /// The hypergraph's edges behind each edge.
    pub(crate) fn twins(&self) -> &Rows {
        &self.origins.edges
    }

    fn of_edge(&self, edge: usize) -> &[Share] {
        &self.shares[self.starts[edge] as usize..self.starts[edge + 1] as usize]
    }
}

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
