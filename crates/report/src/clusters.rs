//! A coloring, color by color.

use crate::{Recount, align, shorten};
use minecc::{ColorId, Hypergraph};
use rayon::prelude::*;
use std::cmp::Reverse;

/// One color's part in a coloring.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cluster {
    /// The color.
    pub color: ColorId,
    /// The nodes that took it.
    pub nodes: usize,
    /// Those of its nodes that are in no satisfied edge.
    pub unsupported_nodes: usize,
    /// The edges that have it.
    pub edges: usize,
    /// Those of its edges that are satisfied.
    pub satisfied_edges: usize,
    /// The weight of its edges, in the hypergraph's [units](Hypergraph::unit).
    pub units: u64,
    /// The weight of its satisfied edges, in the same units.
    pub satisfied_units: u64,
}

impl Cluster {
    /// The share of its weight that is satisfied; 1 if it has none.
    pub fn satisfied_share(&self) -> f64 {
        if self.units == 0 { 1.0 } else { self.satisfied_units as f64 / self.units as f64 }
    }

    /// The counts of several colors together. The result's own color means nothing.
    pub(crate) fn total(clusters: &[Self]) -> Self {
        let mut total = Self::default();
        for cluster in clusters {
            total.nodes += cluster.nodes;
            total.unsupported_nodes += cluster.unsupported_nodes;
            total.edges += cluster.edges;
            total.satisfied_edges += cluster.satisfied_edges;
            total.units += cluster.units;
            total.satisfied_units += cluster.satisfied_units;
        }
        total
    }
}

/// Every color of the hypergraph, the heaviest first.
pub fn clusters(recount: &Recount) -> Vec<Cluster> {
    let colors = (0..recount.hypergraph().color_count() as ColorId).into_par_iter();
    let mut clusters: Vec<Cluster> = colors.map(|color| count_edges(recount, color)).collect();
    count_nodes(recount, &mut clusters);
    clusters.sort_by_key(|cluster| Reverse(cluster.units));
    clusters
}

fn count_edges(recount: &Recount, color: ColorId) -> Cluster {
    let mut cluster = Cluster { color, ..Cluster::default() };
    for edge in recount.hypergraph().edges_with_color(color) {
        let units = recount.hypergraph().units(edge);
        cluster.edges += 1;
        cluster.units += units;
        if recount.is_satisfied(edge) {
            cluster.satisfied_edges += 1;
            cluster.satisfied_units += units;
        }
    }
    cluster
}

/// `clusters` is indexed by color. A node whose color no edge has counts nowhere.
fn count_nodes(recount: &Recount, clusters: &mut [Cluster]) {
    for (node, &color) in (0..).zip(recount.coloring()) {
        if let Some(cluster) = clusters.get_mut(color as usize) {
            cluster.nodes += 1;
            cluster.unsupported_nodes += usize::from(recount.is_unsupported(node));
        }
    }
}

/// The [`clusters`] of a coloring of `hypergraph`, as aligned text under a header.
pub fn color_table(hypergraph: &Hypergraph, clusters: &[Cluster]) -> String {
    let header = ["color", "nodes", "no evidence", "edges", "weight satisfied"];
    let mut rows = vec![header.map(String::from).to_vec()];
    for cluster in clusters {
        rows.push(vec![
            shorten(color_name(hypergraph, cluster.color)),
            cluster.nodes.to_string(),
            cluster.unsupported_nodes.to_string(),
            cluster.edges.to_string(),
            format!("{:.1}%", 100.0 * cluster.satisfied_share()),
        ]);
    }
    align(&rows, 1)
}

/// A coloring that was read from a file may use a color that the hypergraph has no name for.
pub(crate) fn color_name(hypergraph: &Hypergraph, color: ColorId) -> &str {
    let is_known = (color as usize) < hypergraph.color_count();
    if is_known { hypergraph.color_name(color) } else { "(a color of no edge)" }
}
