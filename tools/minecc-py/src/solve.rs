//! `solve` and `sweep`.

use crate::answer::{Answer, Answers, Outcome};
use crate::graph::Graph;
use crate::problem::ModelName;
use crate::search::Search;
use crate::solving::Solving;
use minecc::{Budget, Model};
use pyo3::prelude::*;

/// Begins a solve.
#[pyfunction]
pub fn solve(py: Python, graph: &Graph, model: ModelName, search: Search) -> PyResult<Solving> {
    let hypergraph = graph.0.clone();
    let model = model.resolve(hypergraph.node_count())?;
    Solving::start(py, &search, model, move |options| {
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
    Solving::start(py, &search, Model::Plain, move |options| {
        let solutions = minecc::sweep(&hypergraph, &models, options)?;
        Answers::new(&hypergraph, solutions, &models, &given, &title).map(Outcome::Several)
    })
}
