//! What is wrong with a table in memory, and where.

use minecc_hypergraph::BuildError;

/// What a column is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The column of nodes at this place in [`Table::nodes`](super::Table::nodes).
    Nodes(usize),
    /// The nodes that exist whether or not an edge holds them.
    Declared,
    /// The color.
    Color,
    /// The weight.
    Weight,
    /// The edge's id.
    Edge,
}

/// An error or a warning. The caller knows what its rows and columns are called, so the cause does
/// not name the cell.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
#[non_exhaustive]
pub struct Fault {
    /// The column and the row, from 0, where it lies in one cell.
    pub cell: Option<(Role, usize)>,
    /// The fault, in words for the user.
    pub cause: String,
}

impl Fault {
    pub(super) fn at(role: Role, row: usize, cause: impl Into<String>) -> Self {
        Self { cell: Some((role, row)), cause: cause.into() }
    }
}

impl From<String> for Fault {
    fn from(cause: String) -> Self {
        Self { cell: None, cause }
    }
}

impl From<BuildError> for Fault {
    fn from(error: BuildError) -> Self {
        error.to_string().into()
    }
}
