//! `minecc solve`

use crate::console::{Summary, tell};
use crate::input::{Input, algorithm_parser};
use crate::outputs::{Outputs, check_names};
use crate::problem::{Problem, unread};
use crate::process::memory;
use crate::results::Extras;
use crate::search::{Search, check_search, watch};
use minecc::{Algorithm, Guess, Hypergraph, Model, Options, Solution};
use minecc_check::Rules;
use minecc_formats::{ColoringOptions, Content, check_outputs, write_priced_certificate};
use minecc_report::{Facts, Recount, Value};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Color the nodes, and prove how close to the optimum the coloring is
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minecc solve recipes.csv -o coloring.tsv --proof proof.txt")]
pub struct Args {
    /// The algorithm
    #[arg(long, short, value_name = "NAME", default_value_t, value_parser = algorithm_parser())]
    algorithm: Algorithm,
    #[command(flatten)]
    search: Search,
    /// How a node in no satisfied edge is colored: by its own edges, or by a vote of its neighbors
    #[arg(long, value_name = "own|neighbors", default_value = "own")]
    guess: Guess,
    /// Write the coloring: TSV, or .csv, .parquet, .json, .jsonl or .hif by extension; - is standard output
    #[arg(long, short, value_name = "COLORING")]
    output: Option<PathBuf>,
    /// Add each node's number of satisfied edges to the coloring; with 0, its color has no evidence
    #[arg(long, requires = "output")]
    evidence: bool,
    /// Write the split of the weights that proves the LP's bound, for minecc verify
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// Write the proof of the whole bound, the search included, for minecc verify
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
    /// Write a page with charts that needs no network
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    #[command(flatten)]
    extras: Extras,
    #[command(flatten)]
    problem: Problem,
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
        let options = self.load_options(&hypergraph, started)?;
        let is_plain = options.model == Model::Plain && options.fixed.is_none();
        let limit = options.limit;
        let read = started.elapsed();

        let solution = watch(&self.input, options, |options| minecc::solve(&hypergraph, options))?;
        let solved = started.elapsed();

        let recount = if is_plain {
            Recount::new(&hypergraph, &solution.coloring)?
        } else {
            Recount::of(&hypergraph, &solution.assignment)?
        };
        self.write(&recount, &solution)?;
        let mut facts = Facts::about(&hypergraph);
        facts.add_limit(&recount, limit);
        facts.add_solution(&solution);
        let by_color = minecc_report::edges_by_color(&recount);
        self.extras.describe(&recount, &by_color, solution.cost, limit, truth.as_ref(), &mut facts);
        describe_effort(&solution, &Times { read, solved, written: started.elapsed() }, &mut facts);
        let hint = minecc_report::solution_hint(&solution, &recount, &by_color);
        // Unmapping is left to the end of the process, which does it faster.
        std::mem::forget(hypergraph.clone());
        summary.show(facts)?;
        hint.iter().for_each(|hint| tell(hint));
        Ok(())
    }

    fn output_paths(&self) -> Vec<&Path> {
        let own = [&self.output, &self.certificate, &self.proof, &self.report].map(Option::as_ref);
        own.into_iter().chain(self.extras.tables()).flatten().map(PathBuf::as_path).collect()
    }

    /// Refuses what can be seen to fail before the input is read.
    fn check(&self) -> anyhow::Result<()> {
        check_names(Content::Coloring, [self.output.as_ref()])?;
        check_names(Content::Table, self.extras.tables())?;
        check_names(
            Content::Text,
            [&self.certificate, &self.proof, &self.report].map(Option::as_ref),
        )?;
        let mut inputs = self.input.files();
        inputs.extend(self.extras.truth.clone());
        inputs.extend(self.problem.fixed.clone());
        check_outputs(&inputs, &self.output_paths())?;
        // The new coloring may replace the one that it starts from, but no other output may.
        if let Some(start) = &self.search.start {
            let others = &self.output_paths()[usize::from(self.output.is_some())..];
            check_outputs(std::slice::from_ref(start), others)?;
        }
        let mut options = self.options(0, Duration::ZERO);
        options.fixed = unread(self.problem.fixed.as_deref());
        options.limit = self.problem.unread_limit();
        options.start = unread(self.search.start.as_deref());
        check_search(&options).map_err(anyhow::Error::msg)
    }

    /// The options that need no file but the number of `nodes`.
    fn options(&self, nodes: usize, spent: Duration) -> Options {
        let mut options = self.search.options(spent);
        options.algorithm = self.algorithm;
        options.guess = self.guess;
        options.model = self.problem.model(nodes);
        options.certificate = self.certificate.is_some();
        options.proof = self.proof.is_some();
        options
    }

    /// All options, with the limit, and the fixed and the starting coloring read.
    fn load_options(&self, hypergraph: &Hypergraph, started: Instant) -> anyhow::Result<Options> {
        let nodes = hypergraph.node_count();
        self.problem.doubt_budget(nodes);
        let fixed = self.problem.load_fixed(hypergraph, &self.input)?;
        let limit = self.problem.limit(hypergraph, &self.input)?;
        let model = self.problem.model(nodes);
        let rules = Rules::new(hypergraph, model, fixed.as_ref())?.with_limit(limit);
        let start = self.search.load_start(hypergraph, &self.input, &rules)?;
        let mut options = self.options(nodes, started.elapsed());
        options.fixed = fixed;
        options.limit = limit;
        options.start = start;
        Ok(options)
    }

    fn write(&self, recount: &Recount, solution: &Solution) -> anyhow::Result<()> {
        let hypergraph = recount.hypergraph();
        let mut outputs = Outputs::default();
        outputs.add(self.output.as_deref(), |path| {
            let mut options = ColoringOptions::default();
            options.model = solution.model;
            options.evidence = self.evidence;
            minecc_formats::write_assignment(recount, path, &options)
        });
        if let Some(split) = &solution.certificate {
            let prices = solution.limit.zip(split.prices.as_ref());
            outputs.add(self.certificate.as_deref(), move |path| {
                write_priced_certificate(hypergraph, split.scale, &split.shares, prices, path)
            });
        }
        if let Some(proof) = &solution.proof {
            outputs.add(self.proof.as_deref(), |path| {
                minecc_formats::write_atomically(path, |out| proof.write_to(out))
            });
        }
        outputs.add_page(self.report.as_deref(), &self.input, |title| {
            minecc_report::page_with_budget(title, recount, solution, self.problem.typed_amount())
        });
        self.extras.add_outputs(recount, solution.model, solution.limit, &mut outputs);
        outputs.write()
    }
}

fn describe_effort(solution: &Solution, times: &Times, facts: &mut Facts) {
    let mut steps = vec![("read", times.read)];
    steps.extend(&solution.phases);
    steps.push(("solve", times.solved - times.read));
    steps.push(("write", times.written - times.solved));
    steps.push(("total", times.written));
    let seconds = steps.into_iter().map(|(name, time)| (name, time.as_secs_f64().into()));
    facts.key("seconds", Value::Object(seconds.collect()));
    facts.key("peak_memory_bytes", memory::peak());
    facts.add_time(solution, times.written);
}
