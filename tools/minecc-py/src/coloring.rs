//! Any coloring of a hypergraph, whole or partial, and all that is told of it.

use crate::explain::{self, EdgeColumns, Keys, NodeColumns};
use crate::facts::Told;
use crate::failure::Failure;
use crate::graph::Graph;
use crate::job::Job;
use crate::labels::{Source, Truth, read_assignment};
use crate::limit::{self, LimitName};
use crate::problem::ModelName;
use crate::stored::StoredAssignment;
use minecc::{Assignment, ColorId, Hypergraph};
use minecc_formats::ColoringOptions;
use minecc_report::{Agreement, Facts, Recount};
use pyo3::prelude::*;
use std::path::PathBuf;
use std::sync::Arc;

/// A table with a row for each color of each node, in the input's order.
#[derive(Default, IntoPyObject)]
pub struct NodeRows {
    /// The node's place in the input.
    node: Vec<usize>,
    color: Vec<Option<ColorId>>,
    wildcard: Vec<bool>,
    /// Empty unless it is asked for.
    satisfied_edges: Vec<usize>,
}

/// The colors of a hypergraph's nodes.
#[pyclass(frozen, from_py_object, module = "minecc._native")]
#[derive(Clone)]
pub struct Coloring {
    pub hypergraph: Hypergraph,
    pub assignment: Arc<Assignment>,
}

#[pymethods]
impl Coloring {
    /// Puts together what [`Self::stored`] gave.
    #[new]
    fn new(py: Python, graph: &Graph, stored: StoredAssignment) -> PyResult<Self> {
        let hypergraph = graph.0.clone();
        Job::on(&graph.0).run(py, move || Ok(Self::of(&hypergraph, stored.restore(&hypergraph)?)))
    }

    /// Plain values for a pickle. The hypergraph is stored apart, so that colorings can share it.
    fn stored(&self, py: Python) -> PyResult<StoredAssignment> {
        let assignment = self.assignment.clone();
        Job::on(&self.hypergraph).run(py, move || Ok(StoredAssignment::of(&assignment)))
    }

    /// Gives the coloring and the warnings.
    #[staticmethod]
    fn read(
        py: Python,
        graph: &Graph,
        source: Source,
        is_partial: bool,
    ) -> PyResult<(Self, Vec<String>)> {
        let hypergraph = graph.0.clone();
        Job::on(&graph.0).run(py, move || {
            let (assignment, notes) = read_assignment(&hypergraph, source, is_partial)?;
            Ok((Self::of(&hypergraph, assignment), notes))
        })
    }

    /// The names of the colors that no edge has. They are numbered after the hypergraph's.
    #[getter]
    fn other_colors(&self) -> &[String] {
        &self.assignment.other_colors
    }

    /// The rows of the coloring's file.
    fn rows(&self, py: Python, evidence: bool) -> PyResult<NodeRows> {
        self.recounted(py, move |recount| Ok(node_rows(recount, evidence)))
    }

    /// A byte for each edge, in the input's order: 1 if it is satisfied.
    fn satisfied(&self, py: Python) -> PyResult<Vec<u8>> {
        self.recounted(py, |recount| {
            let edges = recount.hypergraph().edges_in_input_order();
            Ok(edges.into_iter().map(|edge| recount.is_satisfied(edge).into()).collect())
        })
    }

    /// What `--by-color` adds.
    fn by_color(&self, py: Python, limit: Option<LimitName>) -> PyResult<Told> {
        let limit = limit::resolve(limit.as_ref(), &self.hypergraph)?;
        self.told(py, move |facts, recount| facts.add_clusters_under(recount, limit))
    }

    /// What `--truth` adds.
    fn agreement(&self, py: Python, truth: &Truth) -> PyResult<Told> {
        let labels = truth.0.clone();
        self.told(py, move |facts, recount| {
            facts.add_agreement(recount, Agreement::new(recount, &labels.of_node, &labels.names));
        })
    }

    /// HTML with the `summary` and a chart by color.
    fn card(&self, py: Python, summary: String) -> PyResult<String> {
        self.recounted(py, move |recount| Ok(minecc_report::card(&summary, recount)))
    }

