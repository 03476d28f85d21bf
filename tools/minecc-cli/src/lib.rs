//! The `minecc` tool, for the two programs that start it: the binary and the Python package.
//!
//! The package's functions take the tool's flags as keywords, so the meaning of those is public too.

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

pub use input::read_options;
pub use problem::{check_problem, parse_max_colors};
pub use process::allocator::Allocator;
pub use process::memory::end_for_lack_of_memory;
pub use results::check_bounds;
pub use search::check_search;

use anyhow::anyhow;
use clap::Parser;
use std::ffi::OsString;

/// The exit status for a check that failed.
const INVALID: u8 = 1;
/// The exit status for bad usage, bad input, a failed write and too little memory.
const FAILURE: u8 = 2;
/// More threads than this are a typing error, and would take minutes to start.
pub const MAX_THREADS: u16 = 4096;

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
    #[arg(long, short = 'j', global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=i64::from(MAX_THREADS)))]
    threads: Option<u16>,
}

/// Runs the command in `arguments`, whose first is the program's name, and gives the exit status.
///
/// It takes over the process: its signals and its global thread pool, and it may end it. `launcher`
/// is the program and the arguments that start the tool again, or empty if this executable does.
pub fn run(arguments: Vec<OsString>, launcher: Vec<OsString>) -> u8 {
    process::memory::catch_other_shortages();
    process::launcher::remember(launcher);
    let cli = Cli::parse_from(arguments);
    let result = start_threads(cli.threads).and_then(|()| cli.command.run());
    process::cleanup::stand_back_if_ending();
    result.unwrap_or_else(|error| {
        console::tell(&format!("error: {error:#}"));
        FAILURE
    })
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
