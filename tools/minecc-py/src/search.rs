//! What a search is asked for, and the warnings that it earns before it begins.

use crate::coloring::Coloring;
use crate::failure::Failure;
use crate::graph::Graph;
use crate::job::Job;
use crate::limit::LimitName;
use crate::problem::ModelName;
use minecc::{Algorithm, Assignment, Limit, Model, Options};
use minecc_check::Rules;
use minecc_report::Recount;
use pyo3::prelude::*;
use std::time::Duration;

/// The flags of `minecc solve` that steer the search.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Search {
    algorithm: String,
    fixed: Option<Coloring>,
    start: Option<Coloring>,
    exact: bool,
    gap: f64,
    time_limit: Option<f64>,
    seed: u64,
    certificate: bool,
    proof: bool,
    guess: String,
    pub threads: Option<usize>,
}

impl Search {
    pub fn options(&self, model: Model, limit: Option<Limit>) -> Result<Options, Failure> {
        let assignment = |coloring: &Coloring| Assignment::clone(&coloring.assignment);
        let seconds = |limit| {
            Duration::try_from_secs_f64(limit).map_err(|_| {
                Failure::argument(format!("time_limit must be from 0 to 1e19 seconds, not {limit}"))
            })
        };
        let mut options = Options::default();
        options.algorithm = algorithm_named(&self.algorithm)?;
        options.model = model;
        options.limit = limit;
        options.fixed = self.fixed.as_ref().map(assignment);
        options.start = self.start.as_ref().map(assignment);
        options.exact = self.exact;
        options.gap = self.gap;
        options.time_limit = self.time_limit.map(seconds).transpose()?;
        options.seed = self.seed;
        options.certificate = self.certificate;
        options.proof = self.proof;
        options.guess = self.guess.parse()?;
        minecc_cli::check_search(&options).map_err(Failure::Argument)?;
        Ok(options)
    }
}

fn algorithm_named(name: &str) -> Result<Algorithm, Failure> {
    match name.replace('_', "-").parse() {
        Ok(Algorithm::LpRound) if cfg!(not(feature = "highs")) => Err(Failure::Lacking(
            "lp-round needs HiGHS, which this build lacks: install cmake, libclang and a C++ compiler, \
             then install minecc from its source with MATURIN_PEP517_ARGS=\"--features highs\""
                .into(),
        )),
        Ok(algorithm) => Ok(algorithm),
        Err(error) => {
            let names: Vec<&str> = Algorithm::ALL.iter().map(|it| it.name()).collect();
            Err(Failure::argument(format!("{error}; there are {}", names.join(", "))))
        }
    }
}

/// Warnings about a search's input. They come before it, since it may take long. A start is held to
/// the tightest of the `limits`.
#[pyfunction]
pub fn doubts(
    py: Python,
    graph: &Graph,
    model: ModelName,
    limits: Vec<LimitName>,
    search: Search,
) -> PyResult<Vec<String>> {
    let hypergraph = graph.0.clone();
    Job::on(&graph.0).run(py, move || {
        let model = model.resolve(hypergraph.node_count())?;
        let limits = limits.iter().map(|limit| Ok(limit.given(&hypergraph)?.resolve(&hypergraph)));
        let limits: Vec<Limit> = limits.collect::<Result<_, Failure>>()?;
        let limit = limits.into_iter().min_by_key(|limit| limit.amount());
        let Options { fixed, start, .. } = search.options(model, limit)?;
        let rules = Rules::new(&hypergraph, model, fixed.as_ref())?.with_limit(limit);
        let start = start.as_ref().map(|start| Recount::of(&hypergraph, start)).transpose()?;
        let of_fixed =
            fixed.as_ref().and_then(|it| minecc_report::fixed_warning(&hypergraph, it, model));
        let of_start = start.and_then(|start| minecc_report::start_warning(&start, &rules));
        let warnings = [
            minecc_report::rounding_warning(&hypergraph),
            of_fixed.map(|warning| format!("fixed: {warning}")),
            of_start.map(|warning| format!("start: {warning}")),
        ];
        Ok(warnings.into_iter().flatten().collect())
    })
}
