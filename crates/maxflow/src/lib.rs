//! Maximum flow and minimum cut by parallel push-relabel.
//!
//! [`max_flow`] takes a list of arcs, a source and a sink:
//!
//! ```
//! let arcs = [(0, 1, 3), (0, 2, 2), (1, 2, 1), (1, 3, 1), (2, 3, 4)];
//! let result = minecc_maxflow::max_flow(4, &arcs, 0, 3)?;
//! assert_eq!(result.value, 4);
//! assert_eq!(result.source_side, [true, true, false, false]);
//! # Ok::<(), minecc_maxflow::Error>(())
//! ```
//!
//! A [`Network`] is the leaner way for large inputs. Its source and sink are implicit, as supply
//! and demand at the nodes; its arcs can be unbounded; and all threads can write it at once, with
//! a starting flow, through a [`NetworkWriter`].
//!
//! Everything runs on the current rayon pool. The flow depends on timing, but its value and the cut
//! do not: the cut is always the minimum cut with the largest source side.

mod amount;
mod discharge;
mod global_relabel;
mod network;
mod push_relabel;
mod source_sink;
mod writer;

pub use amount::Amount;
pub use network::Network;
pub use push_relabel::MinCut;
pub use source_sink::{MaxFlow, max_flow};
pub use writer::{End, NetworkWriter, NodeSpec};

/// The most nodes, and the most arcs, in one network.
pub const MAX_SIZE: usize = u32::MAX as usize - 2;

/// Why a network is refused.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The source is the sink.
    #[error("the source and the sink are the same node")]
    SourceIsSink,
    /// An arc or a terminal names this node, which the network lacks.
    #[error("there is no node {0}")]
    NoSuchNode(u32),
    /// There are more than [`MAX_SIZE`] nodes or arcs.
    #[error("the flow network would have more than {MAX_SIZE} nodes or arcs")]
    TooLarge,
    /// The total supply or demand, or a capacity, does not fit the amount type.
    #[error("the capacities add up to more than the flow's integer type holds")]
    Overflow,
    /// The arcs do not match the degrees that were declared.
    #[error("the arcs do not match the nodes' degrees")]
    WrongDegrees,
}
