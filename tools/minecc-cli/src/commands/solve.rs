//! `minecc solve`

use crate::breakdown::Breakdown;
use crate::input::{Input, algorithm_parser, parse_seconds};
use crate::output::{Facts, check_targets, exact, is_stdout, print, tell};
use crate::progress::Spinner;
use crate::results::{Extras, describe_quality};
use anyhow::{Context, ensure};
use minecc::{Algorithm, Control, Hypergraph, Options, Solution, Stop};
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

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let started = Instant::now();
        let outputs = [&self.output, &self.certificate, &self.report, &self.extras.unsatisfied]
            .map(Option::as_ref);
        check_targets(&[Some(&self.input.path), self.extras.truth.as_ref()], &outputs)?;
        let stdout_is_taken = outputs.iter().flatten().any(|path| is_stdout(path));
        ensure!(
            !(stdout_is_taken && self.extras.json),
            "--json and a file named - cannot share standard output"
        );
        ensure!(
            !self.exact || self.algorithm == Algorithm::Auto,
            "--exact needs --algorithm auto; {} cannot search for the optimum",
            self.algorithm
        );
        let hypergraph = self.input.load()?;
        let truth = self.extras.load_truth(&hypergraph)?;
        if hypergraph.is_rounded() {
            tell(&format!(
                "warning: the weights have too many digits for 60 bits, so the solver rounds them down to multiples of {}; the bound is still true, and the cost is from the given weights",
                hypergraph.unit()
            ));
        }
        let read = started.elapsed();
        let solution = self.solve(&hypergraph, read)?;

        let solved = started.elapsed();
        let breakdown = Breakdown::new(&hypergraph, &solution.coloring);
        Spinner::during("writing", || self.write(&breakdown, &solution))?;
        let mut facts = Facts::about(&hypergraph);
        describe(&solution, &mut facts);
        self.extras.describe(&breakdown, solution.cost, truth.as_ref(), &mut facts)?;
        let total = started.elapsed();
        let ends = [("solve", solved - read), ("write", total - solved), ("total", total)];
        let phases =
            [("read", read)].into_iter().chain(solution.phases.iter().copied()).chain(ends);
        facts.key(
            "seconds",
            phases
                .map(|(name, time)| (name.into(), time.as_secs_f64().into()))
                .collect::<Map<_, _>>(),
        );
        facts.line(
            "time",
            format!(
                "{:.3} s with {} (threads: {})",
                total.as_secs_f64(),
                solution.algorithm,
                solution.threads
            ),
        );
        facts.key("peak_memory_bytes", peak_memory());
        // Unmapping is left to the end of the process, which does it faster.
        std::mem::forget(hypergraph.clone());
        if stdout_is_taken {
            tell(facts.render(false).trim_end());
            return Ok(());
        }
        print(&facts.render(self.extras.json))
    }

    fn solve(&self, hypergraph: &Hypergraph, spent: Duration) -> anyhow::Result<Solution> {
        let mut options = Options::default();
        (options.algorithm, options.seed, options.gap, options.exact) =
            (self.algorithm, self.seed, self.gap, self.exact);
        options.time_limit = self.time_limit.map(|limit| limit.saturating_sub(spent));
        options.certificate = self.certificate.is_some();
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

    fn write(&self, breakdown: &Breakdown, solution: &Solution) -> anyhow::Result<()> {
        let hypergraph = breakdown.hypergraph;
        if let Some(path) = &self.output {
            minecc_formats::write_coloring(hypergraph, &solution.coloring, path, self.evidence)?;
        }
        if let Some((path, certificate)) =
            self.certificate.as_ref().zip(solution.certificate.as_ref())
        {
            minecc_formats::write_certificate(
                hypergraph,
                certificate.scale,
                &certificate.shares,
                path,
            )?;
        }
        if let Some(path) = &self.report {
            let name = self.input.path.file_name().unwrap_or_default().to_string_lossy();
            let page = crate::report::page(&name, breakdown, solution);
            minecc_formats::write_atomically(path, |out| out.write_all(page.as_bytes()))?;
        }
        Ok(())
    }
}

fn describe(solution: &Solution, facts: &mut Facts) {
    facts.key("algorithm", solution.algorithm.name());
    describe_quality(solution.cost, Some(solution.lower_bound), facts);
    for (key, amount) in
        [("certified_bound", solution.certified_bound), ("deleted_weight", solution.deleted_weight)]
    {
        amount.inspect(|&amount| facts.key(key, exact(amount)));
    }
    solution.lp_value.inspect(|&value| facts.key("lp_value", value));
    if let Some(certified) = solution.certified_bound.filter(|&bound| bound != solution.lower_bound)
    {
        facts.line("certified", format!("{certified} by the certificate; search proved the rest"));
    }
    facts.key("stop", solution.stop.name());
    facts.key("threads", solution.threads);
    let reason = match solution.stop {
        Stop::Gap => "within the gap (--exact goes on to the optimum)",
        Stop::Stalled => "no more progress within the budget of work (--exact goes on)",
        Stop::TimeLimit => "at the time limit",
        Stop::Cancelled => "by Ctrl-C",
        _ => return,
    };
    facts.line("stopped", reason);
}

/// The most resident memory that this process has had, where the system tells.
fn peak_memory() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? << 10)
}
