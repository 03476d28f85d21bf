//! From columns to a hypergraph.

use crate::column::Column;
use crate::command::read_options;
use crate::graph::Graph;
use crate::job::Job;
use minecc_formats::columns::{Fault, Role, Table};
use pyo3::prelude::*;
use std::ffi::OsString;

/// The fields of a [`Table`].
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Columns {
    nodes: Vec<Py<Column>>,
    color: Py<Column>,
    weight: Option<Py<Column>>,
    edge: Option<Py<Column>>,
    declared: Option<Py<Column>>,
    skip_missing_nodes: bool,
    /// The tool's flags for cutting texts into nodes, if they are to be cut.
    division: Option<Vec<OsString>>,
    /// The tool's flags for putting the colors into bins.
    binning: Vec<OsString>,
}

/// An error or a warning. The Python side knows what the row and the column are called.
#[derive(IntoPyObject)]
pub struct Remark {
    cause: String,
    /// The column's key in [`Columns`], and for the nodes its place in their list.
    column: Option<(&'static str, usize)>,
    row: Option<usize>,
}

impl From<Fault> for Remark {
    fn from(fault: Fault) -> Self {
        let column = fault.cell.and_then(|(role, _)| match role {
            Role::Nodes(place) => Some(("nodes", place)),
            Role::Color => Some(("color", 0)),
            Role::Weight => Some(("weight", 0)),
            Role::Edge => Some(("edge", 0)),
            Role::Declared => Some(("declared", 0)),
            _ => None,
        });
        Self { cause: fault.cause, column, row: fault.cell.map(|(_, row)| row) }
    }
}

/// Gives the hypergraph, its warnings and how texts were cut; or `None` and the one error.
#[pyfunction]
pub fn build(
    py: Python,
    columns: Columns,
) -> PyResult<(Option<Graph>, Vec<Remark>, Option<String>)> {
    let take = |column: Py<Column>| column.get().take();
    let mut table = Table::new(columns.nodes.into_iter().map(take).collect(), take(columns.color));
    table.weight = columns.weight.map(take);
    table.edge = columns.edge.map(take);
    table.declared = columns.declared.map(take);
    table.skip_missing_nodes = columns.skip_missing_nodes;
    table.division = columns.division.map(read_options).transpose()?;
    let binning = read_options(columns.binning)?;
    (table.bins, table.date_order) = (binning.bins, binning.date_order);
    let values = table.nodes.iter().map(|column| column.ids.len()).sum();
    Job::over(values).run(py, move || {
        Ok(match table.build_and_tell() {
            Ok(built) => {
                let warnings = built.warnings.into_iter().map(Remark::from).collect();
                (Some(Graph(built.hypergraph)), warnings, built.announcement)
            }
            Err(fault) => (None, vec![fault.into()], None),
        })
    })
}
