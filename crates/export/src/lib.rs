//! Edge-colored clustering as files for other solvers: three linear programs in LP or MPS format,
//! and the color-pair network as a DIMACS maximum-flow problem.
//!
//! The files hold numbers only, so no user's name can become syntax. A legend gives the names.
//!
//! ```
//! use minecc::{Builder, Decimal};
//! use minecc_export::{Model, ModelOptions, write_lp};
//!
//! let mut builder = Builder::new();
//! builder.add_edge(["rice", "nori"], "japanese", Decimal::ONE);
//! builder.add_edge(["rice", "saffron"], "spanish", "2.5".parse()?);
//! let hypergraph = builder.build()?;
//!
//! let mut options = ModelOptions::default();
//! options.binary = true;
//! let mut file = Vec::new();
//! write_lp(&Model::new(&hypergraph, &options)?, &mut file)?;
//! assert!(file.starts_with(b"Minimize\n cost: + 1 z1 + 2.5 z2\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod dimacs;
mod legend;
mod limit;
mod lp;
mod model;
mod mps;
mod places;
mod row;
mod rows;

pub use dimacs::write_dimacs;
pub use legend::{legend, write_legend};
pub use lp::write_lp;
pub use model::{Model, ModelOptions, Program};
pub use mps::{check_mps_size, write_mps};
