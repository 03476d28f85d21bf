//! `solve` and `sweep`.

use crate::answer::{Answer, Answers, Outcome};
use crate::graph::Graph;
use crate::limit::{self, LimitName};
use crate::problem::ModelName;
use crate::search::Search;
use crate::solving::Solving;
use minecc::{Budget, Limit, Model};
use minecc_report::{GivenLimit, SweepRow};
use pyo3::prelude::*;

/// Begins a solve.
#[pyfunction]
pub fn solve(
    py: Python,
    graph: &Graph,
    model: ModelName,
    limit: Option<LimitName>,
    search: Search,
) -> PyResult<Solving> {
    let hypergraph = graph.0.clone();
    let model = model.resolve(hypergraph.node_count())?;
    let limit = limit::resolve(limit.as_ref(), &hypergraph)?;
    Solving::start(py, &search, model, limit, move |options| {
        Answer::new(&hypergraph, minecc::solve(&hypergraph, options)?).map(Outcome::One)
    })
}

/// As [`solve`], for each of the `models`. `title` is for the page.
#[pyfunction]
pub fn sweep(
    py: Python,
    graph: &Graph,
    models: Vec<ModelName>,
    search: Search,
    title: String,
) -> PyResult<Solving> {
    let hypergraph = graph.0.clone();
    let given: Vec<Budget> = models.iter().filter_map(ModelName::budget).collect();
    let models = models.iter().map(|model| model.resolve(hypergraph.node_count()));
    let models: Vec<Model> = models.collect::<Result<_, _>>()?;
    Solving::start(py, &search, Model::Plain, None, move |options| {
        let solutions = minecc::sweep(&hypergraph, &models, options)?;
        let rows = SweepRow::all(&hypergraph, &solutions, &given)?;
        let stops = minecc_report::sweep_stops(&rows, &models);
        Answers::new(&hypergraph, solutions, &rows, stops, &title).map(Outcome::Several)
    })
}

/// As [`sweep`], for each of the `limits`.
#[pyfunction]
pub fn sweep_limits(
    py: Python,
    graph: &Graph,
    limits: Vec<LimitName>,
    search: Search,
    title: String,
) -> PyResult<Solving> {
    let hypergraph = graph.0.clone();
    let given = limits.iter().map(|limit| limit.given(&hypergraph));
    let given: Vec<GivenLimit> = given.collect::<Result<_, _>>()?;
    Solving::start(py, &search, Model::Plain, None, move |options| {
        let limits: Vec<Limit> = given.iter().map(|given| given.resolve(&hypergraph)).collect();
        let solutions = minecc::sweep_limits(&hypergraph, &limits, options)?;
        let rows = SweepRow::all_limited(&hypergraph, &solutions, &given)?;
        let stops = minecc_report::limit_sweep_stops(&rows, &limits);
        Answers::new(&hypergraph, solutions, &rows, stops, &title).map(Outcome::Several)
    })
}
