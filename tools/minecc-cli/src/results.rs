//! What `solve` and `verify` both tell of a coloring.

use crate::console::tell;
use crate::outputs::Outputs;
use minecc::{Decimal, Hypergraph, Limit, Model};
use minecc_check::Rules;
use minecc_formats::{Error, Labels, ReadOptions, check_certificate_under, check_proof_file};
use minecc_report::{Agreement, Cluster, Evidence, Facts, Recount};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Extras {
    /// Show a table by color: nodes, edges, and share of weight satisfied
    #[arg(long)]
    by_color: bool,
    /// Write the unsatisfied edges, as TSV, or .csv, .parquet, .json or .jsonl
    #[arg(long, value_name = "FILE")]
    unsatisfied: Option<PathBuf>,
    /// Write a table with each node's share in its color, its next best color, and the margin to that
    #[arg(long, value_name = "FILE")]
    explain_nodes: Option<PathBuf>,
    /// Write a table with the nodes that fail each edge, and the color that most of them have
    #[arg(long, value_name = "FILE")]
    explain_edges: Option<PathBuf>,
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
        limit: Option<Limit>,
        truth: Option<&Labels>,
        facts: &mut Facts,
    ) {
        facts.add_support(recount, by_color, cost);
        if let Some(truth) = truth {
            facts.add_agreement(recount, Agreement::new(recount, &truth.of_node, &truth.names));
        }
        if self.by_color {
            facts.add_clusters_under(recount, limit);
        }
    }

    /// The files for tables, where the user asked for them.
    pub fn tables(&self) -> [Option<&PathBuf>; 3] {
        [&self.unsatisfied, &self.explain_nodes, &self.explain_edges].map(Option::as_ref)
    }

    pub fn add_outputs<'a>(
        &'a self,
        recount: &'a Recount,
        model: Model,
        limit: Option<Limit>,
        outputs: &mut Outputs<'a>,
    ) {
        outputs.add(self.unsatisfied.as_deref(), |path| {
            minecc_formats::write_unsatisfied_of(recount, path)
        });
        outputs.add(self.explain_nodes.as_deref(), move |path| {
            minecc_report::explain_nodes_under(recount, model, limit).table().write(path)
        });
        outputs.add(self.explain_edges.as_deref(), move |path| {
            minecc_report::explain_edges_under(recount, limit).table().write(path)
        });
    }
}

/// Checks the files of `--certificate` and `--proof`. One that cannot be read is an error.
pub fn check_bounds(
    hypergraph: &Hypergraph,
    rules: &Rules,
    certificate: Option<&Path>,
    proof: Option<&Path>,
    options: &ReadOptions,
) -> Result<Evidence, Error> {
    let mut evidence = Evidence::default();
    if let Some(path) = certificate {
        evidence.certificate = Some(check_certificate_under(hypergraph, rules, path, options)?);
    }
    if let Some(path) = proof {
        evidence.set_proof(path, check_proof_file(hypergraph, rules, path, options)?);
    }
    Ok(evidence)
}
