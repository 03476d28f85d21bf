//! `minecc convert`

use crate::input::Input;
use crate::output::{check_targets, tell};
use crate::progress::Spinner;
use minecc::Hypergraph;
use minecc_formats::Format;
use std::path::PathBuf;

/// Write a hypergraph in another format; .ecc opens fastest
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minecc convert recipes.csv recipes.ecc")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The file to write, gzipped if its name ends in .gz; - is standard output
    #[arg(help_heading = "Arguments")]
    output: PathBuf,
    /// The format to write: ecc, lines, csv, tsv, hif or jsonl [default: by extension]
    #[arg(long, value_name = "FORMAT", help_heading = "Options")]
    to: Option<Format>,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let format = minecc_formats::output_format(&self.output, self.to)?;
        check_targets(&[Some(&self.input.path)], &[Some(&self.output)])?;
        save(&self.input.load()?, &self.output, format)
    }
}

pub fn save(hypergraph: &Hypergraph, path: &std::path::Path, format: Format) -> anyhow::Result<()> {
    let warnings =
        Spinner::during("writing", || minecc_formats::write(hypergraph, path, Some(format)))?;
    warnings.iter().for_each(|warning| tell(warning));
    Ok(())
}
