//! `minecc._native`: the Rust libraries, as the Python package calls them.
//!
//! Nodes and colors are names here, and the Python side turns them back into the user's objects.
//! `python/minecc/_native.pyi` states this interface for the type checkers.

mod answer;
mod coloring;
mod column;
mod command;
mod explain;
mod facts;
mod failure;
mod graph;
mod job;
mod keywords;
mod labels;
mod limit;
mod memory;
mod problem;
mod search;
mod solution;
mod solve;
mod solving;
mod sources;
mod stored;
mod table;
mod verify;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        coloring::Coloring,
        column::Column,
        command::{check_names, check_outputs, main, write_text},
        graph::Graph,
        labels::Truth,
        limit::find_color,
        problem::budget_doubts,
        search::doubts,
        solution::Solution,
        solve::{solve, sweep, sweep_limits},
        solving::Solving,
        sources::{generate, read},
        table::build,
        verify::verify,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(_module: &Bound<PyModule>) -> PyResult<()> {
        minecc_hypergraph::flag::spell_with(crate::keywords::spell);
        Ok(())
    }
}
