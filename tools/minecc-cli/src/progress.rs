//! A line on the terminal that shows what a long phase is doing.

use indicatif::{ProgressBar, ProgressStyle};
use minecc::Progress;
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
        let spinner = Self(std::io::stderr().is_terminal().then(|| {
            let style = ProgressStyle::with_template("{spinner} {elapsed:>4} {wide_msg}")
                .expect("the template is valid");
            let bar = ProgressBar::new_spinner().with_style(style).with_message(what.to_owned());
            bar.enable_steady_tick(Duration::from_millis(100));
            bar
        }));
        let result = work(&spinner);
        spinner.0.inspect(ProgressBar::finish_and_clear);
        result
    }

    pub fn show(&self, progress: &Progress) {
        let Some(bar) = &self.0 else { return };
        bar.set_message(match progress.cost.zip(progress.lower_bound) {
            Some((cost, bound)) => format!(
                "{:<10} cost {cost}, bound {bound}, gap {:.4}%",
                progress.phase,
                100.0 * crate::results::gap(cost, bound)
            ),
            None => progress.phase.to_owned(),
        });
    }
}
