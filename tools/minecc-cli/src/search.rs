//! What `solve` and `sweep` share: how long to search, from where, and how to watch it.

use crate::console::tell;
use crate::input::{Input, parse_seconds};
use crate::problem::load_partial;
use crate::process::allocator::thriftily;
use crate::process::signals;
use crate::progress::Spinner;
use anyhow::Context;
use minecc::{Algorithm, Assignment, Control, Hypergraph, Options};
use minecc_check::{Recount, Rules};
use minecc_hypergraph::flag::{ALGORITHM, EXACT};
use std::path::PathBuf;
use std::time::Duration;

#[derive(clap::Args)]
pub struct Search {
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
    /// Begin from this whole or partial coloring; if it is feasible, the answer is no worse
    #[arg(long, value_name = "FILE")]
    pub start: Option<PathBuf>,
}

impl Search {
    /// The time that was `spent` on reading counts against the limit.
    pub fn options(&self, spent: Duration) -> Options {
        let mut options = Options::default();
        options.seed = self.seed;
        options.gap = self.gap;
        options.exact = self.exact;
        options.time_limit = self.time_limit.map(|limit| limit.saturating_sub(spent));
        options.certificate = false;
        options
    }

    /// Reads the starting coloring, if there is one, and warns if it is past the budget or the limit.
    pub fn load_start(
        &self,
        hypergraph: &Hypergraph,
        input: &Input,
        rules: &Rules,
    ) -> anyhow::Result<Option<Assignment>> {
        let start = load_partial(self.start.as_deref(), hypergraph, input)?;
        if let Some((start, path)) = start.as_ref().zip(self.start.as_ref())
            && let Some(warning) =
                minecc_report::start_warning(&Recount::of(hypergraph, start)?, rules)
        {
            tell(&format!("{}: {warning}", path.display()));
        }
        Ok(start)
    }
}

/// Refuses flags that contradict each other, in one sentence.
pub fn check_search(options: &Options) -> Result<(), String> {
    let algorithm = options.algorithm;
    if options.exact && algorithm != Algorithm::Auto {
        return Err(format!(
            "{EXACT} needs {}; {algorithm} cannot search for the optimum",
            ALGORITHM.set_to("auto")
        ));
    }
    options.check().map_err(|error| error.to_string())
}

/// Runs `work` with its progress on the terminal, and lets a signal cancel it.
pub fn watch<T>(
    input: &Input,
    mut options: Options,
    work: impl FnOnce(&Options) -> Result<T, minecc::Error>,
) -> anyhow::Result<T> {
    Spinner::with("solving", |spinner| {
        let spinner = spinner.clone();
        let limit = options.limit;
        options.control = Control::with_observer(move |progress| spinner.show(progress, limit));
        signals::cancel_on_signal(options.control.clone())?;
        // Under a limit, two solves follow one another, and the second fits few of the first's blocks.
        let result = if limit.is_some() { thriftily(|| work(&options)) } else { work(&options) };
        result.with_context(|| input.path.display().to_string())
    })
}
