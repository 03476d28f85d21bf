//! `minecc stats`

use crate::console::print;
use crate::facts::Facts;
use crate::input::Input;
use crate::progress::Spinner;
use minecc::{Hypergraph, LpSizes};
use serde_json::json;

/// Count nodes, edges, colors and pins
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minecc stats recipes.csv --bad-pairs --json")]
pub struct Args {
    /// Also count the pairs of edges that differ in color and share a node, and the LPs' constraints
    #[arg(long)]
    bad_pairs: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let hypergraph = self.input.load()?;
        let mut facts = Facts::about(&hypergraph);
        describe_counts(&hypergraph, &mut facts);
        if self.bad_pairs {
            let sizes = Spinner::during("counting bad pairs", || minecc::lp_sizes(&hypergraph));
            describe_lp_sizes(sizes, &mut facts);
        }
        print(&facts.render(self.json))
    }
}

fn describe_counts(hypergraph: &Hypergraph, facts: &mut Facts) {
    let largest = hypergraph.max_edge_size();
    facts.line("nodes", hypergraph.node_count());
    facts.line("edges", hypergraph.edge_count());
    facts.line("colors", hypergraph.color_count());
    facts.line("pins", hypergraph.pin_count());
    facts.line("max edge size", largest);
    facts.line("total weight", minecc_report::short(hypergraph.total_weight()));
    facts.key("max_edge_size", largest);
}

fn describe_lp_sizes(sizes: LpSizes, facts: &mut Facts) {
    let LpSizes { ecc, vc, cp, .. } = sizes;
    facts.line("bad pairs", vc);
    facts.line("constraints", format!("LP_ECC {ecc}, LP_VC {vc}, LP_CP {cp}"));
    facts.key("bad_pairs", vc);
    facts.key("constraints", json!({ "lp_ecc": ecc, "lp_vc": vc, "lp_cp": cp }));
}
