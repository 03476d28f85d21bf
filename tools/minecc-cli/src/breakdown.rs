//! A coloring, color by color.

use minecc::{ColorId, EdgeId, Hypergraph, NodeId};
use rayon::prelude::*;

/// One color's part in a coloring. Weights are in the hypergraph's units.
#[derive(Clone, Default)]
pub struct Cluster {
    pub color: ColorId,
    pub nodes: usize,
    /// Those of its nodes that are in no satisfied edge.
    pub unsupported: usize,
    pub edges: usize,
    pub satisfied_edges: usize,
    pub units: u64,
    pub satisfied_units: u64,
}

impl Cluster {
    pub fn satisfied_share(&self) -> f64 {
        if self.units == 0 { 1.0 } else { self.satisfied_units as f64 / self.units as f64 }
    }
}

pub struct Breakdown<'a> {
    pub hypergraph: &'a Hypergraph,
    pub coloring: &'a [ColorId],
    pub satisfied: Vec<bool>,
}

impl<'a> Breakdown<'a> {
    pub fn new(hypergraph: &'a Hypergraph, coloring: &'a [ColorId]) -> Self {
        let edges = (0..hypergraph.edge_count() as EdgeId).into_par_iter();
        Self {
            hypergraph,
            coloring,
            satisfied: edges.map(|edge| hypergraph.is_satisfied(edge, coloring)).collect(),
        }
    }

    fn is_unsupported(&self, node: NodeId) -> bool {
        !self.hypergraph.edges_of(node).iter().any(|&edge| self.satisfied[edge as usize])
    }

    /// The number of nodes in no satisfied edge, whose color carries no evidence.
    pub fn unsupported(&self) -> usize {
        (0..self.hypergraph.node_count() as NodeId)
            .into_par_iter()
            .filter(|&node| self.is_unsupported(node))
            .count()
    }

    /// Every color, the heaviest first.
    pub fn clusters(&self) -> Vec<Cluster> {
        let hypergraph = self.hypergraph;
        let tally = |color| {
            let mut cluster = Cluster { color, ..Cluster::default() };
            for edge in hypergraph.edges_with_color(color) {
                let (units, satisfied) = (hypergraph.units(edge), self.satisfied[edge as usize]);
                cluster.edges += 1;
                cluster.units += units;
                cluster.satisfied_edges += usize::from(satisfied);
                cluster.satisfied_units += u64::from(satisfied) * units;
            }
            cluster
        };
        let mut clusters: Vec<Cluster> =
            (0..hypergraph.color_count() as ColorId).into_par_iter().map(tally).collect();
        for (node, &color) in (0..).zip(self.coloring) {
            if let Some(cluster) = clusters.get_mut(color as usize) {
                cluster.nodes += 1;
                cluster.unsupported += usize::from(self.is_unsupported(node));
            }
        }
        clusters.sort_by_key(|cluster| std::cmp::Reverse(cluster.units));
        clusters
    }
}
