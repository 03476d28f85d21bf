//! Runs work on threads of its own, while the caller's thread waits without the GIL and answers signals.
//!
//! Each job starts its threads and joins them. rayon's global pool is never used, since a forked
//! child would inherit it without its threads, and wait for ever.

use crate::failure::Failure;
use crate::memory::Shortage;
use minecc::{Control, Hypergraph};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

/// The time between two looks at signals and progress.
const TICK: Duration = Duration::from_millis(50);
/// For this long after a Ctrl-C, another does not give up the result. People press it repeatedly.
const PATIENCE: Duration = Duration::from_secs(2);
/// With fewer values than this, more threads take longer to start than they save.
const SMALL: usize = 1 << 15;
/// What a program's main thread has. The tool does a part of its work there.
const STACK_BYTES: usize = 8 << 20;

/// How a piece of work is to be run.
#[derive(Default)]
pub struct Job {
    /// `None` is one for each core.
    threads: Option<usize>,
    /// If set, the first exception only cancels this, and the work's result is still waited for.
    control: Option<Control>,
}

/// What a job made, and the exception that asked it to end early.
pub struct Finished<T> {
    pub value: T,
    pub interruption: Option<PyErr>,
}

impl Job {
    pub fn with_threads(threads: Option<usize>) -> PyResult<Self> {
        let most = usize::from(minecc_cli::MAX_THREADS);
        if threads.is_some_and(|count| !(1..=most).contains(&count)) {
            return Err(Failure::argument(format!("threads must be from 1 to {most}")).into());
        }
        Ok(Self { threads, control: None })
    }

    /// For a pass over this many values.
    pub fn over(values: usize) -> Self {
        Self { threads: (values < SMALL).then_some(1), control: None }
    }

    /// For a pass over a hypergraph.
    pub fn on(hypergraph: &Hypergraph) -> Self {
        Self::over(hypergraph.pin_count() + hypergraph.node_count() + hypergraph.edge_count())
    }

    /// For work that ends soon once `control` is cancelled, or that should not be left half done.
    pub fn ending_by(self, control: Control) -> Self {
        Self { control: Some(control), ..self }
    }

    /// Runs `work`. After Ctrl-C, work with no control goes on unseen, and its result is dropped.
    pub fn run<T: Send + 'static>(
        self,
        py: Python,
        work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let Finished { value, interruption } = self.watch(py, || Ok(()), work)?;
        interruption.map_or(Ok(value), Err)
    }

    /// As [`Self::run`], with a call of `on_tick` several times a second.
    pub fn watch<T: Send + 'static>(
        self,
        py: Python,
        on_tick: impl FnMut() -> PyResult<()>,
        work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<Finished<T>> {
        let workers = py.detach(|| Workers::start(self.threads))?;
        let (sender, receiver) = sync_channel(1);
        workers.pool.spawn(move || {
            let result = catch_unwind(AssertUnwindSafe(work));
            let _ = sender.send(result.unwrap_or_else(|panic| Err(explain(&*panic))));
        });
        let finished = self.wait(py, receiver, &workers.shortage, on_tick)?;
        py.detach(|| workers.join());
        Ok(Finished { value: finished.value?, interruption: finished.interruption })
    }

    /// An error means that the work is given up while it still runs.
    fn wait<T: Send>(
        &self,
        py: Python,
        mut receiver: Receiver<T>,
        shortage: &Shortage,
        mut on_tick: impl FnMut() -> PyResult<()>,
    ) -> PyResult<Finished<T>> {
        let mut interruption = None;
        let mut patient_until = None;
        loop {
            let receiver = &mut receiver;
            if let Ok(value) = py.detach(move || receiver.recv_timeout(TICK)) {
                return Ok(Finished { value, interruption });
            }
            if shortage.has_struck() {
                self.control.iter().for_each(Control::cancel);
                return Err(Failure::Memory("the system refused more memory".into()).into());
            }
            let mut answer = py.check_signals();
            if answer.is_ok() && interruption.is_none() {
                answer = on_tick();
            }
            let Err(error) = answer else { continue };
            let Some(control) = &self.control else { return Err(error) };
            control.cancel();
            if Instant::now() > *patient_until.get_or_insert(Instant::now() + PATIENCE) {
                return Err(error);
            }
            interruption.get_or_insert(error);
        }
    }
}

/// A pool whose threads can be waited for.
struct Workers {
    pool: ThreadPool,
    threads: Vec<JoinHandle<()>>,
    shortage: Shortage,
}

impl Workers {
    fn start(count: Option<usize>) -> Result<Self, Failure> {
        let (mut threads, shortage) = (Vec::new(), Shortage::default());
        let spawn = |worker: rayon::ThreadBuilder| {
            let shortage = shortage.clone();
            let thread = std::thread::Builder::new().name("minecc".into()).stack_size(STACK_BYTES);
            threads.push(thread.spawn(move || {
                shortage.cover_this_thread();
                worker.run();
            })?);
            Ok(())
        };
        let builder = ThreadPoolBuilder::new().num_threads(count.unwrap_or(0));
        let pool = builder.spawn_handler(spawn).build().map_err(|error| {
            Failure::Internal(format!("cannot start the threads: {error}; try fewer"))
        })?;
        Ok(Self { pool, threads, shortage })
    }

    fn join(self) {
        drop(self.pool);
        for thread in self.threads {
            let _ = thread.join();
        }
    }
}

fn explain(panic: &(dyn Any + Send)) -> Failure {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no cause is known");
    Failure::Internal(format!("a fault in minecc itself: {text}"))
}
