//! Writing hypergraphs and tables in the form that a file's name says.

mod hypergraph;
mod name;
mod parquet;
mod table;
mod text;
mod write_table;

pub(crate) use hypergraph::edge_table;
pub use hypergraph::{output_format, write};
pub(crate) use name::Form;
pub use name::{Content, check_output_name};
pub use table::OutputTable;
