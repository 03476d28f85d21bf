//! Exact reductions, before the LP and at each node of the search.

pub mod dominance;
pub mod reduce;
