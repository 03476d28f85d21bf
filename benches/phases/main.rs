//! `cargo bench`: every phase, by input and thread count.
//!
//! One solve times all its phases at once, which a harness that repeats one closure cannot do.

mod inputs;

use clap::Parser;
use minecc::{Algorithm, Hypergraph, Options};
use minecc_formats::{ReadOptions, read, write};
use std::io::Write;
use std::path::Path;
use std::time::{Duration, Instant};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// A job is not repeated once it has taken this long.
const ENOUGH: Duration = Duration::from_secs(3);

/// Prints each phase's median time in milliseconds
#[derive(Parser)]
#[command(after_help = "Example:\n  cargo bench -- planted flow --edges 10000000 --threads 16,64")]
struct Args {
    /// Run only the jobs whose input and name hold all these words
    filters: Vec<String>,
    /// The sizes of the planted inputs
    #[arg(long, value_delimiter = ',', default_value = "10000,100000,1000000")]
    edges: Vec<usize>,
    /// The thread counts [default: one, and one for each core]
    #[arg(long, value_delimiter = ',')]
    threads: Vec<usize>,
    /// The most runs of one job
    #[arg(long, default_value_t = 7)]
    runs: usize,
    /// Cargo passes this when it wants measurements
    #[arg(long, hide = true)]
    bench: bool,
}

type Phases = Vec<(&'static str, Duration)>;

#[derive(Clone, Copy)]
enum Job {
    /// Reading and writing.
    Files,
    Solve(Algorithm),
    /// An algorithm's work, and what no number of threads would shorten.
    CriticalPath(Algorithm),
}

const JOBS: [Job; 6] = [
    Job::Files,
    Job::Solve(Algorithm::LocalRatio),
    Job::Solve(Algorithm::Flow),
    Job::Solve(Algorithm::Auto),
    Job::CriticalPath(Algorithm::Flow),
    Job::CriticalPath(Algorithm::Auto),
];

impl Job {
    fn name(self) -> String {
        match self {
            Self::Files => "files".into(),
            Self::Solve(algorithm) => algorithm.to_string(),
            Self::CriticalPath(algorithm) => format!("{algorithm} critical-path"),
        }
    }

    fn run(self, text: &Path, ecc: &Path) -> anyhow::Result<Phases> {
        match self {
            Self::Files => files(text, ecc),
            Self::Solve(algorithm) => solve(&Hypergraph::open(ecc)?, algorithm),
            Self::CriticalPath(algorithm) => {
                let hypergraph = Hypergraph::open(ecc)?;
                let (solved, times) = minecc_parallel::measure(|| solve(&hypergraph, algorithm));
                solved.map(|_| vec![("work", times.work), ("critical-path", times.critical_path)])
            }
        }
    }
}

fn files(text: &Path, ecc: &Path) -> anyhow::Result<Phases> {
    let started = Instant::now();
    let loaded = read(text, &ReadOptions::default())?;
    let parsed = started.elapsed();
    write(&loaded.hypergraph, ecc, None)?;
    let converted = started.elapsed();
    Hypergraph::open(ecc)?;
    Ok(vec![("parse", parsed), ("convert", converted), ("open", started.elapsed() - converted)])
}

fn solve(hypergraph: &Hypergraph, algorithm: Algorithm) -> anyhow::Result<Phases> {
    let mut options = Options::default();
    options.algorithm = algorithm;
    options.certificate = false;
    let started = Instant::now();
    let solution = minecc::solve(hypergraph, &options)?;
    Ok([vec![("solve", started.elapsed())], solution.phases].concat())
}

fn medians(runs: usize, job: impl Fn() -> anyhow::Result<Phases>) -> anyhow::Result<String> {
    let (started, mut samples) = (Instant::now(), vec![job()?]);
    while samples.len() < runs && started.elapsed() < ENOUGH {
        samples.push(job()?);
    }
    let median = |&(name, _): &(&str, Duration)| {
        let mut times: Vec<_> = samples.iter().flatten().filter(|phase| phase.0 == name).collect();
        times.sort();
        format!("  {name} {:.1}", times[times.len() / 2].1.as_secs_f64() * 1e3)
    };
    Ok(samples[0].iter().map(median).collect())
}

fn main() -> anyhow::Result<()> {
    let mut args = Args::parse();
    if !args.bench {
        return Ok(());
    }
    if args.threads.is_empty() {
        args.threads = vec![1, rayon::current_num_threads()];
        args.threads.dedup();
    }
    let (folder, mut out) = (tempfile::tempdir()?, std::io::stdout());
    let ecc = folder.path().join("input.ecc");
    writeln!(out, "{:36} threads  median milliseconds", "job")?;
    for (name, input) in inputs::all(&args.edges)? {
        let label = |job: &Job| format!("{name} {}", job.name());
        let jobs: Vec<_> = JOBS
            .iter()
            .filter(|job| args.filters.iter().all(|word| label(job).contains(word)))
            .collect();
        if jobs.is_empty() {
            continue;
        }
        let text = input.text(folder.path())?;
        files(&text, &ecc)?;
        for job in jobs {
            let counts = if matches!(job, Job::CriticalPath(_)) { &[1][..] } else { &args.threads };
            for &threads in counts {
                let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
                let run = || job.run(&text, &ecc);
                writeln!(
                    out,
                    "{:36} {threads:7}{}",
                    label(job),
                    pool.install(|| medians(args.runs, run))?
                )?;
            }
        }
    }
    Ok(())
}
