//! A coloring, color by color.

use crate::slack::Slack;
use crate::{Recount, align, short, shorten};
use minecc::{ColorId, EdgeId, Hypergraph, NodeId};
use minecc_parallel::{GRAIN, map_chunks};
use std::cmp::Reverse;
use std::ops::Range;

/// One color's part in a coloring.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cluster {
    /// The color.
    pub color: ColorId,
    /// The nodes that have it. A wildcard counts for no color.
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

    /// Whether it has weight, and at least a tenth of that is satisfied.
    pub fn is_active(&self) -> bool {
        self.units > 0 && self.satisfied_units >= self.units.div_ceil(10)
    }

    fn add(&mut self, other: &Self) {
        self.nodes += other.nodes;
        self.unsupported_nodes += other.unsupported_nodes;
        self.edges += other.edges;
        self.satisfied_edges += other.satisfied_edges;
        self.units += other.units;
        self.satisfied_units += other.satisfied_units;
    }

    /// The weight of the heaviest of these, and at least 1.
    pub(crate) fn most_units(clusters: &[Self]) -> u64 {
        clusters.iter().map(|cluster| cluster.units).fold(1, u64::max)
    }

    /// The counts of several colors together. The result's own color means nothing.
    pub(crate) fn total(clusters: &[Self]) -> Self {
        let mut total = Self::default();
        clusters.iter().for_each(|cluster| total.add(cluster));
        total
    }
}

/// Every color of the hypergraph: the heaviest first, or [in their order](Hypergraph::has_ordered_colors).
pub fn clusters(recount: &Recount) -> Vec<Cluster> {
    let mut clusters = edges_by_color(recount);
    count_nodes(recount, &mut clusters);
    if !recount.hypergraph().has_ordered_colors() {
        clusters.sort_by_key(|cluster| Reverse(cluster.units));
    }
    clusters
}

/// The quick part of [`clusters`]: indexed by color, with the edges counted and not the nodes.
pub fn edges_by_color(recount: &Recount) -> Vec<Cluster> {
    let hypergraph = recount.hypergraph();
    let colors = 0..hypergraph.color_count() as ColorId;
    let mut clusters: Vec<_> =
        colors.map(|color| Cluster { color, ..Cluster::default() }).collect();
    let pieces = map_chunks(hypergraph.edge_count(), GRAIN, |edges| count_edges(recount, edges));
    for part in pieces.iter().flatten() {
        clusters[part.color as usize].add(part);
    }
    clusters
}

/// Edges are numbered color by color, so a range of them is a few runs of one color each.
fn count_edges(recount: &Recount, mut edges: Range<usize>) -> Vec<Cluster> {
    let hypergraph = recount.hypergraph();
    let mut runs = Vec::new();
    while !edges.is_empty() {
        let color = hypergraph.color(edges.start as EdgeId);
        let end = hypergraph.edges_with_color(color).end.min(edges.end as EdgeId);
        let mut run = Cluster { color, ..Cluster::default() };
        for edge in edges.start as EdgeId..end {
            let is_satisfied = recount.is_satisfied(edge);
            run.edges += 1;
            run.units += hypergraph.units(edge);
            run.satisfied_edges += usize::from(is_satisfied);
            run.satisfied_units += u64::from(is_satisfied) * hypergraph.units(edge);
        }
        runs.push(run);
        edges.start = end as usize;
    }
    runs
}

/// `clusters` is indexed by color. A color that no edge has counts nowhere.
fn count_nodes(recount: &Recount, clusters: &mut [Cluster]) {
    let nodes = 0..recount.hypergraph().node_count() as NodeId;
    for node in nodes.filter(|&node| !recount.is_wildcard(node)) {
        let is_unsupported = recount.is_unsupported(node);
        for &color in recount.colors_of(node) {
            if let Some(cluster) = clusters.get_mut(color as usize) {
                cluster.nodes += 1;
                cluster.unsupported_nodes += usize::from(is_unsupported);
            }
        }
    }
}

/// The [`clusters`] of a coloring of `hypergraph`, as aligned text under a header.
pub fn color_table(hypergraph: &Hypergraph, clusters: &[Cluster]) -> String {
    color_table_with(hypergraph, clusters, None)
}

/// As [`color_table`]. Under a limit, it has each color's loss, and marks those at the limit.
pub(crate) fn color_table_with(
    hypergraph: &Hypergraph,
    clusters: &[Cluster],
    slack: Option<&Slack>,
) -> String {
    let mut header = vec!["color", "nodes", "no evidence", "edges", "weight satisfied"];
    if slack.is_some() {
        header.extend(["weight lost", "at limit"]);
    }
    let mut rows = vec![header.into_iter().map(String::from).collect()];
    for cluster in clusters {
        let mut row = vec![
            shorten(hypergraph.color_name(cluster.color)),
            cluster.nodes.to_string(),
            cluster.unsupported_nodes.to_string(),
            cluster.edges.to_string(),
            format!("{:.1}%", 100.0 * cluster.satisfied_share()),
        ];
        if let Some(slack) = slack {
            row.push(short(slack.lost_weight(cluster.color)));
            row.extend(slack.is_at_limit(cluster.color).then(|| "yes".into()));
        }
        rows.push(row);
    }
    align(&rows, 1)
}
