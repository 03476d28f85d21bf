//! A search that is under way. Python polls it, so the solver never waits for the GIL.

use crate::answer::Outcome;
use crate::facts::Plain;
use crate::failure::Failure;
use crate::job::{Job, Running};
use crate::search::Search;
use minecc::{Control, Limit, Model, Options, Progress};
use minecc_formats::ReadProgress;
use parking_lot::Mutex;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The state of a search or of a read, for its progress.
#[derive(IntoPyObject)]
pub struct Moment {
    phase: &'static str,
    seconds: f64,
    cost: Plain,
    lower_bound: Plain,
    worst_loss: Plain,
    worst_loss_bound: Plain,
    text: String,
}

impl Moment {
    pub fn of_read(progress: &ReadProgress, started: Instant) -> Self {
        Self {
            phase: "read",
            seconds: started.elapsed().as_secs_f64(),
            cost: None.into(),
            lower_bound: None.into(),
            worst_loss: None.into(),
            worst_loss_bound: None.into(),
            text: progress.to_string(),
        }
    }
}

/// A solve or a sweep that has begun.
#[pyclass(module = "minecc._native")]
pub struct Solving {
    running: Running<Outcome>,
    /// Kept here, since a signal can strike between a return to Python and an assignment.
    outcome: Option<PyResult<Py<PyAny>>>,
    control: Control,
    latest: Arc<Mutex<Progress>>,
    started: Instant,
    limit: Option<Limit>,
}

impl Solving {
    pub fn start(
        py: Python,
        search: &Search,
        model: Model,
        limit: Option<Limit>,
        work: impl FnOnce(&Options) -> Result<Outcome, Failure> + Send + 'static,
    ) -> PyResult<Self> {
        let started = Instant::now();
        let latest = Arc::new(Mutex::new(Progress::default()));
        let log = latest.clone();
        let control = Control::with_observer(move |progress| *log.lock() = *progress);
        let mut options = search.options(model, limit)?;
        options.control = control.clone();
        let running = Job::with_threads(search.threads)?.start(py, move || work(&options))?;
        Ok(Self { running, outcome: None, control, latest, started, limit })
    }
}

#[pymethods]
impl Solving {
    /// Whether the search ends within this time.
    fn wait(&mut self, py: Python, milliseconds: u64) -> bool {
        if self.outcome.is_none()
            && let Some(result) = self.running.wait(py, Duration::from_millis(milliseconds))
        {
            // After a lack of memory, other threads may still be at work.
            self.cancel();
            self.outcome = Some(result.map_err(PyErr::from).and_then(|it| it.into_py_any(py)));
        }
        self.outcome.is_some()
    }

    /// The answer or the error, once [`Self::wait`] has said so; until then, `None`.
    fn outcome(&self, py: Python) -> PyResult<Option<Py<PyAny>>> {
        let copy = |outcome: &PyResult<Py<PyAny>>| match outcome {
            Ok(answer) => Ok(answer.clone_ref(py)),
            Err(error) => Err(error.clone_ref(py)),
        };
        self.outcome.as_ref().map(copy).transpose()
    }

    /// Asks the search to end soon, with its best answer.
    fn cancel(&self) {
        self.control.cancel();
    }

    fn moment(&self) -> Moment {
        let now = *self.latest.lock();
        let is_fair = self.limit.and_then(Limit::fairness).is_some();
        Moment {
            phase: now.phase,
            seconds: self.started.elapsed().as_secs_f64(),
            cost: now.cost.filter(|_| !is_fair).into(),
            lower_bound: now.lower_bound.filter(|_| !is_fair).into(),
            worst_loss: now.cost.filter(|_| is_fair).into(),
            worst_loss_bound: now.lower_bound.filter(|_| is_fair).into(),
            text: minecc_report::progress_line_under(&now, self.limit),
        }
    }
}

impl Drop for Solving {
    fn drop(&mut self) {
        self.cancel();
    }
}
