#![doc = include_str!("../README.md")]

mod auto;
mod bad_pairs;
mod certificate;
mod control;
mod error;
mod flow;
mod local_ratio;
mod local_ratio_vc;
#[cfg(feature = "highs")]
mod lp_round;
mod lp_sizes;
mod majority;
mod matching;
mod memory;
mod options;
mod pitt;
mod rounding;
mod solution;
mod solve;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod vc_flow;

pub use bad_pairs::{bad_partners, count_bad_pairs};
pub use certificate::Certificate;
pub use control::{Control, Progress};
pub use error::Error;
pub use local_ratio_vc::{VertexCover, local_ratio_vc};
pub use lp_sizes::{LpSizes, lp_sizes};
pub use minecc_hypergraph::{Builder, ColorId, Decimal, EdgeId, Hypergraph, NodeId};
pub use options::{Algorithm, Options};
pub use solution::{Solution, Stop};
pub use solve::solve;
