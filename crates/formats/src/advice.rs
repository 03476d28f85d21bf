//! Choices of columns that several messages suggest.

use minecc_hypergraph::flag::{COLOR, NODES};
use std::fmt;

/// The columns of the nodes and of the color, which print as the two options that choose them.
pub(crate) struct ColumnChoice {
    nodes: &'static str,
    color: &'static str,
}

/// Two nodes, and then a color.
pub(crate) const AS_PAIRS: ColumnChoice = ColumnChoice { nodes: "1,2", color: "3" };
/// A color between two nodes.
pub(crate) const AS_TRIPLES: ColumnChoice = ColumnChoice { nodes: "1,3", color: "2" };

impl fmt::Display for ColumnChoice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}", NODES.set_to(self.nodes), COLOR.set_to(self.color))
    }
}
