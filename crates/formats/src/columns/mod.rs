//! A table that is already in memory, column by column, as a data frame is.
//!
//! Its cells are taken as they are, and its columns are chosen by the caller. Each column is
//! numbered on all threads, and the rows then become edges with no further look at a name. Files
//! take the same way, so nodes and colors get the numbers that a file of the table would give them.
//!
//! ```
//! use minecc_formats::columns::{Column, Table};
//!
//! let column = |cells: [&str; 3]| Column::of_names(3, |row| cells[row]);
//! let mut table = Table::new(vec![column(["rice", "nori", "rice"])?], column(["jp", "jp", "es"])?);
//! table.edge = Some(column(["onigiri", "onigiri", "paella"])?);
//! let (hypergraph, _warnings) = table.build()?;
//! assert_eq!((hypergraph.node_count(), hypergraph.edge_count()), (2, 2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod column;
pub(crate) mod dictionary;
pub(crate) mod division;
pub(crate) mod doubts;
pub(crate) mod edges;
mod fault;
pub(crate) mod gaps;
pub(crate) mod lookalikes;
mod names;
mod reshape;
pub(crate) mod survey;
mod table;
pub(crate) mod tokens;
pub(crate) mod values;

pub use column::{Cells, Column};
pub use fault::{Fault, Role};
pub use table::{Built, Table};
