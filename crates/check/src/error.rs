//! Why a coloring or a split does not fit its hypergraph.

use minecc_hypergraph::Hypergraph;

/// A coloring or a share that does not belong to the hypergraph it was given with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A coloring must have one color for each node.
    #[error("the coloring's length is {given}, and the number of nodes is {nodes}")]
    ColoringLength {
        /// The length of the coloring.
        given: usize,
        /// The number of nodes.
        nodes: usize,
    },
    /// A list of shares must have one for each pin.
    #[error("the number of shares is {given}, and the number of pins is {pins}")]
    ShareCount {
        /// The number of shares.
        given: usize,
        /// The number of pins.
        pins: usize,
    },
    /// Shares are divided by the scale.
    #[error("the scale is 0")]
    ZeroScale,
    /// A share was given to a node that is not in the edge.
    #[error("the edge does not hold the node")]
    NoSuchPin,
    /// A pin was given two shares.
    #[error("the edge has a second share at the node")]
    SecondShare,
    /// A price was given to a color that no edge has.
    #[error("a price is for a color that no edge has")]
    NoSuchColor,
    /// A color was given two prices.
    #[error("a color has a second price")]
    SecondPrice,
}

impl Error {
    pub(crate) fn check_length(hypergraph: &Hypergraph, given: usize) -> Result<(), Self> {
        let nodes = hypergraph.node_count();
        if given == nodes { Ok(()) } else { Err(Self::ColoringLength { given, nodes }) }
    }
}
