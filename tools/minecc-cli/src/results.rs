//! What `solve` and `verify` both tell of a coloring.

use crate::agreement::Agreement;
use crate::breakdown::{Breakdown, Cluster};
use crate::output::{Facts, align, exact, shorten, tell};
use minecc::{Decimal, Hypergraph};
use minecc_formats::Labels;
use serde_json::{Value, json};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Extras {
    /// Show a table by color: nodes, edges, and share of weight satisfied
    #[arg(long)]
    by_color: bool,
    /// Write the unsatisfied edges, as TSV or .csv
    #[arg(long, value_name = "FILE")]
    pub unsatisfied: Option<PathBuf>,
    /// Compare with known node labels, in the form of a coloring: accuracy and adjusted Rand index
    #[arg(long, value_name = "FILE")]
    pub truth: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
}

impl Extras {
    pub fn load_truth(&self, hypergraph: &Hypergraph) -> anyhow::Result<Option<Labels>> {
        let truth = self
            .truth
            .as_ref()
            .map(|path| minecc_formats::read_labels(hypergraph, path))
            .transpose()?;
        truth.iter().flat_map(|labels| &labels.notes).for_each(|note| tell(note));
        Ok(truth)
    }

    /// Adds what is known of a coloring of this `cost`, and writes the files that were asked for.
    pub fn describe(
        &self,
        breakdown: &Breakdown,
        cost: Decimal,
        truth: Option<&Labels>,
        facts: &mut Facts,
    ) -> anyhow::Result<()> {
        let Breakdown { hypergraph, coloring, .. } = *breakdown;
        let (total, unsupported) = (hypergraph.total_weight(), breakdown.unsupported());
        let satisfied = satisfied_share(cost, total);
        facts.line("satisfied", format!("{:.2}% of the weight {total}", 100.0 * satisfied));
        facts.line(
            "no evidence",
            format!("{unsupported} of {} nodes are in no satisfied edge", hypergraph.node_count()),
        );
        facts.key("satisfied_share", satisfied);
        facts.key("unsupported_nodes", unsupported);
        if let Some(truth) = truth {
            let Agreement { nodes, accuracy, adjusted_rand_index } =
                Agreement::new(hypergraph, coloring, truth);
            facts.line("accuracy", format!("{accuracy:.4} on {nodes} labelled nodes; adjusted Rand index {adjusted_rand_index:.4}"));
            facts.key("labelled_nodes", nodes);
            facts.key("accuracy", accuracy);
            facts.key("adjusted_rand_index", adjusted_rand_index);
        }
        if self.by_color {
            by_color(hypergraph, &breakdown.clusters(), facts);
        }
        if let Some(path) = &self.unsatisfied {
            minecc_formats::write_unsatisfied(hypergraph, coloring, path)?;
        }
        Ok(())
    }
}

fn by_color(hypergraph: &Hypergraph, clusters: &[Cluster], facts: &mut Facts) {
    let object = |cluster: &Cluster| {
        json!({
            "color": hypergraph.color_name(cluster.color),
            "nodes": cluster.nodes,
            "unsupported_nodes": cluster.unsupported,
            "edges": cluster.edges,
            "satisfied_edges": cluster.satisfied_edges,
            "satisfied_share": cluster.satisfied_share(),
        })
    };
    facts.key("by_color", clusters.iter().map(object).collect::<Value>());
    let mut rows = vec![
        ["color", "nodes", "no evidence", "edges", "weight satisfied"].map(String::from).to_vec(),
    ];
    for cluster in clusters {
        let mut row = vec![shorten(hypergraph.color_name(cluster.color))];
        row.extend(
            [cluster.nodes, cluster.unsupported, cluster.edges].map(|count| count.to_string()),
        );
        row.push(format!("{:.1}%", 100.0 * cluster.satisfied_share()));
        rows.push(row);
    }
    facts.table = format!("\n{}", align(&rows, 1));
}

/// Adds a cost and, if there is one, its bound.
pub fn describe_quality(cost: Decimal, bound: Option<Decimal>, facts: &mut Facts) {
    facts.line("cost", cost);
    facts.key("cost", exact(cost));
    let Some(bound) = bound else { return };
    let ratio = if cost == bound { 1.0 } else { cost.ratio(bound) };
    facts.line("lower bound", bound);
    facts.line(
        "ratio",
        if cost == bound {
            "1 (optimal)".into()
        } else {
            format!("{ratio:.6} (gap {:.4}%)", 100.0 * gap(cost, bound))
        },
    );
    facts.key("lower_bound", exact(bound));
    facts.key("ratio", ratio);
    facts.key("gap", gap(cost, bound));
    facts.key("optimal", cost == bound);
}

/// Cost minus bound, as a share of the cost.
pub fn gap(cost: Decimal, bound: Decimal) -> f64 {
    if cost == bound { 0.0 } else { 1.0 - bound.ratio(cost) }
}

pub fn satisfied_share(cost: Decimal, total: Decimal) -> f64 {
    if total == Decimal::ZERO { 1.0 } else { 1.0 - cost.ratio(total) }
}
