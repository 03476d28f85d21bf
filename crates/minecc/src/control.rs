//! Progress and cancellation.

use crate::{Decimal, Options, Stop};
use parking_lot::Mutex;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// The state of a solve at one moment.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// The phase that is running.
    pub phase: &'static str,
    /// The time since the solve began.
    pub elapsed: Duration,
    /// The cost of the best coloring so far, in the solver's rounding of the weights.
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
}

impl std::fmt::Debug for Control {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Control").field("cancelled", &self.is_cancelled()).finish_non_exhaustive()
    }
}

/// One solve's options, clock and log, as the algorithms see them.
pub(crate) struct Run<'a> {
    pub(crate) options: &'a Options,
    /// Whether the caller's weights are rounded. They are then no multiples of the unit, so a
    /// checker cannot round a certificate's sum up to one.
    pub(crate) is_rounded: bool,
    is_quiet: bool,
    started: Instant,
    /// The time before the limit at which the solve must begin to end.
    reserve: Mutex<Duration>,
    log: Mutex<Log>,
}

/// What a solve has done so far.
pub(crate) struct Log {
    now: Progress,
    pub(crate) phases: Vec<(&'static str, Duration)>,
    pub(crate) history: Vec<Progress>,
}

impl Log {
    /// Books the time since the last event to the running phase.
    fn advance(&mut self, elapsed: Duration) {
        let spent = elapsed.saturating_sub(std::mem::replace(&mut self.now.elapsed, elapsed));
        match self.phases.iter_mut().find(|(name, _)| *name == self.now.phase) {
            Some((_, total)) => *total += spent,
            None if self.now.phase.is_empty() => {}
            None => self.phases.push((self.now.phase, spent)),
        }
    }
}

impl<'a> Run<'a> {
    pub(crate) fn new(options: &'a Options, is_rounded: bool) -> Self {
        let log =
            Mutex::new(Log { now: Progress::default(), phases: Vec::new(), history: Vec::new() });
        Self {
            options,
            is_rounded,
            is_quiet: false,
            started: Instant::now(),
            reserve: Mutex::default(),
            log,
        }
    }

    /// A run on the same clock that reports nothing, for a problem whose costs are not the caller's.
    pub(crate) fn quietly(&self) -> Self {
        Self { is_quiet: true, started: self.started, ..Self::new(self.options, self.is_rounded) }
    }

    /// Why the solve must end now, if it must.
    pub(crate) fn interruption(&self) -> Option<Stop> {
        if self.options.control.is_cancelled() {
            return Some(Stop::Cancelled);
        }
        self.time_left().filter(Duration::is_zero).map(|_| Stop::TimeLimit)
    }

    pub(crate) fn is_interrupted(&self) -> bool {
        self.interruption().is_some()
    }

    pub(crate) fn time_left(&self) -> Option<Duration> {
        let limit = self.options.time_limit?;
        Some(limit.saturating_sub(self.started.elapsed() + *self.reserve.lock()))
    }

    /// Counts the time limit as reached this much sooner, for steps that cannot be cut short.
    /// A limit that has been reached stays so.
    pub(crate) fn reserve(&self, time: Duration) {
        if !self.is_interrupted() {
            *self.reserve.lock() = time;
        }
    }

    /// Ends the running phase and begins, or resumes, another.
    pub(crate) fn phase(&self, name: &'static str) {
        self.update(|log| log.now.phase = name);
    }

    /// Announces the best cost and bound so far.
    pub(crate) fn report(&self, cost: Decimal, lower_bound: Decimal) {
        self.update(|log| {
            if (log.now.cost, log.now.lower_bound) != (Some(cost), Some(lower_bound)) {
                (log.now.cost, log.now.lower_bound) = (Some(cost), Some(lower_bound));
                log.history.push(log.now);
            }
        });
    }

    fn update(&self, change: impl FnOnce(&mut Log)) {
        let now = {
            let mut log = self.log.lock();
            log.advance(self.started.elapsed());
            change(&mut log);
            log.now
        };
        if let Some(observer) = self.options.control.observer.as_ref().filter(|_| !self.is_quiet) {
            observer(&now);
        }
    }

    pub(crate) fn finish(self) -> Log {
        self.log.into_inner()
    }
}
