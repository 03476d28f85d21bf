//! Hypergraphs from files, and from the generator.

use crate::coloring::Coloring;
use crate::command::read_options;
use crate::failure::Failure;
use crate::graph::Graph;
use crate::job::Job;
use crate::solving::Moment;
use minecc::Assignment;
use minecc_generate::{Shape, Spec};
use pyo3::prelude::*;
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Instant;

/// A hypergraph that was read.
#[derive(IntoPyObject)]
pub struct Read {
    graph: Graph,
    /// What the tool would print.
    notes: Vec<String>,
    /// The one among the notes that only says how the file was read.
    announcement: Option<String>,
    /// All that were opened.
    files: Vec<PathBuf>,
}

/// Reads any format, under the tool's `flags`. Now and then, `observer` is told where it stands.
#[pyfunction]
pub fn read(
    py: Python,
    path: PathBuf,
    flags: Vec<OsString>,
    threads: Option<usize>,
    observer: &Bound<PyAny>,
) -> PyResult<Read> {
    let options = read_options(flags)?;
    let progress = options.progress.clone();
    let started = Instant::now();
    let watch = || observer.call1((Moment::of_read(&progress, started),)).map(drop);
    let work = move || {
        let loaded = minecc_formats::read(&path, &options)?;
        Ok(Read {
            graph: Graph(loaded.hypergraph),
            notes: loaded.notes,
            announcement: loaded.announcement,
            files: minecc_formats::input_files(&path, &options),
        })
    };
    Job::with_threads(threads)?.run_watched(py, work, watch)
}

/// The flags of `minecc generate`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Recipe {
    edges: usize,
    nodes: Option<usize>,
    colors: Option<usize>,
    edge_size: f64,
    noise: f64,
    max_weight: u64,
    log_weights: bool,
    shape: String,
    seed: u64,
}

/// Draws a hypergraph, and gives its planted coloring.
#[pyfunction]
pub fn generate(py: Python, recipe: Recipe) -> PyResult<(Graph, Coloring)> {
    let mut spec = Spec::with_counts(recipe.edges, recipe.nodes, recipe.colors);
    spec.shape = shape_named(&recipe.shape)?;
    spec.edge_size = recipe.edge_size;
    spec.noise = recipe.noise;
    spec.max_weight = recipe.max_weight;
    spec.log_weights = recipe.log_weights;
    spec.seed = recipe.seed;
    Job::over(spec.edges).run(py, move || {
        let made = minecc_generate::generate(&spec).map_err(Failure::argument)?;
        let planted = Coloring::of(&made.hypergraph, Assignment::from_coloring(&made.planted));
        Ok((Graph(made.hypergraph), planted))
    })
}

fn shape_named(wanted: &str) -> Result<Shape, Failure> {
    let found = Shape::ALL.iter().find(|(name, _)| *name == wanted);
    found.map(|&(_, shape)| shape).ok_or_else(|| {
        let names: Vec<&str> = Shape::ALL.iter().map(|&(name, _)| name).collect();
        Failure::argument(format!("no shape is named `{wanted}`; there are {}", names.join(", ")))
    })
}
