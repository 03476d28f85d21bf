//! What to generate.

use minecc_hypergraph::MAX_COUNT;

/// The most pins that a spec may ask for, on average.
const MAX_PINS: f64 = 1e10;

/// How edges meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// Each node has a home color, and an edge draws its nodes from its color's homes, the first
    /// of them most often.
    Planted,
    /// Planted, with one more node that is in every edge.
    Hub,
    /// Planted, with a first edge that holds every node.
    GiantEdge,
    /// Groups of six edges on four nodes, in random colors.
    Components,
    /// A path whose colors take turns.
    Path,
    /// A square grid in random colors.
    Grid,
    /// A graph of overlapping triangles with a color for each edge, whose LP gap is large.
    Triangles,
}

impl Shape {
    /// Every shape, with its name on the command line.
    pub const ALL: &[(&str, Self)] = &[
        ("planted", Self::Planted),
        ("hub", Self::Hub),
        ("giant-edge", Self::GiantEdge),
        ("components", Self::Components),
        ("path", Self::Path),
        ("grid", Self::Grid),
        ("triangles", Self::Triangles),
    ];
}

/// The parameters of a hypergraph. Start from [`Spec::new`] and assign fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Spec {
    /// How edges meet.
    pub shape: Shape,
    /// The number of edges.
    pub edges: usize,
    /// The number of nodes that planted edges and triangles draw from.
    pub nodes: usize,
    /// The number of colors that edges draw from.
    pub colors: usize,
    /// The mean number of draws for a planted edge; at least 1.
    pub edge_size: f64,
    /// The chance that a draw ignores the edge's color.
    pub noise: f64,
    /// Weights are whole numbers from 1 to this.
    pub max_weight: u64,
    /// Whether the weights' logarithms are uniform, and not the weights.
    pub log_weights: bool,
    /// The seed of every draw.
    pub seed: u64,
}

/// A [`Spec`] that makes no sense, or is past a limit.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct InvalidSpec(pub(crate) String);

impl Spec {
    /// Planted edges of 4 nodes on average, on half as many nodes, with 50 colors and noise 0.2.
    pub fn new(edges: usize) -> Self {
        Self {
            shape: Shape::Planted,
            edges,
            nodes: (edges / 2).max(100),
            colors: 50,
            edge_size: 4.0,
            noise: 0.2,
            max_weight: 1,
            log_weights: false,
            seed: 1,
        }
    }

    /// As [`Self::new`], with the counts that are given. A count that is left out makes room for
    /// the other: no more colors than nodes, and at least two nodes for each color.
    pub fn with_counts(edges: usize, nodes: Option<usize>, colors: Option<usize>) -> Self {
        let mut spec = Self::new(edges);
        spec.colors = colors.unwrap_or(spec.colors.min(nodes.unwrap_or(usize::MAX)));
        spec.nodes = nodes.unwrap_or(spec.nodes.max(spec.colors.saturating_mul(2)));
        spec
    }

    pub(crate) fn check(&self) -> Result<(), InvalidSpec> {
        require(
            self.edges.max(self.nodes).max(self.colors) <= MAX_COUNT,
            &format!("the limit for edges, nodes and colors is {MAX_COUNT} each"),
        )?;
        require(self.colors > 0, "there must be a color")?;
        require(self.nodes >= self.colors, "there must be at least as many nodes as colors")?;
        require(self.edge_size >= 1.0, "the edge size must be at least 1")?;
        require(
            self.edge_size * self.edges as f64 <= MAX_PINS,
            &format!("the limit for edges times edge size is {MAX_PINS}"),
        )?;
        require((0.0..=1.0).contains(&self.noise), "the noise must be from 0 to 1")?;
        require(self.max_weight > 0, "the largest weight must be at least 1")
    }
}

fn require(holds: bool, rule: &str) -> Result<(), InvalidSpec> {
    if holds { Ok(()) } else { Err(InvalidSpec(rule.into())) }
}
