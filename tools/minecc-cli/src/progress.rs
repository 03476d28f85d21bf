//! A line on the terminal that shows what a long phase is doing.

use indicatif::{ProgressBar, ProgressState, ProgressStyle};
use minecc::{Limit, Progress};
use minecc_formats::ReadProgress;
use std::fmt::Write;
use std::io::IsTerminal;
use std::time::Duration;

/// Shows nothing unless standard error is a terminal.
#[derive(Clone)]
pub struct Spinner(Option<ProgressBar>);

impl Spinner {
    /// Shows `what` while `work` runs.
    pub fn during<T>(what: &str, work: impl FnOnce() -> T) -> T {
        Self::with(what, |_| work())
    }

    /// As [`Self::during`], where `work` can change the message.
    pub fn with<T>(what: &str, work: impl FnOnce(&Self) -> T) -> T {
        let spinner = Self(std::io::stderr().is_terminal().then(|| start_bar(what)));
        let result = work(&spinner);
        if let Some(bar) = spinner.0 {
            bar.finish_and_clear();
        }
        result
    }

    /// Shows where a read stands, in place of the message.
    pub fn follow(&self, progress: ReadProgress) {
        if let Some(bar) = &self.0 {
            let stage = move |_: &ProgressState, out: &mut dyn Write| _ = write!(out, "{progress}");
            bar.set_style(style("{stage}").with_key("stage", stage));
        }
    }

    pub fn show(&self, progress: &Progress, limit: Option<Limit>) {
        if let Some(bar) = &self.0 {
            bar.set_message(minecc_report::progress_line_under(progress, limit));
        }
    }
}

fn style(message: &str) -> ProgressStyle {
    ProgressStyle::with_template(&format!("{{spinner}} {{elapsed:>4}} {message}"))
        .expect("the template is valid")
}

fn start_bar(what: &str) -> ProgressBar {
    let bar =
        ProgressBar::new_spinner().with_style(style("{wide_msg}")).with_message(what.to_owned());
    bar.enable_steady_tick(Duration::from_millis(100));
    bar
}
