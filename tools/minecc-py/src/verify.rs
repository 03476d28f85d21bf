//! `verify`, which calls no solver.

use crate::coloring::Coloring;
use crate::command::read_options;
use crate::facts::Told;
use crate::job::Job;
use crate::limit::{self, LimitName};
use crate::problem::ModelName;
use minecc_check::Rules;
use minecc_report::Facts;
use pyo3::prelude::*;
use std::ffi::OsString;
use std::path::PathBuf;

/// What a coloring is held to.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Claims {
    model: ModelName,
    limit: Option<LimitName>,
    fixed: Option<Coloring>,
    certificate: Option<PathBuf>,
    proof: Option<PathBuf>,
    /// The tool's flags for reading those files.
    flags: Vec<OsString>,
}

/// Gives what `minecc verify` tells, and a sentence for each check that failed.
#[pyfunction]
pub fn verify(
    py: Python,
    coloring: Coloring,
    claims: Claims,
    threads: Option<usize>,
) -> PyResult<(Told, Vec<String>)> {
    Job::with_threads(threads)?.run(py, move || {
        let hypergraph = &coloring.hypergraph;
        let model = claims.model.resolve(hypergraph.node_count())?;
        let limit = limit::resolve(claims.limit.as_ref(), hypergraph)?;
        minecc_cli::check_problem(model, limit)?;
        let fixed = claims.fixed.as_ref().map(|fixed| &*fixed.assignment);
        let rules = Rules::new(hypergraph, model, fixed)?.with_limit(limit);
        let (certificate, proof) = (claims.certificate.as_deref(), claims.proof.as_deref());
        let options = read_options(claims.flags)?;
        let evidence = minecc_cli::check_bounds(hypergraph, &rules, certificate, proof, &options)?;

        let recount = coloring.recount()?;
        let mut facts = Facts::about(hypergraph);
        let faults = facts.add_verification("coloring", &recount, &rules, &evidence);
        facts.add_support(&recount, &minecc_report::edges_by_color(&recount), recount.cost());
        Ok((facts.into(), faults))
    })
}
