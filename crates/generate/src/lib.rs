//! Seeded edge-colored hypergraphs for tests and benchmarks.
//!
//! ```
//! let mut spec = minecc_generate::Spec::new(1000);
//! spec.noise = 0.0;
//! let made = minecc_generate::generate(&spec)?;
//! assert!((0..1000).all(|edge| made.hypergraph.is_satisfied(edge, &made.planted)));
//! # Ok::<(), minecc_generate::InvalidSpec>(())
//! ```

mod numbering;
mod shapes;
mod spec;

pub use spec::{InvalidSpec, Shape, Spec};

use fastrand::Rng;
use minecc_hypergraph::{ColorId, EdgeList, Hypergraph, NodeId};
use numbering::Numbering;

/// A hypergraph, and the coloring that it was drawn around.
#[derive(Debug)]
#[non_exhaustive]
pub struct Generated {
    /// Nodes and colors are named by numbers from 1. Those in no edge are left out.
    pub hypergraph: Hypergraph,
    /// Each node's home color or, if no edge has that color, the first color. Indexed by node.
    pub planted: Vec<ColorId>,
}

/// Draws a hypergraph. The same `spec` always gives the same one.
pub fn generate(spec: &Spec) -> Result<Generated, InvalidSpec> {
    spec.check()?;
    let mut nodes = Numbering::default();
    let mut colors = Numbering::default();
    let list = draw_edges(spec, &mut nodes, &mut colors);
    let hypergraph = list.build().map_err(|error| InvalidSpec(error.to_string()))?;
    let home = |node| nodes.original(hypergraph.node_position(node)) % spec.colors;
    let planted = (0..hypergraph.node_count() as NodeId)
        .map(|node| colors.find(home(node)).unwrap_or(0))
        .collect();
    Ok(Generated { hypergraph, planted })
}

fn draw_edges(spec: &Spec, nodes: &mut Numbering, colors: &mut Numbering) -> EdgeList {
    let mut rng = Rng::with_seed(spec.seed);
    let mut list = EdgeList::default();
    let mut members = Vec::new();
    for edge in 0..spec.edges {
        members.clear();
        let color = shapes::draw_edge(spec, edge, &mut rng, &mut members);
        let weight = draw_weight(spec, &mut rng);
        list.push(members.iter().map(|&node| nodes.id(node)), colors.id(color), weight.into());
    }
    list.node_names = nodes.names();
    list.color_names = colors.names();
    list
}

fn draw_weight(spec: &Spec, rng: &mut Rng) -> u64 {
    match spec.max_weight {
        1 => 1,
        most if spec.log_weights => ((most as f64).powf(rng.f64()).round() as u64).clamp(1, most),
        most => rng.u64(1..=most),
    }
}
