//! From a minimum cut to a half-integral vertex cover.

use minecc_maxflow::MinCut;
use minecc_parallel::tabulate;

/// The network node α of an edge.
#[inline]
pub fn alpha(edge: u32) -> u32 {
    2 * edge
}

/// The network node β of an edge.
#[inline]
pub fn beta(edge: u32) -> u32 {
    2 * edge + 1
}

/// An optimal solution of LP_VC in which every x is 0, 1/2 or 1.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HalfIntegral {
    /// Twice the LP's value, in the hypergraph's units.
    pub doubled_value: u64,
    /// Twice each edge's x: 0 if it is kept, 2 if it is deleted.
    pub doubled_x: Vec<u8>,
}

impl HalfIntegral {
    /// Reads x_e = (b_e - a_e + 1) / 2 off a cut, where a_e and b_e say whether [`alpha`] and
    /// [`beta`] of e are on the source side.
    pub fn from_cut(cut: &MinCut, edges: usize) -> Self {
        let side = |node| u8::from(cut.is_source_side(node));
        let doubled_x =
            tabulate(edges, |edge| side(beta(edge as u32)) + 1 - side(alpha(edge as u32)));
        Self { doubled_value: cut.value(), doubled_x }
    }
}
