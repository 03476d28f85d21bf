//! `minecc export`

use crate::export::{Model, Program, write_dimacs, write_legend, write_lp, write_mps};
use crate::input::Input;
use crate::output::{check_targets, tell};
use crate::progress::Spinner;
use anyhow::ensure;
use minecc_formats::write_atomically;
use std::path::PathBuf;

/// An MPS file is sorted by column in memory, at 24 bytes a bad pair.
const MAX_MPS_PAIRS: u64 = 100_000_000;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Kind {
    /// The paper's flow network, as a DIMACS maximum-flow problem
    Dimacs,
    /// A linear program in CPLEX's LP format
    Lp,
    /// A linear program in free MPS format
    Mps,
}

/// Write the paper's flow network or linear programs, for other solvers
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minecc export lp recipes.csv model.lp --model ecc --binary")]
pub struct Args {
    /// What to write
    kind: Kind,
    /// The linear program [default: ecc]
    #[arg(long)]
    model: Option<Program>,
    /// Make the variables binary
    #[arg(long)]
    binary: bool,
    /// Also write a TSV table that names the node and color of each variable x
    #[arg(long, value_name = "FILE")]
    legend: Option<PathBuf>,
    /// The same as OUTPUT
    #[arg(short = 'o', long = "output", value_name = "FILE", conflicts_with = "output")]
    file: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
    /// The file to write [default: standard output]
    #[arg(help_heading = "Arguments")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let asks_for_lp = self.model.is_some() || self.binary || self.legend.is_some();
        ensure!(
            self.kind != Kind::Dimacs || !asks_for_lp,
            "--model, --binary and --legend are for lp and mps"
        );
        let output = self.output.or(self.file).unwrap_or("-".into());
        check_targets(&[Some(&self.input.path)], &[Some(&output), self.legend.as_ref()])?;
        let hypergraph = self.input.load()?;
        let model = Model::new(&hypergraph, self.model.unwrap_or(Program::Ecc), self.binary);
        if self.kind == Kind::Mps && self.model == Some(Program::Vc) {
            let pairs = minecc::count_bad_pairs(&hypergraph);
            ensure!(
                pairs <= MAX_MPS_PAIRS,
                "LP_VC has {pairs} rows, past the limit of {MAX_MPS_PAIRS} for MPS; export it as lp, or use --model cp, which has the same value"
            );
        }
        if self.kind == Kind::Dimacs && hypergraph.is_rounded() {
            tell(&format!(
                "warning: the weights are rounded down to multiples of {}",
                hypergraph.unit()
            ));
        }
        Spinner::during("writing", || {
            write_atomically(&output, |out| match self.kind {
                Kind::Dimacs => write_dimacs(&hypergraph, out),
                Kind::Lp => write_lp(&model, out),
                Kind::Mps => write_mps(&model, out),
            })
        })?;
        if let Some(path) = &self.legend {
            write_atomically(path, |out| write_legend(&model, out))?;
        }
        Ok(())
    }
}
