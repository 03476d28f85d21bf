//! From rows of names to a hypergraph, wherever the rows come from.

pub(crate) mod cleaning;
pub(crate) mod collector;
pub(crate) mod lookalikes;
pub(crate) mod suspects;
pub(crate) mod table;
pub(crate) mod tokens;
