//! `minecc solve`

use crate::console::{Summary, tell};
use crate::facts::{Facts, exact};
use crate::input::{Input, algorithm_parser, parse_seconds};
use crate::outputs::Outputs;
use crate::process::{memory, signals};
use crate::progress::Spinner;
use crate::results::{Extras, describe_quality};
use anyhow::{Context, ensure};
use minecc::{Algorithm, Control, Hypergraph, Options, Solution};
use minecc_formats::check_outputs;
use minecc_report::{Quality, Recount, short_bound};
use serde_json::Map;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Color the nodes, and prove how close to the optimum the coloring is
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  minecc solve recipes.csv -o coloring.tsv --certificate proof.txt"
)]
pub struct Args {
    /// The algorithm
    #[arg(long, short, value_name = "NAME", default_value_t, value_parser = algorithm_parser())]
    algorithm: Algorithm,
    /// The seed of every random choice
    #[arg(long, value_name = "S", default_value_t = Options::default().seed)]
    seed: u64,
    /// Stop auto once cost minus bound is at most this share of the cost
    #[arg(long, value_name = "G", default_value_t = Options::default().gap)]
    gap: f64,
    /// Run auto until the optimum is proved
    #[arg(long)]
    exact: bool,
    /// Stop after this time with the best coloring and bound so far, as Ctrl-C does
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    time_limit: Option<Duration>,
    /// Write the coloring: TSV, or .csv, .json or .hif by extension; - is standard output
    #[arg(long, short, value_name = "COLORING")]
    output: Option<PathBuf>,
    /// Add each node's number of satisfied edges to the coloring; with 0, its color has no evidence
    #[arg(long, requires = "output")]
    evidence: bool,
    /// Write the proof of the bound, for minecc verify
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// Write a page with charts that needs no network
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    #[command(flatten)]
    extras: Extras,
    #[command(flatten)]
    input: Input,
}

/// The time from the start of the command to the end of each step.
struct Times {
    read: Duration,
    solved: Duration,
    written: Duration,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let started = Instant::now();
        self.check()?;
        let summary = Summary::choose(self.extras.json, &self.output_paths())?;
        let hypergraph = self.input.load()?;
        let truth = self.extras.load_truth(&hypergraph, &self.input.options())?;
        if let Some(warning) = minecc_report::rounding_warning(&hypergraph) {
            tell(&warning);
        }
        let read = started.elapsed();

        let solution = self.solve(&hypergraph, read)?;
        let solved = started.elapsed();

        let recount = Recount::new(&hypergraph, &solution.coloring)?;
        self.write(&recount, &solution)?;
        let mut facts = Facts::about(&hypergraph);
        describe_solution(&solution, &mut facts);
        self.extras.describe(&recount, solution.cost, truth.as_ref(), &mut facts);
        describe_effort(&solution, &Times { read, solved, written: started.elapsed() }, &mut facts);
        // Unmapping is left to the end of the process, which does it faster.
        std::mem::forget(hypergraph.clone());
        summary.show(facts)
    }

    fn output_paths(&self) -> Vec<&Path> {
        let paths = [&self.output, &self.certificate, &self.report, &self.extras.unsatisfied];
        paths.into_iter().filter_map(Option::as_deref).collect()
    }

    /// Refuses what can be seen to fail before the input is read.
    fn check(&self) -> anyhow::Result<()> {
        let mut inputs = self.input.files();
        inputs.extend(self.extras.truth.clone());
        check_outputs(&inputs, &self.output_paths())?;
        ensure!(
            !self.exact || self.algorithm == Algorithm::Auto,
            "--exact needs --algorithm auto; {} cannot search for the optimum",
            self.algorithm
        );
        Ok(())
    }

    /// The time that was `spent` on reading counts against the limit.
    fn options(&self, spent: Duration) -> Options {
        let mut options = Options::default();
        options.algorithm = self.algorithm;
        options.seed = self.seed;
        options.gap = self.gap;
        options.exact = self.exact;
        options.time_limit = self.time_limit.map(|limit| limit.saturating_sub(spent));
        options.certificate = self.certificate.is_some();
        options
    }

    fn solve(&self, hypergraph: &Hypergraph, spent: Duration) -> anyhow::Result<Solution> {
        let mut options = self.options(spent);
        Spinner::with("solving", |spinner| {
            let spinner = spinner.clone();
            options.control = Control::with_observer(move |progress| spinner.show(progress));
            signals::cancel_on_signal(options.control.clone())?;
            minecc::solve(hypergraph, &options)
                .with_context(|| self.input.path.display().to_string())
        })
    }

    fn write(&self, recount: &Recount, solution: &Solution) -> anyhow::Result<()> {
        let hypergraph = recount.hypergraph();
        let mut outputs = Outputs::default();
        outputs.add(self.output.as_deref(), |path| {
            minecc_formats::write_coloring(hypergraph, &solution.coloring, path, self.evidence)
        });
        if let Some(proof) = &solution.certificate {
            outputs.add(self.certificate.as_deref(), |path| {
                minecc_formats::write_certificate(hypergraph, proof.scale, &proof.shares, path)
            });
        }
        outputs.add(self.report.as_deref(), |path| {
            let title = self.input.path.file_name().unwrap_or_default().to_string_lossy();
            let page = minecc_report::page(&title, recount, solution);
            minecc_formats::write_atomically(path, |out| out.write_all(page.as_bytes()))
        });
        self.extras.add_outputs(recount, &mut outputs);
        outputs.write()
    }
}

fn describe_solution(solution: &Solution, facts: &mut Facts) {
    facts.key("algorithm", solution.algorithm.name());
    describe_quality(Quality::new(solution.cost, solution.lower_bound), facts);
    if let Some(bound) = solution.certified_bound {
        facts.key("certified_bound", exact(bound));
        if bound != solution.lower_bound {
            let bound = short_bound(bound);
            facts.line("certified", format!("{bound} by the certificate; search proved the rest"));
        }
    }
    if let Some(weight) = solution.deleted_weight {
        facts.key("deleted_weight", exact(weight));
    }
    if let Some(value) = solution.lp_value {
        facts.key("lp_value", value);
    }
    facts.key("stop", solution.stop.name());
    facts.key("threads", solution.threads);
    if let Some(reason) = minecc_report::stop_reason(solution.stop) {
        facts.line("stopped", reason);
    }
}

fn describe_effort(solution: &Solution, times: &Times, facts: &mut Facts) {
    let mut seconds = Map::new();
    let mut add =
        |name: &str, time: Duration| seconds.insert(name.into(), time.as_secs_f64().into());
    add("read", times.read);
    for &(name, time) in &solution.phases {
        add(name, time);
    }
    add("solve", times.solved - times.read);
    add("write", times.written - times.solved);
    add("total", times.written);
    facts.key("seconds", seconds);
    facts.key("peak_memory_bytes", memory::peak());

    let Solution { algorithm, threads, .. } = solution;
    let total = times.written.as_secs_f64();
    facts.line("time", format!("{total:.3} s with {algorithm} (threads: {threads})"));
}