    /// Writes what `--output` does.
    fn save(&self, py: Python, path: PathBuf, model: ModelName, evidence: bool) -> PyResult<()> {
        let mut options = ColoringOptions::default();
        options.model = model.resolve(self.hypergraph.node_count())?;
        options.evidence = evidence;
        self.write(py, move |recount| minecc_formats::write_assignment(recount, &path, &options))
    }

    /// Writes what `--unsatisfied` does, and the `keys`.
    fn save_unsatisfied(&self, py: Python, path: PathBuf, keys: Option<Keys>) -> PyResult<()> {
        self.write(py, move |recount| explain::write_unsatisfied(recount, keys.as_ref(), &path))
    }

    /// What `--explain-nodes` writes.
    fn explain_nodes(
        &self,
        py: Python,
        model: ModelName,
        limit: Option<LimitName>,
    ) -> PyResult<NodeColumns> {
        let limit = limit::resolve(limit.as_ref(), &self.hypergraph)?;
        let model = model.resolve(self.hypergraph.node_count())?;
        self.recounted(py, move |recount| Ok(NodeColumns::of(recount, model, limit)))
    }

    /// What `--explain-edges` writes.
    fn explain_edges(&self, py: Python, limit: Option<LimitName>) -> PyResult<EdgeColumns> {
        let limit = limit::resolve(limit.as_ref(), &self.hypergraph)?;
        self.recounted(py, move |recount| Ok(EdgeColumns::of(recount, limit)))
    }

    /// Writes what `--explain-nodes` does.
    fn save_explain_nodes(
        &self,
        py: Python,
        path: PathBuf,
        model: ModelName,
        limit: Option<LimitName>,
    ) -> PyResult<()> {
        let limit = limit::resolve(limit.as_ref(), &self.hypergraph)?;
        let model = model.resolve(self.hypergraph.node_count())?;
        self.write(py, move |recount| {
            minecc_report::explain_nodes_under(recount, model, limit).table().write(&path)
        })
    }

    /// Writes what `--explain-edges` does, and the `keys`.
    fn save_explain_edges(
        &self,
        py: Python,
        path: PathBuf,
        keys: Option<Keys>,
        limit: Option<LimitName>,
    ) -> PyResult<()> {
        let limit = limit::resolve(limit.as_ref(), &self.hypergraph)?;
        self.write(py, move |recount| explain::write_edges(recount, limit, keys.as_ref(), &path))
    }
}

impl Coloring {
    pub fn of(hypergraph: &Hypergraph, assignment: Assignment) -> Self {
        Self { hypergraph: hypergraph.clone(), assignment: assignment.into() }
    }

    pub fn recount(&self) -> Result<Recount<'_>, Failure> {
        Ok(Recount::of(&self.hypergraph, &self.assignment)?)
    }

    /// Writes a file. Ctrl-C waits for that, so that no draft is left.
    pub fn write(
        &self,
        py: Python,
        write: impl FnOnce(&Recount) -> Result<(), minecc_formats::Error> + Send + 'static,
    ) -> PyResult<()> {
        let coloring = self.clone();
        let job = Job::on(&self.hypergraph).awaited();
        job.run(py, move || Ok(write(&coloring.recount()?)?))
    }

    fn recounted<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&Recount) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let coloring = self.clone();
        Job::on(&self.hypergraph).run(py, move || work(&coloring.recount()?))
    }

    fn told(
        &self,
        py: Python,
        add: impl FnOnce(&mut Facts, &Recount) + Send + 'static,
    ) -> PyResult<Told> {
        self.recounted(py, |recount| {
            let mut facts = Facts::default();
            add(&mut facts, recount);
            Ok(facts.into())
        })
    }
}

fn node_rows(recount: &Recount, evidence: bool) -> NodeRows {
    let mut rows = NodeRows::default();
    for (place, node) in recount.hypergraph().nodes_in_input_order().into_iter().enumerate() {
        let colors = recount.colors_of(node);
        for color in colors.iter().copied().map(Some).chain(colors.is_empty().then_some(None)) {
            rows.node.push(place);
            rows.color.push(color);
            rows.wildcard.push(recount.is_wildcard(node));
            rows.satisfied_edges.extend(evidence.then(|| recount.evidence(node, color)));
        }
    }
    rows
}
