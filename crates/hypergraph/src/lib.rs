//! Edge-colored, weighted hypergraphs in CSR form, and the `.ecc` file that holds one.
//!
//! A *pin* is one (edge, node) membership. A *slot* is one (node, color) pair that some edge uses.
//!
//! ```
//! use minecc_hypergraph::{Builder, Decimal};
//!
//! let mut builder = Builder::new();
//! builder.add_edge(["rice", "nori"], "japanese", Decimal::ONE);
//! builder.add_edge(["rice", "saffron"], "spanish", "2.5".parse()?);
//! let hypergraph = builder.build()?;
//! assert_eq!((hypergraph.node_count(), hypergraph.pin_count()), (3, 4));
//! assert_eq!(hypergraph.total_weight().to_string(), "3.5");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod assignment;
mod buffer;
mod builder;
mod decimal;
mod ecc;
mod edge_list;
#[doc(hidden)]
pub mod flag;
mod hypergraph;
mod limit;
mod model;
mod names;
mod signed;
mod validate;
mod weights;

pub use assignment::Assignment;
pub use builder::{Builder, Interner};
pub use decimal::{Decimal, ParseDecimalError};
pub use ecc::{ECC_MAGIC, EccError};
pub use edge_list::{BuildError, EdgeList};
pub use hypergraph::{ColorId, EdgeId, Hypergraph, MAX_COUNT, NodeId, Slot};
pub use limit::{ColorPrices, Fairness, Limit, LimitKind, Loss, ParseLimitError};
pub use model::{Allowance, Budget, Model, ParseBudgetError};
pub use names::Names;
pub use signed::Signed;
pub use weights::{FineWeights, MAX_TOTAL_UNITS};
