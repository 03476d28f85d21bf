//! Colorings and known labels on their way in, from a file or from rows.

use crate::command::read_options;
use crate::failure::Failure;
use crate::graph::Graph;
use crate::job::Job;
use minecc::{Assignment, Hypergraph};
use minecc_formats::{LabelRow, LabelRows, Labels};
use pyo3::prelude::*;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;

/// Where a coloring or known labels come from.
#[derive(FromPyObject)]
pub enum Source {
    /// A file, under the tool's flags.
    #[pyo3(from_item_all)]
    File { path: PathBuf, flags: Vec<OsString> },
    /// Rows, and what messages call them.
    #[pyo3(from_item_all)]
    Rows { title: String, rows: Vec<Row> },
}

/// A row's number, its node, its label and its mark of a wildcard.
#[derive(FromPyObject)]
pub struct Row(usize, String, String, String);

fn label_rows(title: &str, rows: Vec<Row>) -> LabelRows {
    let convert = |Row(number, node, label, wildcard)| {
        let mut row = LabelRow::default();
        row.number = number;
        row.node = node;
        row.label = label;
        row.wildcard = wildcard;
        row
    };
    LabelRows::new(title, rows.into_iter().map(convert).collect())
}

/// Known labels of some nodes.
#[pyclass(frozen, module = "minecc._native")]
pub struct Truth(pub Arc<Labels>);

#[pymethods]
impl Truth {
    /// Gives the labels and the warnings.
    #[staticmethod]
    fn read(py: Python, graph: &Graph, source: Source) -> PyResult<(Self, Vec<String>)> {
        let hypergraph = graph.0.clone();
        Job::on(&graph.0).run(py, move || {
            let mut labels = match source {
                Source::File { path, flags } => {
                    minecc_formats::read_labels_with(&hypergraph, &path, &read_options(flags)?)
                }
                Source::Rows { title, rows } => label_rows(&title, rows).labels(&hypergraph),
            }?;
            let notes = std::mem::take(&mut labels.notes);
            Ok((Self(labels.into()), notes))
        })
    }
}

/// Gives the coloring and the warnings.
pub fn read_assignment(
    hypergraph: &Hypergraph,
    source: Source,
    is_partial: bool,
) -> Result<(Assignment, Vec<String>), Failure> {
    Ok(match source {
        Source::File { path, flags } if is_partial => {
            minecc_formats::read_partial_assignment(hypergraph, &path, &read_options(flags)?)
        }
        Source::File { path, flags } => {
            minecc_formats::read_assignment(hypergraph, &path, &read_options(flags)?)
        }
        Source::Rows { title, rows } if is_partial => {
            label_rows(&title, rows).partial_assignment(hypergraph)
        }
        Source::Rows { title, rows } => label_rows(&title, rows).assignment(hypergraph),
    }?)
}
