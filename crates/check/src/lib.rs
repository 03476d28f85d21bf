//! Recounts a coloring's cost, holds it to its model, and checks the certificate of a lower bound.
//!
//! This crate links the hypergraph and no solver, and counts in integers of any size, so a fault in
//! a solver cannot also hide itself here. `minecc-formats` reads the files and calls it.
//!
//! ```
//! use minecc_check::{Recount, Split, Verdict};
//! use minecc_hypergraph::{Builder, Decimal};
//!
//! let mut builder = Builder::new();
//! builder.add_edge(["rice"], "japanese", Decimal::ONE);
//! builder.add_edge(["rice"], "spanish", Decimal::ONE);
//! let hypergraph = builder.build()?;
//! assert_eq!(Recount::new(&hypergraph, &[0])?.cost(), Decimal::ONE);
//!
//! // Each edge puts its whole weight on rice, which can serve only one of them.
//! let split = Split::from_units(&hypergraph, 1, &[1, 1])?;
//! assert!(matches!(split.verdict(), Verdict::Proves { bound: Decimal::ONE, .. }));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod capacity;
mod error;
mod fraction;
mod limit;
mod proof;
mod recount;
mod rules;
mod split;

pub use error::Error;
pub use limit::LimitUse;
pub use num_bigint::BigUint;
pub use proof::{ProofError, check_proof};
pub use recount::Recount;
pub use rules::{Breach, Rules};
pub use split::{Split, Verdict};
