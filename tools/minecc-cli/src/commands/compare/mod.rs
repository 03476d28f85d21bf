//! `minecc compare`. Each run is a process of its own, so that its peak memory is its own, and its
//! failure does not end the others.

mod figures;
mod run;
mod table;

use crate::console::tell;
use crate::input::{Reading, algorithm_parser, parse_seconds};
use crate::outputs::{Outputs, check_names};
use crate::process::cleanup::Scratch;
use crate::progress::Spinner;
use figures::Figures;
use minecc::Algorithm;
use minecc_formats::Content;
use run::{Failure, Run};
use std::path::{Path, PathBuf};
use std::time::Duration;
use table::{Row, Style};

/// Run algorithms side by side: ratio, mean time and its deviation, and peak memory
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  minecc compare a.txt b.ecc --algorithms vc-flow,flow,auto --runs 5 --format markdown"
)]
pub struct Args {
    /// The hypergraphs
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    /// The algorithms, with commas between them
    #[arg(long, short, alias = "algorithm", value_name = "NAMES", value_delimiter = ',', default_value = "local-ratio,flow,auto", value_parser = algorithm_parser())]
    algorithms: Vec<Algorithm>,
    /// Runs of each algorithm on each input
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// The limit of one run
    #[arg(long, value_name = "SECONDS", default_value = "900", value_parser = parse_seconds)]
    time_limit: Duration,
    /// The seed of the first run; later runs count up from it
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// The form of the table [default: by the extension of --output, or table]
    #[arg(long)]
    format: Option<Style>,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// The file to write
    #[arg(long, short, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let style = self.style();
        check_names(
            if style.is_some() { Content::Text } else { Content::Table },
            [Some(&self.output)],
        )?;
        let files = self.inputs.iter().flat_map(|input| self.reading.files(input));
        minecc_formats::check_outputs(&files.collect::<Vec<_>>(), &[&self.output])?;
        let scratch = Scratch::new()?;
        let copies = self.copy_inputs(&scratch)?;
        let mut rows = Vec::new();
        for (input, copy) in self.inputs.iter().zip(&copies) {
            rows.extend(self.algorithms.iter().map(|&algorithm| self.row(input, copy, algorithm)));
        }
        let mut outputs = Outputs::default();
        outputs.add(Some(&self.output), |path| match style {
            Some(style) => {
                minecc_formats::write_atomically(path, |out| table::write(&rows, style, out))
            }
            None => table::for_programs(&rows).write(path),
        });
        outputs.write()
    }

    /// All inputs are read first, so that a bad one does not waste the runs before it.
    fn copy_inputs(&self, scratch: &Scratch) -> anyhow::Result<Vec<PathBuf>> {
        let mut copies = Vec::new();
        for (number, input) in self.inputs.iter().enumerate() {
            let copy = scratch.file(&format!("{number}.ecc"));
            minecc_formats::write(&self.reading.load(input)?, &copy, None)?;
            copies.push(copy);
        }
        Ok(copies)
    }

    fn row(&self, input: &Path, copy: &Path, algorithm: Algorithm) -> Row {
        let name = input.file_stem().unwrap_or(input.as_os_str()).to_string_lossy().into_owned();
        let outcome =
            Spinner::during(&format!("{name}: {algorithm}"), || self.measure(copy, algorithm));
        if let Err(failure) = &outcome {
            tell(&format!("{}: {algorithm}: {}", input.display(), failure.cause));
        }
        Row { input: name, algorithm, outcome }
    }

    /// Gives up at the first run that fails.
    fn measure(&self, input: &Path, algorithm: Algorithm) -> Result<Figures, Failure> {
        let mut results = Vec::new();
        for number in 0..self.runs {
            let seed = self.seed.wrapping_add(number.into());
            results.push(Run { input, algorithm, seed, time_limit: self.time_limit }.result()?);
        }
        Ok(Figures::of(&results))
    }

    /// `None` if the file's name asks for a table as any other output has it.
    fn style(&self) -> Option<Style> {
        if self.json { Some(Style::Json) } else { self.format.or_else(|| Style::of(&self.output)) }
    }
}
