//! Why each node has its color, and why each edge is or is not satisfied.

mod edges;
mod nodes;

pub(crate) use edges::rival;
pub use edges::{EdgeRow, ExplainedEdges, explain_edges, explain_edges_under};
pub use nodes::{ExplainedNodes, NodeRow, explain_nodes, explain_nodes_under};
