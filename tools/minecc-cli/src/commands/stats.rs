//! `minecc stats`

use crate::console::Summary;
use crate::input::Input;
use crate::progress::Spinner;
use minecc_report::Facts;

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
        let mut facts = Facts::stats(&hypergraph);
        if self.bad_pairs {
            let sizes = Spinner::during("counting bad pairs", || minecc::lp_sizes(&hypergraph));
            facts.add_lp_sizes(sizes);
        }
        Summary::choose(self.json, &[])?.show(facts)
    }
}
