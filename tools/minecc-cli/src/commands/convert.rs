//! `minecc convert`

use crate::input::Input;
use crate::outputs::Outputs;
use minecc_formats::{Format, check_outputs};
use std::path::PathBuf;

/// Write a hypergraph in another format; .ecc opens fastest
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minecc convert recipes.csv recipes.ecc")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The file to write, packed if its name ends in .gz, .zst, .bz2 or .xz; - is standard output
    #[arg(help_heading = "Arguments")]
    output: PathBuf,
    /// The format to write: ecc, lines, csv, tsv, parquet, hif or jsonl [default: by extension]
    #[arg(long, value_name = "FORMAT", help_heading = "Options")]
    to: Option<Format>,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let format = minecc_formats::output_format(&self.output, self.to)?;
        check_outputs(&self.input.files(), &[&self.output])?;
        let hypergraph = self.input.load()?;
        let mut outputs = Outputs::default();
        outputs.add_hypergraph(&self.output, &hypergraph, format);
        outputs.write()
    }
}
