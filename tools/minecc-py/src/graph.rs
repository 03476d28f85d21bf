//! A hypergraph: where it comes from, what it holds, and saving it.

use crate::coloring::Coloring;
use crate::command::read_options;
use crate::facts::Told;
use crate::failure::Failure;
use crate::job::Job;
use minecc::{Assignment, ColorId, Control, Hypergraph};
use minecc_formats::Format;
use minecc_generate::{Shape, Spec};
use minecc_report::Facts;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyList, PyType};
use std::ffi::OsString;
use std::path::PathBuf;

/// A hypergraph whose nodes, colors and edges have names.
#[pyclass(frozen, module = "minecc._native")]
pub struct Graph(pub Hypergraph);

#[pymethods]
impl Graph {
    /// Opens the content of an `.ecc` file.
    #[new]
    fn new(py: Python, ecc: PyBackedBytes) -> PyResult<Self> {
        let job = Job::over(ecc.len());
        job.run(py, move || Hypergraph::from_ecc_bytes(&ecc).map(Self).map_err(Failure::input))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyType>, (Vec<u8>,))> {
        let ecc = self.run(py, |hypergraph| {
            let mut ecc = Vec::new();
            hypergraph.write_ecc(&mut ecc).map_err(Failure::System)?;
            Ok(ecc)
        })?;
        Ok((py.get_type::<Self>(), (ecc,)))
    }

    /// The nodes' names, in the input's order.
    fn node_names<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let nodes = self.run(py, |hypergraph| Ok(hypergraph.nodes_in_input_order()))?;
        PyList::new(py, nodes.into_iter().map(|node| self.0.node_name(node)))
    }

    /// The colors' names, by their numbers.
    fn color_names<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        PyList::new(py, (0..self.0.color_count() as ColorId).map(|color| self.0.color_name(color)))
    }

    /// The edges' names in the input's order, if they have any.
    fn edge_names<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyList>>> {
        if self.0.edge_count() == 0 || self.0.edge_name(0).is_none() {
            return Ok(None);
        }
        let edges = self.run(py, |hypergraph| Ok(hypergraph.edges_in_input_order()))?;
        PyList::new(py, edges.into_iter().map(|edge| self.0.edge_name(edge))).map(Some)
    }

    /// What `minecc stats` tells.
    fn stats(&self, py: Python, bad_pairs: bool) -> PyResult<Told> {
        self.run(py, move |hypergraph| {
            let mut facts = Facts::stats(hypergraph);
            if bad_pairs {
                facts.add_lp_sizes(minecc::lp_sizes(hypergraph));
            }
            Ok(facts.into())
        })
    }

    /// Writes a file, and returns the warnings.
    fn save(&self, py: Python, path: PathBuf, to: Option<&str>) -> PyResult<Vec<String>> {
        let format = to.map(str::parse::<Format>).transpose().map_err(Failure::argument)?;
        let hypergraph = self.0.clone();
        let write = move || Ok(minecc_formats::write(&hypergraph, &path, format)?);
        Job::on(&self.0).ending_by(Control::default()).run(py, write)
    }
}

impl Graph {
    fn run<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&Hypergraph) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let hypergraph = self.0.clone();
        Job::on(&self.0).run(py, move || work(&hypergraph))
    }
}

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

/// Reads any format, under the tool's `flags`.
#[pyfunction]
pub fn read(
    py: Python,
    path: PathBuf,
    flags: Vec<OsString>,
    threads: Option<usize>,
) -> PyResult<Read> {
    Job::with_threads(threads)?.run(py, move || {
        let options = read_options(flags)?;
        let loaded = minecc_formats::read(&path, &options)?;
        Ok(Read {
            graph: Graph(loaded.hypergraph),
            notes: loaded.notes,
            announcement: loaded.announcement,
            files: minecc_formats::input_files(&path, &options),
        })
    })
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
