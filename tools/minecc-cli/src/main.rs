//! The `minecc` tool.

mod commands;
mod console;
mod facts;
mod input;
mod outputs;
mod process;
mod progress;
mod results;

use clap::Parser;
use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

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
    let result = run(Cli::parse());
    process::cleanup::stand_back_if_ending();
    result.unwrap_or_else(|error| {
        console::tell(&format!("error: {error:#}"));
        ExitCode::from(2)
    })
}

fn run(cli: Cli) -> anyhow::Result<ExitCode> {
    // The main thread joins the pool, so that short parallel steps need not wake another.
    let threads = cli.threads.unwrap_or(0).into();
    rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global()?;
    cli.command.run()
}
