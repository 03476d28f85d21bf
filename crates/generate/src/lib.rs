//! Seeded edge-colored hypergraphs for tests and benchmarks.
//!
//! ```
//! let mut spec = minecc_generate::Spec::new(1000);
//! spec.noise = 0.0;
//! let made = minecc_generate::generate(&spec)?;
//! assert!((0..1000).all(|edge| made.hypergraph.is_satisfied(edge, &made.planted)));
//! # Ok::<(), minecc_generate::InvalidSpec>(())
//! ```

mod shapes;
mod spec;

pub use spec::{InvalidSpec, Shape, Spec};

use minecc_hypergraph::{ColorId, Decimal, EdgeList, Hypergraph, Names};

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
    let mut rng = fastrand::Rng::with_seed(spec.seed);
    let (mut list, mut members) = (EdgeList::default(), Vec::new());
    let (mut nodes, mut colors) = (Numbering::default(), Numbering::default());
    for edge in 0..spec.edges {
        members.clear();
        let color = shapes::draw_edge(spec, edge, &mut rng, &mut members);
        let weight = match spec.max_weight {
            1 => 1,
            most if spec.log_weights => {
                ((most as f64).powf(rng.f64()).round() as u64).clamp(1, most)
            }
            most => rng.u64(1..=most),
        };
        list.push(
            members.iter().map(|&node| nodes.id(node)),
            colors.id(color),
            Decimal::from(weight),
        );
    }
    (list.node_names, list.color_names) = (nodes.names(), colors.names());
    let hypergraph = list.build().map_err(|error| InvalidSpec(error.to_string()))?;
    let home = |node| nodes.originals[hypergraph.node_position(node)] % spec.colors;
    let planted = (0..hypergraph.node_count() as u32)
        .map(|node| colors.find(home(node)).unwrap_or(0))
        .collect();
    Ok(Generated { hypergraph, planted })
}

/// Numbers in order of first appearance, as reading the hypergraph from text would.
#[derive(Default)]
struct Numbering {
    /// One more than each id; 0 for none.
    ids: Vec<u32>,
    originals: Vec<usize>,
}

impl Numbering {
    fn find(&self, original: usize) -> Option<u32> {
        self.ids.get(original)?.checked_sub(1)
    }

    fn id(&mut self, original: usize) -> u32 {
        self.find(original).unwrap_or_else(|| {
            self.ids.resize(self.ids.len().max(original + 1), 0);
            self.originals.push(original);
            self.ids[original] = self.originals.len() as u32;
            self.ids[original] - 1
        })
    }

    fn names(&self) -> Names {
        Names::from_fn(self.originals.len(), |id| (self.originals[id] + 1).to_string())
    }
}
