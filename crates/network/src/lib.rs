//! The color-pair network of an edge-colored hypergraph (Han and Veldt), built in parallel.
//!
//! Each edge e has two network nodes: the source supplies α_e with the edge's weight, and β_e
//! demands as much. Unbounded arcs lead from α_e to β_f, through the nodes' gadgets, exactly when
//! e and f are a bad pair. A minimum cut is then twice the optimum of LP_VC, the vertex cover LP
//! of the bad pairs, and gives a half-integral solution of it. No bad pair is ever listed: the
//! network has O(μ) arcs for any number of colors. [`ColorPairNetwork`] builds all of it, and
//! [`FoldedFlow`] only what short augmenting paths in the hypergraph itself leave open.
//!
//! ```
//! use minecc_hypergraph::{Builder, Decimal};
//! use minecc_network::ColorPairNetwork;
//!
//! let mut builder = Builder::new();
//! for color in ["red", "green", "blue"] {
//!     builder.add_edge(["hub"], color, Decimal::ONE);
//! }
//! let hypergraph = builder.build()?;
//! let solution = ColorPairNetwork::new(&hypergraph)?.solve(|| false).expect("not interrupted");
//! assert_eq!(solution.doubled_value, 3);
//! assert_eq!(solution.doubled_x, [1, 1, 1]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod build;
mod color_pair;
mod folded;
mod gadget;
mod greedy;
mod half_integral;
mod split;

pub use color_pair::ColorPairNetwork;
pub use folded::FoldedFlow;
pub use half_integral::{HalfIntegral, alpha, beta};
