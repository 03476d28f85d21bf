//! The `minecc` tool.

mod commands;
mod console;
mod input;
mod json;
mod outputs;
mod problem;
mod process;
mod progress;
mod results;
mod search;

use anyhow::anyhow;
use clap::Parser;
use std::process::ExitCode;

/// The exit status for bad usage, bad input, a failed write and too little memory.
const FAILURE: u8 = 2;
/// More threads than this are a typing error, and would take minutes to start.
const MAX_THREADS: i64 = 4096;

/// Minimum edge-colored clustering: color a hypergraph's nodes so that the least weight of edges
/// holds a node of another color, with a proof of how good the answer is
#[derive(Parser)]
#[command(
    name = "minecc",
    version,
    after_help = "Example:\n  minecc solve recipes.csv -o coloring.tsv --report report.html"
)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
    /// Threads to use [default: one for each core]
    #[arg(long, short = 'j', global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    threads: Option<u16>,
}

fn main() -> ExitCode {
    process::memory::catch_other_shortages();
    let result = run(Cli::parse());
    process::cleanup::stand_back_if_ending();
    result.unwrap_or_else(|error| {
        console::tell(&format!("error: {error:#}"));
        ExitCode::from(FAILURE)
    })
}

fn run(cli: Cli) -> anyhow::Result<ExitCode> {
    start_threads(cli.threads)?;
    cli.command.run()
}

fn start_threads(count: Option<u16>) -> anyhow::Result<()> {
    // The main thread joins the pool, so that short parallel steps need not wake another.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count.unwrap_or(0).into());
    pool.use_current_thread().build_global().map_err(|error| {
        anyhow!(
            "cannot start the threads: {error}; the process is out of memory or at its limit on \
             threads, so try a smaller --threads"
        )
    })
}
