//! Small random problems under every model, and their optima by trying every set of edges to keep.

use minecc::{Assignment, Builder, ColorId, Decimal, EdgeId, Hypergraph, Model, NodeId, Options};

pub struct Problem {
    pub hypergraph: Hypergraph,
    pub model: Model,
    pub fixed: Option<Assignment>,
}

/// An edge as it goes into the builder.
#[derive(Clone)]
pub struct Edge {
    pub nodes: Vec<u32>,
    pub color: u32,
    pub weight: u64,
}

/// Few nodes in many colors, so that reduction does little and the LPs are fractional.
pub fn random_edges(rng: &mut fastrand::Rng, count: usize) -> Vec<Edge> {
    let (nodes, colors, most_weight) =
        (rng.u32(3..=count as u32 / 2 + 2), rng.u32(2..=9), [1, 9][rng.usize(..2)]);
    let mut edges: Vec<Edge> = Vec::new();
    for _ in 0..count {
        let size = [2, 2, 2, 2, 3, 3, 4, 1, 0][rng.usize(..9)];
        let edge = Edge {
            nodes: (0..size).map(|_| rng.u32(..nodes)).collect(),
            color: rng.u32(..colors),
            weight: if most_weight == 1 { 1 } else { rng.u64(0..=most_weight) },
        };
        let twin = rng.choice(&edges).filter(|_| rng.u32(..12) == 0).cloned();
        edges.push(twin.unwrap_or(edge));
    }
    edges
}

pub fn build(edges: &[Edge]) -> Hypergraph {
    let mut builder = Builder::new();
    for edge in edges {
        builder.add_edge(
            edge.nodes.iter().map(u32::to_string),
            &edge.color.to_string(),
            edge.weight.into(),
        );
    }
    builder.build().unwrap()
}

/// A coloring that gives about one node in `rarity` some colors, or makes it a wildcard.
pub fn random_assignment(
    hypergraph: &Hypergraph,
    rng: &mut fastrand::Rng,
    rarity: u32,
) -> Assignment {
    let mut assignment = Assignment::default();
    assignment.other_colors.push("unused".into());
    for _ in 0..hypergraph.node_count() {
        let is_given = rng.u32(..rarity) == 0;
        let count = usize::from(is_given) * [1, 1, 1, 2][rng.usize(..4)];
        let colors = rng.choose_multiple(0..=hypergraph.color_count() as ColorId, count);
        assignment.push(colors, is_given && rng.u32(..6) == 0);
    }
    assignment
}

impl Problem {
    pub fn random(rng: &mut fastrand::Rng, edges: &[Edge]) -> Self {
        let (hypergraph, budget) = (build(edges), rng.u64(0..=edges.len() as u64 / 4));
        let models = [
            Model::Plain,
            Model::MaxColors(rng.u64(1..=3)),
            Model::ExtraColors(budget),
            Model::Wildcards(budget),
        ];
        let fixed = (rng.u32(..3) == 0).then(|| random_assignment(&hypergraph, rng, 5));
        Self { hypergraph, model: rng.choice(models).unwrap(), fixed }
    }

    /// That many problems of up to 14 edges.
    pub fn small(count: usize, seed: u64) -> impl Iterator<Item = Self> {
        let mut rng = fastrand::Rng::with_seed(seed);
        (0..count).map(move |round| {
            let edges = random_edges(&mut rng, 6 + round % 9);
            Self::random(&mut rng, &edges)
        })
    }

    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.model = self.model;
        options.fixed.clone_from(&self.fixed);
        options.exact = true;
        options
    }

    pub fn fixed_at(&self, node: NodeId) -> Option<&Assignment> {
        self.fixed.as_ref().filter(|fixed| fixed.is_given(node))
    }

    /// Whether nodes that are not fixed can have these numbers of colors.
    pub fn allows(&self, counts: impl Iterator<Item = u64> + Clone) -> bool {
        match self.model {
            Model::MaxColors(budget) => counts.max().unwrap_or(0) <= budget,
            Model::ExtraColors(budget) => {
                counts.map(|count| count.saturating_sub(1)).sum::<u64>() <= budget
            }
            Model::Wildcards(budget) => counts.filter(|&count| count > 1).count() as u64 <= budget,
            _ => counts.max().unwrap_or(0) <= 1,
        }
    }

    pub fn optimum(&self) -> Decimal {
        self.hypergraph.amount(self.least(0, &vec![0; self.hypergraph.node_count()]))
    }

    /// The least that the edges from this one on lose, where each node has the colors in its mask.
    fn least(&self, edge: EdgeId, masks: &[u32]) -> u64 {
        let hypergraph = &self.hypergraph;
        if edge as usize == hypergraph.edge_count() {
            return 0;
        }
        let (mut wider, mut fits) = (masks.to_vec(), true);
        for &node in hypergraph.nodes_of(edge) {
            match self.fixed_at(node) {
                Some(fixed) => fits &= fixed.serves(node, hypergraph.color(edge)),
                None => wider[node as usize] |= 1 << hypergraph.color(edge),
            }
        }
        let losing = || hypergraph.units(edge) + self.least(edge + 1, masks);
        if !fits || !self.allows(wider.iter().map(|mask| mask.count_ones().into())) {
            return losing();
        }
        let keeping = self.least(edge + 1, &wider);
        if wider == masks { keeping } else { keeping.min(losing()) }
    }
}
