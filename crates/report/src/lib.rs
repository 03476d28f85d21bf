//! What is told of a coloring: its figures, a table by color, tables that explain each node and
//! edge, its agreement with known labels, and an HTML page.
//!
//! All of it starts from a [`Recount`], and comes back as values or text. Nothing is printed.
//!
//! ```
//! use minecc::{Builder, Decimal, Options};
//! use minecc_report::{Recount, clusters, page};
//!
//! let mut builder = Builder::new();
//! builder.add_edge(["rice", "nori"], "japanese", Decimal::ONE);
//! builder.add_edge(["rice", "saffron"], "spanish", "2.5".parse()?);
//! let hypergraph = builder.build()?;
//! let solution = minecc::solve(&hypergraph, &Options::default())?;
//!
//! let recount = Recount::new(&hypergraph, &solution.coloring)?;
//! let heaviest = &clusters(&recount)[0];
//! assert_eq!(hypergraph.color_name(heaviest.color), "spanish");
//! assert_eq!(heaviest.satisfied_share(), 1.0);
//! assert!(page("recipes", &recount, &solution).contains("saffron"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod agreement;
mod balance;
mod clusters;
mod color_names;
mod digits;
mod explain;
mod facts;
mod figures;
mod given_limit;
mod insights;
mod objective;
mod page;
mod sentences;
mod slack;
mod sweep;
mod telling;
mod text;

pub use agreement::Agreement;
pub use balance::{active_colors, collapse_hint, solution_hint};
pub use clusters::{Cluster, clusters, color_table, edges_by_color};
pub use color_names::find_color;
pub use digits::{short, short_bound};
pub use explain::{
    EdgeRow, ExplainedEdges, ExplainedNodes, NodeRow, explain_edges, explain_edges_under,
    explain_nodes, explain_nodes_under,
};
pub use facts::{Evidence, Facts, Line, Value};
pub use figures::{Quality, satisfied_share};
pub use given_limit::GivenLimit;
pub use minecc_check::Recount;
pub use page::{card, page, page_with_budget, sweep_card, sweep_page};
pub use sentences::{
    budget_warning, fixed_warning, limit_sweep_stops, progress_line, progress_line_under,
    rounding_warning, start_warning, stop_reason, sweep_stops,
};
pub use sweep::{SweepRow, sweep_table};
pub use text::{align, shorten};
