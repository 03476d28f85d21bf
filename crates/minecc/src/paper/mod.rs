//! The algorithms of Han and Veldt's paper, and the counts of its first table.

pub(crate) mod bad_pairs;
pub(crate) mod flow;
pub(crate) mod local_ratio;
pub(crate) mod local_ratio_vc;
pub(crate) mod lp_sizes;
mod repeats;
pub(crate) mod rounding;
pub(crate) mod vc_flow;
