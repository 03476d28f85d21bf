//! What `solve` and `verify` both tell of a coloring.

use crate::console::tell;
use crate::facts::{Facts, exact};
use crate::outputs::Outputs;
use minecc::{Decimal, Hypergraph};
use minecc_formats::{Labels, ReadOptions};
use minecc_report::{
    Agreement, Cluster, Quality, Recount, color_table, satisfied_share, short, short_bound,
};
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
    pub fn load_truth(
        &self,
        hypergraph: &Hypergraph,
        options: &ReadOptions,
    ) -> anyhow::Result<Option<Labels>> {
        let Some(path) = &self.truth else { return Ok(None) };
        let labels = minecc_formats::read_labels_with(hypergraph, path, options)?;
        labels.notes.iter().for_each(|note| tell(note));
        Ok(Some(labels))
    }

    /// Adds what is known of a coloring of this `cost`. `by_color` need only have its edges counted.
    pub fn describe(
        &self,
        recount: &Recount,
        by_color: &[Cluster],
        cost: Decimal,
        truth: Option<&Labels>,
        facts: &mut Facts,
    ) {
        describe_support(recount, cost, facts);
        facts.key("active_colors", minecc_report::active_colors(by_color));
        if let Some(truth) = truth {
            describe_agreement(
                Agreement::new(recount, &truth.of_node, &truth.names),
                recount,
                facts,
            );
        }
        if self.by_color {
            describe_clusters(recount, facts);
        }
    }

    pub fn add_outputs<'a>(&'a self, recount: &'a Recount, outputs: &mut Outputs<'a>) {
        outputs.add(self.unsatisfied.as_deref(), |path| {
            minecc_formats::write_unsatisfied_of(recount, path)
        });
    }
}

/// Adds a cost that has no bound beside it.
pub fn describe_cost(cost: Decimal, facts: &mut Facts) {
    facts.line("cost", short(cost));
    facts.key("cost", exact(cost));
}

/// Adds a cost and its bound.
pub fn describe_quality(quality: Quality, facts: &mut Facts) {
    facts.line("cost", quality.short_cost());
    facts.line("lower bound", short_bound(quality.bound));
    if quality.is_optimal() {
        facts.line("ratio", "1 (optimal)");
    } else {
        facts.line("ratio", format!("{:.6} (gap {})", quality.ratio(), quality.short_gap()));
    }
    facts.key("cost", exact(quality.cost));
    facts.key("lower_bound", exact(quality.bound));
    facts.key("ratio", quality.ratio());
    facts.key("gap", quality.gap());
    facts.key("optimal", quality.is_optimal());
}

fn describe_support(recount: &Recount, cost: Decimal, facts: &mut Facts) {
    let total = recount.hypergraph().total_weight();
    let satisfied = satisfied_share(cost, total);
    facts.line("satisfied", format!("{:.2}% of the weight {}", 100.0 * satisfied, short(total)));
    facts.key("satisfied_share", satisfied);

    let nodes = recount.hypergraph().node_count();
    let unsupported = recount.unsupported_nodes();
    facts.line("no evidence", format!("{unsupported} of {nodes} nodes are in no satisfied edge"));
    facts.key("unsupported_nodes", unsupported);
}

fn describe_agreement(agreement: Agreement, recount: &Recount, facts: &mut Facts) {
    let Agreement { nodes, accuracy, adjusted_rand_index: index, .. } = agreement;
    facts.line(
        "accuracy",
        format!("{accuracy:.4} on {nodes} labelled nodes; adjusted Rand index {index:.4}"),
    );
    facts.key("labelled_nodes", nodes);
    facts.key("accuracy", accuracy);
    facts.key("adjusted_rand_index", index);
    let of_any_color = agreement.accuracy_of_any_color;
    facts.key("accuracy_of_any_color", of_any_color);
    if recount.has_shared_nodes() {
        facts.line("any color", format!("{of_any_color:.4} have their label among their colors"));
    }
}

fn describe_clusters(recount: &Recount, facts: &mut Facts) {
    let hypergraph = recount.hypergraph();
    let clusters = minecc_report::clusters(recount);
    let object = |cluster: &Cluster| {
        json!({
            "color": hypergraph.color_name(cluster.color),
            "nodes": cluster.nodes,
            "unsupported_nodes": cluster.unsupported_nodes,
            "edges": cluster.edges,
            "satisfied_edges": cluster.satisfied_edges,
            "satisfied_share": cluster.satisfied_share(),
        })
    };
    facts.key("by_color", clusters.iter().map(object).collect::<Value>());
    facts.table(color_table(hypergraph, &clusters));
}
