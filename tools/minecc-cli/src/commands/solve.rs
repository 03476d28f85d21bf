//! `minecc solve`

use crate::facts::{Facts, exact};
use crate::input::{Input, algorithm_parser, parse_seconds};
use crate::output::{check_targets, is_stdout, print, tell};
use crate::progress::Spinner;
use crate::results::{Extras, describe_quality};
use anyhow::{Context, ensure};
use minecc::{Algorithm, Control, Hypergraph, Options, Solution};
use minecc_report::{Quality, Recount};
use serde_json::Map;
use std::path::PathBuf;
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
        let hypergraph = self.input.load()?;
        let truth = self.extras.load_truth(&hypergraph)?;
        if let Some(warning) = minecc_report::rounding_warning(&hypergraph) {
            tell(&warning);
        }
        let read = started.elapsed();

        let solution = self.solve(&hypergraph, read)?;
        let solved = started.elapsed();

        let recount = Recount::new(&hypergraph, &solution.coloring)?;
        Spinner::during("writing", || self.write(&recount, &solution))?;
        let mut facts = Facts::about(&hypergraph);
        describe_solution(&solution, &mut facts);
        self.extras.describe(&recount, solution.cost, truth.as_ref(), &mut facts);
        describe_effort(&solution, &Times { read, solved, written: started.elapsed() }, &mut facts);
        // Unmapping is left to the end of the process, which does it faster.
        std::mem::forget(hypergraph.clone());
        if self.takes_stdout() {
            tell(facts.render(false).trim_end());
            return Ok(());
        }
        print(&facts.render(self.extras.json))
    }

    fn outputs(&self) -> [Option<&PathBuf>; 4] {
        [&self.output, &self.certificate, &self.report, &self.extras.unsatisfied]
            .map(Option::as_ref)
    }

    fn takes_stdout(&self) -> bool {
        self.outputs().iter().flatten().any(|path| is_stdout(path))
    }

    /// Refuses what can be seen to fail before the input is read.
    fn check(&self) -> anyhow::Result<()> {
        check_targets(&[Some(&self.input.path), self.extras.truth.as_ref()], &self.outputs())?;
        ensure!(
            !(self.takes_stdout() && self.extras.json),
            "--json and a file named - cannot share standard output"
        );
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
            let control = options.control.clone();
            ctrlc::set_handler(move || {
                // The second Ctrl-C ends the process, with the status that a shell gives for it.
                if control.is_cancelled() {
                    std::process::exit(130);
                }
                control.cancel();
            })?;
            minecc::solve(hypergraph, &options)
                .with_context(|| self.input.path.display().to_string())
        })
    }

    fn write(&self, recount: &Recount, solution: &Solution) -> anyhow::Result<()> {
        let hypergraph = recount.hypergraph();
        if let Some(path) = &self.output {
            minecc_formats::write_coloring(hypergraph, &solution.coloring, path, self.evidence)?;
        }
        if let (Some(path), Some(proof)) = (&self.certificate, &solution.certificate) {
            minecc_formats::write_certificate(hypergraph, proof.scale, &proof.shares, path)?;
        }
        if let Some(path) = &self.report {
            let title = self.input.path.file_name().unwrap_or_default().to_string_lossy();
            let page = minecc_report::page(&title, recount, solution);
            minecc_formats::write_atomically(path, |out| out.write_all(page.as_bytes()))?;
        }
        self.extras.write(recount)
    }
}

fn describe_solution(solution: &Solution, facts: &mut Facts) {
    facts.key("algorithm", solution.algorithm.name());
    describe_quality(Quality::new(solution.cost, solution.lower_bound), facts);
    if let Some(bound) = solution.certified_bound {
        facts.key("certified_bound", exact(bound));
        if bound != solution.lower_bound {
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
    facts.key("peak_memory_bytes", peak_memory());

    let Solution { algorithm, threads, .. } = solution;
    let total = times.written.as_secs_f64();
    facts.line("time", format!("{total:.3} s with {algorithm} (threads: {threads})"));
}

/// The most resident memory that this process has had, where the system tells.
fn peak_memory() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? << 10)
}
