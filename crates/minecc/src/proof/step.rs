//! The steps of a proof. `docs/proofs.md` gives their meaning.

use crate::shares::Shares;
use crate::{ColorId, ColorPrices, NodeId};
use std::sync::Arc;

/// A slot of the hypergraph.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) node: NodeId,
    pub(crate) color: ColorId,
}

#[derive(Clone)]
pub(crate) enum Step {
    Split(Arc<Shares>),
    Price(i64),
    Prices(Arc<ColorPrices>),
    Round(i64),
    /// The node lacks this slot, and all that carry no more load.
    Ban(Place),
    Has(Place),
    Leaf,
    /// Two arguments follow: the node has the slot, and it lacks it.
    Branch(Place),
    /// Two arguments follow: the node is a wildcard, and it is none.
    Wildcard(NodeId),
    /// This many groups follow.
    Separate(usize),
    /// An argument follows.
    Group(Vec<NodeId>),
}
