//! `minecc compare`. Each run is a process of its own, so that its peak memory is its own, and its
//! failure does not end the others.

use super::comparison::{Cell, Figures, Style, render};
use crate::input::{Reading, algorithm_parser, parse_seconds};
use crate::output::{check_targets, tell};
use crate::progress::Spinner;
use minecc::Algorithm;
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// A run that is still going this long after its time limit is killed.
const GRACE: Duration = Duration::from_secs(2);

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
        check_targets(&self.inputs.iter().map(Some).collect::<Vec<_>>(), &[Some(&self.output)])?;
        // All inputs are read first, so that a bad one does not waste the runs before it.
        let folder = tempfile::tempdir()?;
        let copy = |i: usize| folder.path().join(format!("{i}.ecc"));
        for (i, input) in self.inputs.iter().enumerate() {
            minecc_formats::write(&self.reading.load(input)?, &copy(i), None)?;
        }
        let mut rows = Vec::new();
        for (i, input) in self.inputs.iter().enumerate() {
            let name =
                input.file_stem().unwrap_or(input.as_os_str()).to_string_lossy().into_owned();
            let mut cells = Vec::new();
            for &algorithm in &self.algorithms {
                let runs = || {
                    (0..self.runs)
                        .map(|run| self.run_once(&copy(i), algorithm, run))
                        .collect::<Result<Vec<_>, _>>()
                };
                let cell: Cell = Spinner::during(&format!("{name}: {algorithm}"), runs)
                    .map(|runs| Figures::of(&runs))
                    .map_err(|(mark, cause)| {
                        tell(&format!("{}: {algorithm}: {cause}", input.display()));
                        mark
                    });
                cells.push(cell);
            }
            rows.push((name, cells));
        }
        let style = if self.json {
            Style::Json
        } else {
            self.format.unwrap_or_else(|| Style::of(&self.output))
        };
        let table = render(&self.algorithms, &rows, style);
        Ok(minecc_formats::write_atomically(&self.output, |out| out.write_all(table.as_bytes()))?)
    }

    /// The run's JSON, or the mark for its cell and the cause.
    fn run_once(
        &self,
        input: &Path,
        algorithm: Algorithm,
        run: u32,
    ) -> Result<Value, (&'static str, String)> {
        let failed = |error: std::io::Error| ("failed", error.to_string());
        let timed_out = || ("timed out", format!("timed out after {:?}", self.time_limit));
        let mut child = Command::new(std::env::current_exe().map_err(failed)?)
            .args(["solve", "--json", "--algorithm", algorithm.name()])
            .arg(format!("--threads={}", rayon::current_num_threads()))
            .arg(format!("--seed={}", self.seed.wrapping_add(run.into())))
            .arg(format!("--time-limit={}", self.time_limit.as_secs_f64()))
            .arg(input)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .map_err(failed)?;
        let started = Instant::now();
        while child.try_wait().map_err(failed)?.is_none() {
            if started.elapsed() > self.time_limit.saturating_add(GRACE) {
                child.kill().and_then(|()| child.wait()).map_err(failed)?;
                return Err(timed_out());
            }
            std::thread::sleep(Duration::from_millis(20));
        }
        let output = child.wait_with_output().map_err(failed)?;
        let message = String::from_utf8_lossy(&output.stderr);
        let cause = message
            .rsplit_once(".ecc: ")
            .map_or(&message[..], |(_, cause)| cause)
            .trim()
            .to_owned();
        match serde_json::from_slice::<Value>(&output.stdout) {
            Ok(result)
                if result["stop"] == "time-limit"
                    || result["seconds"]["solve"].as_f64()
                        > Some(self.time_limit.as_secs_f64()) =>
            {
                Err(timed_out())
            }
            Ok(result) => Ok(result),
            _ if output.status.code().is_none() && cause.is_empty() => {
                Err(("killed", "the system ended the run, most likely for lack of memory".into()))
            }
            _ if cause.contains("memory") => Err(("does not fit", cause)),
            _ if output.status.code() == Some(2) => Err(("not available", cause)),
            _ => Err(("failed", cause)),
        }
    }
}
