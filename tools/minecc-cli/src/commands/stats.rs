//! `minecc stats`

use crate::input::Input;
use crate::output::{Facts, print};
use crate::progress::Spinner;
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
        let (mut facts, largest) = (Facts::about(&hypergraph), hypergraph.max_edge_size());
        facts.line("nodes", hypergraph.node_count());
        facts.line("edges", hypergraph.edge_count());
        facts.line("colors", hypergraph.color_count());
        facts.line("pins", hypergraph.pin_count());
        facts.line("max edge size", largest);
        facts.line("total weight", hypergraph.total_weight());
        facts.key("max_edge_size", largest);
        if self.bad_pairs {
            let sizes = Spinner::during("counting bad pairs", || minecc::lp_sizes(&hypergraph));
            facts.line("bad pairs", sizes.vc);
            facts.line(
                "constraints",
                format!("LP_ECC {}, LP_VC {}, LP_CP {}", sizes.ecc, sizes.vc, sizes.cp),
            );
            facts.key("bad_pairs", sizes.vc);
            facts.key(
                "constraints",
                json!({ "lp_ecc": sizes.ecc, "lp_vc": sizes.vc, "lp_cp": sizes.cp }),
            );
        }
        print(&facts.render(self.json))
    }
}
