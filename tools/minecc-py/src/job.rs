//! Runs work on threads of its own, while the caller's thread waits without the GIL and answers signals.
//!
//! Each job starts its threads and joins them. rayon's global pool is never used, since a forked
//! child would inherit it without its threads, and wait for ever.

use crate::failure::Failure;
use crate::memory::Shortage;
use crossbeam::channel::{Receiver, bounded};
use minecc::Hypergraph;
use pyo3::prelude::*;
use rayon::{ThreadBuilder, ThreadPoolBuilder};
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread::JoinHandle;
use std::time::Duration;

/// The time between two looks at signals.
const TICK: Duration = Duration::from_millis(50);
/// With fewer values than this, more threads take longer to start than they save.
const SMALL: usize = 1 << 15;
/// What a program's main thread has. The tool does a part of its work there.
const STACK_BYTES: usize = 8 << 20;

/// How a piece of work is to be run.
#[derive(Default)]
pub struct Job {
    /// `None` is one for each core.
    threads: Option<usize>,
    /// Whether Ctrl-C waits for the work's end.
    is_awaited: bool,
}

impl Job {
    pub fn with_threads(threads: Option<usize>) -> PyResult<Self> {
        let most = usize::from(minecc_cli::MAX_THREADS);
        if threads.is_some_and(|count| !(1..=most).contains(&count)) {
            return Err(Failure::argument(format!("threads must be from 1 to {most}")).into());
        }
        Ok(Self { threads, is_awaited: false })
    }

    /// For a pass over this many values.
    pub fn over(values: usize) -> Self {
        Self { threads: (values < SMALL).then_some(1), is_awaited: false }
    }

    /// For a pass over a hypergraph.
    pub fn on(hypergraph: &Hypergraph) -> Self {
        Self::over(hypergraph.pin_count() + hypergraph.node_count() + hypergraph.edge_count())
    }

    /// For a write, which would leave its draft behind if the process ended before it.
    pub fn awaited(self) -> Self {
        Self { is_awaited: true, ..self }
    }

    /// Runs `work`. After Ctrl-C, work that is not awaited goes on unseen, and its result is dropped.
    pub fn run<T: Send + 'static>(
        self,
        py: Python,
        work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        self.run_watched(py, work, || Ok(()))
    }

    /// As [`Self::run`], with a call of `watch` now and then. Its error counts as Ctrl-C.
    pub fn run_watched<T: Send + 'static>(
        self,
        py: Python,
        work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
        watch: impl Fn() -> PyResult<()>,
    ) -> PyResult<T> {
        let mut running = self.start(py, work)?;
        let mut interruption = None;
        loop {
            if let Some(result) = running.wait(py, TICK) {
                return interruption.map_or_else(|| Ok(result?), Err);
            }
            if let Err(error) = py.check_signals().and_then(|()| watch()) {
                // A write to a pipe may never end, so a second Ctrl-C does not wait.
                if !self.is_awaited || interruption.is_some() {
                    return Err(error);
                }
                interruption = Some(error);
            }
        }
    }

    /// Begins `work`, and returns at once.
    pub fn start<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
    ) -> Result<Running<T>, Failure> {
        let (sender, receiver) = bounded(1);
        let mut running = Running { receiver, threads: Vec::new(), shortage: Shortage::default() };
        let builder = || ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0));
        let pool = py.detach(|| builder().spawn_handler(|worker| running.spawn(worker)).build());
        let pool = pool.map_err(|error| {
            Failure::Internal(format!("cannot start the threads: {error}; try fewer"))
        })?;
        // The pool is dropped here, so its threads end with the work.
        pool.spawn(move || {
            let result = catch_unwind(AssertUnwindSafe(work));
            let _ = sender.send(result.unwrap_or_else(|panic| Err(explain(&*panic))));
        });
        Ok(running)
    }
}

/// Work that has begun.
pub struct Running<T> {
    receiver: Receiver<Result<T, Failure>>,
    threads: Vec<JoinHandle<()>>,
    shortage: Shortage,
}

impl<T: Send> Running<T> {
    /// The work's result, if it comes within this time. It is given once.
    pub fn wait(&mut self, py: Python, time: Duration) -> Option<Result<T, Failure>> {
        py.detach(|| {
            let Ok(result) = self.receiver.recv_timeout(time) else {
                let refusal = || Err(Failure::Memory("the system refused more memory".into()));
                return self.shortage.has_struck().then(refusal);
            };
            for thread in self.threads.drain(..) {
                let _ = thread.join();
            }
            Some(result)
        })
    }

    fn spawn(&mut self, worker: ThreadBuilder) -> std::io::Result<()> {
        let shortage = self.shortage.clone();
        let thread = std::thread::Builder::new().name("minecc".into()).stack_size(STACK_BYTES);
        self.threads.push(thread.spawn(move || {
            shortage.cover_this_thread();
            worker.run();
        })?);
        Ok(())
    }
}

fn explain(panic: &(dyn Any + Send)) -> Failure {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no cause is known");
    Failure::Internal(format!("a fault in minecc itself: {text}"))
}
