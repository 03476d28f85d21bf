//! The clock and the log of one solve.

use crate::{Decimal, Options, Progress, Stop};
use parking_lot::Mutex;
use std::time::{Duration, Instant};

/// One solve's options, clock and log, as the algorithms see them.
pub(crate) struct Run<'a> {
    pub(crate) options: &'a Options,
    /// Whether the caller's weights are rounded. They are then no multiples of the unit, so a
    /// checker cannot round a certificate's sum up to one.
    pub(crate) is_rounded: bool,
    /// The number of runs that this one is beneath.
    pub(crate) depth: u32,
    is_quiet: bool,
    started: Instant,
    /// The time before the limit at which the solve must begin to end.
    reserve: Mutex<Duration>,
    /// The time that is kept for a later solve.
    set_aside: Mutex<Duration>,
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
            depth: 0,
            is_quiet: false,
            started: Instant::now(),
            reserve: Mutex::default(),
            set_aside: Mutex::default(),
            log,
        }
    }

    /// A run on the same clock that reports nothing, for a problem whose costs are not the caller's.
    pub(crate) fn quietly(&self) -> Self {
        self.aside(self.options)
    }

    /// A quiet run for a problem that this one solves on its way.
    pub(crate) fn beneath<'b>(&self, options: &'b Options) -> Run<'b> {
        Run {
            is_quiet: true,
            started: self.started,
            depth: self.depth + 1,
            ..Run::new(options, false)
        }
    }

    /// A quiet run for the same hypergraph under other options.
    pub(crate) fn aside<'b>(&self, options: &'b Options) -> Run<'b> {
        Run { is_quiet: true, started: self.started, ..Run::new(options, self.is_rounded) }
    }

    /// The time limit at which this share of the time left has passed.
    pub(crate) fn time_limit_after(&self, share: f64) -> Option<Duration> {
        Some(self.started.elapsed() + self.time_left()?.mul_f64(share))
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
        Some(
            limit.saturating_sub(
                self.started.elapsed() + *self.reserve.lock() + *self.set_aside.lock(),
            ),
        )
    }

    /// Counts the time limit as reached this much sooner, until the next call.
    pub(crate) fn set_aside(&self, time: Duration) {
        *self.set_aside.lock() = time;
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
        if !self.is_quiet {
            self.options.control.tell(&now);
        }
    }

    pub(crate) fn finish(self) -> Log {
        self.log.into_inner()
    }
}
