#![doc = include_str!("../README.md")]

mod certificate;
mod control;
mod error;
mod local_ratio;
mod options;
mod rounding;
mod solution;
mod solve;

pub use certificate::Certificate;
pub use control::{Control, Progress};
pub use error::Error;
pub use minecc_hypergraph::{Builder, ColorId, Decimal, EdgeId, Hypergraph, NodeId};
pub use options::{Algorithm, Options};
pub use solution::{Solution, Stop};
pub use solve::solve;
