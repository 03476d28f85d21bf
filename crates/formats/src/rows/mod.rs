//! From rows of names to a hypergraph, wherever the rows come from.

pub(crate) mod collector;
pub(crate) mod lookalikes;
pub(crate) mod tokens;
