//! Progress and cancellation.

use crate::Decimal;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

/// The state of a solve at one moment.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// The phase that is running.
    pub phase: &'static str,
    /// The time since the solve began.
    pub elapsed: Duration,
    /// The cost of the best coloring so far, in the solver's rounding of the weights. Under
    /// fairness, this and the bound are of the worst loss.
    pub cost: Option<Decimal>,
    /// The best lower bound so far.
    pub lower_bound: Option<Decimal>,
}

type Observer = dyn Fn(&Progress) + Send + Sync;

/// Watches and cancels a solve from any thread. Clones share one cancellation flag.
#[derive(Clone, Default)]
pub struct Control {
    cancelled: Arc<AtomicBool>,
    observer: Option<Arc<Observer>>,
}

impl Control {
    /// A handle that calls `observer` when a phase begins and when cost or bound improve.
    /// The solve waits for it, so it should be quick.
    pub fn with_observer(observer: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { cancelled: Arc::default(), observer: Some(Arc::new(observer)) }
    }

    /// Asks the solve to end soon, with the best coloring and bound that it has.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Whether [`Self::cancel`] was called.
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    pub(crate) fn tell(&self, progress: &Progress) {
        if let Some(observer) = &self.observer {
            observer(progress);
        }
    }
}

impl std::fmt::Debug for Control {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Control").field("cancelled", &self.is_cancelled()).finish_non_exhaustive()
    }
}
