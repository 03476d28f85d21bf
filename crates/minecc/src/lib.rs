#![doc = include_str!("../README.md")]

mod auto;
mod baselines;
mod certificate;
mod colorings;
mod control;
mod error;
mod guess;
mod light_edges;
mod limits;
mod memory;
mod options;
mod paper;
mod proof;
mod rows;
mod run;
mod shares;
mod solution;
mod solve;
mod sweep;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod twins;

pub use certificate::Certificate;
pub use control::{Control, Progress};
pub use error::Error;
#[doc(hidden)]
pub use minecc_hypergraph::{Allowance, LimitKind};
pub use minecc_hypergraph::{
    Assignment, Budget, Builder, ColorId, ColorPrices, Decimal, EdgeId, Fairness, Hypergraph,
    Limit, Loss, Model, NodeId,
};
pub use options::{Algorithm, Guess, Options};
pub use paper::bad_pairs::{bad_partners, count_bad_pairs};
pub use paper::local_ratio_vc::{VertexCover, local_ratio_vc};
pub use paper::lp_sizes::{LpSizes, lp_sizes};
pub use proof::Proof;
pub use solution::{Solution, Stop};
pub use solve::solve;
pub use sweep::{sweep, sweep_limits};
