//! Colorings and labels that a program holds as rows, under the same rules as their files.

use super::assignment::{self, Extent};
use super::labels::{self, Entry};
use super::{ByName, Labels};
use crate::notes::{Notes, Origin};
use crate::{Error, ReadOptions};
use minecc_hypergraph::{Assignment, Hypergraph};
use std::fmt::Display;
use std::path::Path;

/// One label of one node. Start from [`LabelRow::default`] and assign fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LabelRow {
    /// The row's number in messages.
    pub number: usize,
    /// The node's name.
    pub node: String,
    /// The name of its color or class; empty for none.
    pub label: String,
    /// Whether it is a wildcard, such as `1` or `false`; empty if the row does not say.
    pub wildcard: String,
}

/// The rows of a coloring or of known labels. A node's first row has its main color.
#[derive(Clone, Debug)]
pub struct LabelRows {
    title: String,
    rows: Vec<LabelRow>,
}

impl LabelRows {
    /// Messages have the `title` where they would have a file's name.
    pub fn new(title: &str, rows: Vec<LabelRow>) -> Self {
        Self { title: title.into(), rows }
    }

    /// As [`read_assignment`](crate::read_assignment).
    pub fn assignment(&self, hypergraph: &Hypergraph) -> Result<(Assignment, Vec<String>), Error> {
        self.assign(hypergraph, Extent::Whole)
    }

    /// As [`read_partial_assignment`](crate::read_partial_assignment).
    pub fn partial_assignment(
        &self,
        hypergraph: &Hypergraph,
    ) -> Result<(Assignment, Vec<String>), Error> {
        self.assign(hypergraph, Extent::Partial)
    }

    /// As [`read_labels`](crate::read_labels).
    pub fn labels(&self, hypergraph: &Hypergraph) -> Result<Labels, Error> {
        let (known, options) = (ByName::of(hypergraph), ReadOptions::default());
        labels::of_entries(&known, self, &self.entries(), &options, Notes::default())
    }

    fn assign(
        &self,
        hypergraph: &Hypergraph,
        extent: Extent,
    ) -> Result<(Assignment, Vec<String>), Error> {
        let known = ByName::of(hypergraph);
        assignment::of_entries(&known, self, &self.entries(), extent, Notes::default())
    }

    fn entries(&self) -> Vec<Entry<'_>> {
        let entries = self.rows.iter().map(|row| Entry {
            offset: row.number,
            node: row.node.as_str().into(),
            label: row.label.as_str().into(),
            more_labels: Vec::new(),
            wildcard: row.wildcard.as_str().into(),
        });
        entries.collect()
    }
}

impl Origin for LabelRows {
    fn file(&self) -> &Path {
        self.title.as_ref()
    }

    fn name_place(&self, place: usize) -> String {
        format!("row {place}")
    }

    fn fault_at(&self, place: usize, cause: &dyn Display) -> Error {
        self.fault(&format!("{}: {cause}", self.name_place(place)))
    }
}
