//! `solve` and `sweep`, watched from Python.

use crate::coloring::Coloring;
use crate::facts::{Plain, Told};
use crate::failure::Failure;
use crate::graph::Graph;
use crate::job::{Finished, Job};
use crate::problem::ModelName;
use crate::search::Search;
use crate::solution::Solution;
use minecc::{Control, Hypergraph, Model, Options, Progress};
use minecc_report::{Facts, Recount, SweepRow, Value};
use parking_lot::Mutex;
use pyo3::exceptions::PyBaseException;
use pyo3::prelude::*;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// One solve's answer.
#[derive(IntoPyObject)]
pub struct Answer {
    coloring: Coloring,
    solution: Solution,
    facts: Told,
    hint: Option<String>,
}

impl Answer {
    fn new(hypergraph: &Hypergraph, mut solution: minecc::Solution) -> Result<Self, Failure> {
        let recount = Recount::of(hypergraph, &solution.assignment)?;
        let by_color = minecc_report::edges_by_color(&recount);
        let mut facts = Facts::about(hypergraph);
        facts.add_solution(&solution);
        facts.add_support(&recount, &by_color, solution.cost);
        let total: Duration = solution.phases.iter().map(|&(_, time)| time).sum();
        let steps = solution.phases.iter().copied().chain([("solve", total)]);
        let seconds = steps.map(|(name, time)| (name, time.as_secs_f64().into()));
        facts.key("seconds", Value::Object(seconds.collect()));
        facts.add_time(&solution, total);
        let hint = minecc_report::solution_hint(&solution, &recount, &by_color);
        let coloring = Coloring::of(hypergraph, std::mem::take(&mut solution.assignment));
        Ok(Self { coloring, solution: solution.into(), facts: facts.into(), hint })
    }
}

/// What a search made, and the exception that stopped it, if one did.
type Ended<T> = (T, Option<Py<PyBaseException>>);

/// Solves, and passes the progress to `observer` several times a second.
#[pyfunction]
pub fn solve(
    graph: &Graph,
    model: ModelName,
    search: Search,
    observer: &Bound<PyAny>,
) -> PyResult<Ended<Answer>> {
    let hypergraph = graph.0.clone();
    let model = model.resolve(hypergraph.node_count())?;
    watch(&search, model, observer, move |options| {
        Answer::new(&hypergraph, minecc::solve(&hypergraph, options)?)
    })
}

/// A sweep's answers, and what is told of them together.
#[derive(IntoPyObject)]
pub struct Answers {
    answers: Vec<Answer>,
    facts: Told,
    page: String,
    /// A sentence for each solve that was cut short.
    stops: Vec<String>,
}

/// As [`solve`], for each of the `models`. `title` is for the page.
#[pyfunction]
pub fn sweep(
    graph: &Graph,
    models: Vec<ModelName>,
    search: Search,
    observer: &Bound<PyAny>,
    title: String,
) -> PyResult<Ended<Answers>> {
    let hypergraph = graph.0.clone();
    let models = models.iter().map(|model| model.resolve(hypergraph.node_count()));
    let models: Vec<Model> = models.collect::<Result<_, _>>()?;
    watch(&search, Model::Plain, observer, move |options| {
        let solutions = minecc::sweep(&hypergraph, &models, options)?;
        let rows = solutions.iter().map(|solution| SweepRow::new(&hypergraph, solution));
        let rows: Vec<SweepRow> = rows.collect::<Result<_, _>>()?;
        let answers = solutions.into_iter().map(|solution| Answer::new(&hypergraph, solution));
        Ok(Answers {
            answers: answers.collect::<Result<_, _>>()?,
            facts: Facts::of_sweep(&hypergraph, &rows).into(),
            page: minecc_report::sweep_page(&title, &hypergraph, &rows),
            stops: minecc_report::sweep_stops(&rows, &models),
        })
    })
}

/// The state of a search, for its observer.
#[derive(IntoPyObject)]
struct Moment {
    phase: &'static str,
    seconds: f64,
    cost: Plain,
    lower_bound: Plain,
    text: String,
}

/// Only the caller's thread runs Python, so the solver never waits for the GIL.
fn watch<T: Send + 'static>(
    search: &Search,
    model: Model,
    observer: &Bound<PyAny>,
    work: impl FnOnce(&Options) -> Result<T, Failure> + Send + 'static,
) -> PyResult<Ended<T>> {
    let py = observer.py();
    let started = Instant::now();
    let latest = Arc::new(Mutex::new(Progress::default()));
    let mut options = search.options(model)?;
    let log = latest.clone();
    options.control = Control::with_observer(move |progress| *log.lock() = *progress);
    let show = || {
        let now = *latest.lock();
        let moment = Moment {
            phase: now.phase,
            seconds: started.elapsed().as_secs_f64(),
            cost: now.cost.into(),
            lower_bound: now.lower_bound.into(),
            text: minecc_report::progress_line(&now),
        };
        observer.call1((moment,)).map(drop)
    };
    let job = Job::with_threads(search.threads)?.ending_by(options.control.clone());
    let Finished { value, interruption } = job.watch(py, show, move || work(&options))?;
    let interruption = interruption.or_else(|| py.check_signals().and_then(|()| show()).err());
    Ok((value, interruption.map(|error| error.into_value(py))))
}
