//! A hypergraph: what it holds, and saving it.

use crate::facts::Told;
use crate::failure::Failure;
use crate::job::Job;
use minecc::{ColorId, Hypergraph};
use minecc_formats::Format;
use minecc_report::Facts;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyList, PyType};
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

    #[getter]
    fn node_count(&self) -> usize {
        self.0.node_count()
    }

    #[getter]
    fn has_ordered_colors(&self) -> bool {
        self.0.has_ordered_colors()
    }

    fn edges(&self, py: Python) -> PyResult<Edges> {
        self.run(py, |hypergraph| Ok(Edges::of(hypergraph)))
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
        Job::on(&self.0).awaited().run(py, write)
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

/// The edges, in the input's order.
#[derive(Default, IntoPyObject)]
pub struct Edges {
    /// The places in the input of the nodes, edge after edge.
    nodes: Vec<usize>,
    /// Where each edge's nodes end.
    ends: Vec<usize>,
    colors: Vec<ColorId>,
    weights: Vec<String>,
}

impl Edges {
    fn of(hypergraph: &Hypergraph) -> Self {
        let mut edges = Self::default();
        for edge in hypergraph.edges_in_input_order() {
            let nodes = hypergraph.nodes_of(edge).iter();
            edges.nodes.extend(nodes.map(|&node| hypergraph.node_position(node)));
            edges.ends.push(edges.nodes.len());
            edges.colors.push(hypergraph.color(edge));
            edges.weights.push(hypergraph.weight(edge).to_string());
        }
        edges
    }
}
